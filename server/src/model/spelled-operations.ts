import { type AtomSet, intersect, subtract, unite } from '../engine/atoms/atom-set';
import { type Datatype, spellingsAmong, spellingsOf } from '../engine/atoms/datatype';
import { type OperationPattern, type Pattern, reachedParts } from './pattern';
import { NoXmlForm } from './xml-text';

/** The datatypes of a pattern that is a choice of them. */
function datatypesOf(pattern: Pattern): Datatype[] | undefined {
  const parts = reachedParts([pattern]);
  if (!parts.every(({ kind }) => kind === 'data' || kind === 'union' || kind === 'reference'))
    return undefined;
  return parts.flatMap((part) => (part.kind === 'data' ? part.datatype : []));
}

/**
 * `xml(A - B)` is not `xml(A) - xml(B)`, since one text can spell several atoms, and the same goes for `&`.
 * This gives the spellings when the operands are atoms, and undefined when no atom is involved and the two agree.
 */
export function spellingsOfOperation(pattern: OperationPattern): AtomSet | undefined {
  const operands = pattern.operands.map(datatypesOf);
  if (operands.every((datatypes) => datatypes !== undefined)) {
    const apply = pattern.kind === 'difference' ? subtract : intersect;
    const spell = (datatype: Datatype): AtomSet =>
      operands
        .slice(1)
        .reduce(
          (kept, others) => apply(kept, unite(others.map((other) => spellingsAmong(datatype, other)))),
          spellingsOf(datatype),
        );
    return unite(operands[0].map(spell));
  }
  if (!reachedParts([pattern]).some(({ kind }) => kind === 'data' || kind === 'any' || kind === 'item'))
    return undefined;
  const sign = pattern.kind === 'difference' ? '-' : '&';
  throw new NoXmlForm(
    pattern,
    `one text can spell several atoms, so \`${sign}\` on values is not \`${sign}\` on documents. To work on documents, write \`xml(A) ${sign} xml(B)\``,
  );
}
