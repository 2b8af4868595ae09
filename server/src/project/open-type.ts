import { type DocumentType, rootElementsOf } from '../compare/document-type';
import { NULL } from '../engine/algebra/json/values';
import { expandedName, localOf, type Name, NameClass, namespaceOf } from '../engine/algebra/names';
import { Naming } from '../explain/naming';
import { signatureOf } from '../hedge/names/generic';
import type { Module } from '../hedge/names/module';
import type { Exports } from '../hedge/names/names';
import { SchemaExports } from '../hedge/names/schema-exports';
import { isJsonPath } from '../json/tree';
import { type Definition, referenceTo } from '../model/definition';
import { isJsonNode } from '../model/json-lowering';
import { exposedPartsOf, isXml, type Pattern, reachedParts } from '../model/pattern';
import { loadSchema } from '../schemas/load';
import { schemasOf } from '../schemas/provenance';
import type { ImportOptions, Schema } from '../schemas/schema';
import { reachable } from '../support/graph';
import { type Host, ReadError } from '../support/host';
import { SchemaError } from '../support/schema-error';
import { suggestion } from '../support/suggest';
import { code, listOf } from '../support/wording';
import { isHedgePath, Workspace } from './workspace';

export interface OpenOptions extends ImportOptions {
  /** Only the documents with this root: `local` or `{uri}local`. */
  readonly root?: string;
}

/** `FILE`, `FILE#Type`, or for JSON and YAML `FILE#/json/pointer`. */
export function splitSpec(spec: string): { path: string; type?: string } {
  const [, file, fragment] = /^(.*?\.(?:json|ya?ml))#(.*)$/is.exec(spec) ?? [];
  // Making a path absolute on Windows turns the pointer's slashes round.
  if (file)
    return {
      path: file,
      type: fragment.startsWith('\\') ? fragment.replaceAll('\\', '/') : fragment || undefined,
    };
  const [, path = spec, type] = /^(.*\.\w+)#([^#/\\]+)$/s.exec(spec) ?? [];
  return { path, type };
}

/** Opens a schema, which may be several files, or a type of a `.hedge` file. Throws `SchemaError`. */
export function openDocumentType(specs: readonly string[], host: Host, options: OpenOptions): DocumentType {
  const { path, type } = splitSpec(specs[0]);
  if (isHedgePath(path) && specs.length > 1)
    throw new SchemaError(
      'A `.hedge` type cannot be joined with other schemas. Import them in the file instead.',
    );
  if (isHedgePath(path) && options.renameNamespace)
    throw new SchemaError(
      `\`--map-namespace\` cannot rename what ${code(path)} accepts. Change its \`namespace\` declaration, or compare the schema that it imports.`,
    );
  const documentType = isHedgePath(path)
    ? openType(path, type, host, options)
    : openSchema(
        specs.map((spec) => splitSpec(spec).path),
        type,
        options,
      );
  return options.root === undefined ? documentType : withRoot(documentType, options.root);
}

function openSchema(
  paths: readonly string[],
  type: string | undefined,
  options: ImportOptions,
): DocumentType {
  if (isJsonPath(paths[0])) return openJsonSchema(paths, type, options);
  const schema = loadSchema(paths, options);
  const definition = type === undefined ? schema.documents : memberOf(new SchemaExports(schema), type);
  return { pattern: referenceTo(definition), schema, naming: new Naming(schema.namespaces), isXml: true };
}

function openJsonSchema(
  paths: readonly string[],
  part: string | undefined,
  options: ImportOptions,
): DocumentType {
  if (options.renameNamespace)
    throw new SchemaError(
      `\`--map-namespace\` is for XML, and ${code(paths[0])} is a JSON Schema. Leave it out.`,
    );
  const schema = loadSchema(paths, { ...options, fragment: part ?? '' });
  const naming = new Naming(schema.namespaces);
  return { pattern: referenceTo(schema.documents), schema, naming, isXml: false, isJson: true };
}

/** Whether its outermost items are JSON. Strings, numbers and booleans alone are also values of `.hedge`, and do not count. */
function isJson(pattern: Pattern): boolean {
  const isJsonItem = (part: Pattern): boolean =>
    (part.kind === 'reference' && part.target.json) ||
    (part.kind === 'element' && isJsonNode(part)) ||
    (part.kind === 'letter' && part.name === NULL.text);
  const parts = reachedParts([pattern], exposedPartsOf);
  return parts.some(isJsonItem) && parts.every((part) => part.kind !== 'element' || isJsonNode(part));
}

function memberOf(exports: Exports, name: string): Definition {
  const binding = exports.member(name, false);
  if (binding?.kind === 'type' && binding.generic) {
    const example = `type Document = ${name}<${binding.generic.parameters.map(() => 'string').join(', ')}>`;
    throw new SchemaError(
      `${code(signatureOf(binding.generic))} has parameters, so it is not one type. Declare an instance in ${code(exports.path)}, as in ${code(example)}, and name that.`,
    );
  }
  if (binding?.kind === 'type') return binding.definition;
  throw new SchemaError(
    `${code(exports.path)} has no type named ${code(name)}.${suggestion(name, exports.memberNames())}`,
  );
}

function parseName(written: string): Name {
  const [, namespace = '', local = written] = /^\{(.*)\}(.*)$/s.exec(written) ?? [];
  return expandedName(namespace, local);
}

/** The wildcards at the start of a RELAX NG schema, narrowed to one name. */
function wildcardRoots({ documents }: Schema, root: string): Map<Name, Pattern> {
  const wildcards = rootElementsOf(documents.body).filter(({ names }) => !names.finite);
  const written = parseName(root);
  const namespaces = wildcards.flatMap(({ names }) => names.namespaces);
  const roots = new Map<Name, Pattern>();
  for (const name of [written, ...namespaces.map((uri) => expandedName(uri, localOf(written)))]) {
    const operands = wildcards
      .filter(({ names }) => names.has(name))
      .map((each) => ({ ...each, names: NameClass.of(name) }));
    const { source, start, end } = documents.body;
    if (operands.length > 0) roots.set(name, { kind: 'union', operands, source, start, end });
  }
  return roots;
}

function rootOf(schema: Schema, root: string): Pattern {
  const { path } = schema;
  const listed = [...schema.elements].map(([name, definition]) => [name, referenceTo(definition)] as const);
  const isListed = !root.startsWith('{') && listed.some(([name]) => localOf(name) === root);
  const elements = new Map<Name, Pattern>([
    ...(isListed || schema.format !== 'relaxng' ? [] : wildcardRoots(schema, root)),
    ...listed,
  ]);
  const exact = elements.get(parseName(root));
  if (exact) return exact;
  const names = [...elements.keys()];
  const matches = names.filter((name) => localOf(name) === localOf(parseName(root)));
  if (matches.length === 1 && !root.startsWith('{')) return elements.get(matches[0]) as Pattern;
  const choices = listOf(
    matches.map((name) => code(`{${namespaceOf(name)}}${localOf(name)}`)),
    'or',
  );
  if (matches.length > 0)
    throw new SchemaError(
      `The root ${code(root)} does not name one element of ${code(path)}. Write ${choices}.`,
    );
  throw new SchemaError(
    `No document of ${code(path)} can start with ${code(root)}.${suggestion(root, names.map(localOf))}`,
  );
}

function openType(
  path: string,
  type: string | undefined,
  host: Host,
  { files, forValidation }: ImportOptions,
): DocumentType {
  let module: Module;
  try {
    module = new Workspace(host, { catalogs: files.catalogPaths, forValidation }).module(path);
  } catch (error) {
    throw error instanceof ReadError
      ? new SchemaError(`Cannot read ${code(path)}: ${error.message}.`)
      : error;
  }
  const error = module.diagnostics.find(({ severity }) => severity === 'error');
  const definition = type === undefined ? mainTypeOf(module) : memberOf(module, type);
  if (definition.broken) {
    throw new SchemaError(
      `${code(definition.name)} has an error, or uses a type that has one. ${error?.message.split('\n')[0] ?? ''}`.trim(),
      error?.location,
    );
  }
  const naming = new Naming(module.names.namespaces);
  const pattern = referenceTo(definition);
  const schemas = schemasOf(pattern);
  return {
    pattern,
    schema: schemas.length === 1 ? schemas[0] : undefined,
    naming,
    isXml: isXml(pattern),
    isJson: !isXml(pattern) && isJson(pattern),
    isHedge: true,
  };
}

/** `Document`, or else the only type that no other uses. */
function mainTypeOf(module: Module): Definition {
  const definitions = module.groups.flat();
  const declared = new Set(definitions);
  // A type that is an argument, or stands in a generic, is used through an instance.
  const usedBy = (user: Definition): Definition[] => [
    ...reachable(user.dependencies, (each) => (declared.has(each) || each.imported ? [] : each.dependencies)),
  ];
  const used = new Set(definitions.flatMap((user) => usedBy(user).filter((other) => other !== user)));
  const unused = definitions.filter((definition) => !used.has(definition));
  const main =
    definitions.find(({ name }) => name === 'Document') ?? (unused.length === 1 ? unused[0] : undefined);
  if (main) return main;
  const choices = listOf(
    (unused.length > 0 ? unused : definitions).map(({ name }) => code(name)),
    'or',
  );
  throw new SchemaError(
    `Name a type of ${code(module.path)}, as in \`FILE.hedge#Type\`. ${choices ? `It can be ${choices}.` : 'It declares none.'}`,
  );
}

/** Only the documents with this root. Throws `SchemaError`. */
export function withRoot(documentType: DocumentType, root: string): DocumentType {
  if (documentType.isJson)
    throw new SchemaError(
      '`--root` names an XML element, and JSON has none. For a part of a schema, write `FILE#Name` or `FILE#/json/pointer`.',
    );
  const { pattern: whole, schema } = documentType;
  if (whole.kind === 'reference' && whole.target === schema?.documents)
    return { ...documentType, pattern: rootOf(schema, root) };
  const { source, start, end } = whole;
  const place = { source, start, end };
  const namespaces = [documentType.naming.defaultNamespace, ...(schema?.namespaces.values() ?? [])];
  const names = root.startsWith('{')
    ? NameClass.of(parseName(root))
    : NameClass.ofAll([root, ...namespaces.map((uri) => expandedName(uri, root))]);
  const element: Pattern = { ...place, kind: 'element', names, content: { ...place, kind: 'any' } };
  return {
    ...documentType,
    isXml: true,
    pattern: { ...place, kind: 'intersection', operands: [whole, { ...place, kind: 'xml', body: element }] },
  };
}
