// The content of an XSD element is a choice of types, and a value's `xsi:type`, or its lack of one, rules out all but a few.
// Dropping the others first keeps each attribute from being offered to every derived type.
import { append, cached } from '../../support/collections';
import type { Algebra } from '../algebra/algebra';
import type { Term } from '../algebra/term';
import { typeTagOf } from '../algebra/type-tags';

/** Stands for the lack of an `xsi:type`. No type has this tag. */
export const NO_TAG = '';

interface Choice {
  readonly tagged: ReadonlyMap<string, readonly Term[]>;
  readonly others: readonly Term[];
}

export class TypeChoices {
  private readonly choices = new Map<Term, Choice>();

  constructor(private readonly algebra: Algebra) {}

  /** A term that agrees with this one on the values whose `xsi:type` is this text. */
  narrow(term: Term, tag: string, done = new Map<Term, Term>()): Term {
    if (term.firstAttribute === undefined) return term;
    if (term.kind === 'union') {
      return cached(done, term, () => {
        const { tagged, others } = cached(this.choices, term, () => choiceOf(term));
        const kept = others.map((part) => this.narrow(part, tag, done));
        if (tagged.size === 0 && kept.every((part, i) => part === others[i])) return term;
        return this.algebra.union(kept.concat(tagged.get(tag) ?? []));
      });
    }
    const attributes: Term[] = [];
    let rest = term;
    for (; rest.kind === 'sequence' && rest.first.onlyAttributes; rest = rest.second)
      attributes.push(rest.first);
    const narrowed = rest.kind === 'union' ? this.narrow(rest, tag, done) : rest;
    return narrowed === rest ? term : this.algebra.sequenceOf([...attributes, narrowed]);
  }
}

function choiceOf({ parts }: Term): Choice {
  const tagged = new Map<string, Term[]>();
  const others: Term[] = [];
  for (const part of parts) {
    const tag = typeTagOf(part);
    if (tag === undefined) others.push(part);
    else append(tagged, tag, part);
  }
  return { tagged, others };
}
