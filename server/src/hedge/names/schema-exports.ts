import { localOf, namespaceOf } from '../../engine/algebra/names';
import { type Definition, targetsOf } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import type { Schema } from '../../schemas/schema';
import type { SchemaWarning } from '../../support/schema-error';
import { distinct } from '../../support/collections';
import { reachable } from '../../support/graph';
import type { Binding, Exports } from './names';

const schemaOf = new WeakMap<Definition, Schema>();

/** The imported schemas that a pattern draws on. */
export function schemasOf(pattern: Pattern): Schema[] {
  const reached = reachable(targetsOf(pattern), (definition) =>
    definition.imported || !definition.isXml ? [] : definition.dependencies,
  );
  return distinct([...reached].flatMap((definition) => schemaOf.get(definition) ?? []));
}

/** A schema as a `.hedge` file sees it. */
export class SchemaExports implements Exports {
  readonly path: string;
  readonly whole: Definition;
  private readonly elements = new Map<string, Definition>();
  private knownWarnings: readonly SchemaWarning[] | undefined;

  constructor(readonly schema: Schema) {
    this.path = schema.path;
    this.whole = schema.documents;
    schemaOf.set(this.whole, schema);
    // Of the elements that share a local name, the one in the schema's main namespace wins.
    const main = schema.namespaces.get('') ?? '';
    for (const [name, definition] of schema.elements) {
      if (namespaceOf(name) === main || !this.elements.has(localOf(name)))
        this.elements.set(localOf(name), definition);
    }
  }

  get warnings(): readonly SchemaWarning[] {
    return (this.knownWarnings ??= this.schema.warnings());
  }

  member(name: string, typeOnly: boolean): Binding | undefined {
    const definition = (typeOnly ? undefined : this.elements.get(name)) ?? this.schema.types.get(name);
    if (!definition) return undefined;
    schemaOf.set(definition, this.schema);
    return { kind: 'type', definition };
  }

  memberNames(): Iterable<string> {
    return new Set([...this.elements.keys(), ...this.schema.types.keys()]);
  }
}
