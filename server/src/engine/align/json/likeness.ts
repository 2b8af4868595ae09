import { cached } from '../../../support/collections';
import { attributesOf } from '../../algebra/attributes';
import type { Derivatives } from '../../algebra/derivatives';
import { factorsOf, type Term } from '../../algebra/term';

const DEPTHS = [0, 1, 2, 3];

/** Which branch of the new schema was this branch of the old one? A wrong answer costs time, and never a verdict. */
export class Likeness {
  private readonly numbers = new Map<string, number>();
  private readonly shapes = DEPTHS.map(() => new Map<Term, number>());
  private readonly traits = new Map<Term, ReadonlySet<string>>();

  constructor(private readonly derivatives: Derivatives) {}

  /** Higher for terms that are more alike. */
  of(a: Term, b: Term): number {
    const [own, other] = [this.traitsOf(a), this.traitsOf(b)];
    this.derivatives.algebra.budget.spend(1 + (own.size >> 3));
    let shared = 0;
    for (const trait of own) shared += Number(other.has(trait));
    const differsAt = DEPTHS.findIndex((depth) => this.shape(a, depth) !== this.shape(b, depth));
    return (differsAt < 0 ? DEPTHS.length : differsAt) + shared / (own.size + other.size - shared + 1);
  }

  private traitsOf(content: Term): ReadonlySet<string> {
    return cached(this.traits, content, () => {
      const inner = this.derivatives
        .items(content)
        .leaves.flatMap((leaf) => [
          ...[0, 1].map((depth) => String(this.shape(leaf, depth))),
          ...(leaf.kind === 'element' ? [leaf.names.key, ...this.memberTraits(leaf.content)] : []),
        ]);
      return new Set([content.kind, ...this.memberTraits(content), ...inner]);
    });
  }

  private memberTraits(content: Term): string[] {
    return attributesOf(content).flatMap(({ attribute, negated }) => {
      const name = `${negated} ${attribute.names.single}`;
      if (!attribute.member) return name;
      return [name, ...[0, 1].map((depth) => `${name} ${this.shape(attribute.content, depth)}`)];
    });
  }

  /** Equal for terms that are built alike, down to so many objects or arrays. */
  private shape(term: Term, depth: number): number {
    return cached(this.shapes[depth], term, () => {
      this.derivatives.algebra.budget.spend();
      return cached(this.numbers, `${term.kind} ${this.inside(term, depth)}`, () => this.numbers.size);
    });
  }

  private inside(term: Term, depth: number): string {
    const { kind, names, member } = term;
    if (kind === 'element') return `${names.key} ${depth > 0 ? this.shape(term.content, depth - 1) : ''}`;
    if (member) return `${names.single} ${member.keys?.id} ${this.shape(term.content, depth)}`;
    if (kind === 'atom') return String(term.atoms.id);
    if (kind === 'variable') return '';
    const operands = kind === 'sequence' ? factorsOf(term) : term.operands;
    const shapes = operands.map((operand) => this.shape(operand, depth));
    return `${term.min} ${term.max} ${(term.parts.length > 0 ? shapes.sort() : shapes).join()}`;
  }
}
