import { NameClass } from '../../engine/algebra/names';
import { ALL_ATOMS, ALL_HOLES, type AtomSet, subtract } from '../../engine/atoms/atom-set';
import { type Budget, LimitExceeded } from '../../support/budget';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';

export interface Facts {
  readonly nullable: boolean;
  readonly inhabited: boolean;
  /** An attribute stands in it, outside any element. */
  readonly attributed: boolean;
}

interface Attribute {
  /** Its name with the `@`, and the type of its atom, as they were written. */
  readonly label: string;
  readonly value: string;
  readonly names: NameClass;
  readonly atoms: AtomSet;
}

type Form =
  | { readonly kind: 'none' | 'empty' }
  | { readonly kind: 'atom'; readonly label: string; readonly atoms: AtomSet }
  | { readonly kind: 'element'; readonly label: string; readonly names: NameClass; readonly content: Term }
  | ({ readonly kind: 'attribute' } & Attribute)
  | { readonly kind: 'name'; readonly label: string; readonly body: () => Term }
  /** `first` is never a sequence. */
  | { readonly kind: 'sequence'; readonly first: Term; readonly rest: Term }
  | { readonly kind: 'union'; readonly parts: readonly Term[] }
  | { readonly kind: 'interleave'; readonly parts: readonly Term[] }
  | { readonly kind: 'repeat'; readonly body: Term; readonly min: number; readonly max: number };

/** A type in a derivation. Unlike the engine's terms, it keeps the user's names and written order. */
export type Term = Form &
  Facts & {
    readonly id: number;
    /** Shared by terms that differ only in spelling or in the order of a choice. */
    readonly shape: number;
  };

export type TermOf<Kind> = Extract<Term, { kind: Kind }>;

/** Makes terms. Those that are written the same are one object. */
export class Terms {
  private readonly bySpelling = new Map<string, Term>();
  private readonly shapes = new Map<string, number>();
  private readonly labels = new Map<Term, string>();
  readonly none: Term;
  readonly empty: Term;
  readonly item: Term;
  readonly any: Term;

  constructor(readonly budget: Budget) {
    this.none = this.intern('0', '0', { kind: 'none' }, false, false);
    this.empty = this.intern('1', '1', { kind: 'empty' }, true, true);
    const atom = this.atom('atom', ALL_ATOMS, true);
    const attribute = this.attribute(
      { label: '@*', value: 'atom', names: NameClass.ANY, atoms: subtract(ALL_ATOMS, ALL_HOLES) },
      true,
    );
    this.item = this.name('item', -1, atom, () =>
      this.union([atom, this.element('*', NameClass.ANY, this.any)]),
    );
    this.any = this.name('any', -2, { nullable: true, inhabited: true, attributed: true }, () =>
      this.concat(this.repeat(attribute, 0, Infinity), this.repeat(this.item, 0, Infinity)),
    );
  }

  attribute({ label, value, names, atoms }: Attribute, inhabited: boolean): Term {
    const shape = `@${atoms.id} ${names.key}`;
    return this.intern(
      `${shape} ${label} ${value}`,
      shape,
      { kind: 'attribute', label, value, names, atoms },
      false,
      inhabited,
      true,
    );
  }

  interleave(operands: readonly Term[]): Term {
    this.budget.spend(operands.length);
    const parts = operands.flatMap((part) =>
      part.kind === 'interleave' ? part.parts : part === this.empty ? [] : [part],
    );
    if (parts.length < 2) return parts[0] ?? this.empty;
    return this.intern(
      `i${parts.map(({ id }) => id).join()}`,
      `i${parts
        .map(({ shape }) => shape)
        .sort((a, b) => a - b)
        .join()}`,
      { kind: 'interleave', parts },
      parts.every(({ nullable }) => nullable),
      parts.every(({ inhabited }) => inhabited),
      parts.some(({ attributed }) => attributed),
    );
  }

  atom(label: string, atoms: AtomSet, inhabited: boolean): Term {
    const shape = `a${atoms.id}`;
    return this.intern(`${shape} ${label}`, shape, { kind: 'atom', label, atoms }, false, inhabited);
  }

  element(label: string, names: NameClass, content: Term): Term {
    const [spelling, shape] = [`e${content.id} ${label} ${names.key}`, `e${content.shape} ${names.key}`];
    return this.intern(spelling, shape, { kind: 'element', label, names, content }, false, content.inhabited);
  }

  /** `index` tells definitions apart. The body is made on first use, so it may hold the name. */
  name(label: string, index: number, { nullable, inhabited, attributed }: Facts, makeBody: () => Term): Term {
    let made: Term | undefined;
    const body = (): Term => {
      made ??= makeBody();
      if (!this.labels.has(made)) this.labels.set(made, label);
      return made;
    };
    return this.intern(
      `n${index} ${label}`,
      `n${index}`,
      { kind: 'name', label, body },
      nullable,
      inhabited,
      attributed,
    );
  }

  /** The name that was unfolded to this term, if any. */
  nameOf(term: Term): string | undefined {
    return this.labels.get(term);
  }

  /** Costs the length of `front`. */
  concat(front: Term, back: Term): Term {
    if (front === this.empty) return back;
    if (back === this.empty) return front;
    return factorsOf(front).reduceRight(
      (rest, first) =>
        this.intern(
          `s${first.id} ${rest.id}`,
          `s${first.shape} ${rest.shape}`,
          { kind: 'sequence', first, rest },
          first.nullable && rest.nullable,
          first.inhabited && rest.inhabited,
          first.attributed || rest.attributed,
        ),
      back,
    );
  }

  union(choices: readonly Term[]): Term {
    const byShape = new Map<number, Term>();
    for (const part of choices.flatMap((choice) => (choice.kind === 'union' ? choice.parts : [choice]))) {
      this.budget.spend();
      if (part !== this.none && !byShape.has(part.shape)) byShape.set(part.shape, part);
    }
    const parts = [...byShape.values()];
    if (parts.length < 2) return parts[0] ?? this.none;
    return this.intern(
      `u${parts.map(({ id }) => id).join()}`,
      `u${[...byShape.keys()].sort((a, b) => a - b).join()}`,
      { kind: 'union', parts },
      parts.some(({ nullable }) => nullable),
      parts.some(({ inhabited }) => inhabited),
      parts.some(({ attributed }) => attributed),
    );
  }

  repeat(body: Term, min: number, max: number): Term {
    if (max === 0) return this.empty;
    if (min === 1 && max === 1) return body;
    return this.intern(
      `r${body.id} ${min} ${max}`,
      `r${body.shape} ${min} ${max}`,
      { kind: 'repeat', body, min, max },
      min === 0 || body.nullable,
      min === 0 || body.inhabited,
      body.attributed,
    );
  }

  /** What is left of a repetition after one round. */
  countDown({ body, min, max }: TermOf<'repeat'>): Term {
    return this.repeat(body, Math.max(min - 1, 0), max - 1);
  }

  private intern(
    spelling: string,
    shape: string,
    form: Form,
    nullable: boolean,
    inhabited: boolean,
    attributed = false,
  ): Term {
    this.budget.spend();
    return cached(this.bySpelling, spelling, () => {
      const id = this.bySpelling.size;
      if (id >= LIMITS.proofTerms) throw new LimitExceeded(`it needs more than ${id} different types`);
      return { ...form, nullable, inhabited, attributed, id, shape: cached(this.shapes, shape, () => id) };
    });
  }
}

function factorsOf(term: Term): Term[] {
  const factors: Term[] = [];
  for (; term.kind === 'sequence'; term = term.rest) factors.push(term.first);
  factors.push(term);
  return factors;
}

/** The term that a name stands for, through any aliases. */
export function unfolded(term: Term): Term {
  while (term.kind === 'name') term = term.body();
  return term;
}
