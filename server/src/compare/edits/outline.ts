// Terms forget how a content was written. An outline keeps that: for each leaf, the groups, repetitions and references
// that lead to it. Comparing the old outline with the new tells which of them was edited.
import type { Name } from '../../engine/algebra/names';
import type { Definition } from '../../model/definition';
import { exposedPartsOf, type NodePattern, type Pattern } from '../../model/pattern';
import { append } from '../../support/collections';

/** One written use of a pattern, and the use that holds it. */
export interface Use {
  readonly pattern: Pattern;
  readonly parent: Use | undefined;
}

/** Definitions with the same key are namesakes. Namespaces play no part, as they may have been mapped. */
export function keyOf({ component }: Definition): string {
  return `${component.kind} ${component.name}`;
}

export function leafName(pattern: Pattern): Name | undefined {
  if (pattern.kind === 'attribute') return `@${pattern.names.key}`;
  return pattern.kind === 'element' ? pattern.names.key : undefined;
}

/** The use and those around it, innermost first. */
export function* outwards(from: Use | undefined): Generator<Use> {
  for (let use = from; use; use = use.parent) yield use;
}

/** The branches for `xsi:type` are contents of their own. */
export function isTypeChoice(pattern: Pattern): boolean {
  let part: Pattern | undefined = pattern;
  while (part?.kind === 'union' || part?.kind === 'ignored' || part?.kind === 'sequence')
    part = exposedPartsOf(part).at(0);
  return part?.kind === 'attribute' && part.selects !== undefined;
}

/** One level of one content. It is linear in the size of that level. */
export class Outline {
  /** The definitions that it refers to, by key. */
  readonly definitions = new Map<string, Definition>();
  readonly root: Use;
  private readonly uses = new Map<Pattern, Use[]>();
  private readonly byName = new Map<Name, Use[]>();
  /** By reference: the names of the elements and attributes that it brings in. */
  private readonly brought = new Map<Use, Name[]>();

  constructor(content: Pattern, parent?: Use) {
    this.root = { pattern: content, parent };
    const opened = new Set<Definition>();
    for (const pending = [this.root]; pending.length > 0;) {
      const use = pending.pop() as Use;
      const { pattern } = use;
      let parts = exposedPartsOf(pattern);
      if (pattern.kind === 'reference') {
        const { target } = pattern;
        if (!opened.has(target) && isTypeChoice(target.body)) continue;
        if (!this.definitions.has(keyOf(target))) this.definitions.set(keyOf(target), target);
        // A group is opened once, so that groups that double each other stay linear.
        parts = opened.has(target) && exposedPartsOf(target.body).length > 0 ? [] : [target.body];
        opened.add(target);
      } else if (parts.length === 0 || pattern.kind === 'list') {
        append(this.uses, pattern, use);
        const name = leafName(pattern);
        if (name !== undefined) append(this.byName, name, use);
      }
      for (let i = parts.length - 1; i >= 0; i--) pending.push({ pattern: parts[i], parent: use });
    }
  }

  /** Those of its leaves that are data, in written order. */
  get data(): Use[] {
    return [...this.uses].flatMap(([pattern, uses]) => (pattern.kind === 'data' ? uses : []));
  }

  /** A leaf that the outline does not hold stands alone. */
  useOf(leaf: Pattern): Use {
    return this.uses.get(leaf)?.[0] ?? { pattern: leaf, parent: undefined };
  }

  /** The uses of the elements, or the attributes, that are named like this leaf. */
  namesakesOf(leaf: Pattern): readonly Use[] {
    return this.byName.get(leafName(leaf) ?? '') ?? [];
  }

  wildcards(kind: Pattern['kind']): NodePattern[] {
    return [...this.uses.keys()].filter(
      (pattern): pattern is NodePattern =>
        pattern.kind === kind && 'names' in pattern && !pattern.names.finite,
    );
  }

  hasName(name: Name): boolean {
    return this.byName.has(name);
  }

  namesUnder(reference: Use): readonly Name[] {
    let names = this.brought.get(reference);
    if (!names) {
      const isUnder = (use: Use): boolean => [...outwards(use)].includes(reference);
      names = [...this.byName].flatMap(([name, uses]) => (uses.some(isUnder) ? name : []));
      this.brought.set(reference, names);
    }
    return names;
  }
}
