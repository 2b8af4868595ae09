// Hovland, "The Inclusion Problem for Regular Expressions", with the gaps that docs/theory.md lists closed.
import { NormalForms } from './normal-form';
import type { Application, Phrase, Premises, Rules } from './search';
import type { Term, TermOf, Terms } from './terms';

interface Instance {
  readonly rule: string;
  /** The right side of its premise. */
  readonly right: Term;
}

function isStar(term: Term): term is TermOf<'repeat'> {
  return term.kind === 'repeat' && term.max === Infinity;
}

/** For one search. Each rule keeps the meaning: its conclusion holds exactly when all its premises do. */
export class HovlandRules implements Rules {
  readonly revisit = 'Store';
  private readonly forms: NormalForms;
  /** Only the first goal can be out of star normal form. */
  private started = false;

  constructor(private readonly terms: Terms) {
    this.forms = new NormalForms(terms);
  }

  /** Premises are put in header normal form as they are made, so that the derivation shows that form. */
  prepare(term: Term): Term {
    return term;
  }

  apply(left: Term, right: Term): Application {
    const { terms, forms } = this;
    if (!this.started) {
      this.started = true;
      const [a, b] = [left, right].map((side) => forms.header(forms.starNormal(side)));
      if (a.shape !== left.shape || b.shape !== right.shape)
        return { rule: 'Normalise', result: this.all([[a, b]]) };
    }
    if (!left.inhabited) return { rule: 'Empty', reason: () => 'the left side has no values', result: 'yes' };
    const refusal = this.refusal(left, right);
    if (refusal) return { rule: 'Fail', reason: refusal, result: 'no' };
    const [head, tail] = forms.split(left);
    if (head.kind === 'empty') return { rule: 'Axiom', result: 'yes' };
    if (isStar(head)) return this.forStar(head, tail, left, right);
    const choices = forms.choices(head);
    if (!choices) return this.forLetter(head, tail, left, right);
    return {
      rule: 'LeftChoice',
      result: this.all(choices.map((choice) => [terms.concat(choice, tail), right])),
    };
  }

  private refusal(left: Term, right: Term): Phrase | undefined {
    if (left.nullable && !right.nullable) return () => 'only the left side has ()';
    for (const letter of this.forms.first(left).values())
      if (!this.begins(right, letter))
        return (writer) => `the right side cannot begin with ${writer.type(letter)}`;
    return undefined;
  }

  private forStar(star: TermOf<'repeat'>, tail: Term, left: Term, right: Term): Application {
    const [head, rest] = this.forms.split(right);
    if (isStar(left) && isStar(right)) return { rule: 'StarStarE', result: this.all([[star.body, right]]) };
    if (![...this.forms.first(left).values()].some((letter) => this.begins(head, letter)))
      return { rule: 'ElimCat', result: this.all([[left, rest]]) };
    const unrolled = this.terms.concat(star.body, left);
    return { rule: 'LeftStar', result: this.all([unrolled, tail].map((side) => [side, right])) };
  }

  private forLetter(letter: Term, tail: Term, left: Term, right: Term): Application {
    const { terms, forms } = this;
    const [head, rest] = forms.split(right);
    if (head.shape === letter.shape) return { rule: 'Letter', result: this.all([[tail, rest]]) };
    const instances: Instance[] = (forms.choices(head) ?? [])
      .filter((choice) => this.begins(choice, letter))
      .map((choice) => ({ rule: 'LetterChoice', right: terms.concat(choice, rest) }));
    if (isStar(head) && this.begins(head, letter))
      instances.push({ rule: 'LetterStar', right: terms.concat(head.body, right) });
    if (head.nullable && this.begins(rest, letter)) instances.push({ rule: 'ElimCat', right: rest });
    const [one, other] = instances;
    if (!other) return { rule: one.rule, result: this.all([[left, one.right]]) };
    const reason: Phrase = (writer) => {
      const [a, b] = [one, other].map(({ rule, right }) => `${writer.type(right)} (${rule})`);
      return `${writer.type(letter)} may begin ${a} or ${b}`;
    };
    return { rule: '1-ambiguous', reason, result: '1-ambiguous' };
  }

  private begins(term: Term, letter: Term): boolean {
    this.terms.budget.spend();
    return this.forms.first(term).has(letter.shape);
  }

  private *all(premises: readonly (readonly [Term, Term])[]): Premises {
    for (const [left, right] of premises)
      if (!(yield { left: this.forms.header(left), right: this.forms.header(right) })) return false;
    return true;
  }
}
