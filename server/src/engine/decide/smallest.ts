// The smallest value of a term needs no search: a sequence adds its parts, a union takes the least, and an element
// adds one. Recursion is settled cheapest first, as in Knuth's "A generalization of Dijkstra's algorithm".
import { append, cached } from '../../support/collections';
import { components } from '../../support/graph';
import { Heap, type Prioritised } from '../../support/heap';
import { DenseMap } from '../../support/small-maps';
import type { Term } from '../algebra/term';
import {
  type Attribute,
  type Item,
  isElement,
  makeValue,
  type Member,
  type Run,
  type Value,
} from '../algebra/value';
import type { Atom } from '../atoms/atom';
import { classify, EMPTY_TEXT, onlyText, subtract } from '../atoms/atom-set';
import type { Automaton } from './frontier';
import { SearchedValues } from './inclusion';
import { distinguishedNames } from './item-classes';

/** What a leaf costs beyond its size, so that values with it are chosen only when there is no other. */
export type Surcharge = (leaf: Term) => number;

export interface SmallestOptions {
  readonly surcharge?: Surcharge;
  /** Costs take it on trust that each datatype has a value. Finding one for each is most of the work on a large schema. */
  readonly trusting?: boolean;
}

const NO_TERMS: readonly Term[] = [];

/** Smallest values of many terms, with the work shared between them. */
export class SmallestValues {
  private readonly costs = new DenseMap<number>();
  /** By union: its cheapest operand. */
  private readonly choices = new Map<Term, Term>();
  private readonly values = new Map<Term, Value | undefined>();
  private readonly items = new Map<Term, Item | undefined>();
  private readonly searched: SearchedValues;
  private readonly trusting: boolean;
  readonly surcharge: Surcharge;
  /** It was `trusting`, and has since met a datatype with no value. Some costs are then too low. */
  misled = false;

  constructor(
    private readonly automaton: Automaton,
    { surcharge = () => 0, trusting = false }: SmallestOptions = {},
  ) {
    this.surcharge = surcharge;
    this.trusting = trusting;
    this.searched = new SearchedValues(automaton);
  }

  /** The size of the smallest value, surcharges included. Infinity only if the term is empty. */
  costOf(term: Term): number {
    if (term.nullable) return 0;
    if (this.costs.get(term.id) === undefined) this.settle(term);
    return this.costs.get(term.id) as number;
  }

  /** Undefined when the term is empty. */
  of(root: Term): Value | undefined {
    if (this.costOf(root) === Infinity) return undefined;
    if (!this.values.has(root)) {
      const unbuilt = (term: Term): Term[] =>
        this.leavesOf(term).flatMap(({ leaf }) =>
          hasContent(leaf) && !this.values.has(leaf.content) ? leaf.content : [],
        );
      for (const [term] of components([root], unbuilt)) this.values.set(term, this.build(term));
    }
    return this.values.get(root);
  }

  private settle(root: Term): void {
    const { costs } = this;
    const { budget } = this.automaton.algebra;
    const users = new Map<Term, Term[]>();
    const waiting = new Map<Term, number>([[root, 0]]);
    const queue = new Heap<Prioritised & { readonly term: Term }>();
    const offer = (term: Term): void => {
      const priority = this.costFromParts(term);
      if (priority !== Infinity) queue.push({ priority, order: term.id, term });
    };
    for (const term of waiting.keys()) {
      const unsettled = needs(term).filter((part) => !part.nullable && costs.get(part.id) === undefined);
      budget.spend(1 + unsettled.length);
      for (const part of unsettled) {
        append(users, part, term);
        if (!waiting.has(part)) waiting.set(part, 0);
      }
      waiting.set(term, unsettled.length);
      if (unsettled.length === 0 || term.kind === 'union') offer(term);
    }
    for (let next = queue.pop(); next; next = queue.pop()) {
      const { term, priority } = next;
      if (costs.get(term.id) !== undefined) continue;
      if (term.kind === 'union')
        this.choices.set(term, term.parts.find((part) => costs.get(part.id) === priority) as Term);
      costs.set(term.id, priority);
      for (const user of users.get(term) ?? NO_TERMS) {
        const left = (waiting.get(user) as number) - 1;
        waiting.set(user, left);
        if (user.kind === 'union') queue.push({ priority, order: user.id, term: user });
        else if (left === 0) offer(user);
      }
    }
    for (const term of waiting.keys()) if (costs.get(term.id) === undefined) costs.set(term.id, Infinity);
  }

  private costFromParts(term: Term): number {
    if (isSearched(term)) return this.searched.of(term)?.size ?? Infinity;
    let cost = term.kind === 'union' || term.kind === 'none' ? Infinity : 0;
    for (const part of needs(term)) {
      const own = part.nullable ? 0 : (this.costs.get(part.id) ?? Infinity);
      if (term.kind === 'union') cost = Math.min(cost, own);
      else if (own === Infinity) return own;
      else cost = Math.min(cost + own * (term.kind === 'repeat' ? term.min : 1), Number.MAX_VALUE);
    }
    if (term.member) return cost + this.surcharge(term);
    if (term.kind !== 'element' && !isValued(term)) return cost;
    if (isValued(term) && !this.mayHaveAtom(term)) return Infinity;
    return cost + 1 + this.surcharge(term);
  }

  private mayHaveAtom(leaf: Term): boolean {
    if (leaf.kind === 'atom' && leaf.atoms === EMPTY_TEXT) return false;
    return this.trusting || onlyText(leaf.atoms) !== undefined || this.classesOf(leaf).length > 0;
  }

  private classesOf({ kind, atoms }: Term): ReturnType<typeof classify> {
    return classify(kind === 'atom' ? subtract(atoms, EMPTY_TEXT) : atoms, [], this.automaton.algebra.budget);
  }

  /** The leaves of the smallest value, on its own level and in order. A searched term counts as one. */
  private leavesOf(root: Term): { leaf: Term; count: number }[] {
    const leaves: { leaf: Term; count: number }[] = [];
    for (const pending = [{ leaf: root, count: 1 }]; pending.length > 0;) {
      this.automaton.algebra.budget.spend();
      const entry = pending.pop() as (typeof pending)[0];
      const { leaf: term, count } = entry;
      if (term.nullable) continue;
      if (term.kind === 'element' || isValued(term) || isSearched(term)) leaves.push(entry);
      else if (term.kind === 'union') pending.push({ leaf: this.choices.get(term) as Term, count });
      else if (term.kind === 'repeat') pending.push({ leaf: term.first, count: count * term.min });
      else {
        if (count > 1) pending.push({ leaf: term, count: count - 1 });
        for (const part of needs(term).toReversed()) pending.push({ leaf: part, count: 1 });
      }
    }
    return leaves;
  }

  /** The sum of smallest parts is no value if it has an attribute twice or two texts in a row. Then the search decides. */
  private build(term: Term): Value | undefined {
    const attributes: Attribute[] = [];
    const members: Member[] = [];
    const runs: Run[] = [];
    for (const { leaf, count } of this.leavesOf(term)) {
      const part = isSearched(leaf) ? this.searched.of(leaf) : this.valueOfLeaf(leaf);
      if (!part || (count > 1 && (part.attributes.length + part.members.length > 0 || part.runs.length > 1)))
        return this.searched.of(term);
      for (const attribute of part.attributes) attributes.push(attribute);
      for (const member of part.members) members.push(member);
      for (const run of part.runs) runs.push({ item: run.item, count: run.count * count });
    }
    attributes.sort((a, b) => (a.name < b.name ? -1 : 1));
    const value = makeValue(attributes, runs, members);
    return isWellFormed(value) ? value : this.searched.of(term);
  }

  private valueOfLeaf(leaf: Term): Value | undefined {
    if (leaf.member) {
      const item = this.values.get(leaf.content)?.runs[0].item;
      return item && makeValue([], [], [{ name: leaf.names.names[0], item }]);
    }
    const item = cached(this.items, leaf, () =>
      leaf.kind === 'element' ? this.elementOf(leaf) : this.atomOf(leaf),
    );
    if (!item) return undefined;
    return leaf.kind === 'attribute'
      ? makeValue([{ name: leaf.names.names[0], atom: item as Atom }], [])
      : makeValue([], [{ item, count: 1 }]);
  }

  private elementOf(leaf: Term): Item | undefined {
    const content = this.values.get(leaf.content);
    const [name] = distinguishedNames(this.automaton, leaf, this.automaton.heads.set([]));
    return content && { name, content };
  }

  private atomOf(leaf: Term): Atom | undefined {
    const classes = this.classesOf(leaf);
    this.misled ||= classes.length === 0;
    return classes.find(({ certain }) => certain)?.atom;
  }
}

function isValued({ kind }: Term): boolean {
  return kind === 'atom' || kind === 'attribute';
}

/** The smallest value of these does not follow from their parts. */
function isSearched(term: Term): boolean {
  const { kind } = term;
  if (kind === 'attribute') return !term.names.finite;
  return kind === 'intersection' || kind === 'difference' || (kind === 'xml-content' && term.first.hasAtoms);
}

function needs(term: Term): readonly Term[] {
  if (isSearched(term)) return NO_TERMS;
  return hasContent(term) ? term.content.alone : term.operands;
}

function hasContent(term: Term): boolean {
  return term.kind === 'element' || (term.member !== undefined && term.names.finite);
}

function isWellFormed({ attributes, members, runs }: Value): boolean {
  const isText = (run: Run | undefined): boolean =>
    run !== undefined && !isElement(run.item) && run.item.space === 'text';
  return (
    attributes.every(({ name }, i) => name !== attributes[i - 1]?.name) &&
    (members.length < 2 || new Set(members.map(({ name }) => name)).size === members.length) &&
    runs.every((run, i) => !isText(run) || (run.count === 1 && !isText(runs[i - 1])))
  );
}
