// To mend a document, an element of some kind may have to be added, however deep it lies. One walk back from all such
// elements tells every term its shortest way to one: in `a[b[]?, c[id[]?]?]`, the way to `id` makes the term `a[c[id[]]]`.
import type { Algebra } from '../../engine/algebra/algebra';
import type { Term } from '../../engine/algebra/term';
import { append, cached } from '../../support/collections';

/** Narrows a term to values that hold what is wanted. Undefined when it leads to none. */
export type Route = (term: Term) => Term | undefined;

const known = new WeakMap<Term, Routes>();

/** The ways through a type to its leaves. The type is walked once, for all documents. */
export class Routes {
  private readonly users = new Map<Term, Term[]>();
  private readonly routes = new Map<unknown, Route>();

  private constructor(
    root: Term,
    private readonly algebra: Algebra,
  ) {
    this.users.set(root, []);
    for (const term of this.users.keys()) {
      algebra.budget.spend();
      const parts = term.kind === 'element' ? term.content.alone : term.operands;
      for (const part of term.kind === 'difference' ? term.first.alone : parts)
        append(this.users, part, term);
    }
  }

  static within(root: Term, algebra: Algebra): Routes {
    if (!known.has(root)) known.set(root, new Routes(root, algebra));
    return known.get(root) as Routes;
  }

  /** `wanted` gives what to put in the place of a leaf that is aimed at. The route is kept under `key`. */
  to(key: unknown, wanted: (leaf: Term) => Term | undefined): Route {
    return cached(this.routes, key, () => {
      const narrowed = new Map<Term, Term>();
      const onward = new Map<Term, Term>();
      for (const term of this.users.keys()) {
        const aim = term.kind === 'element' || term.kind === 'attribute' ? wanted(term) : undefined;
        if (!aim) continue;
        narrowed.set(term, aim);
        onward.set(term, term);
      }
      // Each level of elements is finished before the next, so that ways are short in elements and not in operators.
      for (let level = [...onward.keys()]; level.length > 0;) {
        const above: Term[] = [];
        for (const term of level) {
          this.algebra.budget.spend();
          for (const user of this.users.get(term) ?? []) {
            if (onward.has(user)) continue;
            onward.set(user, term);
            (user.kind === 'element' ? above : level).push(user);
          }
        }
        level = above;
      }
      return (start) => {
        if (!onward.has(start)) return undefined;
        const way: Term[] = [];
        for (let term = start; !narrowed.has(term); term = onward.get(term) as Term) way.push(term);
        for (const term of way.reverse()) {
          const part = onward.get(term) as Term;
          narrowed.set(term, this.through(term, part, narrowed.get(part) as Term));
        }
        return narrowed.get(start);
      };
    });
  }

  /** The values of a term that use one of its parts, and use it as `narrowed`. */
  private through(term: Term, part: Term, narrowed: Term): Term {
    const { algebra } = this;
    const operands = (): Term[] => term.operands.with(term.operands.indexOf(part), narrowed);
    switch (term.kind) {
      case 'element':
        return algebra.element(term.names, narrowed);
      case 'sequence':
        return algebra.sequenceOf(operands());
      case 'interleave':
      case 'intersection':
        return algebra[term.kind](operands());
      case 'difference':
        return algebra.difference(narrowed, term.second);
      case 'repeat':
        return algebra.sequence(narrowed, algebra.repeat(part, Math.max(term.min - 1, 0), term.max - 1));
      default:
        return narrowed;
    }
  }
}
