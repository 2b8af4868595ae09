import type { Name } from '../../../engine/algebra/names';
import { append, distinct } from '../../../support/collections';
import type { Constraint } from './constraints';

const known = new WeakMap<readonly Constraint[], Selectors>();

/** The constraints of one declaration, by the names that they select. A standard may put a thousand on its root. */
export class Selectors {
  /** The keys that its keyrefs refer to. */
  readonly referred: ReadonlySet<Constraint | undefined>;
  /** No path spans more levels. */
  readonly reach: number = 0;
  private readonly byName = new Map<Name, Constraint[]>();
  private readonly always: Constraint[] = [];

  private constructor(constraints: readonly Constraint[]) {
    this.referred = new Set(constraints.map(({ key }) => key));
    for (const constraint of constraints) {
      const { selector, fields } = constraint;
      const names = selector.paths.map(({ steps }) => steps.at(-1)?.single);
      if (!names.every((name) => name !== undefined)) this.always.push(constraint);
      else for (const name of distinct(names)) append(this.byName, name, constraint);
      for (const { anyDepth, steps } of [selector, ...fields].flatMap(({ paths }) => paths))
        this.reach = Math.max(this.reach, anyDepth ? Infinity : steps.length);
    }
  }

  static of(constraints: readonly Constraint[]): Selectors {
    if (!known.has(constraints)) known.set(constraints, new Selectors(constraints));
    return known.get(constraints) as Selectors;
  }

  /** Those that may select an element of this name. */
  candidates(name: Name): readonly Constraint[] {
    const named = this.byName.get(name);
    return named && this.always.length > 0 ? named.concat(this.always) : (named ?? this.always);
  }
}
