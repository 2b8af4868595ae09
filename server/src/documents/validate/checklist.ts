import type { Term } from '../../engine/algebra/term';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import type { Literal, Outcome } from '../../engine/decide/heads';

/** A smaller interleave has so few states that the automaton may as well build them. */
const FEWEST_PARTS = 8;

interface Entry {
  readonly required: boolean;
  readonly repeats: boolean;
}

interface Form {
  readonly entries: ReadonlyMap<Literal, Entry>;
  readonly required: number;
}

const forms = new WeakMap<Frontier, Form | undefined>();

/** Ticks off the items of an `xs:all`, for which the automaton would build a state for each subset. */
export class Checklist {
  readonly ticked = new Set<Outcome>();
  private missing: number;

  private constructor(private readonly form: Form) {
    this.missing = form.required;
  }

  /** Undefined unless the state is one large interleave of single items, each of them plain or with `?`, `*` or `+`. */
  static at(at: Frontier, automaton: Automaton): Checklist | undefined {
    if (!at.hasInterleave) return undefined;
    if (!forms.has(at)) forms.set(at, formOf(at, automaton));
    const form = forms.get(at);
    return form && new Checklist(form);
  }

  get isComplete(): boolean {
    return this.missing === 0;
  }

  /** False leaves the item to the automaton, which may still take it. */
  allows(outcome: Outcome): boolean {
    const entry = this.entryOf(outcome);
    return entry !== undefined && (entry.repeats || !this.ticked.has(outcome));
  }

  tick(outcome: Outcome): void {
    if (this.entryOf(outcome)?.required && !this.ticked.has(outcome)) this.missing--;
    this.ticked.add(outcome);
  }

  private entryOf({ literals }: Outcome): Entry | undefined {
    return literals.length === 1 ? this.form.entries.get(literals[0]) : undefined;
  }
}

function formOf(at: Frontier, automaton: Automaton): Form | undefined {
  // Content that may be left out has a blank text as an alternative, which no element continues.
  const choices = at.terms.flatMap((each) => (each.kind === 'union' ? each.parts : each));
  const [term, ...others] = choices.filter(({ hasElements }) => hasElements);
  if (at.threads.length > 1 || others.length > 0 || term?.kind !== 'interleave') return undefined;
  if (term.parts.length < FEWEST_PARTS || (choices.length > 1 && term.hasAtoms)) return undefined;
  if (term.parts.some((part) => automaton.derivatives.wide.trees.isGroup(part))) return undefined;
  const entries = new Map<Literal, Entry>();
  for (const part of term.parts) {
    const [body, min, max] = part.kind === 'repeat' ? [part.first, part.min, part.max] : [part, 1, 1];
    const literal = onlyItemOf(body, automaton);
    if (literal === undefined || entries.has(literal) || min > 1 || (max > 1 && max < Infinity))
      return undefined;
    entries.set(literal, { required: !part.nullable, repeats: max > 1 });
  }
  return { entries, required: term.parts.filter(({ nullable }) => !nullable).length };
}

function onlyItemOf(term: Term, { algebra, derivatives, heads }: Automaton): Literal | undefined {
  const { moves, gates } = derivatives.linearForm(term);
  const isSingle = gates.length === 0 && moves.length === 1 && moves[0].next === algebra.empty;
  return isSingle ? heads.literal(moves[0].head, false) : undefined;
}
