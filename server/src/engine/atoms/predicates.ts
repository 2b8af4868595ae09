import type { Budget } from '../../support/budget';
import { append, distinct } from '../../support/collections';
import { covers } from './covers';
import { complement, either, literal, nodesOf, rebuild } from './language';
import type { Language, Order, Predicate, Scale } from './language-node';
import { matches } from './matcher';

/** A regular language that includes the given one (`upper`), or that it includes. */
export function approximate(language: Language, upper: boolean, lowerOf = lowerBound): Language {
  if (!language.opaque) return language;
  if (language.kind === 'test')
    return upper ? language.predicate.bounds().upper : lowerOf(language.predicate);
  if (language.kind === 'not') return complement(approximate(language.parts[0], !upper, lowerOf));
  return rebuild(language, (part) => approximate(part, upper, lowerOf));
}

function lowerBound(predicate: Predicate): Language {
  return predicate.bounds().lower;
}

/** The lower bound and the shortest probe that passes, from which a search can build examples of lists. */
export function knownMembers(predicate: Predicate): Language {
  const probes = predicate.comparison?.scale.probes([predicate.comparison.pivot]) ?? [];
  const passing = probes.filter((probe) => predicate.holds(probe)).sort((a, b) => a.length - b.length);
  return either([lowerBound(predicate), ...passing.slice(0, 1).map(literal)]);
}

/** A condition is an opaque part that is true or false of the text as a whole: a predicate or a list of them. */
function isCondition(node: Language): boolean {
  return node.kind === 'test' || (node.opaque && node.kind === 'spaced' && node.reading === 'list');
}

/** The conditions that are taken to be true. All others are taken to be false. */
type Assumption = ReadonlySet<Language>;

/** A regular language that agrees with the given one on each text of which the assumption is right. */
export function assuming(assumption: Assumption, language: Language): Language {
  if (!language.opaque) return language;
  if (isCondition(language)) return approximate(language, assumption.has(language));
  return rebuild(language, (part) => assuming(assumption, part));
}

function comparisonOf(node: Language): Predicate['comparison'] {
  return node.kind === 'test' ? node.predicate.comparison : undefined;
}

function byScale(nodes: Iterable<Language>): Map<Scale, Language[]> {
  const groups = new Map<Scale, Language[]>();
  for (const node of nodes) {
    const scale = comparisonOf(node)?.scale;
    if (scale) append(groups, scale, node);
  }
  return groups;
}

function probesOn(scale: Scale, tests: readonly Language[]): string[] {
  return distinct(scale.probes(distinct(tests.flatMap((test) => comparisonOf(test)?.pivot ?? []))));
}

/** Texts near the pivots of the languages' predicates, shortest first. */
export function probesFor(languages: readonly Language[]): string[] {
  return [...byScale(nodesOf(languages, (node) => node.opaque))]
    .flatMap(([scale, tests]) => probesOn(scale, tests))
    .sort((a, b) => a.length - b.length);
}

/** Deep enough to reach the predicates on the items of a list. */
const LIST_DEPTH = 16;

function implies(known: Language, other: Language): boolean {
  const scale = comparisonOf(known)?.scale;
  if (!scale || scale !== comparisonOf(other)?.scale) return false;
  if (scale.compare) return consequence(known, other) === true;
  return probesOn(scale, [known, other]).every((probe) => !matches(known, probe) || matches(other, probe));
}

/** What a true condition says about another, if anything. Two comparisons must be on one scale. */
function consequence(known: Language, other: Language): boolean | undefined {
  const a = comparisonOf(known);
  const b = comparisonOf(other);
  if (!a?.scale.compare || !b) return covers(other, known, LIST_DEPTH, implies) || undefined;
  const pivots: Order = a.scale.compare(a.pivot, b.pivot);
  if (a.order === 0) return b.order === pivots;
  return pivots === 0 || pivots === a.order ? b.order === a.order : undefined;
}

/** The subsets of the conditions that no pair of them rules out. */
function consistentSubsets(conditions: readonly Language[], budget: Budget): Language[][] {
  let subsets: Language[][] = [[]];
  conditions.forEach((next, at) => {
    const implied = conditions.slice(0, at).map((earlier) => consequence(next, earlier));
    const demanded = new Map(conditions.slice(0, at).map((earlier) => [earlier, consequence(earlier, next)]));
    subsets = subsets.flatMap((subset) => {
      budget.spend(at + 1);
      const demands = subset.map((earlier) => demanded.get(earlier));
      const mayHold =
        !demands.includes(false) &&
        implied.every((value, index) => value === undefined || value === subset.includes(conditions[index]));
      return [...(demands.includes(true) ? [] : [subset]), ...(mayHold ? [[...subset, next]] : [])];
    });
  });
  return subsets;
}

function realisedSubsets(scale: Scale, tests: readonly Language[], budget: Budget): Language[][] {
  const subsets = new Map<string, Language[]>();
  for (const probe of probesOn(scale, tests)) {
    budget.spend(tests.length);
    const passed = tests.filter((test) => matches(test, probe));
    subsets.set(passed.map((test) => test.id).join(), passed);
  }
  return [...subsets.values()];
}

const MOST_UNRELATED = 6;
const MOST_ASSUMPTIONS = 4096;

/**
 * Assumptions such that, for any text, `assuming` one of them is exact for all of the languages.
 * Undefined when there are too many to try.
 */
export function assumptionsFor(languages: readonly Language[], budget: Budget): Assumption[] | undefined {
  const conditions = [...nodesOf(languages, (node) => node.opaque && !isCondition(node))].filter(
    (node) => isCondition(node) && approximate(node, true) !== approximate(node, false),
  );
  const choices = [...byScale(conditions)].map(([scale, tests]) =>
    scale.compare ? consistentSubsets(tests, budget) : realisedSubsets(scale, tests, budget),
  );
  const unrelated = conditions.filter((node) => !comparisonOf(node));
  if (unrelated.length > MOST_UNRELATED) return undefined;
  choices.push(consistentSubsets(unrelated, budget));
  if (choices.reduce((count, subsets) => count * subsets.length, 1) > MOST_ASSUMPTIONS) return undefined;
  let assumptions: Language[][] = [[]];
  for (const subsets of choices) {
    assumptions = assumptions.flatMap((assumed) => {
      budget.spend(subsets.length);
      return subsets.map((subset) => [...assumed, ...subset]);
    });
  }
  return assumptions.map((assumed) => new Set(assumed));
}
