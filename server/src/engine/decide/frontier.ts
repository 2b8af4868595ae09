// The right side of a question must be followed along all its ways at once, so its state is a set of partial derivatives.
// After an `a[]`, the type `a[], b[] | a[], c[]` stands at the frontier {`b[]`, `c[]`}. This is the subset construction, done lazily.
import { append } from '../../support/collections';
import { IdListMap, type IdSet, toIdSet } from '../../support/id-set';
import { DenseMap, SmallMap } from '../../support/small-maps';
import type { Algebra } from '../algebra/algebra';
import { AttributeDerivatives } from '../algebra/attributes';
import { Derivatives } from '../algebra/derivatives';
import type { Term } from '../algebra/term';
import { type HeadSet, HeadTable, headTest, type Literal, type Outcome } from './heads';

/** One partial derivative of the content with this label. */
export interface Thread {
  readonly label: number;
  readonly term: Term;
}

/** The lazily built deterministic automaton of all terms of one algebra, with the caches that it rests on. */
export class Automaton {
  readonly derivatives: Derivatives;
  readonly attributes: AttributeDerivatives;
  readonly heads: HeadTable;
  private readonly threads: Thread[] = [];
  /** By term, then by label. */
  private readonly threadIds = new DenseMap<SmallMap<number, number>>();
  private readonly frontiers = new IdListMap<Frontier>(true);
  private count = 0;

  constructor(readonly algebra: Algebra) {
    this.derivatives = new Derivatives(algebra);
    this.attributes = new AttributeDerivatives(algebra);
    this.heads = new HeadTable(this.derivatives, (contents) => this.startAll(contents));
  }

  /** Where a match against the union of some terms starts. Its one label is 0. */
  start(terms: readonly Term[]): Frontier {
    return this.startAll([terms]);
  }

  frontier(threadIds: number[]): Frontier {
    this.algebra.budget.spend(1 + (threadIds.length >> 2));
    const ids = toIdSet(threadIds);
    return (
      this.frontiers.get(ids) ??
      this.frontiers.add(
        ids,
        new Frontier(
          this,
          this.count++,
          ids,
          ids.map((id) => this.threads[id]),
        ),
      )
    );
  }

  threadId(label: number, term: Term): number {
    let byLabel = this.threadIds.get(term.id);
    if (!byLabel) this.threadIds.set(term.id, (byLabel = new SmallMap()));
    let id = byLabel.get(label);
    if (id === undefined) byLabel.set(label, (id = this.threads.push({ label, term }) - 1));
    return id;
  }

  private startAll(contents: readonly (readonly Term[])[]): Frontier {
    const ids: number[] = [];
    for (let label = 0; label < contents.length; label++) {
      for (const term of contents[label])
        if (term !== this.algebra.none) ids.push(this.threadId(label, term));
    }
    return this.frontier(ids);
  }
}

interface Transitions {
  readonly heads: HeadSet;
  /** For each literal of `heads`, in its order: the threads that it leads to. */
  readonly targets: readonly (readonly number[] | undefined)[];
  readonly gated: readonly Thread[];
  readonly known: SmallMap<Outcome, Frontier>;
}

const NO_THREADS: readonly Thread[] = [];

/** A state of the automaton: what each of several contents, told apart by labels, still allows. */
export class Frontier {
  readonly hasAttributes: boolean = false;
  readonly hasInterleave: boolean = false;
  readonly greatestLabel: number = 0;
  private acceptingLabels: IdSet | undefined = undefined;
  private withoutAttributes: Frontier | undefined = undefined;
  private built: Transitions | undefined = undefined;

  constructor(
    private readonly automaton: Automaton,
    readonly id: number,
    readonly ids: IdSet,
    readonly threads: readonly Thread[],
  ) {
    for (const { term, label } of threads) {
      if (term.hasAttributes) this.hasAttributes = true;
      if (term.hasInterleave) this.hasInterleave = true;
      if (label > this.greatestLabel) this.greatestLabel = label;
    }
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
    if (this.acceptingLabels) return this.acceptingLabels;
    const labels: number[] = [];
    for (const { term, label } of this.threads) if (term.nullable) labels.push(label);
    return (this.acceptingLabels = toIdSet(labels));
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
    const { automaton } = this;
    const ids: number[] = [];
    for (const { label, term } of this.threads) {
      const changed = change(term);
      if (changed !== automaton.algebra.none) ids.push(automaton.threadId(label, changed));
    }
    return automaton.frontier(ids);
  }

  /** The state after an item. The outcome must come from `heads`, or from a superset of them. */
  after(outcome: Outcome): Frontier {
    const { heads, targets, gated, known } = this.transitions;
    let next = known.get(outcome);
    if (next) return next;
    const { automaton } = this;
    const { literals } = heads;
    const ids: number[] = [];
    let at = 0;
    for (const literal of outcome.literals) {
      while (at < literals.length && literals[at] < literal) at++;
      const reached = at < literals.length && literals[at] === literal ? targets[at] : undefined;
      if (reached) for (let i = 0; i < reached.length; i++) ids.push(reached[i]);
    }
    for (const { label, term } of gated) {
      for (const rest of automaton.derivatives.derive(term, headTest(outcome)))
        ids.push(automaton.threadId(label, rest));
    }
    known.set(outcome, (next = automaton.frontier(ids)));
    return next;
  }

  private get transitions(): Transitions {
    return (this.built ??= this.build());
  }

  private build(): Transitions {
    const { automaton } = this;
    const { derivatives, heads } = automaton;
    const only = this.threads.length === 1 ? derivatives.linearForm(this.threads[0].term) : undefined;
    if (only?.moves.length === 1 && only.gates.length === 0) {
      const [{ head, next }] = only.moves;
      const targets = [[automaton.threadId(this.threads[0].label, next)]];
      return {
        heads: heads.set([heads.literal(head, false)]),
        targets,
        gated: NO_THREADS,
        known: new SmallMap(),
      };
    }
    const targets = new Map<Literal, number[]>();
    let gated = NO_THREADS;
    const inGates: Literal[] = [];
    for (const thread of this.threads) {
      const { moves, gates } = derivatives.linearForm(thread.term);
      automaton.algebra.budget.spend(moves.length);
      if (gates.length > 0) {
        gated = [...gated, thread];
        derivatives.forEachHead(thread.term, (head, negated) => inGates.push(heads.literal(head, negated)));
      } else {
        for (const { head, next } of moves)
          append(targets, heads.literal(head, false), automaton.threadId(thread.label, next));
      }
    }
    const all = heads.set(Array.from(targets.keys()).concat(inGates));
    return {
      heads: all,
      targets: all.literals.map((literal) => targets.get(literal)),
      gated,
      known: new SmallMap(),
    };
  }
}
