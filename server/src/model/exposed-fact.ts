import { components } from '../support/graph';
import type { Definition } from './definition';
import type { Pattern } from './pattern';

/**
 * A property of patterns that looks through exposed names, as a least fixed point.
 * Definitions are settled in order of need, so a long chain of names does not deepen the call stack.
 */
export class ExposedFact<T> {
  private readonly values = new Map<Definition, T>();

  constructor(
    private readonly least: T,
    private readonly rule: (pattern: Pattern, of: (part: Pattern) => T) => T,
    private readonly same: (a: T, b: T) => boolean = Object.is,
  ) {}

  readonly of = (pattern: Pattern): T =>
    pattern.kind === 'reference' ? this.ofDefinition(pattern.target) : this.rule(pattern, this.of);

  private ofDefinition(root: Definition): T {
    const { values } = this;
    if (values.has(root)) return values.get(root) as T;
    for (const group of components([root], ({ direct }) => direct.filter((other) => !values.has(other)))) {
      for (const member of group.reverse()) values.set(member, this.least);
      const recursive = group.length > 1 || group[0].direct.includes(group[0]);
      // The rounds are counted because an ill-formed cycle through `-` need not settle.
      for (let rounds = recursive ? 2 * group.length : 1, changed = true; changed && rounds > 0; rounds--) {
        changed = false;
        for (const member of group) {
          const value = this.of(member.body);
          changed ||= !this.same(value, values.get(member) as T);
          values.set(member, value);
        }
      }
    }
    return values.get(root) as T;
  }
}
