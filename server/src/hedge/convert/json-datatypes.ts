import {
  builtinDatatype,
  type Datatype,
  type Facet,
  FacetError,
  restrict,
} from '../../engine/atoms/datatype';
import type { JsonNumberRules, JsonStringRules } from '../../engine/atoms/datatype-model';
import { ecmaPattern } from '../../engine/atoms/ecma/pattern';
import { JSON_NUMBER, jsonNumber, jsonString, plainDecimal } from '../../engine/atoms/json-datatypes';
import { ALL_STRINGS, type Language, NO_STRINGS } from '../../engine/atoms/language';
import { leaf, NONE, type Spelling } from '../../explain/formula';
import { quote } from '../../explain/notation';
import type { Pattern } from '../../model/pattern';
import { regexOf } from './regexes';
import { combined, joined, SHORT_NAMES } from './spelling';

const STRING = leaf('string');

/** Is told of what cannot be written exactly. */
type Lose = (what: string) => void;

/** A string, number or boolean of a JSON Schema as a `.hedge` type. */
export function jsonDatatype({ json, space = 'string' }: Datatype, lose: Lose): Spelling {
  if (!json) return leaf(space);
  if (json.kind === 'string') return strings(json, lose);
  if (json.kind === 'number') return numbers(json, lose);
  const spell = space === 'string' ? quote : space === 'decimal' ? plainDecimal : String;
  return joined(
    'union',
    json.texts.map((text) => leaf(spell(text))),
  );
}

/** The operands of an intersection, in which each keyword has a datatype of its own. One datatype for all reads better. */
export function withRulesJoined(operands: readonly Pattern[]): Pattern[] {
  const kept: Pattern[] = [];
  for (const operand of operands) {
    const last = kept.at(-1);
    const datatype =
      last?.kind === 'data' && operand.kind === 'data' && bothOf(last.datatype, operand.datatype);
    if (datatype) kept[kept.length - 1] = { ...operand, datatype };
    else kept.push(operand);
  }
  return kept;
}

function bothOf(a: Datatype, b: Datatype): Datatype | undefined {
  if (a === JSON_NUMBER && b.space === a.space) return b;
  const kind = a.json?.kind;
  if (!kind || kind === 'literals' || kind !== b.json?.kind) return undefined;
  const rules = [a.json, b.json]
    .flatMap((json): [string, unknown][] => Object.entries(json ?? {}))
    .filter(([name, value]) => name !== 'kind' && value !== undefined && value !== false);
  if (new Map(rules).size < rules.length) return undefined;
  return (kind === 'string' ? jsonString : jsonNumber)(Object.fromEntries(rules) as object);
}

function strings({ minLength, maxLength, pattern }: JsonStringRules, lose: Lose): Spelling {
  const sized = restricted('string', facetsOf({ minLength: minLength || undefined, maxLength }));
  if (pattern === undefined) return sized;
  const matching = stringsIn(ecmaPattern(pattern));
  if (!matching) lose(`the pattern ${quote(pattern)}`);
  return sized.text === STRING.text
    ? (matching ?? sized)
    : combined('intersection', matching ? [matching, sized] : [sized]);
}

/** `&` and `-` read better than the regex of an automaton. */
function stringsIn(language: Language): Spelling | undefined {
  if (language === ALL_STRINGS) return STRING;
  if (language === NO_STRINGS) return NONE;
  if (language.kind !== 'both' && language.kind !== 'not') {
    const regex = regexOf(language);
    return regex === undefined ? undefined : leaf(regex);
  }
  const parts = language.parts.flatMap((part) => stringsIn(part) ?? []);
  if (parts.length < language.parts.length) return undefined;
  return language.kind === 'both'
    ? combined('intersection', parts)
    : combined('difference', [STRING, ...parts]);
}

function numbers(rules: JsonNumberRules, lose: Lose): Spelling {
  const plain = (text: string | undefined): string | undefined => text && plainDecimal(text);
  const divisor = plain(rules.multipleOf);
  const isWhole = rules.integer || (divisor !== undefined && !divisor.includes('.'));
  const places = divisor?.split('.').at(1)?.length;
  const saysAll = divisor === undefined || /^(1|0\.0*1)$/.test(divisor) || (isWhole && dividesOne(divisor));
  if (!saysAll) lose(`\`multipleOf\` ${divisor}`);
  const facets = facetsOf({
    minInclusive: plain(rules.minimum),
    minExclusive: plain(rules.exclusiveMinimum),
    maxInclusive: plain(rules.maximum),
    maxExclusive: plain(rules.exclusiveMaximum),
    fractionDigits: isWhole ? undefined : places,
  });
  return restricted(isWhole ? 'integer' : 'decimal', facets);
}

function dividesOne(divisor: string): boolean {
  const [whole, fraction = ''] = divisor.split('.');
  return 10n ** BigInt(fraction.length) % BigInt(whole + fraction) === 0n;
}

function facetsOf(values: Readonly<Record<string, string | number | undefined>>): Facet[] {
  return Object.entries(values).flatMap(([name, value]) =>
    value === undefined ? [] : { name, value: `${value}` },
  );
}

/** Facets that do not go together in one step, such as two lower bounds, are met one by one. */
function restricted(name: 'string' | 'integer' | 'decimal', facets: readonly Facet[]): Spelling {
  const written = (base: string, some: readonly Facet[]): Spelling => {
    const list = some.map((facet) => `${SHORT_NAMES[facet.name] ?? facet.name} = ${facet.value}`);
    return leaf(list.length === 0 ? base : `${base}(${list.join(', ')})`);
  };
  try {
    restrict(builtinDatatype(name) as Datatype, facets);
    return written(name, facets);
  } catch (error) {
    if (!(error instanceof FacetError)) throw error;
    const each = facets.map((facet) => written(name === 'integer' ? 'decimal' : name, [facet]));
    return combined('intersection', name === 'integer' ? [leaf(name), ...each] : each);
  }
}
