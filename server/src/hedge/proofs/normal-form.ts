// The forms of expressions that Hovland's rules need.
import type { Term, TermOf, Terms } from './terms';

/** A recursive function of terms: it yields a term to hear its own result for it. */
type Recursion<T> = (term: Term) => Generator<Term, T, T>;

/** Remembers each result, and recurses on a stack of its own, since names may chain to any depth. */
function memoised<T>(terms: Terms, recursion: Recursion<T>): (term: Term) => T {
  const results = new Map<Term, T>();
  return (root) => {
    const calls = results.has(root) ? [] : [{ term: root, steps: recursion(root) }];
    for (let result: T | undefined; calls.length > 0;) {
      terms.budget.spend();
      const { term, steps } = calls[calls.length - 1];
      const next = steps.next(result as T);
      if (next.done) {
        results.set(term, (result = next.value));
        calls.pop();
      } else if (results.has(next.value)) result = results.get(next.value);
      else calls.push({ term: next.value, steps: recursion(next.value) });
    }
    return results.get(root) as T;
  };
}

function* each<T>(parts: readonly Term[]): Generator<Term, T[], T> {
  const results: T[] = [];
  for (const part of parts) results.push(yield part);
  return results;
}

/** A name stays for as long as its body does. */
function* throughName(name: TermOf<'name'>): Generator<Term, Term, Term> {
  const body = yield name.body();
  return body === name.body() ? name : body;
}

/** The letters that can come first, by their shape. */
export type FirstSet = ReadonlyMap<number, Term>;

/** For terms without recursion. */
export class NormalForms {
  /** Star normal form, without parts that have no value: no loop repeats what a loop around it repeats. */
  readonly starNormal: (term: Term) => Term;
  /** Of a term in star normal form. */
  readonly first: (term: Term) => FirstSet;
  /** A type without `()` that has the same star. */
  private readonly loopBody: (term: Term) => Term;

  constructor(private readonly terms: Terms) {
    this.starNormal = memoised(terms, (term) => this.findStarNormal(term));
    this.first = memoised(terms, (term) => this.findFirst(term));
    this.loopBody = memoised(terms, (term) => this.findLoopBody(term));
  }

  /** Header normal form: `()`, or a letter, a choice or a star, and then the rest. */
  header(term: Term): Term {
    const { terms } = this;
    for (;;) {
      terms.budget.spend();
      const [head, tail] = this.split(term);
      if (head.kind === 'name') term = terms.concat(head.body(), tail);
      else if (head.kind === 'repeat' && head.min > 0)
        term = terms.concat(head.body, terms.concat(terms.countDown(head), tail));
      else return term;
    }
  }

  split(term: Term): [head: Term, tail: Term] {
    return term.kind === 'sequence' ? [term.first, term.rest] : [term, this.terms.empty];
  }

  /** The alternatives of a head that is a choice. `r{0,n}` is the choice `r, r{0,n-1} | ()`. */
  choices(head: Term): readonly Term[] | undefined {
    const { terms } = this;
    if (head.kind === 'union') return head.parts;
    if (head.kind !== 'repeat' || head.max === Infinity) return undefined;
    return [terms.concat(head.body, terms.countDown(head)), terms.empty];
  }

  private *findStarNormal(term: Term): Generator<Term, Term, Term> {
    const { terms } = this;
    if (!term.inhabited) return terms.none;
    switch (term.kind) {
      case 'name':
        return yield* throughName(term);
      case 'sequence':
        return terms.concat(yield term.first, yield term.rest);
      case 'union':
        return terms.union(yield* each<Term>(term.parts));
      case 'repeat': {
        const written = yield term.body;
        const body = term.max === Infinity ? this.loopBody(written) : written;
        return body.inhabited ? terms.repeat(body, term.nullable ? 0 : term.min, term.max) : terms.empty;
      }
      default:
        return term;
    }
  }

  private *findLoopBody(term: Term): Generator<Term, Term, Term> {
    const { terms } = this;
    switch (term.kind) {
      case 'empty':
        return terms.none;
      case 'name':
        return yield* throughName(term);
      case 'union':
        return terms.union(yield* each<Term>(term.parts));
      case 'repeat':
        return term.min <= 1 ? yield term.body : term;
      case 'sequence': {
        const { first, rest } = term;
        if (term.nullable) return terms.union([yield first, yield rest]);
        return terms.concat(rest.nullable ? yield first : first, first.nullable ? yield rest : rest);
      }
      default:
        return term;
    }
  }

  private *findFirst(term: Term): Generator<Term, FirstSet, FirstSet> {
    const unite = (sets: readonly FirstSet[]): FirstSet => {
      const letters = new Map(sets.flatMap((set) => [...set]));
      this.terms.budget.spend(letters.size);
      return letters;
    };
    switch (term.kind) {
      case 'atom':
      case 'element':
        return new Map([[term.shape, term]]);
      case 'name':
        return yield term.body();
      case 'repeat':
        return yield term.body;
      case 'union':
        return unite(yield* each<FirstSet>(term.parts));
      case 'sequence':
        return term.first.nullable ? unite([yield term.first, yield term.rest]) : yield term.first;
      default:
        return new Map();
    }
  }
}
