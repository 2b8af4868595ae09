import type { Name } from '../algebra/names';
import type { Term } from '../algebra/term';

/** Why `left` is within `right`, given that the same holds of each part. */
export type Rule =
  /** There is nothing to show. */
  | 'same'
  /** Each value of the left is a value of one part. */
  | 'choice'
  /** The parts stand in a row, or interleaved. Their left values in a row are a value of the left. */
  | 'product'
  /** The one part is the body of a repetition. */
  | 'repeat'
  /** Two elements, or members, of one name. Their contents are aligned when someone asks. */
  | 'element'
  /** The right removes values, and the left removes them too. The parts show that, from right to left. */
  | 'contrary'
  /** No rule applies, so only an automaton can tell. */
  | 'unlike'
  /** The right has no branch for the left's `xsi:type`, or for its having none. So no value fits. */
  | 'untyped';

const NO_PARTS: readonly Alignment[] = [];

/**
 * Two terms laid side by side. It is always sound: if every part holds, `left` is within `right`.
 * Unless it is `guessed`, it is also exact: a value that a part refuses is refused by the whole.
 */
export class Alignment {
  /** On its own level, the rules alone show the inclusion. What is inside its elements may still differ. */
  readonly alike: boolean;
  /** One name stands at several places of the right side, and these parts are just one way to match them. */
  guessed = false;
  /** It is guessed, or one of its parts holds a guess. */
  hasGuess: boolean;
  /** It is unlike in just one way, so that one value tells all. */
  isOneCause = false;
  /** For two elements, and for what two records say of one key. */
  name: Name = '';
  content: Alignment | undefined = undefined;
  /** At every depth, the rules alone show the inclusion. Undefined until `Aligner.proves` has looked. */
  proved: boolean | undefined = undefined;

  constructor(
    readonly rule: Rule,
    readonly left: Term,
    readonly right: Term,
    readonly parts: readonly Alignment[] = NO_PARTS,
  ) {
    this.alike = rule !== 'unlike' && rule !== 'untyped' && parts.every((part) => part.alike);
    this.hasGuess = parts.some((part) => part.hasGuess);
  }
}

export function unlike(left: Term, right: Term): Alignment {
  return new Alignment('unlike', left, right);
}

/** Parts that are sound but need not be exact are of use only when they are alike. */
export function guess(rule: Rule, left: Term, right: Term, parts: readonly Alignment[]): Alignment {
  const alignment = new Alignment(rule, left, right, parts);
  alignment.guessed = alignment.hasGuess = true;
  return alignment.alike ? alignment : unlike(left, right);
}

/** For a part whose refusals the whole might make up for, as a repetition can by parting its rounds elsewhere. */
export function ifAlike(rule: Rule, left: Term, right: Term, part: Alignment): Alignment {
  return part.alike && !part.hasGuess
    ? new Alignment(rule, left, right, [part])
    : guess(rule, left, right, [part]);
}
