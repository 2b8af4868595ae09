// Hohenadel, "Subtyping for Regular Tree Types", 3.8 and 6.4, with the corrections of docs/theory.md.
import { Inexact } from '../../engine/decide/inclusion';
import { cached, distinct } from '../../support/collections';
import { byAttributes } from './attributes';
import { linearForm, type Move, type Obligation, obligationsOf } from './linear-form';
import type { Answer, Application, Phrase, Premises, Rules } from './search';
import { type Term, type Terms, unfolded } from './terms';
import type { Writer } from './writer';

export function trivially(result: Answer, rule: string, reason: string): Application {
  return { rule, reason: () => reason, result };
}

export class AntimirovRules implements Rules {
  readonly revisit = 'T2';
  readonly prepare = unfolded;
  private readonly forms = new Map<Term, Move[]>();

  constructor(private readonly terms: Terms) {}

  apply(left: Term, right: Term): Application {
    if (left.shape === right.shape) return trivially('yes', 'T3', 'the same type');
    if (!left.inhabited) return trivially('yes', 'T4', 'the left side has no values');
    if (!right.inhabited) return trivially('no', 'T5', 'the right side has no values');
    if (left.nullable && !right.nullable) return trivially('no', 'T1', 'only the left side has ()');
    if (left.kind === 'empty') return trivially('yes', 'T7', 'the right side has ()');
    if (right === unfolded(this.terms.any)) return trivially('yes', 'Any', 'the right side has every value');
    if (left.attributed || right.attributed) return byAttributes(this.terms, left, right);
    const [moves, offers] = [this.movesOf(left), this.movesOf(right)];
    if (moves.length === 0) return trivially('yes', 'T9', 'the left side has only ()');
    if (offers.length === 0) return trivially('no', 'T8', 'the right side has only ()');

    const obligations = moves.flatMap((move) => obligationsOf(move, offers, this.terms.budget));
    const unmatched = obligations.find(({ matches, certain }) => certain && matches.length === 0);
    if (unmatched) {
      const reason: Phrase = (writer) => `the right side cannot begin with ${this.nameOf(unmatched, writer)}`;
      return { rule: 'T10', reason, result: 'no' };
    }
    const reason: Phrase = (writer) => {
      const heads = distinct(moves.map(({ head }) => head.label));
      return `by ${writer.list(heads, ', ', (label) => writer.label(label))}`;
    };
    return { rule: 'Derive', reason, result: this.discharge(obligations) };
  }

  private movesOf(term: Term): Move[] {
    return cached(this.forms, term, () => linearForm(this.terms, term));
  }

  private nameOf({ head, example }: Obligation, writer: Writer): string {
    const name = writer.label(head.label);
    if (head.kind === 'element') return head.names.single === undefined ? `a name of ${name}` : name;
    return example ? `${name} such as ${writer.atom(example)}` : name;
  }

  private *discharge(obligations: readonly Obligation[]): Premises {
    let doubtful = false;
    for (const obligation of obligations) {
      if (yield* obligation.head.kind === 'atom' ? this.afterAtom(obligation) : this.clauses(obligation))
        continue;
      if (obligation.certain) return false;
      doubtful = true;
    }
    if (doubtful) throw new Inexact();
    return true;
  }

  /** An atom has no content, so of all the clauses only this goal is left. */
  private *afterAtom(obligation: Obligation): Premises {
    return yield {
      left: obligation.rest,
      right: this.terms.union(obligation.matches.map(({ rest }) => rest)),
      role: (writer) => `after ${this.nameOf(obligation, writer)}`,
    };
  }

  /** For each subset of the matches: their contents cover the content, or the rests of the others cover the rest. */
  private *clauses(obligation: Obligation): Premises {
    const { terms } = this;
    const { matches } = obligation;
    const contentOf = ({ head }: Move): Term => (head.kind === 'element' ? head.content : terms.empty);
    yield (writer) => {
      const pair = (move: Move): string => `⟨${writer.type(contentOf(move))}; ${writer.type(move.rest)}⟩`;
      return `${this.nameOf(obligation, writer)}: ${pair(obligation)} against ${writer.list(matches, ' | ', pair)}`;
    };
    for (const chosen of subsets(matches.length)) {
      const contents = terms.union(matches.filter((_, index) => chosen[index]).map(contentOf));
      if (yield { left: contentOf(obligation), right: contents, role: () => 'content', grouped: true })
        continue;
      const rests = terms.union(matches.filter((_, index) => !chosen[index]).map(({ rest }) => rest));
      if (
        !(yield { left: obligation.rest, right: rests, role: () => 'rest', otherwise: true, grouped: true })
      )
        return false;
    }
    return true;
  }
}

/** Counts in binary, the lowest digit first. The array is reused. */
function* subsets(size: number): Generator<readonly boolean[]> {
  const chosen = new Array<boolean>(size).fill(false);
  for (;;) {
    yield chosen;
    const next = chosen.indexOf(false);
    if (next < 0) return;
    chosen.fill(false, 0, next)[next] = true;
  }
}
