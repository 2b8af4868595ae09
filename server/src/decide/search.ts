import type { Move } from '../algebra/derivatives';
import { idsOf, pairKey, type Term, termSet } from '../algebra/term';
import { cached } from '../support/collections';
import { Heap, type Prioritised } from '../support/heap';
import { IdListMap, type IdSet } from '../support/id-set';
import { Antichain } from './antichain';
import { attributeSteps } from './attribute-steps';
import { advance, counted, plainlyIncludes, stride } from './counts';
import type { Automaton, Frontier } from './frontier';
import { type HeadSet, headTest, type Literal, type Outcome } from './heads';
import { itemsOverlap, project, serialise } from './interleaving';
import { atomOutcomes, distinguishedNames } from './item-classes';
import type { Step, Trail } from './trail';
import { Widening } from './widening';

/** A question whose answers arrive smallest first. An answer is kept unless an earlier one has a subset of its ids. */
class Query<Answer> {
  readonly answers: Answer[] = [];
  readonly seen = new Antichain();
  private readonly listeners: ((answer: Answer) => void)[] = [];

  /** `offset` is the size of the smallest document part that comes before it. */
  constructor(readonly offset: number) {}

  listen(listener: (answer: Answer) => void): void {
    for (const answer of this.answers) listener(answer);
    this.listeners.push(listener);
  }

  answer(ids: IdSet, answer: Answer): void {
    if (!this.seen.add(ids)) return;
    this.answers.push(answer);
    for (const listener of this.listeners) listener(answer);
  }
}

/** Which labels of the right side can hold a value of the left? Each answer is a state where the left may end. */
export class ContentQuery extends Query<State> {
  /** By left term: the right sides met with it. */
  readonly visits = new Map<
    number,
    { readonly settled: Antichain; readonly queued: Map<Frontier, number> }
  >();
  /** Answers are told apart by all that the right side still allows, not only by where it may end. */
  wantsFrontiers = false;
  hasOneLabel = false;
}

/** What is left of both sides after the steps of a trail. */
export interface State extends Trail, Prioritised {
  readonly query: ContentQuery;
  readonly left: Term;
  readonly right: Frontier;
  readonly afterText: boolean;
  readonly attributeCount: number;
}

/** An item of a left head, and what the right side's heads make of it. */
interface FoundItem {
  readonly outcome: Outcome;
  readonly step: Step;
  readonly size: number;
  readonly certain: boolean;
}

type ElementQuery = Query<FoundItem>;

interface FoundElement extends FoundItem, Prioritised {
  readonly elements: ElementQuery;
}

export interface SearchOptions {
  /** Leave out atoms that may not exist. */
  readonly certainOnly?: boolean;
  /** It will be asked more than one question. That costs the early stop that a single goal allows. */
  readonly shared?: boolean;
  /** Values of this size or more are of no interest. */
  readonly below?: number;
}

const NO_LABELS: IdSet = [];
const ONLY_LABEL: IdSet = [0];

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
  private order = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly options: SearchOptions = {},
  ) {
    this.widening = new Widening(automaton);
  }

  /** A smallest value of `left` that is not in `right`. */
  find(left: Term, right: Term): Trail | undefined {
    const start = this.automaton.start([right]);
    const query = start.dead ? this.contentQuery([left], start, 0) : this.open([left], start, 0);
    // Values that the right side holds are of no use, so that answer counts as known.
    if (!start.dead) query.seen.add(ONLY_LABEL);
    this.widening.aimAt(start);
    while (query.answers.length === 0 && this.work());
    return query.answers[0];
  }

  /** Where the values of `left` lead `right`. Every state that they reach includes one of these. Neither has attributes. */
  reach(left: Term, right: Term): readonly State[] {
    const query = this.open([left], this.automaton.start([right]), 0, true);
    while (this.work());
    return query.answers;
  }

  private work(): boolean {
    const entry = this.queue.pop();
    const { below = Infinity } = this.options;
    if (!entry || (entry.priority >= below && below !== Infinity)) return false;
    this.automaton.algebra.budget.spend(4);
    if ('elements' in entry) entry.elements.answer(entry.outcome.literals, entry);
    else this.settle(entry);
    return true;
  }

  private contentQuery(lefts: readonly Term[], right: Frontier, offset: number): ContentQuery {
    return this.contentQueries.intern([right.id, ...idsOf(lefts)], () => {
      this.widening.noteQuery(lefts[0], right);
      return this.open(lefts, right, this.options.shared ? 0 : offset);
    });
  }

  private open(
    lefts: readonly Term[],
    right: Frontier,
    offset: number,
    wantsFrontiers = false,
  ): ContentQuery {
    const query = new ContentQuery(offset);
    query.wantsFrontiers = wantsFrontiers;
    query.hasOneLabel = right.threads.every(({ label }) => label === 0);
    for (const left of lefts) this.enqueue(query, undefined, left, right, undefined, 0, true);
    return query;
  }

  private enqueue(
    query: ContentQuery,
    previous: State | undefined,
    left: Term,
    right: Frontier,
    step: Step | undefined,
    stepSize: number,
    certain: boolean,
    count = 1,
  ): void {
    if (left === this.automaton.algebra.none || (!certain && this.options.certainOnly)) return;
    this.automaton.algebra.budget.spend();
    if (!left.hasAttributes && !right.hasAttributes && !query.wantsFrontiers) {
      if (left.hasInterleave) left = serialise(this.automaton, left, right);
      right = project(this.automaton, left, right);
    }
    const size = (previous?.size ?? 0) + stepSize * count;
    const afterText = step !== undefined && 'atom' in step && step.atom.space === 'text';
    const { queued } = this.visitsOf(query, left, afterText);
    const best = queued.get(right);
    if (best !== undefined && best <= size) return;
    queued.set(right, size);
    this.queue.push({
      priority: query.offset + size,
      order: this.order++,
      query,
      left,
      right,
      afterText,
      attributeCount: (previous?.attributeCount ?? 0) + (step && 'attribute' in step ? 1 : 0),
      previous,
      step,
      count,
      size,
      certain: certain && (previous?.certain ?? true),
    });
  }

  private visitsOf(
    query: ContentQuery,
    left: Term,
    afterText: boolean,
  ): { settled: Antichain; queued: Map<Frontier, number> } {
    return cached(query.visits, left.id * 2 + Number(afterText), () => ({
      settled: new Antichain(),
      queued: new Map(),
    }));
  }

  private settle(state: State): void {
    const { query, left, right } = state;
    if (this.isMoot(state) || !this.visitsOf(query, left, state.afterText).settled.add(right.ids)) return;
    if (left.hasAttributes || right.hasAttributes) {
      for (const { attribute, ...next } of attributeSteps(
        this.automaton,
        left,
        right,
        state.attributeCount,
      )) {
        this.enqueue(
          query,
          state,
          next.left,
          next.right,
          attribute && { attribute },
          attribute ? 1 : 0,
          next.certain,
        );
      }
      return;
    }
    if (left.nullable) {
      query.answer(query.wantsFrontiers ? right.ids : right.accepting, state);
      if (this.isMoot(state)) return;
    }
    const { moves, gates } = this.automaton.derivatives.linearForm(left);
    for (const move of moves)
      this.forEachItem(state, move.head, right.heads, (item) => this.take(state, item, move));
    for (const gate of gates) this.passGate(state, gate);
  }

  /** Whether the query already has an answer as good as any that the state could lead to. */
  private isMoot({ query, left, right }: State): boolean {
    if (query.seen.covers(NO_LABELS)) return true;
    if (query.wantsFrontiers || !query.hasOneLabel || !query.seen.covers(ONLY_LABEL)) return false;
    return right.threads.some(({ term }) => plainlyIncludes(this.automaton.algebra, term, left));
  }

  private take(state: State, item: FoundItem, { head, next }: Move): void {
    const { algebra } = this.automaton;
    let right = state.right.after(item.outcome);
    const count = this.repeatsAtOnce(state, item, head, next, right);
    if (count > 1) {
      next = advance(algebra, state.left, count);
      right = state.right.map((term) => advance(algebra, term, count));
    }
    this.enqueue(state.query, state, next, right, item.step, item.size, item.certain, count);
  }

  /** A long count is crossed in one jump when neither side could do anything new on the way. */
  private repeatsAtOnce(
    { query, left, right }: State,
    { step }: FoundItem,
    head: Term,
    next: Term,
    reached: Frontier,
  ): number {
    const { algebra, derivatives } = this.automaton;
    if (right.threads.length > 1 || query.wantsFrontiers || ('atom' in step && step.atom.space === 'text'))
      return 1;
    const own = counted(algebra, left);
    if (own?.body !== head) return 1;
    const count = stride(algebra, [left, ...right.terms], [next, ...reached.terms]);
    const other = count > 1 && !right.dead && counted(algebra, right.threads[0].term);
    if (!other) return count;
    const overlap = (a: Term, b: Term): boolean =>
      itemsOverlap(this.automaton, derivatives.items(a), derivatives.items(b));
    return overlap(own.rest, other.body) || overlap(own.body, other.rest) ? 1 : count;
  }

  /** The left side's own heads are tracked too, with their signs reversed. */
  private passGate(state: State, gate: Move): void {
    const { derivatives, heads } = this.automaton;
    const literals: Literal[] = [...state.right.heads.literals];
    derivatives.forEachHead(gate.head, (head, negated) => literals.push(heads.literal(head, negated)), true);
    const tracked = heads.set(literals);
    for (const head of derivatives.leadingHeads(gate.head)) {
      this.forEachItem(state, head, tracked, ({ outcome, step, size, certain }) => {
        for (const left of derivatives.passGate(gate, headTest(outcome), true)) {
          this.enqueue(state.query, state, left, state.right.after(outcome), step, size, certain);
        }
      });
    }
  }

  private forEachItem(state: State, head: Term, heads: HeadSet, use: (item: FoundItem) => void): void {
    if (head.hasAtoms) {
      for (const { atom, outcome, certain } of atomOutcomes(this.automaton, head, heads, state.afterText)) {
        use({ outcome, step: { atom }, size: 1, certain });
      }
    }
    if (head.hasElements) this.elementQuery(head, this.widening.widen(heads), state.priority).listen(use);
  }

  private elementQuery(head: Term, heads: HeadSet, priority: number): ElementQuery {
    const { automaton } = this;
    return cached(this.elementQueries, pairKey(head.id, heads.id), () => {
      const elements: ElementQuery = new Query(this.options.shared ? 0 : priority);
      const items = automaton.derivatives.items(head);
      for (const name of distinguishedNames(automaton, head, heads)) {
        automaton.algebra.budget.spend(2);
        const descent = heads.descent(name);
        const contents = termSet(items.named(name).map((element) => element.content));
        this.contentQuery(contents, automaton.enter(descent), priority + 1).listen((content) => {
          const outcome = heads.outcomeOfElement(descent, content.right.accepting);
          const size = content.size + 1;
          const step = { name, content };
          this.queue.push({
            priority: elements.offset + size,
            order: this.order++,
            elements,
            outcome,
            step,
            size,
            certain: content.certain,
          });
        });
      }
      return elements;
    });
  }
}
