import type { NodePattern } from '../../model/pattern';

/** Grows at its end only, so that each of its prefixes stays a valid set. */
interface Store {
  readonly nodes: NodePattern[];
  /** By the key of a name class. */
  readonly positions: Map<string, number>;
  /** The positions of nodes with more than one name. */
  readonly wide: number[];
}

/**
 * An immutable set of element or attribute patterns, one for each name class. A union extends the store of its
 * largest operand where it can, so a chain of definitions that each add a name costs linear time and space.
 */
export class Leaves {
  static readonly NONE = Leaves.of([]);

  private constructor(
    private readonly store: Store,
    readonly size: number,
  ) {}

  static of(nodes: readonly NodePattern[]): Leaves {
    return new Leaves({ nodes: [], positions: new Map(), wide: [] }, 0).plus(nodes);
  }

  union(other: Leaves): Leaves {
    if (other.size > this.size) return other.union(this);
    return other.size === 0 || other.store === this.store ? this : this.plus(other.nodes);
  }

  /** A node of this set and one of the other that share a name. */
  overlap(other: Leaves): [NodePattern, NodePattern] | undefined {
    if (other.size > this.size)
      return other.overlap(this)?.reverse() as [NodePattern, NodePattern] | undefined;
    for (const node of other.nodes) {
      const rival = this.sharingName(node);
      if (rival) return [rival, node];
    }
    return undefined;
  }

  private get nodes(): NodePattern[] {
    return this.store.nodes.slice(0, this.size);
  }

  private sameNames({ names }: NodePattern): NodePattern | undefined {
    const position = this.store.positions.get(names.key);
    return position !== undefined && position < this.size ? this.store.nodes[position] : undefined;
  }

  private sharingName(node: NodePattern): NodePattern | undefined {
    const { nodes, wide } = this.store;
    const { single } = node.names;
    if (single === undefined) return this.nodes.find(({ names }) => !names.intersect(node.names).empty);
    const position = wide.find((at) => at < this.size && nodes[at].names.has(single));
    return position === undefined ? this.sameNames(node) : nodes[position];
  }

  private plus(nodes: readonly NodePattern[]): Leaves {
    const fresh = nodes.filter((node) => !this.sameNames(node));
    if (fresh.length === 0) return this;
    const { store } = this.size === this.store.nodes.length ? this : Leaves.of(this.nodes);
    for (const node of fresh) {
      if (node.names.single === undefined) store.wide.push(store.nodes.length);
      store.positions.set(node.names.key, store.nodes.length);
      store.nodes.push(node);
    }
    return new Leaves(store, store.nodes.length);
  }
}
