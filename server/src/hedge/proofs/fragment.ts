// The types that each calculus knows.
import { type AtomSet, classify, intersect } from '../../engine/atoms/atom-set';
import { valuesOf } from '../../engine/atoms/datatype';
import { type Definition, targetsOf } from '../../model/definition';
import { isJsonPart } from '../../model/json-parts';
import { exposedPartsOf, findPart, type Pattern, reachedParts, walk } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { distinct } from '../../support/collections';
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

const WORD_KINDS = new Set<Pattern['kind']>([
  'empty',
  'none',
  'letter',
  'hole',
  'data',
  'element',
  'reference',
  'sequence',
  'union',
  'repetition',
]);
const TREE_KINDS = new Set<Pattern['kind']>([...WORD_KINDS, 'attribute', 'any', 'item', 'interleave']);

const CONSTRUCTS: Partial<Record<Pattern['kind'], string>> = {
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

/** Lists the kinds that are known, so that one which the language gains is outside until it has a rule. */
function requireKinds(sides: readonly Pattern[], known: ReadonlySet<Pattern['kind']>): void {
  visitAll(sides, (part) => {
    if (isJsonPart(part)) throw new OutsideFragment(part, 'a JSON type');
    const kind = part.kind === 'reference' && part.target.imported ? 'xml' : part.kind;
    if (!known.has(kind)) throw new OutsideFragment(part, CONSTRUCTS[kind] ?? 'a kind of type');
  });
}

/** What Antimirov's calculus takes, with the rules that are added to it. Throws `OutsideFragment`. */
export function requireTreeTypes(sides: readonly Pattern[], budget: Budget): void {
  requireKinds(sides, TREE_KINDS);
  if (reachedParts(sides).some(bringsAttributes)) requirePlainAttributes(sides, budget);
}

/** Whether tree types need the rules that the thesis does not have. */
export function isExtended(sides: readonly Pattern[]): boolean {
  return reachedParts(sides).some(({ kind }) => !WORD_KINDS.has(kind));
}

function bringsAttributes({ kind }: Pattern): boolean {
  return kind === 'attribute' || kind === 'any';
}

/** The rules tell from its form whether a type has values. That fails where one attribute may be asked for twice. */
function requirePlainAttributes(sides: readonly Pattern[], budget: Budget): void {
  const exposed = (pattern: Pattern): Pattern[] => {
    const parts = reachedParts([pattern], exposedPartsOf);
    budget.spend(parts.length);
    return parts;
  };
  const namesIn = (pattern: Pattern): string[] =>
    distinct(
      exposed(pattern).flatMap((part) =>
        part.kind === 'attribute' && part.names.finite ? part.names.names : [],
      ),
    );
  const isChoice = ({ kind }: Pattern): boolean => ['attribute', 'union', 'reference'].includes(kind);
  visitAll(sides, (part) => {
    if (part.kind === 'sequence' || part.kind === 'interleave') {
      const names = part.operands.flatMap(namesIn);
      if (distinct(names).length < names.length)
        throw new OutsideFragment(part, 'a type that names an attribute twice');
    } else if (part.kind === 'repetition' && part.max > 1) {
      const parts = exposed(part.body);
      if (parts.some(bringsAttributes) && (part.min > 1 || !parts.every(isChoice)))
        throw new OutsideFragment(part, 'a repetition of attributes');
    } else if (part.kind === 'reference') {
      const parts = exposed(part.target.body);
      if (parts.includes(part) && parts.some(bringsAttributes))
        throw new OutsideFragment(part, 'a recursion over attributes');
    }
  });
}

/** The expressions over letters that share no value. Throws `OutsideFragment`. */
export function requireWordTypes(sides: readonly Pattern[], budget: Budget): void {
  requireKinds(sides, WORD_KINDS);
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
