import { localOf, namespaceOf } from '../../engine/algebra/names';
import type { Definition } from '../../model/definition';
import { recordSchema } from '../../schemas/provenance';
import type { Schema } from '../../schemas/schema';
import type { SchemaWarning } from '../../support/schema-error';
import type { Binding, Exports } from './names';

/** A schema as a `.hedge` file sees it. */
export class SchemaExports implements Exports {
  readonly path: string;
  readonly whole: Definition;
  private readonly elements = new Map<string, Definition>();
  private knownWarnings: readonly SchemaWarning[] | undefined;

  constructor(readonly schema: Schema) {
    this.path = schema.path;
    this.whole = schema.documents;
    recordSchema(this.whole, schema);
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
    recordSchema(definition, this.schema);
    return { kind: 'type', definition };
  }

  memberNames(): Iterable<string> {
    return new Set([...this.elements.keys(), ...this.schema.types.keys()]);
  }
}
