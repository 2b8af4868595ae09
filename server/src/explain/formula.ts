import type { Pattern } from '../model/pattern';
import { LimitExceeded } from '../support/budget';

/** From the loosest to the tightest. */
const OPERATORS = {
  after: ' after ',
  union: ' | ',
  difference: ' - ',
  intersection: ' & ',
  interleave: ' ~ ',
  sequence: ', ',
};
const BINDING_ORDER: readonly string[] = [...Object.keys(OPERATORS), 'repetition'];
const TIGHTEST = BINDING_ORDER.length;
/** Nobody reads a longer one. The bound also limits how deep functions recurse on a formula. */
const MOST_NODES = 500;

type Operator = Exclude<keyof typeof OPERATORS, 'after'>;

/** Text in `.hedge` notation, and how tightly its outermost operator binds. */
export interface Spelling {
  readonly text: string;
  readonly level: number;
}

/** A computed type on its way to a reader. Within one file, formulas with the same text mean the same. */
export interface Formula extends Spelling {
  readonly kind: Operator | 'repetition' | 'leaf' | 'empty' | 'none';
  readonly parts: readonly Formula[];
  readonly min: number;
  readonly max: number;
  /** False may only mean that a leaf hides the empty value. */
  readonly nullable: boolean;
  readonly size: number;
}

export function spellingOf(pattern: Pattern): Spelling {
  const level = BINDING_ORDER.indexOf(pattern.kind);
  const label = pattern.kind === 'reference' ? pattern.label : undefined;
  return { text: label ?? pattern.source.slice(pattern), level: level < 0 ? TIGHTEST : level };
}

export function leaf(text: string, level = TIGHTEST): Formula {
  return { kind: 'leaf', text, level, parts: [], min: 1, max: 1, nullable: false, size: 1 };
}

export const EMPTY: Formula = { ...leaf('()'), kind: 'empty', nullable: true };
export const NONE: Formula = { ...leaf('none'), kind: 'none' };

/** The text of an operation, with no parenthesis that it can do without. */
export function spell(
  { kind, min, max }: Pick<Formula, 'kind' | 'min' | 'max'>,
  parts: readonly Spelling[],
): Spelling {
  const level = BINDING_ORDER.indexOf(kind);
  const operands = parts.map((part, i) => {
    const needed = kind === 'repetition' || (kind === 'difference' && i > 0) ? level + 1 : level;
    return part.level < needed ? `(${part.text})` : part.text;
  });
  const text =
    kind === 'repetition' ? operands[0] + bounds(min, max) : operands.join(OPERATORS[kind as Operator]);
  return { text, level };
}

function bounds(min: number, max: number): string {
  if (max === Infinity) return ['*', '+'][min] ?? `{${min},}`;
  if (min === max) return `{${min}}`;
  return max === 1 ? '?' : `{${min},${max}}`;
}

function make(
  kind: Formula['kind'],
  parts: readonly Formula[],
  nullable: boolean,
  min = 1,
  max = 1,
): Formula {
  const size = parts.reduce((sum, part) => sum + part.size, 1);
  if (size > MOST_NODES) throw new LimitExceeded('it is too long to read');
  return { kind, parts, min, max, nullable, size, ...spell({ kind, min, max }, parts) };
}

export function repeat(body: Formula, min: number, max: number): Formula {
  if (max === 0 || body === EMPTY) return EMPTY;
  if (body === NONE) return min === 0 ? EMPTY : NONE;
  if (max === 1 && (min === 1 || body.nullable)) return body;
  if (body.nullable) min = 0;
  const isPlain = (most: number): boolean => most === 1 || most === Infinity;
  if (body.kind === 'repetition' && body.min <= 1 && (isPlain(body.max) || isPlain(max)))
    return repeat(body.parts[0], body.min * min, body.max * max);
  if (
    min === 0 &&
    max === Infinity &&
    (body.kind === 'union' || (body.kind === 'sequence' && body.nullable))
  ) {
    const once = union(
      body.parts.map((part) => (part.kind === 'repetition' && part.min <= 1 ? part.parts[0] : part)),
    );
    if (once.size < body.size) return star(once);
  }
  return make('repetition', [body], min === 0, min, max);
}

export function star(body: Formula): Formula {
  return repeat(body, 0, Infinity);
}

export function factorsOf(formula: Formula): readonly Formula[] {
  return formula.kind === 'sequence' ? formula.parts : formula === EMPTY ? [] : [formula];
}

export function sequence(parts: readonly Formula[]): Formula {
  if (parts.includes(NONE)) return NONE;
  const factors = parts.flatMap(factorsOf);
  for (const [at, loop] of factors.entries()) {
    if (loop.max !== Infinity) continue;
    const [body] = loop.parts;
    const run = factorsOf(body);
    const absorb = (start: number, length: number, more: number): Formula =>
      sequence(factors.toSpliced(start, length + 1, repeat(body, loop.min + more, Infinity)));
    for (const start of [at - run.length, at + 1]) {
      if (run.every((factor, i) => factors[start + i]?.text === factor.text))
        return absorb(Math.min(start, at), run.length, 1);
    }
    for (const beside of [at - 1, at + 1]) {
      const other = factors[beside];
      if (other?.kind === 'repetition' && other.parts[0].text === body.text && other.min <= 1)
        return absorb(Math.min(beside, at), 1, other.min);
    }
  }
  if (factors.length <= 1) return factors[0] ?? EMPTY;
  return make(
    'sequence',
    factors,
    factors.every((factor) => factor.nullable),
  );
}

export function union(parts: readonly Formula[]): Formula {
  const flatten = (part: Formula): Formula[] => {
    if (part.kind === 'repetition' && part.max === 1) return [EMPTY, ...flatten(part.parts[0])];
    return part.kind === 'union' ? [...part.parts] : part === NONE ? [] : [part];
  };
  const members = new Map(parts.flatMap(flatten).map((part) => [part.text, part]));
  const min = members.delete(EMPTY.text) ? 0 : 1;
  const rest = [...members.values()];
  const choice =
    rest.length > 1
      ? make(
          'union',
          rest,
          rest.some((part) => part.nullable),
        )
      : (rest[0] ?? NONE);
  return repeat(choice, min, 1);
}

export function operation(kind: Operator, parts: readonly Formula[]): Formula {
  if (kind === 'sequence') return sequence(parts);
  if (kind === 'union') return union(parts);
  return parts.length === 1 ? parts[0] : make(kind, parts, false);
}

/** The same operator on other operands. */
export function withParts(formula: Formula, parts: readonly Formula[]): Formula {
  if (formula.parts.length === 0) return formula;
  return formula.kind === 'repetition'
    ? repeat(parts[0], formula.min, formula.max)
    : operation(formula.kind as Operator, parts);
}

/** Each leaf once, in written order. */
export function leavesOf(formula: Formula): Formula[] {
  if (formula.kind === 'leaf') return [formula];
  return [...new Map(formula.parts.flatMap(leavesOf).map((each) => [each.text, each])).values()];
}

export function shortestFirst(formulas: readonly Formula[]): Formula[] {
  return formulas.toSorted((a, b) => a.text.length - b.text.length);
}
