import type { Term } from '../engine/algebra/term';
import type { Automaton } from '../engine/decide/frontier';
import { findWitness } from '../engine/decide/inclusion';
import { cached } from '../support/collections';
import {
  factorsOf,
  type Formula,
  leavesOf,
  repeat,
  sequence,
  shortestFirst,
  star,
  union,
  withParts,
} from './formula';

const STEPS_PER_QUESTION = 200_000;

export interface SimplifierOptions {
  /** What a leaf means. */
  readonly termOf: (leaf: Formula) => Term;
  /** How many inclusions it may decide. After that, or after one that is too hard, it proves nothing more. */
  readonly questions: number;
  /** Further formulas that may be equal to one. Each is checked before it is used. */
  readonly guesses?: (formula: Formula) => readonly Formula[];
  /** Whether a formula is to stay as it is. */
  readonly keeps?: (formula: Formula) => boolean;
}

/** Shortens formulas by guessing, and takes a guess only when the engine proves it equal. */
export class Simplifier {
  private readonly terms = new Map<string, Term>();
  private readonly answers = new Map<string, boolean>();
  private readonly simplified = new Map<string, Formula>();
  private questionsLeft: number;

  constructor(
    private readonly automaton: Automaton,
    private readonly options: SimplifierOptions,
  ) {
    this.questionsLeft = options.questions;
  }

  readonly term = (formula: Formula): Term => cached(this.terms, formula.text, () => this.lower(formula));

  /** True only when it is proved. */
  isWithin(small: Term | Formula, large: Term | Formula): boolean {
    if (this.questionsLeft <= 0) return false;
    const answer = this.automaton.algebra.budget.attempt(STEPS_PER_QUESTION, () => {
      const [a, b] = [small, large].map((side) => ('text' in side ? this.term(side) : side));
      if (a === b) return true;
      if (a.nullable && !b.nullable) return false;
      return cached(this.answers, `${a.id} ${b.id}`, () => {
        this.questionsLeft--;
        return !findWitness(this.automaton, a, b);
      });
    });
    if (answer === undefined) this.questionsLeft = 0;
    return answer ?? false;
  }

  isEqual(a: Term | Formula, b: Term | Formula): boolean {
    return this.isWithin(a, b) && this.isWithin(b, a);
  }

  readonly simplify = (formula: Formula): Formula => {
    if (this.questionsLeft <= 0 || this.options.keeps?.(formula)) return formula;
    return cached(this.simplified, formula.text, () => {
      const rebuilt = withParts(formula, formula.parts.map(this.simplify));
      const current = rebuilt.text.length <= formula.text.length ? rebuilt : formula;
      const guesses = [...shorterForms(current), ...(this.options.guesses?.(current) ?? [])];
      const better = shortestFirst(guesses).find(
        (guess) => guess.text.length < current.text.length && this.isEqual(guess, current),
      );
      return better ? this.simplify(better) : current;
    });
  };

  private lower(formula: Formula): Term {
    const { algebra } = this.automaton;
    const parts = formula.parts.map(this.term);
    switch (formula.kind) {
      case 'leaf':
        return this.options.termOf(formula);
      case 'empty':
      case 'none':
        return algebra[formula.kind];
      case 'repetition':
        return algebra.repeat(parts[0], formula.min, formula.max);
      case 'sequence':
        return algebra.sequenceOf(parts);
      case 'difference':
        return algebra.difference(parts[0], algebra.union(parts.slice(1)));
      default:
        return algebra[formula.kind](parts);
    }
  }
}

function shorterForms(formula: Formula): Formula[] {
  const { kind, parts } = formula;
  if (parts.length === 0) return [];
  const anyLeaf = union(leavesOf(formula));
  const forms = [star(anyLeaf), repeat(anyLeaf, 1, Infinity), ...parts];
  if (parts.length > 2) {
    parts.forEach((part, i) => {
      if (kind !== 'sequence' || part.nullable) forms.push(withParts(formula, parts.toSpliced(i, 1)));
    });
  }
  if (kind === 'union') forms.push(...factored(parts, 0), ...factored(parts, -1));
  return forms;
}

/** The union, with a first or last factor that several members share written once. */
function factored(members: readonly Formula[], end: 0 | -1): Formula[] {
  return members.flatMap((member) => {
    const shared = factorsOf(member).at(end) as Formula;
    const sharing = members.filter((other) => factorsOf(other).at(end)?.text === shared.text);
    if (sharing.length < 2 || sharing[0] !== member) return [];
    const rest = union(sharing.map((other) => sequence(factorsOf(other).toSpliced(end, 1))));
    const merged = sequence(end === 0 ? [shared, rest] : [rest, shared]);
    return union(members.map((other) => (sharing.includes(other) ? merged : other)));
  });
}
