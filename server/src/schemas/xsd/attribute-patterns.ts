import { expandedName, localOf, NameClass, XSI_NAMESPACE } from '../../engine/algebra/names';
import type { Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { XmlElement } from '../../xml/tree';
import { join, named, optional, reference, repeat } from '../build';
import { define, freeText } from './build';
import type { AttributeSet, AttributeUse, Components, Wildcard } from './components';
import { setting } from './nodes';
import { valuePattern } from './text-patterns';

/** These follow rules of their own, so no wildcard admits them. */
export const INSTANCE_ATTRIBUTES = NameClass.ofAll(
  ['type', 'nil', 'schemaLocation', 'noNamespaceSchemaLocation'].map((local) =>
    expandedName(XSI_NAMESPACE, local),
  ),
);

/** The name of the nearest declaration around a construct. */
export function ownerOf(node: XmlElement): string {
  return setting(node, 'name') ?? (node.parent ? ownerOf(node.parent) : 'anyType');
}

export class AttributePatterns {
  private readonly definitions = new Map<AttributeSet | AttributeUse, Definition>();

  constructor(private readonly globals: Components['attributes']) {}

  /** The attributes of a type, its wildcard included. */
  of(set: AttributeSet): Pattern[] {
    return [...this.declared(set), ...(set.wildcard ? this.admitted(set.wildcard, set) : [])];
  }

  /** Without the wildcard, which depends on the type that uses the group. */
  definition(set: AttributeSet): Definition {
    const { node } = set;
    const name = node.local === 'attributeGroup' ? ownerOf(node) : `${ownerOf(node)}-attributes`;
    return cached(this.definitions, set, () =>
      define(name, node, () => join('sequence', this.declared(set), node)),
    );
  }

  /** A group or base is referred to if all its attributes are kept, and none came in by another way. */
  private declared({ uses, sources }: AttributeSet): Pattern[] {
    const left = new Set(uses.values());
    const patterns: Pattern[] = [];
    for (const { set, place } of sources) {
      const shared = [...set.uses.values()];
      if (shared.length === 0 || !shared.every((use) => left.has(use))) continue;
      for (const use of shared) left.delete(use);
      patterns.push(reference(this.definition(set), place));
    }
    for (const use of left)
      patterns.push(use.required ? attributePattern(use) : optional(attributePattern(use)));
    return patterns;
  }

  private admitted({ node, names, process }: Wildcard, { uses }: AttributeSet): Pattern[] {
    const open = names.subtract(INSTANCE_ATTRIBUTES.union(NameClass.ofAll(uses.keys())));
    const known = process === 'skip' ? [] : [...this.globals.values()].filter(({ name }) => open.has(name));
    const admit = (use: AttributeUse): Pattern => {
      const target = cached(this.definitions, use, () =>
        define(localOf(use.name), use.node, () => attributePattern(use)),
      );
      return reference(target, node);
    };
    const patterns = known.filter((use) => !isId(use)).map((use) => optional(admit(use)));
    // A wildcard lets in at most one ID, and none if the type declares its own.
    const ids = known.filter(isId);
    if (ids.length > 0 && ![...uses.values()].some(isId))
      patterns.push(optional(join('union', ids.map(admit), node)));
    if (process === 'strict') return patterns;
    const others = open.subtract(NameClass.ofAll(known.map(({ name }) => name)));
    return [...patterns, repeat(named('attribute', others, freeText(node), node), 0, Infinity)];
  }
}

function isId({ typed }: AttributeUse): boolean {
  return typed.type.datatype.role === 'ID';
}

function attributePattern({ node, name, typed, preset }: AttributeUse): Pattern {
  return named('attribute', NameClass.of(name), valuePattern(typed, preset), node);
}
