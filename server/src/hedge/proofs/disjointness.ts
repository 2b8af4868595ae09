// Two types share a value when both have (), or both can begin with one item and share what follows it.
// Values are finite, so a goal that comes round again may be assumed, as for inclusion.
import { classify, intersect } from '../../engine/atoms/atom-set';
import { Inexact } from '../../engine/decide/inclusion';
import { distinct } from '../../support/collections';
import { trivially } from './antimirov';
import { byAttributes } from './attributes';
import { linearForm, type Move } from './linear-form';
import type { Application, Phrase, Premises, Rules } from './search';
import { type Term, type Terms, unfolded } from './terms';

interface Meeting {
  readonly own: Move;
  readonly other: Move;
  /** False when there may be no atom that both take. */
  readonly certain: boolean;
}

export class DisjointnessRules implements Rules {
  readonly revisit = 'Again';
  readonly prepare = unfolded;

  constructor(private readonly terms: Terms) {}

  apply(left: Term, right: Term): Application {
    const { terms } = this;
    if (!left.inhabited || !right.inhabited) return trivially('yes', 'Empty', 'one side has no values');
    if (left.shape === right.shape) return trivially('no', 'Shared', 'the same type');
    if (left.nullable && right.nullable) return trivially('no', 'Shared', 'both sides have ()');
    if (left.attributed || right.attributed) return byAttributes(terms, left, right);
    const offers = linearForm(terms, right);
    const meetings = linearForm(terms, left).flatMap((own) =>
      offers.flatMap((other) => this.meet(own, other)),
    );
    if (meetings.length === 0) return trivially('yes', 'Apart', 'no item can begin both sides');
    const heads = distinct(meetings.map(({ own }) => own.head.label));
    const reason: Phrase = (writer) => `at ${writer.list(heads, ', ', (label) => writer.label(label))}`;
    return { rule: 'Meet', reason, result: this.discharge(meetings) };
  }

  private meet(own: Move, other: Move): Meeting[] {
    const [a, b] = [own.head, other.head];
    const { budget } = this.terms;
    budget.spend();
    if (a.kind === 'element' && b.kind === 'element')
      return a.names.overlaps(b.names) ? [{ own, other, certain: true }] : [];
    if (a.kind !== 'atom' || b.kind !== 'atom') return [];
    return classify(intersect(a.atoms, b.atoms), [], budget).map(({ certain }) => ({ own, other, certain }));
  }

  private *discharge(meetings: readonly Meeting[]): Premises {
    let doubtful = false;
    for (const { own, other, certain } of meetings) {
      const [a, b] = [own.head, other.head];
      const role =
        (word: string): Phrase =>
        (writer) =>
          `${word} ${writer.label(a.label)}`;
      const areElements = a.kind === 'element' && b.kind === 'element';
      if (areElements && (yield { left: a.content, right: b.content, role: role('inside') })) continue;
      if (yield { left: own.rest, right: other.rest, role: role('after'), otherwise: areElements }) continue;
      if (certain) return false;
      doubtful = true;
    }
    if (doubtful) throw new Inexact();
    return true;
  }
}
