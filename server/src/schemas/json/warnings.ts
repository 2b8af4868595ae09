import type { SchemaWarning } from '../../support/schema-error';
import { code, listOf } from '../../support/wording';
import { dialectName, IN_SOME_DRAFT, KEYWORDS } from './drafts';
import type { Subschema } from './subschema';

/** Keywords that look as if they had an effect and have none. Each kind is told once, at its first place. */
export function idleKeywords(schemas: Iterable<Subschema>): SchemaWarning[] {
  const warnings = new Map<string, SchemaWarning>();
  for (const schema of schemas) {
    if (schema.node.kind !== 'object') continue;
    const { dialect } = schema;
    for (const { key, keyPlace } of schema.node.members.values()) {
      if (!IN_SOME_DRAFT.has(key) || schema.value(key)) continue;
      const isKnown = KEYWORDS[dialect].has(key);
      const kind = isKnown ? '$ref' : key;
      const message = isKnown
        ? `${code(key)} has no effect, as ${dialectName(dialect)} ignores what stands beside \`$ref\`. Put the \`$ref\` in an \`allOf\`.`
        : `${code(key)} has no effect, as it is not a keyword of ${dialectName(dialect)}.`;
      if (!warnings.has(kind)) warnings.set(kind, { message, place: keyPlace });
    }
  }
  return [...warnings.values()];
}

/** How to name one of a file's schemas. */
export function namingHint(file: string, names: readonly string[]): string {
  if (names.length === 0) return `Name one, as in ${code(`${file}#/json/pointer`)}.`;
  return `Name one, as in ${listOf(
    names.slice(0, 2).map((name) => code(`${file}#${name}`)),
    'or',
  )}.`;
}
