// Which step of a datatype's derivation was edited, given a text that the old one takes and the new one refuses?
// The two chains of bases are followed for as long as they have the same names and the refusal comes from below.
import { localOf } from '../../engine/algebra/names';
import { type Datatype, type Facet, whyNot } from '../../engine/atoms/datatype';
import { derive } from '../../engine/atoms/facets';
import { tokensOf } from '../../engine/atoms/whitespace';
import type { Place } from '../../support/source';

export interface DatatypeEdit {
  /** The innermost named type that holds the edit. */
  readonly name: string | undefined;
  /** The derivation step of the new type. */
  readonly step: Place | undefined;
  readonly old: Place | undefined;
  readonly new: Place | undefined;
  /** The facet of the new type that refuses the text, and its namesake in the old. */
  readonly facet?: Facet;
  readonly earlier?: Facet;
  /** The names of the two bases, if they differ. */
  readonly bases?: { readonly old: string; readonly new: string };
  /** The values that the old step lists and the new one refuses. */
  readonly lost: readonly string[];
}

function nameOf({ name, declared }: Datatype): string | undefined {
  return name ?? (declared?.name && localOf(declared.name));
}

const takes = (datatype: Datatype, text: string): boolean => whyNot(datatype, text) === undefined;

/** The pair of types below these two from which the refusal comes, if there is one. */
function below(was: Datatype, now: Datatype, text: string): [Datatype, Datatype, string] | undefined {
  const isTwin = (a: Datatype, b: Datatype): boolean =>
    a.declared !== undefined && b.declared !== undefined && nameOf(a) === nameOf(b);
  if (was.base?.declared || now.base?.declared)
    return was.base && now.base && isTwin(was.base, now.base) && !takes(now.base, text)
      ? [was.base, now.base, text]
      : undefined;
  const { item } = now;
  if (was.item && item && isTwin(was.item, item)) {
    const word = tokensOf(text).find((token) => !takes(item, token));
    return word === undefined ? undefined : [was.item, item, word];
  }
  const at = was.members?.findIndex((member) => takes(member, text)) ?? -1;
  const member = was.members?.[at];
  const others = now.members ?? [];
  const twin =
    member && (nameOf(member) ? others : others.slice(at, at + 1)).find((other) => isTwin(member, other));
  return member && twin && others.length >= (was.members?.length ?? 0) ? [member, twin, text] : undefined;
}

export function datatypeEdit(was: Datatype, now: Datatype, text: string): DatatypeEdit {
  let name = now.declared?.name;
  for (let next = below(was, now, text); next; next = below(was, now, text)) {
    [was, now, text] = next;
    name = now.declared?.name ?? name;
  }
  const { base, facets } = now;
  const ownFacets = base && takes(base, text) ? facets : [];
  const facet = ownFacets.find(
    ({ name: kind }) =>
      !takes(
        derive(
          base as Datatype,
          facets.filter((other) => other.name === kind || other.name === 'whiteSpace'),
        ),
        text,
      ),
  );
  const listed = was.facets.filter((other) => other.name === 'enumeration' && !takes(now, other.value));
  const earlier =
    facet?.name === 'enumeration' ? listed[0] : was.facets.find((other) => other.name === facet?.name);
  const step = now.declared?.place;
  const [oldBase, newBase] = [was.base, base].map((each) => each && nameOf(each));
  return {
    name,
    step,
    old: earlier?.place ?? was.declared?.place,
    new: facet?.name === 'enumeration' && earlier ? step : (facet?.place ?? step),
    facet,
    earlier,
    bases: oldBase && newBase && oldBase !== newBase ? { old: oldBase, new: newBase } : undefined,
    lost: listed.map(({ value }) => value),
  };
}
