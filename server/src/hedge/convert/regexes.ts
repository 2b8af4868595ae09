// Writes a set of strings in the regex dialect of `.hedge`, which is anchored and has neither `&` nor `not`.
// Where a language has those, as a lookahead does, the regex comes from its automaton, by removing one state at a time.
import { Alphabet } from '../../engine/atoms/alphabet';
import {
  ALL_CHARS,
  type CharSet,
  intersectChars,
  otherChars,
  subtractChars,
  uniteChars,
} from '../../engine/atoms/char-set';
import { byChar } from '../../engine/atoms/derivative';
import {
  concat,
  either,
  EMPTY_STRING,
  factors,
  type Language,
  NO_STRINGS,
  oneOf,
  repeat,
} from '../../engine/atoms/language';
import { regex } from '../../engine/atoms/regex';
import { repeat as repeatFormula, leaf } from '../../explain/formula';

const MOST_STATES = 64;
const LONGEST = 20_000;
const CATEGORIES = ['L', 'Lu', 'Ll', 'M', 'N', 'Nd', 'P', 'S', 'Z', 'Zs', 'Zl', 'Zp', 'Cc'];
const ESCAPES: Readonly<Record<string, string>> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };
/** The dialect has no escape for these, and a source file should not hold them. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/u;

class Inexpressible extends Error {}

/** With its slashes. Undefined when there is none, or only a huge one. */
export function regexOf(language: Language): string | undefined {
  try {
    return language.opaque ? undefined : `/${write(language) || '()'}/`;
  } catch (error) {
    if (error instanceof Inexpressible) return undefined;
    throw error;
  }
}

function write(language: Language): string {
  const text = unchecked(language);
  if (text.length > LONGEST) throw new Inexpressible();
  return text;
}

function unchecked(language: Language): string {
  switch (language.kind) {
    case 'empty':
      return '';
    case 'chars':
      return charClass(language.set);
    case 'concat':
      return factors(language)
        .map((part) => (part.kind === 'repeat' ? write(part) : grouped(part)))
        .join('');
    case 'either':
      return language === NO_STRINGS ? '[^\\s\\S]' : language.parts.map(write).sort().join('|');
    case 'repeat':
      return repeatFormula(leaf(grouped(language.parts[0])), language.min, language.max).text;
    default:
      return write(withoutBooleans(language));
  }
}

function grouped(language: Language): string {
  return language.kind === 'chars' ? write(language) : `(${write(language)})`;
}

function charClass(set: CharSet): string {
  const others = otherChars(set);
  if (others.length === 0) return '[\\s\\S]';
  const single = set.length === 2 && set[1] === set[0] + 1 ? char(set[0], '\\/|.?*+(){}[]') : undefined;
  if (single !== undefined && single !== '^' && single !== '$') return single;
  const [inside, outside] = [listed(set), listed(others)];
  if (inside !== undefined && inside.length <= (outside ?? inside).length) return `[${inside}]`;
  if (outside === undefined) throw new Inexpressible();
  return `[^${outside}]`;
}

/** What stands between the brackets of a class. */
function listed(set: CharSet): string | undefined {
  let text = '';
  let rest = set;
  for (const name of CATEGORIES) {
    const category = regex(`\\p{${name}}`);
    if (category.kind !== 'chars' || subtractChars(category.set, set).length > 0) continue;
    if (intersectChars(category.set, rest).length > 0) text += `\\p{${name}}`;
    rest = subtractChars(rest, category.set);
  }
  for (let i = 0; i < rest.length; i += 2) {
    const [first, last] = [rest[i], rest[i + 1] - 1].map((code) => char(code, '\\/[]^-'));
    if (first === undefined || last === undefined) return undefined;
    text += first + (['', last][rest[i + 1] - rest[i] - 1] ?? `-${last}`);
  }
  return text;
}

function char(code: number, special: string): string | undefined {
  const text = String.fromCodePoint(code);
  if (special.includes(text)) return `\\${text}`;
  return ESCAPES[text] ?? (UNWRITABLE.test(text) ? undefined : text);
}

function withoutBooleans(language: Language): Language {
  const alphabet = new Alphabet(ALL_CHARS);
  const states = [language];
  /** By state, then by the state that it leads to. The end is -1. */
  const edges: Map<number, Language>[] = [];
  const add = (row: Map<number, Language>, to: number, way: Language): void =>
    void row.set(to, joinedWays(row.get(to) ?? NO_STRINGS, way));
  for (const state of states) {
    if (states.length > MOST_STATES) throw new Inexpressible();
    const row = new Map(state.nullable ? [[-1, EMPTY_STRING]] : []);
    for (const { set, code } of alphabet.classes([state])) {
      const next = byChar(code)(state);
      if (next === NO_STRINGS) continue;
      add(row, states.includes(next) ? states.indexOf(next) : states.push(next) - 1, oneOf(set));
    }
    edges.push(row);
  }
  const start = new Map([[0, EMPTY_STRING]]);
  for (let row = edges.pop(); row; row = edges.pop()) {
    const removed = edges.length;
    const loop = repeat(row.get(removed) ?? NO_STRINGS, 0, Infinity);
    row.delete(removed);
    for (const from of [start, ...edges]) {
      const into = from.get(removed);
      from.delete(removed);
      for (const [to, onward] of into ? row : []) add(from, to, concat([into as Language, loop, onward]));
    }
  }
  return start.get(-1) ?? NO_STRINGS;
}

function joinedWays(a: Language, b: Language): Language {
  return a.kind === 'chars' && b.kind === 'chars' ? oneOf(uniteChars([a.set, b.set])) : either([a, b]);
}
