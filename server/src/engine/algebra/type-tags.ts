// An XSD element has one branch of content for each type that `xsi:type` may name. That attribute is a tag, as in a
// tagged union, so the branch is found by a look-up, however many types there are.
import { onlyText } from '../atoms/atom-set';
import { XSI_TYPE } from './names';
import type { Term } from './term';

/** The `xsi:type` that stands among the leading attributes of a term, and that each of its values so has. */
export function requiredType(term: Term): Term | undefined {
  let rest = term;
  while (rest.firstAttribute !== undefined && rest.firstAttribute <= XSI_TYPE) {
    const factor = rest.kind === 'sequence' ? rest.first : rest;
    if (factor.kind === 'attribute' && factor.names.single === XSI_TYPE) return factor;
    if (factor === rest) break;
    rest = rest.second;
  }
  return undefined;
}

/** The one text that `xsi:type` has in every value of a branch. Undefined proves nothing. */
export function typeTagOf(branch: Term): string | undefined {
  const attribute = requiredType(branch);
  return attribute && onlyText(attribute.atoms);
}
