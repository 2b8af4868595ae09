import type { Prioritised } from '../../support/heap';
import { type IdSet, isSubset } from '../../support/id-set';
import { SmallMap } from '../../support/small-maps';
import type { Move } from '../algebra/derivatives';
import type { Name } from '../algebra/names';
import type { Term } from '../algebra/term';
import { Antichain } from './antichain';
import type { Frontier } from './frontier';
import type { Descent, Outcome } from './heads';
import type { MemberOffer } from './member-steps';
import type { ItemStep, Trail } from './trail';

/** What is left of both sides after the steps of a trail. */
export interface State extends Trail, Prioritised {
  readonly query: ContentQuery;
  readonly left: Term;
  readonly right: Frontier;
  /** The earlier states of the query with the same left term. */
  readonly visits: Visits;
  readonly afterText: boolean;
  /** A later state does all that it could. */
  retired: boolean;
}

/** An item of a left head, and what the right side's heads make of it. */
export interface FoundItem {
  readonly outcome: Outcome;
  readonly step: ItemStep;
  readonly size: number;
  readonly certain: boolean;
}

export interface FoundElement extends FoundItem, Prioritised {
  readonly elements: ElementQuery;
}

/** A state that waits for the items of a move's head or, with `gate`, for those that may pass a gate. */
export type WaitingState =
  | { readonly state: State; readonly move: Move; readonly gate: boolean }
  /** It waits for the values of a member. */
  | { readonly state: State; readonly offer: MemberOffer };

/** An element query that waits for the contents of one name. */
export interface WaitingElement {
  readonly elements: ElementQuery;
  readonly name: Name;
  readonly descent: Descent;
}

/** The right sides that have been met with one left term: those settled, and the least size at which each is queued. */
export class Visits extends Antichain {
  readonly queued = new SmallMap<Frontier, number>();
  private active: State[] | undefined = undefined;

  /** Right only where size does not matter. */
  retireWeakerThan(state: State): void {
    this.active =
      this.active?.filter((other) => !(other.retired = isSubset(state.right.ids, other.right.ids))) ?? [];
    this.active.push(state);
  }
}

/** A question whose answers arrive smallest first. An answer is kept unless an earlier one has a subset of its ids. */
class Query<Answer, Waiter> extends Antichain {
  answers: Answer[] | undefined = undefined;
  waiters: Waiter[] | undefined = undefined;

  /** `offset` is the size of the smallest part of a document that comes before it. */
  constructor(readonly offset: number) {
    super();
  }

  /** Says whether the answer is new. */
  record(ids: IdSet, answer: Answer): boolean {
    if (!this.add(ids)) return false;
    if (this.answers) this.answers.push(answer);
    else this.answers = [answer];
    return true;
  }

  wait(waiter: Waiter): void {
    if (this.waiters) this.waiters.push(waiter);
    else this.waiters = [waiter];
  }
}

/** Which labels of the right side can hold a value of the left? Each answer is a state where the left may end. */
export class ContentQuery extends Query<State, WaitingElement> {
  readonly visits = new SmallMap<number, Visits>();
  /** Answers are told apart by all that the right side still allows, not only by where it may end. */
  wantsFrontiers = false;
  hasOneLabel = false;
  /** Labels that are known to hold every value of the left, so that no answer can be better than this set. */
  sureLabels: IdSet | undefined = undefined;
  /** An element with this content, and how many states it has taken so far. */
  element: Term | undefined = undefined;
  states = 0;
}

/** Which literals can be true of an element of a left head? */
export class ElementQuery extends Query<FoundElement, WaitingState> {
  readonly queued = new SmallMap<Outcome, number>();

  /** Right only where size does not matter. */
  retireWeakerThan(answer: FoundElement): void {
    this.answers = this.answers?.filter(
      (other) => other === answer || !isSubset(answer.outcome.literals, other.outcome.literals),
    );
  }
}
