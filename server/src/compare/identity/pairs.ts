// A rule that no type can state is about elements, so two schemas' rules are compared on a graph of elements. Each of its
// nodes pairs an old declaration with the new one that would judge the same element of a document.
//
//   r[a[X]*, b[]]   against   r[(a[Y] | c[])*]      gives      r|r  →  a[X]|a[Y]
//
// Children are paired by name alone. So the graph has every element of every document that both types hold, and perhaps more.
import { attributesOf } from '../../engine/algebra/attributes';
import { Items } from '../../engine/algebra/items';
import { type NameClass, namespaceOf, XSI_NAMESPACE, XSI_TYPE } from '../../engine/algebra/names';
import { alternativesOf, pairKey, type Term } from '../../engine/algebra/term';
import { typeTagOf } from '../../engine/algebra/type-tags';
import type { Automaton } from '../../engine/decide/frontier';
import { NO_TAG } from '../../engine/decide/type-choices';
import { append, cached } from '../../support/collections';

/** Two leaves, and the names that both take. `old` is the producer's, in whichever direction the comparison goes. */
export interface Leaves {
  readonly names: NameClass;
  readonly old: Term;
  readonly new: Term;
}

/** An element. The outermost pair stands for the document and has no names. */
export interface Pair extends Leaves {
  branches: readonly Branch[];
}

/** The content of an element under one `xsi:type`, or under none. */
export interface Branch {
  readonly tag: string;
  readonly old: Term;
  readonly new: Term;
  readonly children: readonly Pair[];
}

/** A way down to an element, last step first. */
export interface Way {
  readonly pair: Pair;
  /** The parent, and its branch that holds the element. Absent where the way starts. */
  readonly from?: { readonly way: Way; readonly branch: Branch };
}

export class PairGraph {
  readonly root: Pair;
  /** Each branch once, with the nearest element that has it. */
  readonly branches = new Map<Branch, Pair>();
  private readonly byLeaves = new Map<number, Pair>();
  private readonly byContents = new Map<number, Branch[]>();
  private readonly byBranches = new Map<number, Branch>();
  private readonly splits = new Map<Term, Map<string, Term>>();
  private readonly attributeLists = new Map<Branch, Leaves[]>();
  private readonly descents = new Map<Pair, Map<Pair, Way>>();

  /** Only the elements that `counts` lets through are paired. */
  constructor(
    readonly automaton: Automaton,
    old: Term,
    next: Term,
    private readonly counts: (old: Term, next: Term) => boolean,
  ) {
    this.root = { names: automaton.algebra.none.names, old, new: next, branches: [] };
    this.root.branches = this.branchesOf(old, next, this.root);
    for (const pair of this.byLeaves.values())
      pair.branches = this.branchesOf(pair.old.content, pair.new.content, pair);
  }

  /** Nearest first. */
  get pairs(): Iterable<Pair> {
    return this.byLeaves.values();
  }

  attributesIn(branch: Branch): readonly Leaves[] {
    return cached(this.attributeLists, branch, () => {
      const others = new Items(attributesOf(branch.new).map(({ attribute }) => attribute));
      const found: Leaves[] = [];
      for (const { attribute: old } of attributesOf(branch.old))
        for (const next of namesakesOf(old, others))
          found.push({ names: old.names.intersect(next.names), old, new: next });
      return found;
    });
  }

  /** The elements that can be inside one, at any depth, each with a shortest way from it. */
  below(top: Pair): ReadonlyMap<Pair, Way> {
    return cached(this.descents, top, () => {
      const found = new Map<Pair, Way>();
      const seen = new Set<Branch>();
      const enter = (way: Way): void => {
        for (const branch of way.pair.branches) {
          if (seen.has(branch)) continue;
          seen.add(branch);
          this.automaton.algebra.budget.spend(1 + (branch.children.length >> 3));
          for (const pair of branch.children)
            if (!found.has(pair)) found.set(pair, { pair, from: { way, branch } });
        }
      };
      enter({ pair: top });
      for (const way of found.values()) enter(way);
      return found;
    });
  }

  wayTo(pair: Pair): Way {
    return this.below(this.root).get(pair) ?? { pair };
  }

  /** Ways to two elements that lead through one root, for the first few roots that hold both. */
  *waysToBoth(first: Pair, second: Pair, most: number): Generator<[Way, Way]> {
    let count = 0;
    for (const branch of this.root.branches) {
      for (const pair of branch.children) {
        const top: Way = { pair, from: { way: { pair: this.root }, branch } };
        const [a, b] = [first, second].map((aim) => (aim === pair ? { pair } : this.below(pair).get(aim)));
        if (!a || !b) continue;
        yield [joined(top, a), joined(top, b)];
        if (++count === most) return;
      }
    }
  }

  /** A content by the text of its `xsi:type`. */
  split(content: Term): ReadonlyMap<string, Term> {
    return cached(this.splits, content, () => {
      let rest = content.kind === 'xml-content' ? content.first : content;
      while (rest.kind === 'sequence' && isInstanceAttributes(rest.first) && !typeTagOf(rest))
        rest = rest.second;
      const byTag = new Map<string, Term[]>([[NO_TAG, []]]);
      for (const part of alternativesOf(rest)) append(byTag, typeTagOf(part) ?? NO_TAG, part);
      if (byTag.size === 1) return new Map([[NO_TAG, content]]);
      const { algebra } = this.automaton;
      return new Map([...byTag].map(([tag, parts]) => [tag, algebra.union(parts)]));
    });
  }

  private branchesOf(old: Term, next: Term, owner: Pair): Branch[] {
    return cached(this.byContents, pairKey(old.id, next.id), () => {
      const { none } = this.automaton.algebra;
      const others = this.split(next);
      const untagged = others.get(NO_TAG) as Term;
      const takesAnyTag = (term: Term): boolean => attributesOf(term, XSI_TYPE).length > 0;
      const fallback = takesAnyTag(untagged) ? untagged : none;
      const branches: Branch[] = [];
      for (const [own, content] of this.split(old)) {
        for (const tag of own === NO_TAG && takesAnyTag(content) ? others.keys() : [own]) {
          const other = others.get(tag) ?? fallback;
          if (content !== none && other !== none) branches.push(this.branch(tag, content, other, owner));
        }
      }
      return branches;
    });
  }

  private branch(tag: string, old: Term, next: Term, owner: Pair): Branch {
    return cached(this.byBranches, pairKey(old.id, next.id), () => {
      const branch = { tag, old, new: next, children: this.childrenOf(old, next) };
      this.branches.set(branch, owner);
      return branch;
    });
  }

  private childrenOf(old: Term, next: Term): Pair[] {
    if (!old.hasElements || !next.hasElements) return [];
    const { derivatives, algebra } = this.automaton;
    const [{ leaves }, others] = [derivatives.items(old), derivatives.items(next)];
    algebra.budget.spend(1 + (leaves.length >> 2));
    const children: Pair[] = [];
    for (const leaf of leaves) {
      if (leaf.kind !== 'element') continue;
      const { names } = leaf;
      for (const other of namesakesOf(leaf, others)) {
        const key = pairKey(leaf.id, other.id);
        let pair = this.byLeaves.get(key);
        if (!pair && this.counts(leaf, other)) {
          pair = { names: names.intersect(other.names), old: leaf, new: other, branches: [] };
          this.byLeaves.set(key, pair);
        }
        if (pair) children.push(pair);
      }
    }
    return children;
  }
}

function namesakesOf({ names }: Term, others: Items): readonly Term[] {
  return names.single === undefined
    ? others.leaves.filter((other) => other.names.overlaps(names))
    : others.named(names.single);
}

function isInstanceAttributes(term: Term): boolean {
  return (
    term.onlyAttributes &&
    attributesOf(term).every(({ attribute }) => namespaceOf(attribute.names.single ?? '') === XSI_NAMESPACE)
  );
}

/** The ways to each element of a way, outermost first, without the one where it starts. */
export function stepsOf(way: Way): Required<Way>[] {
  const steps: Required<Way>[] = [];
  for (let step = way; step.from; step = step.from.way) steps.push(step as Required<Way>);
  return steps.reverse();
}

/** `second` must start where `first` ends. */
export function joined(first: Way, second: Way): Way {
  return stepsOf(second).reduce((way, { pair, from }) => ({ pair, from: { ...from, way } }), first);
}
