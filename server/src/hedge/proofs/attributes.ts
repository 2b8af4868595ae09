// Attributes have no order, so they are taken off both sides one name at a time, before any item.
//
//     @id[int]?, a[]  <:  @id[integer]?, a[]*      without @id:  a[] <: a[]*      with @id:  a[] <: a[]*
//
// The cases part the values of the left side, so they serve inclusion and disjointness alike.
import {
  distinguishedNamespaces,
  expandedName,
  localOf,
  type Name,
  NameClass,
  unusedName,
} from '../../engine/algebra/names';
import { type AtomSet, classify, intersect, subtract, unite } from '../../engine/atoms/atom-set';
import type { Atom } from '../../engine/atoms/atom';
import { Inexact } from '../../engine/decide/inclusion';
import type { Budget } from '../../support/budget';
import { cached, distinct } from '../../support/collections';
import { reachable } from '../../support/graph';
import type { Application, Goal, Premises } from './search';
import type { Term, TermOf, Terms } from './terms';

type Attribute = TermOf<'attribute'>;

interface Case extends Goal {
  /** False when there may be no such atom. */
  readonly certain: boolean;
}

/** The rule for a goal with an attribute on either side. */
export function byAttributes(terms: Terms, left: Term, right: Term): Application {
  return { rule: 'Attribute', result: all(casesOf(terms, left, right)) };
}

function* all(cases: Iterable<Case>): Premises {
  let doubtful = false;
  for (const goal of cases) {
    if (!goal.left.inhabited || (yield goal)) continue;
    if (goal.certain) return false;
    doubtful = true;
  }
  if (doubtful) throw new Inexact();
  return true;
}

function* casesOf(terms: Terms, left: Term, right: Term): Generator<Case> {
  const own = attributesOf(left);
  const both = distinct([...own, ...attributesOf(right)]);
  terms.budget.spend(both.length);
  const listed = both.flatMap(({ names }) => names.names);
  const name = listed.find((each) => own.some(({ names }) => names.has(each)));
  const label =
    name === undefined
      ? undefined
      : (both.find(({ names }) => names.single === name)?.label ?? `@${localOf(name)}`);
  const without = (term: Term): Term =>
    replaced(terms, term, (attribute) => {
      if (name === undefined || attribute.names.single === name) return terms.none;
      if (!attribute.names.has(name)) return attribute;
      const names = attribute.names.subtract(NameClass.of(name));
      return terms.attribute(
        { ...attribute, names, label: `${attribute.label}∖${localOf(name)}` },
        attribute.inhabited,
      );
    });
  yield {
    left: without(left),
    right: without(right),
    role: (writer) => `without ${label ? writer.label(label) : 'attributes'}`,
    certain: true,
  };

  // Once only wildcards are left, names never run out, so one unlisted name stands for all of its namespace.
  const unlisted = (uri: string): Name =>
    unusedName(expandedName(uri, 'other'), (each) => listed.includes(each));
  const names =
    name === undefined ? distinguishedNamespaces(both.map(({ names }) => names)).map(unlisted) : [name];
  for (const each of names) {
    const takers = both.filter(({ names }) => names.has(each));
    const offered = takers.filter((taker) => own.includes(taker)).map(({ atoms }) => atoms);
    if (offered.length === 0) continue;
    const classes = partition(unite(offered), takers, terms.budget);
    for (const { atom, taking, certain } of classes) {
      const after = (term: Term): Term => {
        const rest = derivative(terms, term, taking);
        return name === undefined ? rest : without(rest);
      };
      yield {
        left: after(left),
        right: after(right),
        role: (writer) =>
          `with ${label ? writer.label(label) : 'one more attribute'}${classes.length > 1 && certain ? ` such as ${writer.atom(atom)}` : ''}`,
        certain,
      };
    }
  }
}

/** Every way in which the attributes can treat an atom. `classify` alone gives just the least, which misses the left side's. */
function partition(
  all: AtomSet,
  takers: readonly Attribute[],
  budget: Budget,
): { atom: Atom; certain: boolean; taking: Set<Term> }[] {
  const isInhabited = ({ atoms }: { atoms: AtomSet }): boolean => classify(atoms, [], budget).length > 0;
  let parts = [{ atoms: all, taking: [] as Term[] }];
  for (const taker of takers) {
    budget.spend(parts.length);
    parts = parts
      .flatMap(({ atoms, taking }) => [
        { atoms: intersect(atoms, taker.atoms), taking: [...taking, taker] },
        { atoms: subtract(atoms, taker.atoms), taking },
      ])
      .filter(isInhabited);
  }
  return parts.map(({ atoms, taking }) => ({ ...classify(atoms, [], budget)[0], taking: new Set(taking) }));
}

function operandsOf(term: Term): readonly Term[] {
  if (!term.attributed) return [];
  if (term.kind === 'name') return [term.body()];
  if (term.kind === 'repeat') return [term.body];
  if (term.kind === 'sequence') return [term.first, term.rest];
  return 'parts' in term ? term.parts : [];
}

function attributesOf(term: Term): Attribute[] {
  return [...reachable([term], operandsOf)].filter((part) => part.kind === 'attribute');
}

/** The same operator on other operands. */
function rebuilt(terms: Terms, term: Term, operands: readonly Term[]): Term {
  if (term.kind === 'union') return terms.union(operands);
  if (operands.includes(terms.none))
    return term.kind === 'repeat' && term.min === 0 ? terms.empty : terms.none;
  if (term.kind === 'repeat') return terms.repeat(operands[0], term.min, term.max);
  if (term.kind === 'sequence') return terms.concat(operands[0], operands[1]);
  return terms.interleave(operands);
}

function replaced(terms: Terms, root: Term, replace: (attribute: Attribute) => Term): Term {
  const known = new Map<Term, Term>();
  const visit = (term: Term): Term =>
    cached(known, term, () => {
      if (term.kind === 'attribute') return replace(term);
      const before = operandsOf(term);
      const after = before.map(visit);
      return after.every((part, index) => part === before[index]) ? term : rebuilt(terms, term, after);
    });
  return visit(root);
}

/** What is left of the values in which one of `taking` has matched an attribute. */
function derivative(terms: Terms, root: Term, taking: ReadonlySet<Term>): Term {
  const known = new Map<Term, Term>();
  const visit = (term: Term): Term =>
    cached(known, term, () => {
      if (term.kind === 'attribute') return taking.has(term) ? terms.empty : terms.none;
      const operands = operandsOf(term);
      const rests = operands.map(visit);
      if (rests.every((rest) => rest === terms.none)) return terms.none;
      if (term.kind === 'union') return terms.union(rests);
      // Only attributes are repeated, so it does not matter which round took it.
      if (term.kind === 'repeat') return terms.concat(rests[0], terms.countDown(term));
      return terms.union(
        rests.map((rest, index) =>
          rebuilt(
            terms,
            term,
            operands.map((other, at) => (at === index ? rest : other)),
          ),
        ),
      );
    });
  return visit(root);
}
