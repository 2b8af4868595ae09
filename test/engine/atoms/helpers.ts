import { classify, contains } from '../../../server/src/engine/atoms/atom-set';
import {
  builtinDatatype,
  type Datatype,
  restrict,
  spellingsOf,
} from '../../../server/src/engine/atoms/datatype';
import { Budget } from '../../../server/src/support/budget';

/** A built-in or other datatype, narrowed by one step. An array gives a facet several times. */
export function type(base: string | Datatype, facets = {}, context?) {
  const step = Object.entries(facets).flatMap(([name, values]) =>
    [values].flat().map((value) => ({ name, value: String(value), context })),
  );
  const datatype = typeof base === 'string' ? builtinDatatype(base)! : base;
  return step.length > 0 ? restrict(datatype, step) : datatype;
}

export function accepts(datatype: Datatype, text: string, context?) {
  return contains(spellingsOf(datatype), { space: 'text', text }, context);
}

/** `holds`, `unknown`, or the text of an atom that only `left` has. */
export function inclusion(left, right) {
  const outside = classify(left, [right], new Budget()).find(({ members }) => members.length === 0);
  if (!outside) return 'holds';
  return outside.certain ? outside.atom.text : 'unknown';
}
