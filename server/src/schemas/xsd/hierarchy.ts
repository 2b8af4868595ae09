import { append, cached } from '../../support/collections';
import { reachable } from '../../support/graph';
import type { Components, ElementDeclaration, Type } from './components';

/** The types that lead from `type` up to `base`, which is left out. Undefined if it is not derived from it. */
export function derivation(type: Type, base: Type): Type[] | undefined {
  const steps: Type[] = [];
  for (let step: Type | undefined = type; step; step = step.base) {
    if (step === base) return steps;
    steps.push(step);
    if (base.kind === 'simple' && base.members.has(step)) return steps;
  }
  return undefined;
}

export function isDerived(type: Type, base: Type, forbidden: readonly string[]): boolean {
  return derivation(type, base)?.every(({ method }) => !forbidden.includes(method)) ?? false;
}

/** What may stand in for a type or an element. */
export class Hierarchy {
  private readonly subtypes = new Map<Type, Set<Type>>();
  private readonly members = new Map<ElementDeclaration, ElementDeclaration[]>();

  constructor({ types, elements }: Components) {
    for (const type of types.values())
      for (let step = type; step.base && !this.subtypes.get(step.base)?.has(step); step = step.base)
        cached(this.subtypes, step.base, () => new Set()).add(step);
    for (const element of elements.values()) if (element.head) append(this.members, element.head, element);
  }

  /** The types that `xsi:type` may name where `declared` is expected. */
  namedFor(declared: Type, block: readonly string[]): Type[] {
    if (declared.kind === 'complex' && !this.subtypes.has(declared))
      return declared.name && !declared.abstract ? [declared] : [];
    const roots = [declared, ...(declared.kind === 'simple' ? declared.members : [])];
    const forbidden = [...block, ...declared.block];
    return [...reachable(roots, (type) => this.subtypes.get(type) ?? [])].filter(
      (type) =>
        type.name && !type.abstract && (forbidden.length === 0 || isDerived(type, declared, forbidden)),
    );
  }

  /** The elements that may stand where a content model names `head`. */
  substitutesFor(head: ElementDeclaration): ElementDeclaration[] {
    if (!this.members.has(head)) return head.abstract ? [] : [head];
    const group = reachable([head], (element) => this.members.get(element) ?? []);
    const expected = head.typed().type;
    return [...group].filter((member) => {
      if (member.abstract || member === head) return !member.abstract;
      const { type } = member.typed();
      const between = derivation(type, expected)?.slice(1) ?? [];
      const forbidden = [head, expected, ...between].flatMap(({ block }) => block);
      return !head.block.includes('substitution') && isDerived(type, expected, forbidden);
    });
  }
}
