import { Algebra } from '../../engine/algebra/algebra';
import { type AtomSet, NO_ATOMS, classify, hole, letter } from '../../engine/atoms/atom-set';
import { valuesOf } from '../../engine/atoms/datatype';
import { Inexact } from '../../engine/decide/inclusion';
import type { Definition } from '../../model/definition';
import { Lowering } from '../../model/lowering';
import { exposedPartsOf, partsOf, type Pattern } from '../../model/pattern';
import { groupsOf, requireTreeTypes } from './fragment';
import type { Facts, Term, Terms } from './terms';

/** The terms of wellformed patterns. Throws `OutsideFragment` and `LimitExceeded`. */
export function translate(terms: Terms, sides: readonly Pattern[]): Term[] {
  requireTreeTypes(sides, terms.budget);
  const translation = new Translation(terms);
  for (const group of groupsOf(sides)) translation.settle(group);
  return sides.map((side) => translation.term(side));
}

/** As it was written, on one line. */
function textOf(pattern: Pattern): string {
  if (pattern.kind === 'reference' && pattern.label) return pattern.label;
  return pattern.source.slice(pattern).replace(/[\r\n]\s*/g, ' ');
}

/** The name of an element or attribute, as it was written. */
function labelOf({ source, start }: Pattern): string {
  return source.text.slice(start, source.text.indexOf('[', start));
}

class Translation {
  private readonly known = new Map<Definition, { index: number; facts: Facts }>();

  /** Only to work out which atoms an attribute may have. */
  private readonly lowering: Lowering;

  constructor(private readonly terms: Terms) {
    this.lowering = new Lowering(new Algebra(terms.budget));
  }

  /** Finds which definitions are nullable and which have a value, as a least fixed point. */
  settle(group: readonly Definition[]): void {
    for (const definition of group)
      this.known.set(definition, {
        index: this.known.size,
        facts: { nullable: false, inhabited: false, attributed: false },
      });
    for (let changed = true; changed;) {
      changed = false;
      for (const definition of group) {
        const entry = this.entryOf(definition);
        const facts = this.factsOf(definition.body);
        changed ||=
          facts.nullable !== entry.facts.nullable ||
          facts.inhabited !== entry.facts.inhabited ||
          facts.attributed !== entry.facts.attributed;
        entry.facts = facts;
      }
    }
  }

  term(pattern: Pattern): Term {
    const { terms } = this;
    const parts = pattern.kind === 'attribute' ? [] : partsOf(pattern).map((part) => this.term(part));
    switch (pattern.kind) {
      case 'reference': {
        const { index, facts } = this.entryOf(pattern.target);
        return terms.name(textOf(pattern), index, facts, () => this.term(pattern.target.body));
      }
      case 'letter':
      case 'hole':
        return terms.atom(textOf(pattern), (pattern.kind === 'hole' ? hole : letter)(pattern.name), true);
      case 'data': {
        const atoms = valuesOf(pattern.datatype);
        return terms.atom(textOf(pattern), atoms, this.hasMember(atoms));
      }
      case 'element':
        return terms.element(labelOf(pattern), pattern.names, parts[0]);
      case 'attribute': {
        const lowered = this.lowering.term(pattern, false);
        const atoms = lowered.kind === 'attribute' ? lowered.atoms : NO_ATOMS;
        const attribute = {
          label: labelOf(pattern),
          value: textOf(pattern.content),
          names: pattern.names,
          atoms,
        };
        return terms.attribute(attribute, this.hasMember(atoms));
      }
      case 'any':
      case 'item':
        return terms[pattern.kind];
      case 'interleave':
        return terms.interleave(parts);
      case 'sequence':
        return parts.reduceRight((rest, first) => terms.concat(first, rest));
      case 'union':
        return terms.union(parts);
      case 'repetition':
        return terms.repeat(parts[0], pattern.min, pattern.max);
      default:
        return pattern.kind === 'empty' ? terms.empty : terms.none;
    }
  }

  private entryOf(definition: Definition): { index: number; facts: Facts } {
    return this.known.get(definition) as { index: number; facts: Facts };
  }

  private factsOf(pattern: Pattern): Facts {
    this.terms.budget.spend();
    if (pattern.kind === 'reference') return this.entryOf(pattern.target).facts;
    const inner = pattern.kind === 'element' ? partsOf(pattern) : exposedPartsOf(pattern);
    const parts = inner.map((part) => this.factsOf(part));
    if (parts.length === 0) return this.term(pattern);
    if (pattern.kind === 'repetition' && pattern.min === 0)
      return { nullable: true, inhabited: true, attributed: parts[0].attributed };
    const quantifier = pattern.kind === 'union' ? 'some' : 'every';
    return {
      nullable: pattern.kind !== 'element' && parts[quantifier](({ nullable }) => nullable),
      inhabited: parts[quantifier](({ inhabited }) => inhabited),
      attributed: pattern.kind !== 'element' && parts.some(({ attributed }) => attributed),
    };
  }

  private hasMember(atoms: AtomSet): boolean {
    const [example] = classify(atoms, [], this.terms.budget);
    if (example && !example.certain) throw new Inexact();
    return example !== undefined;
  }
}
