// A derivative of an interleave changes one operand. Copying the other n would make a match quadratic, so the operands of a
// long one are bracketed, as in `(a ~ b) ~ (c ~ d)`, and a derivative copies only the brackets around the one that changed.
import { cached } from '../../support/collections';
import type { Algebra } from './algebra';
import type { Term } from './term';

const MOST_UNBRACKETED = 64;
const BRANCHING = 16;

interface Node {
  readonly term: Term;
  /** None for an operand. */
  readonly children: readonly Node[];
  /** How many positions each child covers. */
  readonly span: number;
  /** How many of its operands are not used up. */
  readonly live: number;
}

export interface InterleaveTree {
  /** The operands before any item was read. Each keeps its position. */
  readonly written: readonly Term[];
  readonly root: Node;
}

export class InterleaveTrees {
  private readonly trees = new Map<Term, InterleaveTree>();
  /** By body. A group is a variable, since the algebra would flatten a bare interleave. */
  private readonly groups = new Map<Term, Term>();

  constructor(private readonly algebra: Algebra) {}

  isGroup(term: Term): boolean {
    return term.kind === 'variable' && this.groups.get(term.first) === term;
  }

  /** The operands of an interleave, without brackets. */
  operands({ parts }: Term): readonly Term[] {
    if (!parts.some((part) => this.isGroup(part))) return parts;
    return parts.flatMap((part) => (this.isGroup(part) ? this.operands(part.first) : part));
  }

  /** Undefined for a short interleave. */
  of(interleave: Term): InterleaveTree | undefined {
    const known = this.trees.get(interleave);
    if (known) return known;
    const written = this.operands(interleave);
    if (written.length <= MOST_UNBRACKETED) return undefined;
    return cached(this.trees, interleave, () => {
      let level = written.map((part) => this.leaf(part));
      for (let span = 1; level.length > 1; span *= BRANCHING) {
        const below = level;
        level = [];
        for (let i = 0; i < below.length; i += BRANCHING)
          level.push(this.branch(below.slice(i, i + BRANCHING), span));
      }
      return { written, root: level[0] };
    });
  }

  operand({ root }: InterleaveTree, position: number): Term {
    let node = root;
    while (node.children.length > 0) node = node.children[childAt(node, position)];
    return node.term;
  }

  /** The interleave with one operand replaced by a derivative of it. */
  replace({ written, root }: InterleaveTree, position: number, operand: Term): Term {
    const change = (node: Node): Node => {
      if (node.children.length === 0) return this.leaf(operand);
      const i = childAt(node, position);
      const child = change(node.children[i]);
      return child.term === node.children[i].term && child.children.length === 0
        ? node
        : this.branch(node.children.with(i, child), node.span);
    };
    const changed = change(root);
    const term = this.isGroup(changed.term) ? changed.term.first : changed.term;
    if (changed.live > 1 && !this.trees.has(term)) this.trees.set(term, { written, root: changed });
    return term;
  }

  private leaf(term: Term): Node {
    return { term, children: [], span: 0, live: Number(term !== this.algebra.empty) };
  }

  private branch(children: readonly Node[], span: number): Node {
    const body = this.algebra.interleave(children.map(({ term }) => term));
    const live = children.reduce((sum, child) => sum + child.live, 0);
    return { term: body.kind === 'interleave' ? this.group(body) : body, children, span, live };
  }

  private group(body: Term): Term {
    return cached(this.groups, body, () => {
      const group = this.algebra.variable();
      group.hasElements = group.hasAtoms = false;
      group.inherit((group.first = body));
      group.nullable = body.nullable;
      return group;
    });
  }
}

function childAt({ span }: Node, position: number): number {
  return Math.floor(position / span) % BRANCHING;
}
