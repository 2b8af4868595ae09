import { cached } from '../../support/collections';
import { BLANK_TEXT, contains, EMPTY_TEXT, subtract } from '../atoms/atom-set';
import type { Algebra } from './algebra';
import { singleAtoms } from './single-atoms';
import type { Term } from './term';

const SPACES = subtract(BLANK_TEXT, EMPTY_TEXT);

/**
 * Makes a term the whole content of an XML element.
 *
 * XML is read so that whitespace costs nothing: an element with children keeps only its non-blank texts, and
 * one without holds its one text, or nothing when that is empty. So content that may be left out may also be
 * blank, and content that may be the empty text may be left out.
 */
export function xmlContent(algebra: Algebra, term: Term): Term {
  if (term.onlyAttributes || (term.kind === 'sequence' && term.first.onlyAttributes))
    return cached(algebra.wholeContents, term, () => pastAttributes(algebra, term));

  const whole = (part: Term): Term => xmlContent(algebra, part);
  if (term.kind === 'intersection') return algebra.intersection(term.parts.map(whole));
  if (term.kind === 'difference') return algebra.difference(whole(term.first), whole(term.second));
  if (term.kind === 'union' && term.depth > 0)
    return cached(algebra.wholeContents, term, () => algebra.union(term.parts.map(whole)));
  const nullable =
    term.nullable || (term.hasAtoms && contains(singleAtoms(term), { space: 'text', text: '' }));
  if (term.hasAttributes) return algebra.undecidedXmlContent(term, nullable);
  if (term.nullable) return algebra.union([term, algebra.atom(SPACES)]);
  return nullable ? algebra.optional(term) : term;
}

function pastAttributes(algebra: Algebra, term: Term): Term {
  const attributes: Term[] = [];
  let rest = term;
  for (; rest.kind === 'sequence' && rest.first.onlyAttributes; rest = rest.second)
    attributes.push(rest.first);
  if (rest.onlyAttributes) {
    attributes.push(rest);
    rest = algebra.empty;
  }
  const whole = xmlContent(algebra, rest);
  return whole === rest ? term : algebra.sequenceOf([...attributes, whole]);
}
