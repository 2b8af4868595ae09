import { type Definition, targetsOf } from '../model/definition';
import type { Pattern } from '../model/pattern';
import { distinct } from '../support/collections';
import { reachable } from '../support/graph';
import type { Schema } from './schema';

const schemaOf = new WeakMap<Definition, Schema>();

/** For each definition that a schema hands out. */
export function recordSchema(definition: Definition, schema: Schema): void {
  schemaOf.set(definition, schema);
}

/** The imported schemas that a pattern draws on. */
export function schemasOf(pattern: Pattern): Schema[] {
  const reached = reachable(targetsOf(pattern), (definition) =>
    definition.imported || !definition.isXml ? [] : definition.dependencies,
  );
  return distinct([...reached].flatMap((definition) => schemaOf.get(definition) ?? []));
}
