// What every schema language is turned into. An importer makes the same definitions and patterns that a `.hedge` file does,
// so comparing, explaining, sampling and converting are written once for all languages. These two give the same type:
//
//   <!ELEMENT list (item+)>        element list { item+ }
//
// Each pattern keeps its place in the schema, which is how a message can name the line that refuses a document.
import type { Name, NameClass } from '../engine/algebra/names';
import type { XmlDialect } from '../explain/xml-writer';
import type { Definition } from '../model/definition';
import type { SchemaWarning } from '../support/schema-error';
import type { Place } from '../support/source';
import type { AttributeDeclaration } from '../xml/dtd/attribute-lists';
import type { GeneralEntity } from '../xml/dtd/general-entity';
import type { SchemaFiles } from '../xml/schema-files';
import type { Draft } from './json/drafts';
import type { KeyEntry, Report, Watcher } from './watcher';
import type { XsdRules } from './xsd/identity/rules';

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

/** Something that a schema says and a comparison leaves out, as in `Schematron rules were not compared`. */
export interface Note {
  readonly message: string;
  readonly place: Place;
}

/** Elements, each inside the one before, and perhaps an attribute of the last. */
export interface KeyPath {
  /** Other elements may come above the first. */
  readonly anyDepth: boolean;
  readonly steps: readonly NameClass[];
  readonly attribute?: NameClass;
}

export interface NamedType {
  readonly definition: Definition;
  readonly abstract: boolean;
}

export interface ImportOptions {
  readonly files: SchemaFiles;
  /** Documents will be validated, so nothing is ignored. */
  readonly forValidation?: boolean;
  /** The namespace to read in place of each one that the schema writes. */
  readonly renameNamespace?: (uri: string) => string;
  /** The schema that this one is compared with. */
  readonly companion?: Schema;
  /** For a JSON Schema whose `$schema` is absent or not a standard one. */
  readonly draft?: Draft;
  /** The part of a JSON or YAML file that is the schema: a JSON Pointer or a name. If empty, the whole file must be one. */
  readonly fragment?: string;
}

/**
 * A schema as definitions, all `imported`. Those of a JSON Schema are sets of JSON values. The others speak of XML:
 *
 * - A `data` pattern is the texts that spell its datatype. One that takes every text is free text, which may be absent or
 *   split by elements. Any other stands alone in its element or attribute.
 * - Content that may be left out may also be blank. Content that must be wholly empty is the literal `""`.
 * - Exposed recursion is not allowed, and `difference` and `intersection` work on texts and documents.
 */
export interface Schema {
  readonly format: 'dtd' | 'xsd' | 'relaxng' | 'json';
  readonly path: string;
  /** Every document that it accepts. */
  readonly documents: Definition;
  /** The global elements. For RELAX NG: the elements that a document can start with. */
  readonly elements: ReadonlyMap<Name, Definition>;
  /** The named types, groups and patterns, by local name. */
  readonly types: ReadonlyMap<string, Definition>;
  /** For a language whose types have namespaces: all of them, where `types` keeps one for each local name. */
  namedTypes?(): ReadonlyMap<Name, NamedType>;
  /** The prefixes by which its users know its namespaces. The default for element names is under the empty prefix. */
  readonly namespaces: ReadonlyMap<string, string>;
  readonly notes: readonly Note[];
  /** Its identity rules and assertions, which a comparison judges apart and its types leave out. Each is named, as in `xs:key "k"`. */
  readonly ruleNotes?: readonly Note[];
  /** May be costly, so it is worked out when asked for. */
  warnings(): readonly SchemaWarning[];
  /** For a DTD, which fixes how names are written and where namespaces are declared. */
  readonly dialect?: XmlDialect;
  /** A new watcher for one document, if the schema has rules that no type can state. */
  watch?(report: Report, onEntry?: (entry: KeyEntry) => void): Watcher | undefined;
  /** For an XML Schema: its identity constraints and assertions, element by element. */
  readonly rules?: XsdRules;
  /** Where the fields of its keys are. Absent when it has no identity constraint. */
  readonly keyPaths?: readonly KeyPath[];
  /** For a DTD: what an element's declaration allows, by the name that it writes. */
  contentKind?(written: string): 'empty' | 'elements' | 'mixed' | undefined;
  /** For a DTD: the attributes of an element, by the names that it writes. */
  attributeList?(written: string): ReadonlyMap<string, AttributeDeclaration> | undefined;
  /** For a JSON Schema: each `format`, by the reference to its subschema. */
  readonly formats?: ReadonlyMap<string, string>;
  /** The general entities of a DTD, by name. */
  readonly entities?: ReadonlyMap<string, GeneralEntity>;
}

/** Each format exports one of these. Several paths make one schema together. Throws `SchemaError`. */
export type SchemaImporter = (paths: readonly string[], options: ImportOptions) => Schema;
