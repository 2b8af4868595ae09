import type { TextContext } from './atom';
import { type CharSet, charRange } from './char-set';
import { tick } from './meter';

/**
 * How whitespace is read before the inner language sees it. `collapse` and `list` are the states before a
 * text; the `in…` and `after…` readings are states in the middle of one, which only derivatives reach.
 */
export type Reading = 'replace' | 'collapse' | 'inWord' | 'afterWord' | 'list' | 'inToken';

/** Undefined when two values are neither equal nor ordered. */
export type Order = -1 | 0 | 1 | undefined;

/** A scale of values on which predicates compare a text with fixed pivots. */
export interface Scale {
  /**
   * Readable texts near the pivots. Without `compare`, they are complete: whatever way a value can relate
   * to all of the pivots, one of them does.
   */
  probes(pivots: readonly string[]): string[];
  /** Relates two pivots, on a scale whose probes may miss a case. */
  readonly compare?: (a: string, b: string) => Order;
}

/** Regular languages around a condition: every text in `lower` passes, and every text that passes is in `upper`. */
export interface Bounds {
  readonly lower: Language;
  readonly upper: Language;
}

/** A condition that is not regular, or too costly as an automaton. */
export interface Predicate {
  /** Equal keys mean equal conditions. */
  readonly key: string;
  holds(text: string, context?: TextContext): boolean;
  bounds(): Bounds;
  /** Present when the condition is that the text relates in this way to a pivot. */
  readonly comparison?: { readonly scale: Scale; readonly pivot: string; readonly order: Order };
}

type Operator =
  | { readonly kind: 'empty' | 'concat' | 'either' | 'both' | 'not' | 'token' }
  | { readonly kind: 'chars'; readonly set: CharSet }
  | { readonly kind: 'repeat'; readonly min: number; readonly max: number }
  | { readonly kind: 'spaced'; readonly reading: Reading }
  | { readonly kind: 'deferred'; readonly key: string; readonly unfold: () => Language }
  | { readonly kind: 'test'; readonly predicate: Predicate };

/** An interned set of strings. Build one with the constructors of language.ts. */
export type Language = Operator & {
  readonly id: number;
  /** Depends on the structure alone. */
  readonly hash: number;
  readonly parts: readonly Language[];
  /** Whether it holds the empty string. */
  readonly nullable: boolean;
  /** Whether a predicate occurs in it. An opaque language has no derivative by a character. */
  readonly opaque: boolean;
  /** Its only string, if that is a word. */
  readonly word: string | undefined;
};

/** Holds the languages made during one piece of work, so that they can be dropped with it. */
export type Scratch = Map<string, Language>;

const permanent: Scratch = new Map();
let table = permanent;
let nextId = 0;

export function withScratch<T>(scratch: Scratch, work: () => T): T {
  const outer = table;
  table = scratch;
  try {
    return work();
  } finally {
    table = outer;
  }
}

function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x5bd1e995);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

export function hashText(text: string): number {
  let hash = text.length;
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return hash;
}

function labelOf(operator: Operator): string {
  switch (operator.kind) {
    case 'chars':
      return `[${operator.set.join()}`;
    case 'repeat':
      return `{${operator.min},${operator.max}`;
    case 'spaced':
      return operator.reading;
    case 'deferred':
      return `@${operator.key}`;
    case 'test':
      return `?${operator.predicate.key}`;
    default:
      return operator.kind;
  }
}

export function intern(operator: Operator, parts: readonly Language[], nullable: boolean): Language {
  tick();
  const label = labelOf(operator);
  let key = label;
  for (const part of parts) key += ` ${part.id}`;
  let language = permanent.get(key) ?? table.get(key);
  if (!language) {
    const hash = parts.reduce((sum, part) => mix(sum + 1, part.hash), hashText(label));
    const opaque = operator.kind === 'test' || parts.some((part) => part.opaque);
    language = Object.assign({ id: nextId++, hash, parts, nullable, opaque, word: undefined }, operator);
    table.set(key, language);
  }
  return language;
}

/**
 * A language without the empty string that is built when it is first read, so that it can recur after a character:
 * a state of an automaton. Equal keys mean equal languages. It must not be opaque.
 */
export function deferred(key: string, make: () => Language): Language {
  let made: Language | undefined;
  const unfold = (): Language => (made ??= withScratch(permanent, make));
  return intern({ kind: 'deferred', key, unfold }, [], false);
}

const ASCII = 128;
/** Taking a word apart costs the square of its length. */
export const LONGEST_WORD = 128;
const NOT_ASCII = /[\x80-\uffff]/;
const CONCAT_HASH = hashText('concat');
const letters: Language[] = [];

export function isWord(text: string): boolean {
  return text.length > 0 && text.length <= LONGEST_WORD && !NOT_ASCII.test(text);
}

/** The language of just this character, if it is in ASCII. */
export function letterOf(code: number): Language | undefined {
  if (code >= ASCII) return undefined;
  return (letters[code] ??= Object.assign(
    withScratch(permanent, () => intern({ kind: 'chars', set: charRange(code) }, [], false)),
    { word: String.fromCharCode(code) },
  ));
}

/** The language of a short ASCII text. Schemas list thousands of them, and few are ever read letter by letter. */
export function wordOf(text: string): Language {
  if (text.length === 1) return letterOf(text.charCodeAt(0)) as Language;
  const key = `"${text}`;
  let language = permanent.get(key) ?? table.get(key);
  if (!language) table.set(key, (language = new Word(text, table)));
  return language;
}

/** A concatenation of a letter and a shorter word, which are made when first asked for. */
class Word {
  readonly id = nextId++;
  readonly kind = 'concat';
  readonly hash: number;
  readonly nullable = false;
  readonly opaque = false;
  private split: readonly Language[] | undefined;

  constructor(
    readonly word: string,
    private readonly home: Scratch,
  ) {
    const hashAt = (at: number): number => (letterOf(word.charCodeAt(at)) as Language).hash;
    let hash = hashAt(word.length - 1);
    for (let at = word.length - 2; at >= 0; at--) hash = mix(mix(CONCAT_HASH + 1, hashAt(at)) + 1, hash);
    this.hash = hash;
  }

  get parts(): readonly Language[] {
    return (this.split ??= withScratch(this.home, () => [wordOf(this.word[0]), wordOf(this.word.slice(1))]));
  }
}
