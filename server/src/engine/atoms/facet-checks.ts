import { LIMITS } from '../../support/limits';
import { type Datatype, type Facet, FacetError, quoted } from './datatype-model';
import { compareExact, exactOf } from './decimal';
import { BOUNDS, DIGIT_COUNTS, LENGTHS, measureOf, sideOf } from './facets';
import { matches } from './matcher';
import { primitive } from './primitives';
import { regex, RegexError } from './regex';
import { whyNot } from './spellings';
import { normalise, WHITESPACE_RULES } from './whitespace';

const REPEATABLE = ['pattern', 'enumeration'];
/** In each pair, the first count may not exceed the second. */
const COUNT_ORDER = [
  ['minLength', 'maxLength'],
  ['minLength', 'length'],
  ['length', 'maxLength'],
  ['length', 'length'],
  ['fractionDigits', 'totalDigits'],
];

export function applicableFacets(base: Datatype): string[] {
  const { space, members } = base;
  return [
    ...(space && primitive(space).beyond ? BOUNDS.keys() : []),
    ...(space === 'decimal' ? DIGIT_COUNTS : []),
    ...(measureOf(base) ? LENGTHS : []),
    'pattern',
    ...(space === 'boolean' ? [] : ['enumeration']),
    ...(members ? [] : ['whiteSpace']),
  ];
}

function lineage(datatype: Datatype): Datatype[] {
  const steps = [datatype];
  for (let step = datatype.base; step; step = step.base) steps.push(step);
  return steps;
}

function nameOf(datatype: Datatype): string {
  const name = lineage(datatype).find((step) => step.name)?.name;
  if (name) return `\`${name}\``;
  return datatype.item ? 'a list' : 'a union';
}

function valueProblem(base: Datatype, { name, value, context }: Facet): string | undefined {
  const text = normalise('collapse', value);
  if (name === 'whiteSpace') {
    const allowed: string[] = WHITESPACE_RULES.slice(WHITESPACE_RULES.indexOf(base.whiteSpace));
    return allowed.includes(text)
      ? undefined
      : `\`whiteSpace\` must be ${allowed.map(quoted).join(' or ')} here, not ${quoted(text)}.`;
  }
  if (name === 'enumeration' || BOUNDS.has(name)) {
    // A bound need only have the right form: inherited bounds are compared with it later.
    const checkedBy = name === 'enumeration' ? base : { ...base, constraints: base.constraints.slice(0, 1) };
    const reason = whyNot(checkedBy, value, context);
    return (
      reason && `This ${name === 'enumeration' ? 'value' : 'bound'} cannot be ${quoted(value)}: ${reason}.`
    );
  }
  const least = name === 'totalDigits' ? 1 : 0;
  if (!/^[+-]?[0-9]+$/.test(text) || Number(text) < least)
    return `\`${name}\` must be a whole number, ${least} or more, not ${quoted(text)}.`;
  return Number(text) > LIMITS.count ? `\`${name}\` can be at most ${LIMITS.count}.` : undefined;
}

function boundConflict(base: Datatype, facet: Facet, earlier: Facet, inherited: boolean): string | undefined {
  const bound = BOUNDS.get(facet.name);
  const other = BOUNDS.get(earlier.name);
  if (!bound || !other) return undefined;
  const [value, limit] = [facet, earlier].map((each) => normalise('collapse', each.value));
  const tieConflicts =
    bound.side === other.side ? bound.inclusive && !other.inclusive : bound.inclusive !== other.inclusive;
  const outside = other.side > 0 ? -1 : 1;
  // Numbers are compared directly, as no budget is at hand to stop the automaton of a huge one.
  const isOutside =
    base.space === 'decimal'
      ? [outside, ...(tieConflicts ? [0] : [])].includes(compareExact(exactOf(value), exactOf(limit)))
      : matches(sideOf(base, earlier, outside, tieConflicts), value);
  if (!isOutside) return undefined;
  if (bound.side === other.side) {
    return inherited
      ? `The bound ${value} is outside the type that it narrows, whose values stop at ${limit}.`
      : undefined;
  }
  const [lower, upper] = bound.side > 0 ? [value, limit] : [limit, value];
  return `No value fits both the lower bound ${lower} and the upper bound ${upper}.`;
}

function countConflict(a: Facet, b: Facet): string | undefined {
  const ordered = COUNT_ORDER.some(([small, big]) => a.name === small && b.name === big);
  if (!ordered || Number(a.value) <= Number(b.value)) return undefined;
  return `\`${a.name}\` ${Number(a.value)} contradicts \`${b.name}\` ${Number(b.value)}.`;
}

function conflict(base: Datatype, facet: Facet, siblings: readonly Facet[]): string | undefined {
  if (siblings.some(({ name }) => name === facet.name)) return `\`${facet.name}\` is given twice. Keep one.`;
  for (const earlier of [...siblings, ...lineage(base).flatMap((step) => step.facets)]) {
    const problem =
      boundConflict(base, facet, earlier, !siblings.includes(earlier)) ??
      countConflict(facet, earlier) ??
      countConflict(earlier, facet);
    if (problem) return problem;
  }
  return undefined;
}

function checkPattern(pattern: string, index: number): void {
  try {
    regex(pattern);
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    throw new FacetError(index, 'bad-pattern', `This pattern is not valid: ${error.message}.`);
  }
}

/** Throws a `FacetError` for the first facet that cannot narrow `base`. */
export function checkFacets(base: Datatype, facets: readonly Facet[]): void {
  const applicable = applicableFacets(base);
  const singles: Facet[] = [];
  facets.forEach((facet, index) => {
    const refuse = (problem: string | undefined): void => {
      if (problem) throw new FacetError(index, 'bad-facet', problem);
    };
    if (!applicable.includes(facet.name)) {
      refuse(
        `${quoted(facet.name)} does not apply to ${nameOf(base)}, which takes ${applicable.map(quoted).join(', ')}.`,
      );
    }
    if (facet.name === 'pattern') checkPattern(facet.value, index);
    else refuse(valueProblem(base, facet));
    if (REPEATABLE.includes(facet.name)) return;
    refuse(conflict(base, facet, singles));
    singles.push(facet);
  });
}
