// Is every value of `left` in `right`? Read both from the front, one item at a time, and keep what each still allows.
// A way to read `left` to its end that leaves `right` unable to end is a counterexample. If there is none, the answer is yes.
//
//     a[]+  against  a[], a[]?        left      right
//     at the start                    a[]+      a[], a[]?
//     after a[]                       a[]*      a[]?
//     after a[], a[]                  a[]*      ()
//     after a[], a[], a[]             a[]*      nothing: the counterexample
//
// Terms are interned, so these states are finitely many. An element's content is the same question one level down.
import { Heap } from '../../support/heap';
import { IdListMap, type IdSet, isSubset, toIdSet } from '../../support/id-set';
import type { Move } from '../algebra/derivatives';
import { contentsOfElements, idsOf, pairKey, type Term } from '../algebra/term';
import { attributeSteps } from './attribute-steps';
import { advance, plainlyIncludes } from './counts';
import type { Automaton, Frontier } from './frontier';
import { type HeadSet, headTest, type Literal } from './heads';
import { project, serialise } from './interleaving';
import { atomOutcomes, distinguishedNames } from './item-classes';
import { jumpLength } from './jumps';
import { LargeCounts } from './large-counts';
import { MemberSteps } from './member-steps';
import {
  ContentQuery,
  ElementQuery,
  type FoundElement,
  type FoundItem,
  type State,
  Visits,
  type WaitingElement,
  type WaitingState,
} from './queries';
import { countAttributes, isText, keysOf, type Step, type Trail } from './trail';
import { Widening } from './widening';

export interface SearchOptions {
  /** Leave out atoms that may not exist. */
  readonly certainOnly?: boolean;
  /** It will be asked more than one question. That costs the early stop that a single goal allows. */
  readonly shared?: boolean;
  /** Values of this size or more are of no interest. */
  readonly below?: number;
  /** Gives up on the smallest value, and follows first the items that the fewest heads take. They subsume most others. */
  readonly strongestFirst?: boolean;
  /** A cheap test of inclusion that may miss. Where it says yes, only the smallest value of the left is looked for. */
  readonly isProved?: (left: Term, right: Term) => boolean;
  /** Hears of each state that is taken up, and again if it then turns out to need no successors. */
  readonly observe?: (state: State, fate: Fate) => void;
}

/** `subsumed` can lead to no new answer, `covered` has more on the right than an earlier state, and `followed` has successors. */
export type Fate = 'subsumed' | 'covered' | 'followed';

/** What a state adds to the one before it. */
interface Extension {
  readonly step: Step | undefined;
  readonly size: number;
  readonly certain: boolean;
}

const STAY: Extension = { step: undefined, size: 0, certain: true };
const ONLY_LABEL: IdSet = [0];
const ENTRIES_BEFORE_TANGLED = 15_000;
/** Going by strength, all states come before any element, so that the next element is chosen among all that are near. */
const STATES_FIRST = -(2 ** 29);

/**
 * The one engine. It walks the left side's partial derivatives against the set of the right side's, smallest value
 * first (Knuth's generalisation of Dijkstra's algorithm). An element's content is explored once against all contents
 * that the right side has for its name, and only the least sets of accepting contents go on to its siblings.
 *
 * It builds values and assumes nothing, so there is no assumption to withdraw: an inclusion holds when the work runs out.
 */
export class Search {
  private readonly queue = new Heap<State | FoundElement>();
  private readonly contentQueries = new IdListMap<ContentQuery>();
  private readonly elementQueries = new Map<number, ElementQuery>();
  private readonly widening: Widening;
  private readonly members: MemberSteps;
  private readonly certainOnly: boolean;
  private readonly shared: boolean;
  private readonly below: number | undefined;
  private readonly strongestFirst: boolean;
  private readonly isProved: SearchOptions['isProved'];
  private readonly observe: SearchOptions['observe'];
  private order = 0;
  private mostStates = 0;

  constructor(
    private readonly automaton: Automaton,
    {
      certainOnly = false,
      shared = false,
      below,
      strongestFirst = false,
      isProved,
      observe,
    }: SearchOptions = {},
    private readonly largeCounts: LargeCounts = new LargeCounts(
      automaton.algebra,
      (small, large) => !new Search(automaton, {}, this.largeCounts).find(small, large),
    ),
  ) {
    this.widening = new Widening(automaton);
    this.members = new MemberSteps(automaton, isProved);
    this.certainOnly = certainOnly;
    this.shared = shared;
    this.below = below;
    this.isProved = isProved;
    this.observe = observe;
    this.strongestFirst = strongestFirst;
  }

  /** A smallest value of `left` that is not in `right`. */
  find(left: Term, right: Term): Trail | undefined {
    return this.pursue(this.ask(left, right));
  }

  /** The first half of `find`. */
  ask(left: Term, right: Term): ContentQuery {
    const start = this.automaton.start([right]);
    const query = start.dead ? this.contentQuery([left], start, 0) : this.open([left], start, 0);
    // Values that the right side holds are of no use, so that answer counts as known.
    if (!start.dead) query.add(ONLY_LABEL);
    this.widening.aimAt(start);
    return query;
  }

  /** The second half of `find`. With `pausing`, it also returns once the search is `tangled`, and can be called again. */
  pursue(query: ContentQuery, pausing = false): Trail | undefined {
    while (!query.answers && !(pausing && this.tangled) && this.work());
    return query.answers?.[0];
  }

  /** Going by size is proving costly, as it does where many contents share a name. */
  get tangled(): boolean {
    return this.order > ENTRIES_BEFORE_TANGLED && this.widening.active;
  }

  /** Where the values of `left` lead `right`. Every state that they reach includes one of these. Neither has attributes. */
  reach(left: Term, right: Term): readonly State[] {
    const query = this.open([left], this.automaton.start([right]), 0, true);
    while (this.work());
    return query.answers ?? [];
  }

  private work(): boolean {
    const entry = this.queue.pop();
    if (!entry || (this.below !== undefined && entry.priority >= this.below)) return false;
    this.automaton.algebra.budget.spend(4);
    if ('query' in entry) {
      this.settle(entry);
    } else if (entry.elements.record(entry.outcome.literals, entry)) {
      if (this.strongestFirst) entry.elements.retireWeakerThan(entry);
      for (const waiter of entry.elements.waiters ?? []) this.take(waiter, entry);
    }
    return true;
  }

  private contentQuery(lefts: readonly Term[], right: Frontier, offset: number): ContentQuery {
    const key = lefts.length === 1 ? [right.id, lefts[0].id] : [right.id, ...idsOf(lefts)];
    const known = this.contentQueries.get(key);
    if (known) return known;
    this.widening.noteQuery(lefts[0], right);
    return this.contentQueries.add(key, this.open(lefts, right, this.shared ? 0 : offset));
  }

  private open(
    lefts: readonly Term[],
    right: Frontier,
    offset: number,
    wantsFrontiers = false,
  ): ContentQuery {
    const query = new ContentQuery(offset);
    query.wantsFrontiers = wantsFrontiers;
    query.hasOneLabel = right.greatestLabel === 0;
    const { isProved } = this;
    if (isProved && !wantsFrontiers) {
      const holding = right.threads.filter(({ term }) => lefts.every((left) => isProved(left, term)));
      if (holding.length > 0) query.sureLabels = toIdSet(holding.map(({ label }) => label));
    }
    const start = lefts.some((left) => left.hasAttributes)
      ? this.members.keys.sortedOut(lefts, right)
      : { lefts, right };
    for (const left of start.lefts) this.enqueue(query, undefined, left, start.right, STAY, 1);
    return query;
  }

  private enqueue(
    query: ContentQuery,
    previous: State | undefined,
    left: Term,
    right: Frontier,
    by: Extension,
    count: number,
  ): void {
    const { algebra } = this.automaton;
    if (left === algebra.none || query.full || (!by.certain && this.certainOnly)) return;
    algebra.budget.spend();
    const { step } = by;
    const size = (previous ? previous.size : 0) + by.size * count;
    const afterText = step ? isText(step) : previous !== undefined && previous.afterText;
    const key = left.id * 2 + (afterText ? 1 : 0);
    let visits = query.visits.get(key);
    if (!visits) query.visits.set(key, (visits = new Visits()));
    const best = visits.queued.get(right);
    if (best !== undefined && (best <= size || this.strongestFirst)) return;
    visits.queued.set(right, size);
    const certain = by.certain && (!previous || previous.certain);
    this.queue.push({
      priority: this.strongestFirst ? STATES_FIRST + right.ids.length : query.offset + size,
      order: this.order++,
      query,
      left,
      right,
      visits,
      afterText,
      retired: false,
      previous,
      step,
      count,
      size,
      certain,
    });
  }

  private settle(state: State): void {
    const { query, left, right } = state;
    if (this.isSubsumed(state)) return this.observe?.(state, 'subsumed');
    if (!state.visits.add(right.ids)) return this.observe?.(state, 'covered');
    this.observe?.(state, 'followed');
    if (++query.states > this.mostStates) {
      this.mostStates = query.states;
      this.automaton.algebra.focus = query.element;
    }
    if (this.strongestFirst && left.hasItems) state.visits.retireWeakerThan(state);
    if (left.hasMembers || (left.hasAttributes && right.hasMembers)) return this.settleMember(state);
    if (left.hasAttributes || right.hasAttributes) return this.settleAttribute(state);
    if (left.nullable && query.record(query.wantsFrontiers ? right.ids : right.accepting, state)) {
      for (const waiter of query.waiters ?? []) this.wrap(waiter, state);
      if (this.isSubsumed(state)) return this.observe?.(state, 'subsumed');
    }
    if (
      (left.hasInterleave || right.hasInterleave) &&
      !query.wantsFrontiers &&
      this.simplifyInterleaves(state)
    )
      return;
    const { moves, gates } = this.automaton.derivatives.linearForm(left);
    for (const move of moves) this.request({ state, move, gate: false }, move.head, right.heads);
    for (const gate of gates) this.requestForGate(state, gate);
  }

  /** Whether the query already has an answer as good as any that the state could lead to. */
  private isSubsumed({ query, left, right }: State): boolean {
    if (query.full || (query.sureLabels && query.covers(query.sureLabels))) return true;
    if (query.wantsFrontiers || !query.hasOneLabel || !query.covers(ONLY_LABEL)) return false;
    for (const { term } of right.threads) {
      if (plainlyIncludes(this.automaton.algebra, term, left) || this.largeCounts.includes(term, left))
        return true;
    }
    return false;
  }

  private settleAttribute(state: State): void {
    for (const { left, right, attribute, certain } of attributeSteps(
      this.automaton,
      state.left,
      state.right,
      () => countAttributes(state),
    )) {
      this.enqueue(
        state.query,
        state,
        left,
        right,
        attribute ? { step: { attribute }, size: 1, certain } : STAY,
        1,
      );
    }
  }

  private settleMember(state: State): void {
    const { without, offers } = this.members.from(state, () => keysOf(state));
    this.enqueue(state.query, state, without.left, without.right, STAY, 1);
    for (const offer of offers) this.request({ state, offer }, offer.head, offer.heads);
  }

  /** Says whether a simpler state now stands in for this one. */
  private simplifyInterleaves(state: State): boolean {
    const left = serialise(this.automaton, state.left, state.right);
    const right = project(this.automaton, left, state.right);
    if (left === state.left && right === state.right) return false;
    // This state is settled, so it would hide a stand-in with the same left term and more on the right.
    if (left === state.left && isSubset(state.right.ids, right.ids)) return false;
    this.enqueue(state.query, state, left, right, STAY, 1);
    return true;
  }

  /** The left side's own heads are tracked too, with their signs reversed. */
  private requestForGate(state: State, gate: Move): void {
    const { derivatives, heads } = this.automaton;
    const literals: Literal[] = [...state.right.heads.literals];
    derivatives.forEachHead(gate.head, (head, negated) => literals.push(heads.literal(head, negated)), true);
    const tracked = heads.set(literals);
    for (const head of derivatives.leadingHeads(gate.head))
      this.request({ state, move: gate, gate: true }, head, tracked);
  }

  /** Gives a state the items of a head: those known now, and those found later. */
  private request(waiter: WaitingState, head: Term, heads: HeadSet): void {
    const { state } = waiter;
    if (head.hasAtoms) {
      for (const { atom, outcome, certain } of atomOutcomes(this.automaton, head, heads, state.afterText)) {
        this.take(waiter, { outcome, step: { atom }, size: 1, certain });
      }
    }
    if (!head.hasElements) return;
    const elements = this.elementQuery(head, this.widening.widen(heads), state.priority);
    if (elements.answers) for (const answer of elements.answers) this.take(waiter, answer);
    elements.wait(waiter);
  }

  private take(waiter: WaitingState, item: FoundItem): void {
    const { algebra, derivatives } = this.automaton;
    const { state } = waiter;
    const { query } = state;
    if (query.full || state.retired) return;
    if ('offer' in waiter) {
      const { name, certain, after } = waiter.offer;
      const { left, right } = after(item.outcome);
      const by = { step: { key: name, value: item.step }, size: item.size, certain: certain && item.certain };
      return this.enqueue(query, state, left, right, by, 1);
    }
    const { move, gate } = waiter;
    const right = state.right.after(item.outcome);
    if (gate) {
      for (const left of derivatives.passGate(move, headTest(item.outcome), true))
        this.enqueue(query, state, left, right, item, 1);
      return;
    }
    const count =
      query.wantsFrontiers || isText(item.step)
        ? 1
        : jumpLength(this.automaton, state.left, state.right, move, right);
    if (count === 1) return this.enqueue(query, state, move.next, right, item, 1);
    const jump = (term: Term): Term => advance(algebra, term, count);
    this.enqueue(query, state, jump(state.left), state.right.map(jump), item, count);
  }

  private elementQuery(head: Term, heads: HeadSet, priority: number): ElementQuery {
    const key = pairKey(head.id, heads.id);
    let elements = this.elementQueries.get(key);
    if (elements) return elements;
    this.elementQueries.set(key, (elements = new ElementQuery(this.shared ? 0 : priority)));
    const { automaton } = this;
    const items = automaton.derivatives.items(head);
    for (const name of distinguishedNames(automaton, head, heads)) {
      automaton.algebra.budget.spend(2);
      const descent = this.widening.active ? heads.descent(name) : heads.descend(name);
      const contents = this.contentQuery(contentsOfElements(items.named(name)), descent.start, priority + 1);
      contents.element ??= items.named(name)[0];
      const waiter = { elements, name, descent };
      if (contents.answers) for (const answer of contents.answers) this.wrap(waiter, answer);
      if (!contents.full) contents.wait(waiter);
    }
    return elements;
  }

  /** Makes an element of a content that was found. */
  private wrap({ elements, name, descent }: WaitingElement, content: State): void {
    const outcome = this.automaton.heads.outcomeOfElement(descent, content.right.accepting);
    const size = content.size + 1;
    const best = elements.queued.get(outcome);
    if (best !== undefined && (best <= size || this.strongestFirst)) return;
    elements.queued.set(outcome, size);
    const step = { name, content };
    this.queue.push({
      priority: this.strongestFirst ? outcome.literals.length : elements.offset + size,
      order: this.order++,
      elements,
      outcome,
      step,
      size,
      certain: content.certain,
    });
  }
}
