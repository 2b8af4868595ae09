// The types that each calculus knows.
import { type AtomSet, classify, intersect } from '../../engine/atoms/atom-set';
import { valuesOf } from '../../engine/atoms/datatype';
import { type Definition, targetsOf } from '../../model/definition';
import { findPart, type Pattern, walk } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { components } from '../../support/graph';
import type { Place } from '../../support/source';

/** A calculus has no rule for what stands at `place`. The message names the construct. */
export class OutsideFragment extends Error {
  constructor(
    readonly place: Place,
    construct: string,
  ) {
    super(construct);
  }
}

const UNKNOWN_CONSTRUCTS: Partial<Record<Pattern['kind'], string>> = {
  attribute: 'an attribute',
  any: 'the type of all values',
  item: 'the type of all items',
  interleave: 'an interleaving',
  intersection: 'an intersection',
  difference: 'a difference',
  after: 'a product derivative',
  substitution: 'a substitution',
  xml: 'an XML type',
  list: 'an XML type',
  ignored: 'an XML type',
  broken: 'a type with an error',
};

/** The definitions that the sides reach, in groups that lead to each other, each after all that it needs. */
export function groupsOf(sides: readonly Pattern[]): Definition[][] {
  return components(
    sides.flatMap((side) => targetsOf(side)),
    (definition) => (definition.imported ? [] : definition.dependencies),
  );
}

function visitAll(sides: readonly Pattern[], visit: (part: Pattern) => void): void {
  const written = groupsOf(sides)
    .flat()
    .filter(({ imported }) => !imported);
  for (const pattern of [...sides, ...written.reverse().map(({ body }) => body)]) walk(pattern, visit);
}

/** Atoms, elements, sequences, choices, repetitions and names. Throws `OutsideFragment`. */
export function requireTreeTypes(sides: readonly Pattern[]): void {
  visitAll(sides, (part) => {
    const imported = part.kind === 'reference' && part.target.imported;
    const construct = UNKNOWN_CONSTRUCTS[imported ? 'xml' : part.kind];
    if (construct) throw new OutsideFragment(part, construct);
  });
}

/** Of the tree types, the expressions over letters that share no value. Throws `OutsideFragment`. */
export function requireWordTypes(sides: readonly Pattern[], budget: Budget): void {
  const seen = new Set<AtomSet>();
  visitAll(sides, (part) => {
    if (part.kind === 'element' && part.content.kind !== 'empty')
      throw new OutsideFragment(part, 'an element with content');
    if (part.kind === 'element' && part.names.single === undefined)
      throw new OutsideFragment(part, 'a wildcard');
    if (part.kind !== 'data') return;
    const atoms = valuesOf(part.datatype);
    if (seen.has(atoms)) return;
    for (const other of seen) {
      budget.spend();
      if (classify(intersect(atoms, other), [], budget).length > 0)
        throw new OutsideFragment(part, 'an atom type that overlaps another');
    }
    seen.add(atoms);
  });
  for (const group of groupsOf(sides)) {
    const use = findPart(group[0].body, (part) => part.kind === 'reference' && group.includes(part.target));
    if (use) throw new OutsideFragment(use, 'recursion');
  }
}
