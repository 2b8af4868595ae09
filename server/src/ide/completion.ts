// Completion has two steps: `completion-site.ts` works out what kind of thing can stand at the cursor, and this file lists
// the things of that kind. After `v1::` they are the names that the import `v1` offers; after `assert A `, the relations.
import { BUILTIN_NAMES, builtinDatatype } from '../engine/atoms/datatype';
import { applicableFacets } from '../engine/atoms/facet-checks';
import { measureOf } from '../engine/atoms/facets';
import { signatureOf } from '../hedge/names/generic';
import type { Module } from '../hedge/names/module';
import { type Binding, type Exports, PREDECLARED_NAMES } from '../hedge/names/names';
import { isName } from '../hedge/syntax/names';
import type { Name } from '../hedge/syntax/tree';
import { isHedgePath } from '../project/workspace';
import { XSD_NAMESPACE } from '../schemas/schema';
import type { Location } from '../support/source';
import { type Expectation, siteAt } from './completion-site';
import { kindOf } from './file-kind';
import type { Block } from './markup';
import { describeBinding } from './type-hover';

/** Enough to find a name's documentation later. */
export interface DocumentedName {
  readonly name: string;
  readonly alias?: string;
  readonly prefix?: string;
  readonly typeOnly?: boolean;
}

export interface Completion {
  readonly label: string;
  readonly kind: Binding['kind'] | 'import' | 'prefix' | 'keyword' | 'facet' | 'file' | 'folder';
  /** What is inserted, if not the label. */
  readonly text?: string;
  readonly detail?: string;
  readonly documented?: DocumentedName;
  /** More can be offered right after it. */
  readonly continues?: boolean;
}

export interface Completions {
  /** The word to replace. */
  readonly location: Location;
  /** The likeliest kinds first. */
  readonly items: readonly Completion[];
  /** The mark before the cursor calls for these, so they are worth showing unasked. */
  readonly prompted: boolean;
}

/** The entries of a folder, given as an import would spell it. */
export type FolderLister = (folder: string) => readonly { name: string; isFolder: boolean }[];

const PROMPTED: readonly Expectation['kind'][] = ['member', 'datatype', 'facet', 'path'];

const KEYWORDS = {
  declaration: {
    type: 'Names a type',
    assert: 'States a claim to be checked',
    primitive: 'Declares letters',
    import: 'Uses the types of another file',
    namespace: 'Binds a prefix, or sets the default namespace',
  },
  as: { as: 'Names the imported file' },
  deterministic: { deterministic: 'The name of the next item always tells which occurrence it matches' },
  operator: { after: 'What may follow every value of the right type' },
  relation: {
    '<:': 'Every value of the left type is in the right type',
    '!<:': 'Some value of the left type is not in the right type',
    '==': 'Both types have the same values',
    '!=': 'Some value is in only one of the types',
    disjoint: 'No value is in both types',
    overlaps: 'Some value is in both types',
  },
  type: {
    none: 'The type with no values',
    true: 'The boolean true',
    false: 'The boolean false',
    xml: 'xml(T): the XML that spells a value of T',
    list: 'list(T): one text that is a list of T',
  },
} as const;

export function completionsAt(
  module: Module,
  offset: number,
  listFolder: FolderLister,
): Completions | undefined {
  const site = siteAt(module, offset);
  if (!site) return undefined;
  return {
    location: module.source.locate(site.range),
    items: site.expected.flatMap((expectation) => {
      const items = offers(module, expectation, listFolder);
      return expectation.kind === 'type' ? withParameters(site.parameters ?? [], items) : items;
    }),
    prompted: site.expected.some(({ kind }) => PROMPTED.includes(kind)),
  };
}

/** Asked for one item at a time, since it looks for an example. */
export function documentationOf(module: Module, { name, alias, prefix, typeOnly }: DocumentedName): Block[] {
  const written = (text: string): Name => ({ start: 0, end: 0, text });
  const binding = module.lookup({
    kind: 'reference',
    start: 0,
    end: 0,
    name: written(name),
    module: alias ? written(alias) : undefined,
    prefix: prefix ? written(prefix) : undefined,
    typeOnly,
  });
  return binding ? describeBinding(binding) : [];
}

function offers(module: Module, expectation: Expectation, listFolder: FolderLister): Completion[] {
  const { imports, namespaces } = module.names;
  switch (expectation.kind) {
    case 'type':
      return [...namesInScope(module), ...keywords(KEYWORDS.type)];
    case 'member': {
      const { alias, typeOnly } = expectation;
      const exports = imports.get(alias)?.exports;
      return exports ? members(exports, alias, typeOnly) : [];
    }
    case 'datatype': {
      const { prefix } = expectation;
      if (prefix !== 'xs' && namespaces.get(prefix) !== XSD_NAMESPACE) return [];
      return BUILTIN_NAMES.map((name) => ({ label: name, kind: 'builtin', documented: { name, prefix } }));
    }
    case 'facet':
      return Object.entries(facetsOf(expectation.datatype))
        .filter(([name]) => name === 'pattern' || !expectation.given.includes(name))
        .map(([label, detail]) => ({ label, kind: 'facet', text: `${label} = `, detail }));
    case 'path':
      return listFolder(expectation.folder).flatMap(({ name, isFolder }): Completion[] => {
        const isImportable = isHedgePath(name) || ['schema', 'data'].includes(kindOf(name));
        if (name.startsWith('.') || !(isFolder || isImportable)) return [];
        const text = JSON.stringify(name).slice(1, -1);
        return [
          isFolder
            ? { label: name, kind: 'folder', text: `${text}/`, continues: true }
            : { label: name, kind: 'file', text },
        ];
      });
    default:
      return keywords(KEYWORDS[expectation.kind]);
  }
}

/** A parameter hides a type of its name. */
function withParameters(parameters: readonly string[], items: readonly Completion[]): Completion[] {
  return [
    ...parameters.map((label): Completion => ({ label, kind: 'parameter' })),
    ...items.filter(({ label }) => !parameters.includes(label)),
  ];
}

function keywords(meanings: Readonly<Record<string, string>>): Completion[] {
  return Object.entries(meanings).map(([label, detail]) => ({ label, kind: 'keyword', detail }));
}

function members(exports: Exports, alias?: string, typeOnly = false): Completion[] {
  return [...new Set(exports.memberNames())].flatMap((name) => {
    const binding = isName(name) ? exports.member(name, typeOnly) : undefined;
    const generic = binding?.kind === 'type' ? binding.generic : undefined;
    return binding
      ? {
          label: name,
          kind: binding.kind,
          ...(generic && { detail: signatureOf(generic) }),
          documented: { name, alias, typeOnly },
        }
      : [];
  });
}

function namesInScope(module: Module): Completion[] {
  const { bindings, imports, namespaces } = module.names;
  const items = members(module);
  for (const [name, { exports }] of imports) {
    if (exports?.whole && !bindings.has(name))
      items.push({ label: name, kind: 'type', documented: { name } });
    items.push({ label: `${name}::`, kind: 'import', continues: true });
  }
  for (const name of PREDECLARED_NAMES) {
    if (module.names.isPredeclared(name)) items.push({ label: name, kind: 'builtin', documented: { name } });
  }
  for (const [prefix, uri] of namespaces) {
    if (prefix !== '' && prefix !== 'xml')
      items.push({ label: `${prefix}:`, kind: 'prefix', detail: uri, continues: uri === XSD_NAMESPACE });
  }
  return items;
}

/** The facets that a built-in datatype takes, each with its meaning. */
function facetsOf(name: string): Record<string, string> {
  const datatype = builtinDatatype(name === 'str' ? 'string' : name);
  if (!datatype) return {};
  const unit = measureOf(datatype)?.unit;
  const meanings: Record<string, string | false> = {
    minInclusive: 'The least value',
    maxInclusive: 'The greatest value',
    minExclusive: 'Every value is greater than this',
    maxExclusive: 'Every value is less than this',
    totalDigits: 'The most digits',
    fractionDigits: 'The most digits after the point',
    length: `The exact number of ${unit}s`,
    minLength: `The fewest ${unit}s`,
    maxLength: `The most ${unit}s`,
    pattern: 'A regex that the value must match',
    whiteSpace: datatype.whiteSpace !== 'collapse' && '"preserve", "replace" or "collapse"',
  };
  const applicable = applicableFacets(datatype);
  return Object.fromEntries(
    Object.entries(meanings).flatMap(([facet, meaning]) =>
      meaning && applicable.includes(facet) ? [[facet.replace('Inclusive', ''), meaning]] : [],
    ),
  );
}
