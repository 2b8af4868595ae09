import { Definition, referenceTo } from '../../model/definition';
import { isAnyJson } from '../../model/json';
import { fail, SchemaError, type SchemaWarning } from '../../support/schema-error';
import { suggestion } from '../../support/suggest';
import { code, fileName } from '../../support/wording';
import type { SchemaImporter } from '../schema';
import { Definitions } from './definitions';
import { ANNOTATIONS, DEFAULT_DRAFT, IN_SOME_DRAFT } from './drafts';
import { some } from './reading';
import { Resources } from './resources';
import { type Subschema, textAt } from './subschema';
import { idleKeywords, namingHint } from './warnings';

/** The first path is the schema. The others are there to be referred to, by their `$id`. */
export const importJsonSchema: SchemaImporter = (paths, { files, draft = DEFAULT_DRAFT, fragment }) => {
  const resources = new Resources(files, draft);
  const [top] = paths.map((path) => resources.open(path));
  const named = resources.namedIn(top);
  const definitions = new Definitions(resources);
  const warnings: SchemaWarning[] = [];
  let types: Map<string, Definition> | undefined;
  const typesOf = (): Map<string, Definition> => (types ??= usable(named, definitions, warnings));

  const start = fragment ? partNamed(fragment, top, named, resources) : top;
  const hint = namingHint(fileName(paths[0]), [...named.keys()]);
  const isWholeApi = start === top && top.resource.file.isApi;
  if (isWholeApi && fragment !== undefined)
    throw new SchemaError(
      `${code(fileName(paths[0]))} describes an API, and holds schemas without being one. ${hint}`,
    );
  const documents = isWholeApi ? anyOfThese(top, [...typesOf().values()]) : definitions.of(start);
  if (!isWholeApi && isAnyJson(documents.body)) {
    if (start !== top && hasNoKeyword(start))
      fail(`${code(`#${start.pointer}`)} is not a schema: it has no keyword of JSON Schema.`, start.place);
    if (start === top && (named.size > 0 || hasNoKeyword(top))) {
      const reason =
        named.size > 0 ? `it uses none of its definitions. ${hint}` : 'it has no keyword of JSON Schema.';
      warnings.push({ message: `This schema accepts every JSON value, as ${reason}`, place: top.place });
    }
  }
  const used = [...definitions.translated];
  return {
    format: 'json',
    path: paths[0],
    documents,
    elements: new Map(),
    get types() {
      return typesOf();
    },
    namespaces: new Map(),
    notes: [],
    formats: formatsOf(used, top),
    warnings: () => [...warnings, ...idleKeywords(used)],
  };
};

function partNamed(
  fragment: string,
  top: Subschema,
  named: ReadonlyMap<string, Subschema>,
  resources: Resources,
): Subschema {
  if (fragment.startsWith('/')) return resources.at(top.resource, fragment);
  const part = named.get(fragment) ?? top.resource.anchors.get(fragment);
  if (part) return part;
  const hint = suggestion(fragment, named.keys()) || ' A JSON Pointer starts with `#/`.';
  throw new SchemaError(
    `${code(fileName(top.node.source.path))} has no definition named ${code(fragment)}.${hint}`,
  );
}

/** A fault in a definition that the schema does not use costs only that definition. */
function usable(
  named: ReadonlyMap<string, Subschema>,
  definitions: Definitions,
  warnings: SchemaWarning[],
): Map<string, Definition> {
  const types = new Map<string, Definition>();
  for (const [name, schema] of named) {
    try {
      types.set(name, definitions.of(schema));
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      warnings.push({ message: `${code(name)} cannot be used. ${error.message}`, place: schema.place });
    }
  }
  return types;
}

/** What an API document stands for in a `.hedge` file. */
function anyOfThese(top: Subschema, types: readonly Definition[]): Definition {
  const { place, node } = top;
  const body = some(top, '', types.map(referenceTo));
  return new Definition({
    name: fileName(node.source.path),
    place,
    extent: node,
    imported: true,
    json: true,
    body: () => body,
  });
}

function hasNoKeyword({ node }: Subschema): boolean {
  const keys = node.kind === 'object' ? [...node.members.keys()] : [];
  // A request body or a message has a `description` too.
  if (['content', 'schema', 'payload', 'responses'].some((key) => keys.includes(key))) return true;
  return keys.length > 0 && !keys.some((key) => IN_SOME_DRAFT.has(key) || ANNOTATIONS.has(key));
}

function formatsOf(schemas: readonly Subschema[], top: Subschema): Map<string, string> {
  const formats = new Map<string, string>();
  for (const { node, pointer } of schemas) {
    const format = textAt(node, 'format');
    const file = node.source === top.node.source ? '' : fileName(node.source.path);
    if (format !== undefined) formats.set(`${file}#${pointer}`, format);
  }
  return formats;
}
