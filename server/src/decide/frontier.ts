import type { Algebra } from '../algebra/algebra';
import { AttributeDerivatives } from '../algebra/attributes';
import { Derivatives } from '../algebra/derivatives';
import { pairKey, type Term } from '../algebra/term';
import { append, cached, pushAll } from '../support/collections';
import { IdListMap, type IdSet, toIdSet } from '../support/id-set';
import { type Descent, type HeadSet, HeadTable, headTest, type Literal, type Outcome } from './heads';

/** One partial derivative of the content with this label. */
export interface Thread {
  readonly id: number;
  readonly label: number;
  readonly term: Term;
}

/** The lazily built deterministic automaton of all terms of one algebra, with the caches that it rests on. */
export class Automaton {
  readonly derivatives: Derivatives;
  readonly attributes: AttributeDerivatives;
  readonly heads: HeadTable;
  private readonly threads: Thread[] = [];
  private readonly threadIds = new Map<number, number>();
  private readonly frontiers = new IdListMap<Frontier>();
  private readonly starts = new Map<Descent, Frontier>();
  private count = 0;

  constructor(readonly algebra: Algebra) {
    this.derivatives = new Derivatives(algebra);
    this.attributes = new AttributeDerivatives(algebra);
    this.heads = new HeadTable(this.derivatives);
  }

  /** Where a match against the union of some terms starts. Its one label is 0. */
  start(terms: readonly Term[]): Frontier {
    return this.frontierOf(terms.map((term) => ({ label: 0, term })));
  }

  /** Where the match of an element's content starts. */
  enter(descent: Descent): Frontier {
    return cached(this.starts, descent, () =>
      this.frontierOf(descent.contents.flatMap((terms, label) => terms.map((term) => ({ label, term })))),
    );
  }

  frontierOf(threads: readonly Omit<Thread, 'id'>[]): Frontier {
    const alive = threads.filter(({ term }) => term !== this.algebra.none);
    return this.frontier(alive.map(({ label, term }) => this.threadId(label, term)));
  }

  frontier(threadIds: number[]): Frontier {
    this.algebra.budget.spend(1 + (threadIds.length >> 2));
    const ids = toIdSet(threadIds);
    return this.frontiers.intern(
      ids,
      () =>
        new Frontier(
          this,
          this.count++,
          ids,
          ids.map((id) => this.threads[id]),
        ),
    );
  }

  threadId(label: number, term: Term): number {
    return cached(
      this.threadIds,
      pairKey(term.id, label),
      () => this.threads.push({ id: this.threads.length, label, term }) - 1,
    );
  }
}

interface Transitions {
  readonly heads: HeadSet;
  readonly targets: Map<Literal, number[]>;
  readonly gated: readonly Thread[];
  readonly known: Map<Outcome, Frontier>;
}

/** A state of the automaton: what each of several contents, told apart by labels, still allows. */
export class Frontier {
  readonly hasAttributes: boolean;
  readonly hasInterleave: boolean;
  private acceptingLabels: IdSet | undefined;
  private withoutAttributes: Frontier | undefined;
  private built: Transitions | undefined;

  constructor(
    private readonly automaton: Automaton,
    readonly id: number,
    readonly ids: IdSet,
    readonly threads: readonly Thread[],
  ) {
    this.hasAttributes = threads.some(({ term }) => term.hasAttributes);
    this.hasInterleave = threads.some(({ term }) => term.hasInterleave);
  }

  /** Nothing can be accepted from here. */
  get dead(): boolean {
    return this.threads.length === 0;
  }

  get terms(): Term[] {
    return this.threads.map(({ term }) => term);
  }

  /** The labels whose content may end here. */
  get accepting(): IdSet {
    return (this.acceptingLabels ??= toIdSet(
      this.threads.filter(({ term }) => term.nullable).map(({ label }) => label),
    ));
  }

  /** The state once all attributes are read. Items are read from there. */
  get closed(): Frontier {
    if (!this.hasAttributes) return this;
    return (this.withoutAttributes ??= this.map((term) => this.automaton.attributes.close(term)));
  }

  get heads(): HeadSet {
    return this.transitions.heads;
  }

  map(change: (term: Term) => Term): Frontier {
    return this.automaton.frontierOf(this.threads.map(({ label, term }) => ({ label, term: change(term) })));
  }

  /** The state after an item. The outcome must come from `heads`, or from a superset of them. */
  after(outcome: Outcome): Frontier {
    const { targets, gated, known } = this.transitions;
    let next = known.get(outcome);
    if (next) return next;
    const { automaton } = this;
    const ids: number[] = [];
    for (const literal of outcome.literals) {
      const reached = targets.get(literal);
      if (reached) pushAll(ids, reached);
    }
    for (const { label, term } of gated) {
      for (const rest of automaton.derivatives.derive(term, headTest(outcome)))
        ids.push(automaton.threadId(label, rest));
    }
    known.set(outcome, (next = automaton.frontier(ids)));
    return next;
  }

  private get transitions(): Transitions {
    if (this.built) return this.built;
    const { automaton } = this;
    const { derivatives, heads } = automaton;
    const targets = new Map<Literal, number[]>();
    const gated: Thread[] = [];
    const inGates: Literal[] = [];
    for (const thread of this.threads) {
      const { moves, gates } = derivatives.linearForm(thread.term);
      automaton.algebra.budget.spend(moves.length);
      if (gates.length > 0) {
        gated.push(thread);
        derivatives.forEachHead(thread.term, (head, negated) => inGates.push(heads.literal(head, negated)));
      } else {
        for (const { head, next } of moves)
          append(targets, heads.literal(head, false), automaton.threadId(thread.label, next));
      }
    }
    return (this.built = {
      heads: heads.set([...targets.keys(), ...inGates]),
      targets,
      gated,
      known: new Map(),
    });
  }
}
