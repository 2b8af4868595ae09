// The right side of a question must be followed along all its ways at once, so its state is a set of partial derivatives.
// After an `a[]`, the type `a[], b[] | a[], c[]` stands at the frontier {`b[]`, `c[]`}. This is the subset construction, done lazily.
import { append } from '../../support/collections';
import { IdListMap, type IdSet, toIdSet } from '../../support/id-set';
import { DenseMap, SmallMap } from '../../support/small-maps';
import type { Algebra } from '../algebra/algebra';
import { AttributeDerivatives } from '../algebra/attributes';
import { Derivatives } from '../algebra/derivatives';
import { JsonItems } from '../algebra/json/items';
import type { Name } from '../algebra/names';
import type { Term } from '../algebra/term';
import { NO_NAME } from '../algebra/wide';
import {
  type Descent,
  type HeadSet,
  HeadTable,
  headTest,
  isNegation,
  type Literal,
  type Outcome,
} from './heads';
import { NO_TAG, TypeChoices } from './type-choices';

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
  readonly types: TypeChoices;
  private readonly threads: Thread[] = [];
  /** By term, then by label. */
  private readonly threadIds = new DenseMap<SmallMap<number, number>>();
  private readonly frontiers = new IdListMap<Frontier>(true);
  private count = 0;
  private jsonItems: JsonItems | undefined = undefined;

  constructor(readonly algebra: Algebra) {
    this.derivatives = new Derivatives(algebra);
    this.attributes = new AttributeDerivatives(algebra);
    this.types = new TypeChoices(algebra);
    this.heads = new HeadTable(this.derivatives, (contents) => this.startAll(contents));
  }

  get json(): JsonItems {
    return (this.jsonItems ??= new JsonItems(this.derivatives, this.attributes));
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

interface NamedMoves {
  readonly heads: HeadSet;
  readonly targets: ReadonlyMap<Literal, readonly number[]>;
}

/** What is known of a state with too many moves to list. */
interface WideTransitions {
  heads: HeadSet | undefined;
  readonly byName: SmallMap<Name, NamedMoves>;
  readonly known: SmallMap<Outcome, Frontier>;
}

const NO_THREADS: readonly Thread[] = [];

/** A state of the automaton: what each of several contents, told apart by labels, still allows. */
export class Frontier {
  readonly hasAttributes: boolean = false;
  readonly hasMembers: boolean = false;
  readonly hasInterleave: boolean = false;
  readonly greatestLabel: number = 0;
  private acceptingLabels: IdSet | undefined = undefined;
  private withoutAttributes: Frontier | undefined = undefined;
  private byType: SmallMap<string, Frontier> | undefined = undefined;
  private built: Transitions | undefined = undefined;
  /** Null for a state that is not wide. */
  private lookedUp: WideTransitions | null | undefined = undefined;

  constructor(
    private readonly automaton: Automaton,
    readonly id: number,
    readonly ids: IdSet,
    readonly threads: readonly Thread[],
  ) {
    for (const { term, label } of threads) {
      if (term.hasAttributes) this.hasAttributes = true;
      if (term.hasMembers) this.hasMembers = true;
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
    const { wide } = this;
    if (!wide) return this.transitions.heads;
    const { derivatives, heads } = this.automaton;
    return (wide.heads ??= heads.set(
      this.threads
        .flatMap(({ term }) => derivatives.wide.heads(term))
        .map((head) => heads.literal(head, false)),
    ));
  }

  /** Those of `heads` that matter to an element of this name, or else to an atom, and perhaps more. Its cost does not grow with the rest. */
  headsFor(name: Name = NO_NAME): HeadSet {
    const { wide } = this;
    return wide ? this.named(wide, name).heads : this.transitions.heads;
  }

  descent(name: Name): Descent {
    return this.headsFor(name).descent(name);
  }

  /** The state for a value whose `xsi:type` has this text, or that has none, before any of its attributes is read. */
  typed(tag = NO_TAG): Frontier {
    if (!this.hasAttributes) return this;
    const known = (this.byType ??= new SmallMap()).get(tag);
    if (known) return known;
    const narrowed = this.map((term) => this.automaton.types.narrow(term, tag));
    // A text that names no type is not kept, as documents may have any number of those.
    if (tag === NO_TAG || narrowed !== this.typed()) this.byType.set(tag, narrowed);
    return narrowed;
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
    const { wide } = this;
    if (wide) return wide.known.get(outcome) ?? this.lookUp(wide, outcome);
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

  private get wide(): WideTransitions | null {
    if (this.lookedUp !== undefined) return this.lookedUp;
    const { wide } = this.automaton.derivatives;
    const isWide =
      this.threads.some(({ term }) => wide.isWide(term)) &&
      this.threads.every(({ term }) => wide.isPlain(term));
    return (this.lookedUp = isWide
      ? { heads: undefined, byName: new SmallMap(), known: new SmallMap() }
      : null);
  }

  private lookUp(wide: WideTransitions, outcome: Outcome): Frontier {
    const { automaton } = this;
    const ids = outcome.literals.flatMap((literal) => {
      if (isNegation(literal)) return [];
      // Any one name of a head finds all its moves.
      const [name = NO_NAME] = automaton.derivatives.items(automaton.heads.head(literal)).names;
      return this.named(wide, name).targets.get(literal) ?? [];
    });
    const next = automaton.frontier(ids);
    wide.known.set(outcome, next);
    return next;
  }

  private named({ byName }: WideTransitions, name: Name): NamedMoves {
    let found = byName.get(name);
    if (found) return found;
    const { automaton } = this;
    const targets = new Map<Literal, number[]>();
    for (const { label, term } of this.threads) {
      for (const { head, next } of automaton.derivatives.wide.moves(term, name))
        append(targets, automaton.heads.literal(head, false), automaton.threadId(label, next));
    }
    byName.set(name, (found = { heads: automaton.heads.set([...targets.keys()]), targets }));
    return found;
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
