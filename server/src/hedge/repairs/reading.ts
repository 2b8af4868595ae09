import {
  EMPTY,
  type Formula,
  leaf,
  NONE,
  operation,
  repeat,
  spell,
  type Spelling,
  spellingOf,
} from '../../explain/formula';
import type { Definition } from '../../model/definition';
import { exposedPartsOf, findPart, type Pattern } from '../../model/pattern';
import { LimitExceeded } from '../../support/budget';

/** Reads definitions that lead to each other as formulas, and remembers how their other parts were written. */
export class Reading {
  private readonly written = new Map<string, Pattern>();

  constructor(private readonly members: ReadonlySet<Definition>) {}

  /** Throws `LimitExceeded` when the recursion passes through anything but `,`, `|` and repetition. */
  readonly formula = (pattern: Pattern): Formula => {
    const recursion = findPart(
      pattern,
      (part) => part.kind === 'reference' && this.members.has(part.target),
      exposedPartsOf,
    );
    const formula = this.compose(pattern, recursion);
    // `a | a` reads as `a`, but is no way to spell it.
    const collapsed =
      formula.parts.length === 0 && ['sequence', 'union', 'repetition'].includes(pattern.kind);
    const untouched = !recursion || recursion === pattern;
    if (untouched && !collapsed && !this.written.has(formula.text)) this.written.set(formula.text, pattern);
    return formula;
  };

  /** Where the user wrote just this formula. Every leaf has such a place. */
  original(formula: Formula): Pattern | undefined {
    return this.written.get(formula.text);
  }

  readonly spelling = (formula: Formula): Spelling => {
    const original = this.original(formula);
    if (original) return spellingOf(original);
    return formula.parts.length === 0 ? formula : spell(formula, formula.parts.map(this.spelling));
  };

  /** What its spelling would be read as, if it stood in the place of `old`. */
  pattern(formula: Formula, old: Pattern): Pattern {
    const original = this.original(formula);
    if (original) return original;
    const { kind, min, max } = formula;
    const place = { source: old.source, start: old.start, end: old.end };
    const operands = formula.parts.map((part) => this.pattern(part, old));
    if (kind === 'repetition') return { ...place, kind, body: operands[0], min, max };
    if (kind === 'sequence' || kind === 'union') return { ...place, kind, operands };
    return { ...place, kind: formula === EMPTY ? 'empty' : 'none' };
  }

  private compose(pattern: Pattern, recursion: Pattern | undefined): Formula {
    switch (pattern.kind) {
      case 'empty':
        return EMPTY;
      case 'none':
        return NONE;
      case 'sequence':
      case 'union':
        return operation(pattern.kind, pattern.operands.map(this.formula));
      case 'repetition':
        return repeat(this.formula(pattern.body), pattern.min, pattern.max);
    }
    if (pattern.kind === 'reference' && recursion) return leaf(pattern.target.name);
    if (recursion) throw new LimitExceeded('no rule covers its operators');
    const { text, level } = spellingOf(pattern);
    return leaf(text, level);
  }
}
