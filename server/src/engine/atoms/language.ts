import { append, distinct, pushAll } from '../../support/collections';
import { ALL_CHARS, type CharSet, charRange, codeOf, otherChars, WHITESPACE } from './char-set';
import {
  intern,
  isWord,
  type Language,
  letterOf,
  LONGEST_WORD,
  type Predicate,
  type Reading,
  wordOf,
} from './language-node';

export type { Language } from './language-node';

const longLiterals = new WeakMap<Language, string>();

export const NO_STRINGS = intern({ kind: 'either' }, [], false);
export const EMPTY_STRING = intern({ kind: 'empty' }, [], true);
export const ANY_CHAR = oneOf(ALL_CHARS);
export const ALL_STRINGS = intern({ kind: 'repeat', min: 0, max: Infinity }, [ANY_CHAR], true);
export const SPACE = literal(' ');
const WORD = repeat(oneOf(otherChars(WHITESPACE)), 1, Infinity);

export function oneOf(set: CharSet): Language {
  if (set.length === 0) return NO_STRINGS;
  const letter = set.length === 2 && set[1] === set[0] + 1 && letterOf(set[0]);
  return letter || intern({ kind: 'chars', set }, [], false);
}

export function literal(text: string): Language {
  if (isWord(text)) return wordOf(text);
  const language = concat(Array.from(text, (char) => oneOf(charRange(codeOf(char)))));
  if (text.length > LONGEST_WORD) longLiterals.set(language, text);
  return language;
}

/** The one text of a language that was made from a long literal. Undefined proves nothing. */
export function longLiteralOf(language: Language): string | undefined {
  return longLiterals.get(language);
}

/** Concatenations nest to the right, so that a derivative shares its tail. */
export function concat(parts: readonly Language[]): Language {
  if (parts.includes(NO_STRINGS)) return NO_STRINGS;
  return parts.reduceRight((tail, part) => prepend(part, tail), EMPTY_STRING);
}

function prepend(first: Language, tail: Language): Language {
  if (tail === EMPTY_STRING) return first;
  if (first === EMPTY_STRING || (first === ALL_STRINGS && tail === ALL_STRINGS)) return tail;
  if (first.word && tail.word && first.word.length + tail.word.length <= LONGEST_WORD)
    return wordOf(first.word + tail.word);
  if (first.kind !== 'concat')
    return intern({ kind: 'concat' }, [first, tail], first.nullable && tail.nullable);
  return factors(first).reduceRight((rest, factor) => prepend(factor, rest), tail);
}

export function factors(language: Language): Language[] {
  const result: Language[] = [];
  for (; language.kind === 'concat'; language = language.parts[1]) result.push(language.parts[0]);
  result.push(language);
  return result;
}

export function alternatives(language: Language): readonly Language[] {
  return language.kind === 'either' ? language.parts : [language];
}

export function conjuncts(language: Language): readonly Language[] {
  return language.kind === 'both' ? language.parts : [language];
}

function flatten(kind: 'either' | 'both', parts: readonly Language[]): Set<Language> {
  const members = new Set<Language>();
  for (const part of parts) {
    if (part.kind === kind) for (const member of part.parts) members.add(member);
    else members.add(part);
  }
  return members;
}

function hasOpposites(members: ReadonlySet<Language>): boolean {
  for (const member of members) if (member.kind === 'not' && members.has(member.parts[0])) return true;
  return false;
}

/** Ordering by structure, not by age, makes examples independent of what was built before. */
function inOrder(members: Language[]): Language[] {
  return members.sort((a, b) => a.hash - b.hash || a.id - b.id);
}

export function either(parts: readonly Language[]): Language {
  if (parts.length === 1) return parts[0];
  const members = flatten('either', parts);
  if (members.has(ALL_STRINGS) || hasOpposites(members)) return ALL_STRINGS;
  const merged = members.size > 1 ? mergeCounts(members) : [...members];
  if (merged.length <= 1) return merged[0] ?? NO_STRINGS;
  return intern(
    { kind: 'either' },
    inOrder(merged),
    merged.some((member) => member.nullable),
  );
}

/** `x{1,3}y | x{2,5}y` becomes `x{1,5}y`, which keeps the derivatives of counted patterns few. */
function mergeCounts(members: Iterable<Language>): Language[] {
  const result: Language[] = [];
  const groups = new Map<
    string,
    { member: Language; body: Language; tail: Language; min: number; max: number }[]
  >();
  for (const member of members) {
    const [head, tail] = member.kind === 'concat' && !member.word ? member.parts : [member, EMPTY_STRING];
    if (head.kind !== 'repeat') result.push(member);
    else {
      const {
        parts: [body],
        min,
        max,
      } = head;
      append(groups, `${body.id} ${tail.id}`, { member, body, tail, min, max });
    }
  }
  for (const group of groups.values()) {
    group.sort((a, b) => a.min - b.min);
    for (let at = 0; at < group.length;) {
      const first = group[at];
      let { max } = first;
      while (++at < group.length && group[at].min <= max + 1) max = Math.max(max, group[at].max);
      if (max === first.max) result.push(first.member);
      else pushAll(result, alternatives(prepend(repeat(first.body, first.min, max), first.tail)));
    }
  }
  return distinct(result);
}

export function both(parts: readonly Language[]): Language {
  if (parts.length === 1) return parts[0];
  const members = flatten('both', parts);
  members.delete(ALL_STRINGS);
  if (members.has(NO_STRINGS) || hasOpposites(members)) return NO_STRINGS;
  const list = [...members];
  if (list.length <= 1) return list[0] ?? ALL_STRINGS;
  const nullable = list.every((member) => member.nullable);
  if (members.has(EMPTY_STRING) && !list.some((member) => member.opaque))
    return nullable ? EMPTY_STRING : NO_STRINGS;
  return intern({ kind: 'both' }, inOrder(list), nullable);
}

export function complement(language: Language): Language {
  if (language === NO_STRINGS) return ALL_STRINGS;
  if (language === ALL_STRINGS) return NO_STRINGS;
  return language.kind === 'not'
    ? language.parts[0]
    : intern({ kind: 'not' }, [language], !language.nullable);
}

export function without(kept: Language, removed: Language): Language {
  return kept === removed ? NO_STRINGS : both([kept, complement(removed)]);
}

/** `max` may be Infinity. Counts stay symbolic. */
export function repeat(body: Language, min: number, max: number): Language {
  if (min > max) return NO_STRINGS;
  if (max === 0 || body === EMPTY_STRING) return EMPTY_STRING;
  if (body === NO_STRINGS) return min === 0 ? EMPTY_STRING : NO_STRINGS;
  if (body.nullable) min = 0;
  if (max === 1 && (min === 1 || body.nullable)) return body;
  if (body.kind === 'repeat') {
    const reach = min === 0 ? 0 : min * body.max;
    const leavesNoGap = min === max || (min + 1) * body.min <= reach + 1;
    if (leavesNoGap) return repeat(body.parts[0], min * body.min, max * body.max);
  }
  return intern({ kind: 'repeat', min, max }, [body], min === 0);
}

export function optional(language: Language): Language {
  return repeat(language, 0, 1);
}

/** The raw texts that are in `inner` once their whitespace has been read in the given way. */
export function spaced(reading: Reading, inner: Language, nullable = inner.nullable): Language {
  if (inner === NO_STRINGS || inner === ALL_STRINGS) return inner;
  return intern({ kind: 'spaced', reading }, [inner], nullable);
}

/** One whitespace-free, non-empty token of `language`, followed by its separator. */
export function token(language: Language): Language {
  const isNormalised =
    language.kind === 'spaced' && (language.reading === 'collapse' || language.reading === 'replace');
  const word = both([isNormalised ? language.parts[0] : language, WORD]);
  return word === NO_STRINGS ? NO_STRINGS : intern({ kind: 'token' }, [word], false);
}

/** The raw texts whose sequence of tokens is in `tokens`, which is built from `token(…)` parts. */
export function tokenList(tokens: Language): Language {
  return spaced('list', tokens);
}

/** The texts that pass a test. It judges a whole text or a whole token, so concatenate it only through `token`. */
export function satisfying(predicate: Predicate): Language {
  return intern({ kind: 'test', predicate }, [], predicate.holds(''));
}

/** The same operator over other operands. */
export function rebuild(language: Language, change: (part: Language) => Language): Language {
  if (language.kind === 'concat') return concat(factors(language).map(change));
  const parts = language.parts.map(change);
  switch (language.kind) {
    case 'either':
      return either(parts);
    case 'both':
      return both(parts);
    case 'not':
      return complement(parts[0]);
    case 'repeat':
      return repeat(parts[0], language.min, language.max);
    case 'spaced':
      return spaced(language.reading, parts[0]);
    case 'token':
      return token(parts[0]);
    default:
      return language;
  }
}

/** Every node under the roots, each once. `enter` says whether to look inside one. */
export function nodesOf(
  roots: readonly Language[],
  enter: (node: Language) => boolean = () => true,
): Set<Language> {
  const nodes = new Set(roots);
  for (const node of nodes) if (enter(node)) for (const part of node.parts) nodes.add(part);
  return nodes;
}
