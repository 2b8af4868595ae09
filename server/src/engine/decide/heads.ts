import { append, pushAll } from '../../support/collections';
import { hasId, IdListMap, type IdSet, toIdSet } from '../../support/id-set';
import { DenseMap, SmallMap } from '../../support/small-maps';
import type { Derivatives, HeadTest } from '../algebra/derivatives';
import type { Name } from '../algebra/names';
import { contentsOfElements, idsOf, type Term } from '../algebra/term';
import type { Atom, TextContext } from '../atoms/atom';
import { ALL_ATOMS, type AtomSet, contains, subtract } from '../atoms/atom-set';
import type { Frontier } from './frontier';

/**
 * A statement about an item: "it is in this head", or "it is not". The search is after items that make as
 * few of them true as can be, so a head that should match is tracked by its negation.
 */
export type Literal = number;

function literalOf(head: Term, negated: boolean): Literal {
  return head.id * 2 + (negated ? 1 : 0);
}

export function isNegation(literal: Literal): boolean {
  return (literal & 1) === 1;
}

/** The literals that are true of an item. It is all that the item's siblings need to know of it. */
export interface Outcome {
  readonly id: number;
  readonly literals: IdSet;
}

export function headTest({ literals }: Outcome): HeadTest {
  return (head, negated) => hasId(literals, literalOf(head, negated)) !== negated;
}

/** The contents that an element of some name is matched against, all at once. */
export interface Descent {
  readonly start: Frontier;
  /** By label: the literals that are true when its content holds. */
  readonly outcomes: readonly Outcome[];
}

/** The state in which contents start. By label: the alternatives, of which one has to hold. */
export type Starter = (contents: readonly (readonly Term[])[]) => Frontier;

/** Interns outcomes and sets of literals. */
export class HeadTable {
  private readonly heads = new DenseMap<Term>();
  private readonly outcomes = new IdListMap<Outcome>(true);
  private readonly sets = new IdListMap<HeadSet>(true);
  private outcomeCount = 0;
  private setCount = 0;
  readonly noOutcome = this.outcome([]);

  constructor(
    readonly derivatives: Derivatives,
    readonly start: Starter,
  ) {}

  literal(head: Term, negated: boolean): Literal {
    this.heads.set(head.id, head);
    return literalOf(head, negated);
  }

  head(literal: Literal): Term {
    return this.heads.get(literal >> 1) as Term;
  }

  outcome(literals: Literal[]): Outcome {
    const set = toIdSet(literals);
    return this.outcomes.get(set) ?? this.outcomes.add(set, { id: this.outcomeCount++, literals: set });
  }

  /** The outcome of an element whose content is held by just these labels. */
  outcomeOfElement({ outcomes }: Descent, labels: IdSet): Outcome {
    if (labels.length <= 1) return labels.length === 0 ? this.noOutcome : outcomes[labels[0]];
    const literals: Literal[] = [];
    for (const label of labels) pushAll(literals, outcomes[label].literals);
    return this.outcome(literals);
  }

  set(literals: Literal[]): HeadSet {
    const set = toIdSet(literals);
    return this.sets.get(set) ?? this.sets.add(set, new HeadSet(this, this.setCount++, set));
  }
}

/** Past this many heads, an index by name beats asking each head. */
const MOST_UNINDEXED_HEADS = 8;

/** The literals that matter at one point of a match. */
export class HeadSet {
  private readonly descents = new SmallMap<Name, Descent>();
  private index: { byName: Map<Name, Literal[]>; always: Literal[] } | undefined = undefined;
  private atomTests: { literal: Literal; atoms: AtomSet }[] | undefined = undefined;

  constructor(
    private readonly table: HeadTable,
    readonly id: number,
    readonly literals: IdSet,
  ) {}

  get heads(): Term[] {
    return this.literals.map((literal) => this.table.head(literal));
  }

  /** The literals that an atom can make true, each with the atoms that do. */
  get atomLiterals(): readonly { literal: Literal; atoms: AtomSet }[] {
    return (this.atomTests ??= this.literals.flatMap((literal) => {
      const head = this.table.head(literal);
      if (!isNegation(literal) && !head.hasAtoms) return [];
      const { atoms } = this.table.derivatives.items(head);
      return { literal, atoms: isNegation(literal) ? subtract(ALL_ATOMS, atoms) : atoms };
    }));
  }

  outcomeOfAtom(atom: Atom, context?: TextContext): Outcome {
    const literals: Literal[] = [];
    for (const { literal, atoms } of this.atomLiterals)
      if (contains(atoms, atom, context)) literals.push(literal);
    return this.table.outcome(literals);
  }

  descent(name: Name): Descent {
    let descent = this.descents.get(name);
    if (!descent) this.descents.set(name, (descent = this.descend(name)));
    return descent;
  }

  /** Like `descent`, for a caller that will not ask again. */
  descend(name: Name): Descent {
    const { table } = this;
    const { algebra } = table.derivatives;
    const contents: (readonly Term[])[] = [];
    const literals: Literal[] = [];
    for (const literal of this.candidates(name)) {
      const elements = table.derivatives.items(table.head(literal)).named(name);
      if (elements.length === 0 && !isNegation(literal)) continue;
      algebra.budget.spend(elements.length + 1);
      const own = contentsOfElements(elements);
      contents.push(isNegation(literal) ? algebra.difference(algebra.any, algebra.union(own)).alone : own);
      literals.push(literal);
    }
    if (contents.length <= 1) return { start: table.start(contents), outcomes: [table.outcome(literals)] };

    // Heads with the same contents share a label.
    const labels = new IdListMap<Literal[]>();
    const labelled: { terms: readonly Term[]; literals: Literal[] }[] = [];
    contents.forEach((terms, i) => {
      const ids = idsOf(terms);
      if (!labels.get(ids)) labelled.push({ terms, literals: labels.add(ids, []) });
      labels.get(ids)?.push(literals[i]);
    });
    return {
      start: table.start(labelled.map(({ terms }) => terms)),
      outcomes: labelled.map((label) => table.outcome(label.literals)),
    };
  }

  private candidates(name: Name): readonly Literal[] {
    if (this.literals.length <= MOST_UNINDEXED_HEADS) return this.literals;
    if (!this.index) {
      this.index = { byName: new Map(), always: [] };
      for (const literal of this.literals) {
        const items = this.table.derivatives.items(this.table.head(literal));
        if (isNegation(literal) || items.wildcards.length > 0) this.index.always.push(literal);
        else for (const listed of items.names) append(this.index.byName, listed, literal);
      }
    }
    return this.index.always.concat(this.index.byName.get(name) ?? []);
  }
}
