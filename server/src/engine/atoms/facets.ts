import { cached } from '../../support/collections';
import { type Constraint, constraint, type Datatype, type Facet, quoted, type View } from './datatype-model';
import { withFractionDigits, withTotalDigits } from './decimal';
import {
  ALL_STRINGS,
  either,
  type Language,
  literal,
  NO_STRINGS,
  repeat,
  satisfying,
  token,
  tokenList,
} from './language';
import { matches } from './matcher';
import type { Measure } from './primitive';
import { primitive } from './primitives';
import { regex } from './regex';
import { onceNormalised, spelling, valueOf } from './spellings';
import { normalise, WHITESPACE_RULES } from './whitespace';

/** `side` is where the allowed values lie. */
export const BOUNDS = new Map<string, { side: -1 | 1; inclusive: boolean }>([
  ['minInclusive', { side: 1, inclusive: true }],
  ['minExclusive', { side: 1, inclusive: false }],
  ['maxInclusive', { side: -1, inclusive: true }],
  ['maxExclusive', { side: -1, inclusive: false }],
]);
export const LENGTHS = ['length', 'minLength', 'maxLength'];
export const DIGIT_COUNTS = ['totalDigits', 'fractionDigits'];

const ITEMS: Measure = {
  unit: 'item',
  between: (min, max) => tokenList(repeat(token(ALL_STRINGS), min, max)),
};
const MOST_LISTED = 8;

export function measureOf({ item, space }: Datatype): Measure | undefined {
  return item ? ITEMS : space && primitive(space).measure;
}

export function counted(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

function listed(texts: readonly string[]): string {
  const more = texts.length > MOST_LISTED ? ` and ${texts.length - MOST_LISTED} more` : '';
  return texts.slice(0, MOST_LISTED).map(quoted).join(', ') + more;
}

/** The spellings of the values on one side of a bound's value. The base must be ordered. */
export function sideOf(
  { space = 'string' }: Datatype,
  bound: Facet,
  side: -1 | 1,
  inclusive: boolean,
): Language {
  const { canonical, beyond } = primitive(space);
  return beyond?.(canonical(normalise('collapse', bound.value)), side, inclusive) ?? NO_STRINGS;
}

function lengthConstraint({ between, unit }: Measure, { name, value }: Facet): Constraint {
  const count = Number(value);
  const complaints: Record<string, string> = {
    length: 'its length is not',
    minLength: 'it is shorter than',
    maxLength: 'it is longer than',
  };
  return constraint(
    () => between(name === 'maxLength' ? 0 : count, name === 'minLength' ? Infinity : count),
    () => `${complaints[name]} ${counted(count, unit)}`,
  );
}

function boundConstraint(base: Datatype, facet: Facet, side: -1 | 1, inclusive: boolean): Constraint {
  const [allowed, refused] = side > 0 ? ['greater', 'less'] : ['less', 'greater'];
  const value = normalise('collapse', facet.value);
  return constraint(
    () => sideOf(base, facet, side, inclusive),
    (text) => {
      if (!matches(sideOf(base, facet, side > 0 ? -1 : 1, true), text))
        return `it cannot be compared with the bound ${value}`;
      return inclusive ? `it is ${refused} than ${value}` : `it is not ${allowed} than ${value}`;
    },
  );
}

function patternConstraint(base: Datatype, patterns: readonly string[]): Constraint {
  const { space, members } = base;
  const views = new Map<View, Language>();
  function make(view: View): Language {
    const language = either(patterns.map(regex));
    if (members) return onceNormalised(base, language);
    if (view !== 'value' || !space || space === 'anyURI') return language;
    const { lexical, canonical } = primitive(space);
    return satisfying({
      key: `canonical ${space} ${JSON.stringify(patterns)}`,
      holds: (text, context) =>
        matches(lexical, text, context) && matches(language, canonical(text, context)),
      bounds: () => ({ lower: NO_STRINGS, upper: ALL_STRINGS }),
    });
  }
  return {
    language: (view) => cached(views, view, () => make(view)),
    complaint: () =>
      `it does not match ${patterns.length > 1 ? 'any of the patterns' : 'the pattern'} ${listed(patterns)}`,
  };
}

function enumerationConstraint(base: Datatype, facets: readonly Facet[]): Constraint {
  // Read now: the caller's contexts may change later.
  const values = facets.map(({ value, context }) => valueOf(base, value, context));
  const hasOneText = base.space !== undefined && !primitive(base.space).ambiguous;
  const languages: Language[] = [];
  return {
    language(view) {
      const asTexts = view === 'canonical' && hasOneText;
      return (languages[Number(asTexts)] ??= either(
        values.map((value) =>
          asTexts && !Array.isArray(value) ? literal(value.text) : spelling(base, value),
        ),
      ));
    },
    complaint: () =>
      `it is not ${facets.length > 1 ? 'one of ' : ''}${listed(facets.map(({ value }) => value))}`,
  };
}

function singleConstraints(base: Datatype, facet: Facet): Constraint[] {
  const bound = BOUNDS.get(facet.name);
  if (bound) return [boundConstraint(base, facet, bound.side, bound.inclusive)];
  const measure = LENGTHS.includes(facet.name) && measureOf(base);
  if (measure) return [lengthConstraint(measure, facet)];
  if (!DIGIT_COUNTS.includes(facet.name)) return [];
  const count = Number(facet.value);
  const tooMany = `it has more than ${counted(count, 'digit')}`;
  if (facet.name === 'totalDigits')
    return [
      constraint(
        () => withTotalDigits(count),
        () => tooMany,
      ),
    ];
  return [
    constraint(
      () => withFractionDigits(count),
      () => (count === 0 ? 'it is not a whole number' : `${tooMany} after the point`),
    ),
  ];
}

/** One derivation step, whose facets are known to be sound. */
export function derive(base: Datatype, facets: readonly Facet[]): Datatype {
  const named = (name: string): Facet[] => facets.filter((facet) => facet.name === name);
  const [values, patterns] = [named('enumeration'), named('pattern').map(({ value }) => value)];
  const constraints = base.constraints.slice();
  if (values.length > 0) constraints.push(enumerationConstraint(base, values));
  for (const facet of facets)
    if (facet.name !== 'enumeration') constraints.push(...singleConstraints(base, facet));
  if (patterns.length > 0) constraints.push(patternConstraint(base, patterns));
  const written = facets.find((facet) => facet.name === 'whiteSpace')?.value.trim();
  const whiteSpace = WHITESPACE_RULES.find((rule) => rule === written) ?? base.whiteSpace;
  const { item, members, space, role } = base;
  return { name: undefined, base, facets, item, members, space, role, whiteSpace, constraints };
}
