// A pattern as a regular language, in continuation style: `followedBy(term, rest)` gives the texts that the term
// and then the rest can match, up to the end of the string. So `$` keeps only the empty text, and `(?=a)` intersects.
// What lies behind is a `Past`: for `^`, `\b` and each lookbehind, a derivative by all that has been read.
import type { AST } from '@eslint-community/regexpp';
import { cached } from '../../../support/collections';
import { Alphabet } from '../alphabet';
import { ALL_CHARS, type CharSet, intersectChars } from '../char-set';
import { byChar } from '../derivative';
import {
  ALL_STRINGS,
  ANY_CHAR,
  both,
  complement,
  concat,
  either,
  EMPTY_STRING,
  type Language,
  NO_STRINGS,
  oneOf,
  repeat,
} from '../language';
import { deferred } from '../language-node';
import { charsOf, isOneChar, partsOf, type Term, termsIn, WORD_CHARS } from './syntax';

interface Past {
  /** Each is nullable when its assertion holds here. */
  readonly watches: readonly Language[];
  /** The loops whose current round has read nothing. Such a round may not end. */
  readonly idle: readonly number[];
}

interface Rest {
  readonly id: number;
  /** Set when the past does not matter. */
  readonly fixed?: Language;
  after(past: Past): Language;
}

const NO_PAST: Past = { watches: [], idle: [] };
const keyOf = ({ watches, idle }: Past): string => `${watches.map(({ id }) => id).join()} ${idle.join()}`;
const isSpecial = ({ type }: Term): boolean => type === 'Assertion' || type === 'Backreference';
const isLookbehind = (term: Term): term is AST.LookbehindAssertion =>
  term.type === 'Assertion' && term.kind === 'lookbehind';
const isBoundary = (term: Term): boolean => term.type === 'Assertion' && term.kind === 'word';

/** How many terms may be passed without reading a character. Each takes some of the stack. */
function reachOf(term: Term): number {
  const inner = partsOf(term).map(reachOf);
  if (term.type === 'Quantifier') return 1 + inner[0] * (isOneChar(term.element) ? 1 : Math.max(term.min, 1));
  return (
    inner.reduce((sum, each) => (term.type === 'Alternative' ? sum + each : Math.max(sum, each)), 0) +
    Number(!isOneChar(term))
  );
}

const MOST_REACH = 500;

/** Whether no language is made for the term itself. */
export function isIrregular(term: Term): boolean {
  if (term.type === 'Pattern') return reachOf(term) > MOST_REACH && termsIn(term).some(needsPast);
  if (!isLookbehind(term)) return term.type === 'Backreference';
  return termsIn(term).some((each) => isSpecial(each) && !isLookbehind(each) && each.raw !== '^');
}

/** Anything special but an anchor at the edge of the whole pattern. */
function needsPast(term: Term): boolean {
  const { parent } = term;
  if (!isSpecial(term) || parent?.type !== 'Alternative') return isSpecial(term);
  const edge = term.raw === '^' ? parent.elements[0] : term.raw === '$' && parent.elements.at(-1);
  return edge !== term || parent.parent.type !== 'Pattern';
}

const plains = new WeakMap<Term, Language | false>();

/** The language of a term that has no assertion or backreference. */
function plain(term: Term): Language | false {
  return cached(plains, term, () => {
    if (isOneChar(term)) return oneOf(charsOf(term));
    const parts = partsOf(term).map(plain);
    if (isSpecial(term) || !parts.every((part) => part !== false)) return false;
    if (term.type === 'Quantifier') return repeat(parts[0], term.min, term.max);
    return term.type === 'Alternative' ? concat(parts) : either(parts);
  });
}

let translations = 0;

class Translation {
  private readonly id = translations++;
  private readonly alphabet = new Alphabet(ALL_CHARS);
  private readonly lookbehinds: Term[];
  private readonly start: Past;
  private rests = 0;

  /** The first watch is for `^`, the second for `\b`, and the others for lookbehinds. */
  constructor(private readonly root: AST.Pattern | AST.LookbehindAssertion) {
    const terms = root.alternatives.flatMap(termsIn);
    const lookbehinds = terms.filter(isLookbehind).filter((term) => !isIrregular(term));
    const watches = [
      EMPTY_STRING,
      terms.some(isBoundary) ? concat([ALL_STRINGS, oneOf(WORD_CHARS)]) : NO_STRINGS,
      ...lookbehinds.map((term) =>
        cached(endings, term, () => new Translation(term).search(EMPTY_STRING, true)),
      ),
    ];
    this.lookbehinds = lookbehinds;
    this.start = { watches, idle: [] };
  }

  /** The texts with a match that `end` follows. */
  search(end: Language, upper: boolean): Language {
    const match = this.anyOf(this.root.alternatives, this.fixed(end), upper);
    if (match.fixed) return concat([ALL_STRINGS, match.fixed]);
    if (this.start.watches.slice(1).every((watch) => watch === NO_STRINGS)) {
      const later = match.after({ watches: [NO_STRINGS, NO_STRINGS], idle: [] });
      return either([match.after(this.start), concat([repeat(ANY_CHAR, 1, Infinity), later])]);
    }
    return this.loop(0, Infinity, (next) => this.char(ALL_CHARS, next), match).after(this.start);
  }

  private fixed(language: Language): Rest {
    return { id: this.rests++, fixed: language, after: () => language };
  }

  private varying(after: (past: Past) => Language): Rest {
    const known = new Map<string, Language>();
    return { id: this.rests++, after: (past) => cached(known, keyOf(past), () => after(past)) };
  }

  private combined(parts: readonly Rest[], combine: (languages: Language[]) => Language): Rest {
    const after = (past: Past): Language => combine(parts.map((part) => part.after(past)));
    return parts.every((part) => part.fixed) ? this.fixed(after(NO_PAST)) : this.varying(after);
  }

  private anyOf(terms: readonly Term[], rest: Rest, upper: boolean): Rest {
    return this.combined(
      terms.map((term) => this.followedBy(term, rest, upper)),
      either,
    );
  }

  /** An irregular term matches all that it might when `upper` is set, and otherwise nothing. */
  private followedBy(term: Term, rest: Rest, upper: boolean): Rest {
    const language = rest.fixed && plain(term);
    if (language) return this.fixed(concat([language, rest.fixed]));
    if (isOneChar(term)) return this.char(charsOf(term), rest);
    switch (term.type) {
      case 'Alternative':
        return term.elements.reduceRight((next, element) => this.followedBy(element, next, upper), rest);
      case 'Quantifier':
        return this.loop(term.min, term.max, (next) => this.followedBy(term.element, next, upper), rest);
      case 'Assertion':
        return this.combined([this.assertion(term, upper), rest], both);
      case 'Backreference':
        if (!upper) return this.fixed(NO_STRINGS);
        if (rest.fixed) return this.fixed(concat([ALL_STRINGS, rest.fixed]));
        return this.loop(0, Infinity, (next) => this.char(ALL_CHARS, next), rest);
      default:
        return this.anyOf(term.alternatives, rest, upper);
    }
  }

  /** The texts before which it holds. */
  private assertion(term: AST.Assertion, upper: boolean): Rest {
    const when = (holds: boolean): Language => (holds ? ALL_STRINGS : NO_STRINGS);
    switch (term.kind) {
      case 'start':
        return this.varying(({ watches }) => when(watches[0].nullable));
      case 'end':
        return this.fixed(EMPTY_STRING);
      case 'word': {
        const word = concat([oneOf(WORD_CHARS), ALL_STRINGS]);
        return this.varying(({ watches }) => (watches[1].nullable === term.negate ? word : complement(word)));
      }
      case 'lookahead': {
        const ahead = this.anyOf(term.alternatives, this.fixed(ALL_STRINGS), upper !== term.negate);
        return term.negate ? this.combined([ahead], ([language]) => complement(language)) : ahead;
      }
      case 'lookbehind': {
        const at = this.lookbehinds.indexOf(term);
        if (at < 0) return this.fixed(when(upper));
        return this.varying(({ watches }) => when(watches[at + 2].nullable !== term.negate));
      }
    }
  }

  private char(set: CharSet, rest: Rest): Rest {
    const id = this.rests++;
    const step = ({ watches }: Past): Language =>
      either(
        this.alphabet.classes(watches).flatMap(({ set: alike, code }) => {
          const chars = intersectChars(set, alike);
          if (chars.length === 0) return [];
          return concat([oneOf(chars), rest.after({ watches: watches.map(byChar(code)), idle: [] })]);
        }),
      );
    return this.varying((past) =>
      deferred(`pattern ${this.id} ${id} ${keyOf({ ...past, idle: [] })}`, () => step(past)),
    );
  }

  private loop(min: number, max: number, body: (next: Rest) => Rest, rest: Rest): Rest {
    if (max === 0) return rest;
    if (max === 1) return min === 1 ? body(rest) : this.combined([rest, body(rest)], either);
    const id = this.rests++;
    const rounds = new Map<number, Rest>();
    const afterRounds = (count: number): Rest =>
      cached(rounds, count, () => {
        if (count === max) return rest;
        const next = max === Infinity ? Math.min(count + 1, min) : count + 1;
        const round = body(
          this.varying((past) => (past.idle.includes(id) ? NO_STRINGS : afterRounds(next).after(past))),
        );
        if (count < min) return round;
        return this.varying((past) =>
          either([rest.after(past), round.after({ ...past, idle: [...past.idle, id] })]),
        );
      });
    return this.varying((past) => afterRounds(0).after(past));
  }
}

/** For each lookbehind, the texts that end in a match of it. */
const endings = new WeakMap<Term, Language>();

/** The texts in which the pattern finds a match. If a term is irregular, it has more of them (`upper`) or fewer. */
export function regularBound(pattern: AST.Pattern, upper: boolean): Language {
  if (isIrregular(pattern)) return upper ? ALL_STRINGS : NO_STRINGS;
  return new Translation(pattern).search(ALL_STRINGS, upper);
}
