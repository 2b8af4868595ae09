import { append } from '../../support/collections';
import { reachable } from '../../support/graph';
import { type AtomSet, unite } from '../atoms/atom-set';
import type { Name } from './names';
import type { Term } from './term';

const NO_TERMS: readonly Term[] = [];

/** Some atom and element terms, indexed by name. */
export class Items {
  readonly atomTerms: readonly Term[];
  /** The elements with infinitely many names. */
  readonly wildcards: readonly Term[];
  private index: Map<Name, readonly Term[]> | undefined = undefined;
  private united: AtomSet | undefined = undefined;

  constructor(readonly leaves: readonly Term[]) {
    this.atomTerms = leaves.some(isAtom) ? leaves.filter(isAtom) : NO_TERMS;
    this.wildcards = leaves.some(isWildcard) ? leaves.filter(isWildcard) : NO_TERMS;
  }

  /** The atom and element terms anywhere on a term's own level. */
  static within(term: Term): Items {
    if (isLeaf(term)) return new Items(term.alone);
    const flat = term.kind === 'union' && term.parts.every(isLeaf);
    return new Items(flat ? term.parts : [...reachable([term], (part) => part.operands)].filter(isLeaf));
  }

  get atoms(): AtomSet {
    return (this.united ??= unite(this.atomTerms.map((term) => term.atoms)));
  }

  /** The names of the elements that have finitely many. */
  get names(): Iterable<Name> {
    return this.leaves.length === 1 && this.wildcards.length === 0
      ? this.leaves[0].names.names
      : this.byName.keys();
  }

  named(name: Name): readonly Term[] {
    if (this.leaves.length === 1) return this.leaves[0].names.has(name) ? this.leaves : NO_TERMS;
    const listed = this.byName.get(name) ?? NO_TERMS;
    if (this.wildcards.length === 0) return listed;
    return [...listed, ...this.wildcards.filter((element) => element.names.has(name))];
  }

  /** Whether some element name is taken by both. */
  sharesNameWith(other: Items): boolean {
    if (this.leaves.length > other.leaves.length) return other.sharesNameWith(this);
    for (const name of this.names) if (other.named(name).length > 0) return true;
    return this.wildcards.some(({ names }) =>
      other.leaves.some((leaf) => !leaf.names.intersect(names).empty),
    );
  }

  private get byName(): Map<Name, readonly Term[]> {
    if (this.index) return this.index;
    const index = new Map<Name, readonly Term[]>();
    const shared = new Map<Name, Term[]>();
    for (const leaf of this.leaves) {
      if (!leaf.names.finite) continue;
      for (const name of leaf.names.names) {
        if (index.has(name)) append(shared, name, leaf);
        else index.set(name, leaf.alone);
      }
    }
    for (const [name, later] of shared) index.set(name, [...(index.get(name) ?? []), ...later]);
    return (this.index = index);
  }
}

function isAtom(term: Term): boolean {
  return term.kind === 'atom';
}

function isWildcard(term: Term): boolean {
  return !term.names.finite;
}

function isLeaf(term: Term): boolean {
  return term.kind === 'atom' || term.kind === 'element';
}
