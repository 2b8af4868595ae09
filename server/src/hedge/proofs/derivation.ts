import type { Atom } from '../../engine/atoms/atom';
import type { Pattern } from '../../model/pattern';
import { type Budget, LimitExceeded } from '../../support/budget';
import { LIMITS } from '../../support/limits';
import { AntimirovRules } from './antimirov';
import { DisjointnessRules } from './disjointness';
import { folded } from './folding';
import { isExtended, requireWordTypes } from './fragment';
import { HovlandRules } from './hovland';
import { type Answer, type Entry, Search } from './search';
import { Terms } from './terms';
import { translate } from './translation';
import { Writer } from './writer';

export const CALCULI = ['antimirov', 'hovland'] as const;
export type Calculus = (typeof CALCULI)[number];

/** One line of a derivation: a goal, or a heading over goals. Its premises are the deeper lines after it. */
export interface Step {
  readonly depth: number;
  readonly text: string;
  /** Absent for a heading. `open` was left undecided; `withdrawn` was shown only under an assumption that fell; `compared` makes no claim of its own. */
  readonly status?: 'holds' | 'fails' | 'open' | 'withdrawn' | 'compared';
  readonly role?: string;
  readonly rule?: string;
  readonly reason?: string;
  /** Present when a later step refers to it. */
  readonly number?: number;
  readonly refersTo?: number;
}

/** Plain data. */
export interface Derivation {
  readonly answer: Answer | 'unfinished';
  /** Why it is unfinished or cut short, as a clause. The steps are then only its beginning. */
  readonly limit?: string;
  readonly steps: readonly Step[];
  /** How many steps are left out because the answer does not rest on them. */
  readonly folded: number;
  /** It goes beyond the fragment for which its calculus was published. */
  readonly isExtended?: boolean;
  /** The types that the steps abbreviate as `#1`, `#2`… */
  readonly glossary: readonly string[];
}

export interface Request {
  readonly calculus: Calculus;
  /** Only `antimirov` derives `disjoint`. */
  readonly relation: '<:' | 'disjoint';
  readonly allSteps: boolean;
}

const STEPS_OF_AN_UNFINISHED = 30;

/** Decides `left <: right` by the thesis's algorithm and writes nothing. Throws `OutsideFragment` and `LimitExceeded`. */
export function decideByAntimirov(left: Pattern, right: Pattern, budget: Budget): boolean {
  const terms = new Terms(budget);
  const [a, b] = translate(terms, [left, right]);
  return new Search(new AntimirovRules(terms), budget).run({ left: a, right: b }) === 'yes';
}

/** The derivation of a relation between two types. Throws `OutsideFragment`, and `LimitExceeded` before the first step. */
export function derive(
  { calculus, relation, allSteps }: Request,
  sides: readonly [left: Pattern, right: Pattern],
  budget: Budget,
  notation: (atom: Atom) => string,
): Derivation {
  const terms = new Terms(budget);
  const onWords = calculus === 'hovland';
  if (onWords) requireWordTypes(sides, budget);
  const [left, right] = translate(terms, sides);
  // Hovland's rules go by the form of a type, which a name would hide.
  const writer = new Writer((term) => (onWords ? undefined : terms.nameOf(term)), notation);
  const entries: Entry[] = [];
  const record = (entry: Entry): void => {
    if (entries.push(entry) > LIMITS.proofSteps)
      throw new LimitExceeded(`it has more than ${LIMITS.proofSteps} steps`);
  };
  const rules = onWords
    ? new HovlandRules(terms)
    : relation === '<:'
      ? new AntimirovRules(terms)
      : new DisjointnessRules(terms);
  try {
    const answer = new Search(rules, budget, record).run({ left, right });
    const shown = answer === 'yes' && !onWords && !allSteps ? folded(entries) : entries;
    return {
      answer,
      steps: stepsOf(shown, relation, writer),
      folded: entries.length - shown.length,
      isExtended: relation !== '<:' || isExtended(sides),
      glossary: writer.glossary,
    };
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error;
    const steps = stepsOf(entries.slice(0, STEPS_OF_AN_UNFINISHED), relation, writer);
    return { answer: 'unfinished', limit: error.message, steps, folded: 0, glossary: writer.glossary };
  }
}

function stepsOf(entries: readonly Entry[], relation: string, writer: Writer): Step[] {
  const cited = new Set(entries.map(({ earlier }) => earlier));
  const numbers = new Map(
    entries.filter((entry) => cited.has(entry)).map((entry, index) => [entry, index + 1]),
  );
  return entries.map((entry) => {
    const { depth, claim, rule, reason, earlier, holds, withdrawn } = entry;
    if (typeof claim === 'function') return { depth, text: claim(writer) };
    return {
      depth,
      text: `${writer.type(claim.left)} ${relation} ${writer.type(claim.right)}`,
      status: withdrawn ? 'withdrawn' : holds === undefined ? 'open' : holds ? 'holds' : 'fails',
      role: claim.role && `${claim.otherwise ? 'or ' : ''}${claim.role(writer)}`,
      rule,
      reason: reason?.(writer),
      number: numbers.get(entry),
      refersTo: earlier && numbers.get(earlier),
    };
  });
}
