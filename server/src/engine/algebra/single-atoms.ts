import { reachable } from '../../support/graph';
import { type AtomSet, intersect, subtract, unite } from '../atoms/atom-set';
import type { Term } from './term';

/** The atoms that, standing alone, are a value of the term. */
export function singleAtoms(term: Term): AtomSet {
  if (term.kind === 'atom') return term.atoms;
  const sets: AtomSet[] = [];
  for (const part of reachable([term], (each) => (each.hasAtoms ? operandsThatCanStandAlone(each) : []))) {
    if (part.kind === 'atom') sets.push(part.atoms);
    else if (part.kind === 'intersection')
      sets.push(part.parts.map(singleAtoms).reduce((a, b) => intersect(a, b)));
    else if (part.kind === 'difference')
      sets.push(subtract(singleAtoms(part.first), singleAtoms(part.second)));
  }
  return unite(sets);
}

export function operandsThatCanStandAlone(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'sequence':
    case 'interleave': {
      const required = term.operands.filter((operand) => !operand.nullable);
      return required.length === 0 ? term.operands : required.length === 1 ? required : [];
    }
    case 'repeat':
      return term.min <= 1 ? term.operands : [];
    case 'intersection':
    case 'difference':
      return [];
    default:
      return term.operands;
  }
}
