import type { Derivatives, HeadTest } from '../algebra/derivatives';
import type { Name } from '../algebra/names';
import { idsOf, type Term, termSet } from '../algebra/term';
import type { Atom, TextContext } from '../atoms/atom';
import { ALL_ATOMS, type AtomSet, contains, subtract } from '../atoms/atom-set';
import { append, cached, pushAll } from '../support/collections';
import { hasId, IdListMap, type IdSet, toIdSet } from '../support/id-set';

/**
 * A statement about an item: "it is in this head", or "it is not". The search is after items that make as
 * few of them true as can be, so a head that should match is tracked by its negation.
 */
export type Literal = number;

export function literalOf(head: Term, negated: boolean): Literal {
  return head.id * 2 + (negated ? 1 : 0);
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
  /** By label: the alternatives, of which one has to hold the content. */
  readonly contents: readonly (readonly Term[])[];
  /** By label: the literals that are true when it does. */
  readonly literals: readonly (readonly Literal[])[];
}

/** Interns outcomes and sets of literals. */
export class HeadTable {
  private readonly heads = new Map<Literal, Term>();
  private readonly outcomes = new IdListMap<Outcome>();
  private readonly sets = new IdListMap<HeadSet>();
  private count = 0;

  constructor(readonly derivatives: Derivatives) {}

  literal(head: Term, negated: boolean): Literal {
    const literal = literalOf(head, negated);
    this.heads.set(literal, head);
    return literal;
  }

  head(literal: Literal): Term {
    return this.heads.get(literal) as Term;
  }

  outcome(literals: Literal[]): Outcome {
    const set = toIdSet(literals);
    return this.outcomes.intern(set, () => ({ id: this.count++, literals: set }));
  }

  set(literals: Literal[]): HeadSet {
    const set = toIdSet(literals);
    return this.sets.intern(set, () => new HeadSet(this, this.count++, set));
  }
}

/** Past this many heads, an index by name beats asking each head. */
const MOST_UNINDEXED_HEADS = 8;

/** The literals that matter at one point of a match. */
export class HeadSet {
  private readonly descents = new Map<Name, Descent>();
  private index: { byName: Map<Name, Literal[]>; always: Literal[] } | undefined;
  private atomTests: { literal: Literal; atoms: AtomSet }[] | undefined;
  private soleAtomOutcome: Outcome | undefined;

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
      if (literal % 2 === 0 && !head.hasAtoms) return [];
      const { atoms } = this.table.derivatives.items(head);
      return { literal, atoms: literal % 2 === 0 ? atoms : subtract(ALL_ATOMS, atoms) };
    }));
  }

  outcomeOfAtom(atom: Atom, context?: TextContext): Outcome {
    const tests = this.atomLiterals;
    if (tests.length === 1 && contains(tests[0].atoms, atom, context)) {
      return (this.soleAtomOutcome ??= this.table.outcome([tests[0].literal]));
    }
    return this.table.outcome(
      tests.filter(({ atoms }) => contains(atoms, atom, context)).map(({ literal }) => literal),
    );
  }

  /** The outcome of an element whose content is held by just these labels. */
  outcomeOfElement(descent: Descent, labels: IdSet): Outcome {
    const literals: Literal[] = [];
    for (const label of labels) pushAll(literals, descent.literals[label]);
    return this.table.outcome(literals);
  }

  descent(name: Name): Descent {
    return cached(this.descents, name, () => {
      const { derivatives } = this.table;
      const { algebra } = derivatives;
      const descent = { contents: [] as Term[][], literals: [] as Literal[][] };
      const labels = new IdListMap<number>();
      for (const literal of this.candidates(name)) {
        const elements = derivatives.items(this.table.head(literal)).named(name);
        algebra.budget.spend(elements.length + 1);
        let contents = termSet(elements.map((element) => element.content));
        if (literal % 2 === 1) contents = [algebra.difference(algebra.any, algebra.union(contents))];
        if (contents.length === 0) continue;
        const label = labels.intern(idsOf(contents), () => descent.contents.push(contents) - 1);
        (descent.literals[label] ??= []).push(literal);
      }
      return descent;
    });
  }

  private candidates(name: Name): readonly Literal[] {
    if (this.literals.length <= MOST_UNINDEXED_HEADS) return this.literals;
    if (!this.index) {
      this.index = { byName: new Map(), always: [] };
      for (const literal of this.literals) {
        const items = this.table.derivatives.items(this.table.head(literal));
        if (literal % 2 === 1 || items.wildcards.length > 0) this.index.always.push(literal);
        else for (const listed of items.byName.keys()) append(this.index.byName, listed, literal);
      }
    }
    return [...(this.index.byName.get(name) ?? []), ...this.index.always];
  }
}
