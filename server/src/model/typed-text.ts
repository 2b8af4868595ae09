import type { Term } from '../engine/algebra/term';
import type { Datatype } from '../engine/atoms/datatype';
import { reachable } from '../support/graph';
import { exposedPartsOf, originOf, type Pattern } from './pattern';

function possibleParts(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === 'reference') return [pattern.target.body];
  return pattern.kind === 'difference' ? pattern.operands.slice(0, 1) : exposedPartsOf(pattern);
}

/** The datatypes that were written for an atom or attribute term. It must come from a `located` lowering. */
export function datatypesOf(leaf: Term): Datatype[] {
  const origin = originOf(leaf);
  const roots = origin?.kind === 'attribute' ? [origin.content] : origin ? [origin] : [];
  return [...reachable(roots, possibleParts)].flatMap((part) => (part.kind === 'data' ? part.datatype : []));
}
