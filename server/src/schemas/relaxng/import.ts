// RELAX NG is close to our own patterns. Its two syntaxes are parsed to one tree (`syntax.ts`), each `define` becomes a
// definition (`definitions.ts`), and what the specification forbids is refused (`restrictions.ts`).
//
//   Card = element card { attribute id { text }, Name+ }    means   type Card = card[@id[string], Name+]
import { localOf, type Name, NameClass, namespaceOf } from '../../engine/algebra/names';
import { Definition, referenceTo } from '../../model/definition';
import type { NodePattern, Pattern } from '../../model/pattern';
import { append } from '../../support/collections';
import type { Note, SchemaImporter } from '../schema';
import { Definitions } from './definitions';
import { FileSet } from './file-set';
import { Restrictions } from './restrictions';
import { INHERITED, RELAXNG_NAMESPACE } from './syntax';

export const importRelaxNg: SchemaImporter = (paths, { files, renameNamespace = (uri) => uri }) => {
  const set = new FileSet(paths, files);
  const definitions = new Definitions(set, renameNamespace);
  const restrictions = new Restrictions(definitions.start, definitions.all);
  restrictions.check();
  const roots = restrictions.roots();
  const unusable = restrictions.unusable();
  const types = new Map<string, Definition>();
  for (const definition of definitions.named)
    if (!unusable.has(definition) && !types.has(definition.name)) types.set(definition.name, definition);
  return {
    format: 'relaxng',
    path: paths[0],
    documents: definitions.start,
    elements: rootsByName(roots, definitions.named),
    types,
    namespaces: namespacesOf(set, roots, renameNamespace),
    notes: notesOf(set),
    ruleNotes: identityNotes(definitions),
    warnings: () => [],
  };
};

/** Several patterns may allow one name, and one pattern several names. */
function rootsByName(roots: readonly NodePattern[], named: readonly Definition[]): Map<Name, Definition> {
  const owners = new Map(named.map((definition) => [definition.body, definition]));
  const wildcards = roots.filter(({ names }) => !names.finite);
  const byName = new Map<Name, NodePattern[]>();
  for (const root of roots)
    if (root.names.finite) for (const name of root.names.names) append(byName, name, root);

  const definitionOf = (name: Name, elements: readonly NodePattern[]): Definition => {
    const operands = elements.map((element): Pattern => {
      if (element.names.single === undefined) return { ...element, names: NameClass.of(name) };
      const owner = owners.get(element);
      return owner ? referenceTo(owner) : element;
    });
    const [first] = operands;
    if (operands.length === 1 && first.kind === 'reference') return first.target;
    const { source, start, end } = first;
    const body: Pattern = operands.length === 1 ? first : { kind: 'union', source, start, end, operands };
    return new Definition({
      name: localOf(name),
      place: first,
      extent: first,
      imported: true,
      body: () => body,
    });
  };
  return new Map(
    [...byName].map(([name, elements]) => [
      name,
      definitionOf(name, [...elements, ...wildcards.filter(({ names }) => names.has(name))]),
    ]),
  );
}

function namespacesOf(
  set: FileSet,
  roots: readonly NodePattern[],
  rename: (uri: string) => string,
): Map<string, string> {
  const namespaces = new Map<string, string>();
  const named = roots.find(({ names }) => names.finite);
  const main = named && namespaceOf(named.names.names[0]);
  if (main) namespaces.set('', main);
  for (const { prefixes } of set.parsed.values())
    for (const [prefix, uri] of prefixes)
      if (prefix && uri && uri !== INHERITED && uri !== RELAXNG_NAMESPACE && !namespaces.has(prefix))
        namespaces.set(prefix, rename(uri));
  return namespaces;
}

function identityNotes({ datatypes: { identity } }: Definitions): Note[] {
  return identity ? [{ message: 'ID uniqueness and IDREF targets', place: identity }] : [];
}

function notesOf(set: FileSet): Note[] {
  const notes: Note[] = [];
  for (const { rules } of set.parsed.values())
    if (rules && !notes.some(({ message }) => message === rules.message)) notes.push(rules);
  return notes;
}
