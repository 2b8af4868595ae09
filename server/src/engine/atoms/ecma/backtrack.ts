// ECMA-262's own way to match, for the patterns that are not regular. Unlike `RegExp`, it counts its steps.
import type { AST } from '@eslint-community/regexpp';
import { LimitExceeded } from '../../../support/budget';
import { codeOf, hasChar } from '../char-set';
import { tick } from '../meter';
import { charsOf, isOneChar, type Term, termsIn, WORD_CHARS } from './syntax';

const MOST_STEPS = 2_000_000;

/** What is left to do, as a linked list. `count` rounds of a quantifier are done, and the last began at `from`. */
type Work =
  { readonly term: Term; readonly from?: number; readonly count?: number; readonly next: Work } | undefined;
type Captures = ReadonlyMap<Term, readonly number[]>;

interface Thread {
  readonly at: number;
  readonly work: Work;
  readonly captures: Captures;
}

class Backtracker {
  private steps = 0;

  constructor(private readonly codes: readonly number[]) {}

  /** The captures of the first match of one of the terms, reading in the given direction. */
  run(terms: readonly Term[], at: number, captures: Captures, direction: 1 | -1): Captures | undefined {
    const stack: Thread[] = terms
      .map((term) => ({ at, captures, work: { term, next: undefined } }))
      .reverse();
    for (let thread = stack.pop(); thread; thread = stack.pop()) {
      if (!thread.work) return thread.captures;
      this.spend(1);
      for (const next of this.successors(thread, thread.work, direction).reverse()) stack.push(next);
    }
    return undefined;
  }

  /** The preferred one first. */
  private successors({ at, captures }: Thread, work: NonNullable<Work>, direction: 1 | -1): Thread[] {
    const { term, from, count = 0, next } = work;
    const done: Thread = { at, captures, work: next };
    const { codes } = this;
    if (isOneChar(term))
      return this.has(charsOf(term), direction > 0 ? at : at - 1) ? [{ ...done, at: at + direction }] : [];
    switch (term.type) {
      case 'Alternative': {
        const lastFirst = direction > 0 ? [...term.elements].reverse() : term.elements;
        this.spend(lastFirst.length);
        return [
          { ...done, work: lastFirst.reduce<Work>((rest, each) => ({ term: each, next: rest }), next) },
        ];
      }
      case 'Quantifier': {
        if (from === at && count > term.min) return [];
        if (count === term.max) return [done];
        const inner = termsIn(term.element);
        this.spend(inner.length);
        const round: Thread = {
          at,
          captures: inner.some((each) => captures.has(each))
            ? new Map([...captures].filter(([group]) => !inner.includes(group)))
            : captures,
          work: { term: term.element, next: { term, from: at, count: count + 1, next } },
        };
        if (count < term.min) return [round];
        return term.greedy ? [round, done] : [done, round];
      }
      case 'Backreference': {
        const text = [term.resolved].flat().flatMap((group) => captures.get(group) ?? []);
        const start = direction > 0 ? at : at - text.length;
        this.spend(text.length);
        return text.every((code, index) => codes[start + index] === code)
          ? [{ ...done, at: at + direction * text.length }]
          : [];
      }
      case 'Assertion': {
        const kept = this.assert(term, at, captures);
        return kept ? [{ ...done, captures: kept }] : [];
      }
      default: {
        if (from !== undefined) {
          const text = codes.slice(Math.min(from, at), Math.max(from, at));
          this.spend(text.length + captures.size);
          return [{ ...done, captures: new Map(captures).set(term, text) }];
        }
        const close = term.type === 'CapturingGroup' ? { term, from: at, next } : next;
        return term.alternatives.map((each) => ({ ...done, work: { term: each, next: close } }));
      }
    }
  }

  private spend(steps: number): void {
    tick();
    this.steps += steps;
    if (this.steps > MOST_STEPS)
      throw new LimitExceeded('matching a string against a pattern took too many steps');
  }

  private has(set: readonly number[], at: number): boolean {
    return 0 <= at && at < this.codes.length && hasChar(set, this.codes[at]);
  }

  private assert(term: AST.Assertion, at: number, captures: Captures): Captures | undefined {
    const when = (holds: boolean): Captures | undefined => (holds ? captures : undefined);
    switch (term.kind) {
      case 'start':
        return when(at === 0);
      case 'end':
        return when(at === this.codes.length);
      case 'word':
        return when((this.has(WORD_CHARS, at - 1) === this.has(WORD_CHARS, at)) === term.negate);
      default: {
        const found = this.run(term.alternatives, at, captures, term.kind === 'lookahead' ? 1 : -1);
        return term.negate ? when(!found) : found;
      }
    }
  }
}

/** Whether the pattern matches somewhere. Throws `LimitExceeded` when that takes too many steps. */
export function backtrack(pattern: AST.Pattern, text: string): boolean {
  const codes = Array.from(text, codeOf);
  const backtracker = new Backtracker(codes);
  for (let at = 0; at <= codes.length; at++)
    if (backtracker.run(pattern.alternatives, at, new Map(), 1)) return true;
  return false;
}
