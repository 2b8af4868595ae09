import type { Name } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import type { Alignment } from '../../engine/align/alignment';
import type { Prioritised } from '../../support/heap';
import type { Child, Stop } from './walk';

/** The content of one element, as both sides have it. */
export interface Level {
  /** Absent at the outermost level. */
  readonly element?: {
    readonly name: Name;
    readonly left: Term;
    readonly rights: readonly Term[];
    /** The pair that holds the element, and where in it the element is if that pair had to be walked. */
    readonly route: Route;
    readonly child?: Child;
  };
  /** The branches of the two contents, when an `xsi:type` has chosen them. */
  readonly branches?: Alignment;
  /** This element, or one above it, passed a wildcard unchecked and is now checked. */
  readonly admission?: Admission;
  /** The pairs that differ and have been visited in this element. */
  readonly visited: Set<Alignment>;
}

/** What a wildcard let pass and a declaration now checks differs in every way at once, so one refusal says it all. */
export interface Admission {
  readonly name: Name;
  /** The content that has the wildcard. */
  readonly level: Level;
  readonly wildcard: Term;
  readonly declarations: readonly Term[];
  shown: boolean;
}

/** A way from the root of a document to a pair of terms. Its priority is the cost of all that stands around them. */
export interface Route extends Prioritised {
  readonly pair: Alignment;
  readonly level: Level;
  /** The route to the pair of which this one is part `index`. Absent for a whole content. */
  readonly parent?: Route;
  readonly index: number;
}

/** A refusal, and the way to it. */
export interface Site {
  readonly route: Route;
  readonly stop: Stop;
  /** Of the smallest document that shows it. */
  readonly cost: number;
}
