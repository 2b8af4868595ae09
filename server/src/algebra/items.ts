import { type AtomSet, unite } from '../atoms/atom-set';
import { append } from '../support/collections';
import { reachable } from '../support/graph';
import type { Name } from './names';
import type { Term } from './term';

const NO_TERMS: readonly Term[] = [];

/** Some atom and element terms, indexed by name. */
export class Items {
  readonly atomTerms: Term[] = [];
  readonly byName = new Map<Name, Term[]>();
  /** The elements with infinitely many names. */
  readonly wildcards: Term[] = [];
  private united: AtomSet | undefined;

  constructor(readonly leaves: readonly Term[]) {
    for (const leaf of leaves) {
      if (leaf.kind === 'atom') this.atomTerms.push(leaf);
      else if (!leaf.names.finite) this.wildcards.push(leaf);
      else for (const name of leaf.names.names) append(this.byName, name, leaf);
    }
  }

  /** The atom and element terms anywhere on a term's own level. */
  static within(term: Term): Items {
    const flat = term.kind === 'union' && term.parts.every(isLeaf);
    return new Items(flat ? term.parts : [...reachable([term], (part) => part.operands)].filter(isLeaf));
  }

  get atoms(): AtomSet {
    return (this.united ??= unite(this.atomTerms.map((term) => term.atoms)));
  }

  named(name: Name): readonly Term[] {
    const listed = this.byName.get(name) ?? NO_TERMS;
    if (this.wildcards.length === 0) return listed;
    return [...listed, ...this.wildcards.filter((element) => element.names.has(name))];
  }

  /** Whether some element name is taken by both. */
  sharesNameWith(other: Items): boolean {
    if (this.byName.size > other.byName.size) return other.sharesNameWith(this);
    for (const name of this.byName.keys()) if (other.named(name).length > 0) return true;
    return this.wildcards.some(({ names }) =>
      other.leaves.some((leaf) => !leaf.names.intersect(names).empty),
    );
  }
}

function isLeaf(term: Term): boolean {
  return term.kind === 'atom' || term.kind === 'element';
}
