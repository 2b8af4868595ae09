// The options of the operations: the flags of the commands, in camel case.
// The library publishes these types, so this file imports nothing. Add fields freely, rename none.

/** The value of a flag that can be repeated. */
type OneOrMore<T> = T | readonly T[];

export interface CatalogOptions {
  /** OASIS XML catalogs, which map addresses to local files. They are read before those in `XML_CATALOG_FILES`. */
  readonly catalog?: OneOrMore<string>;
  /** The same as `catalog`, under its name in the settings. */
  readonly catalogs?: OneOrMore<string>;
}

export interface TimeoutOptions {
  /** The seconds of processor time that each decision may take, after which it is `unknown`. The default is 10. */
  readonly timeout?: number;
}

interface RootOptions {
  /** Only the documents with this root element: `local` or `{uri}local`. */
  readonly root?: string;
}

interface DraftOptions {
  /** For a JSON Schema whose `$schema` is absent or not a standard one. The default is `2020-12`. */
  readonly draft?: '4' | '6' | '7' | '2019-09' | '2020-12';
}

export interface CheckOptions extends CatalogOptions, TimeoutOptions {}

export interface CompareOptions extends CatalogOptions, TimeoutOptions, RootOptions, DraftOptions {
  /** Old documents under the new schema (`backward`, the default), new ones under the old, or both. */
  readonly mode?: 'backward' | 'forward' | 'full';
  /** Compare the named types, each with its namesake. It is the default for a schema without a global element. */
  readonly types?: boolean;
  /** The git revision from which to read the old schema, and all that it includes. */
  readonly against?: string;
  /** Namespaces to treat as one, each pair as `OLD=NEW`. */
  readonly mapNamespace?: OneOrMore<string>;
  /** Leave out the old documents with an `xsi:type` that they could do without or with undeclared names, or identity rules. */
  readonly ignore?: OneOrMore<'xsi-type' | 'undeclared' | 'keys'>;
}

export interface ValidateOptions extends CatalogOptions, TimeoutOptions, RootOptions, DraftOptions {
  /** The files of one schema, or one `FILE.hedge#Type`. This or `schema` is needed. */
  readonly schemas?: OneOrMore<string>;
  /** The same as `schemas`, under the name of its flag. */
  readonly schema?: OneOrMore<string>;
  /** Read the local files that a document names as entities or as its DTD. */
  readonly externalEntities?: boolean;
}

export interface SampleOptions extends CatalogOptions, TimeoutOptions, RootOptions, DraftOptions {
  /** How many examples to give at most. The default is 5. */
  readonly count?: number;
  /** The same seed gives the same examples. The default is 1. */
  readonly seed?: number;
}

export interface ConvertOptions extends CatalogOptions, DraftOptions {}

export interface ProveOptions extends TimeoutOptions {
  /** The rules to use. The default is `antimirov`, and the engine's own argument where that does not finish. */
  readonly calculus?: 'antimirov' | 'hovland';
  /** Also show the attempts that a proof does not rest on. */
  readonly allSteps?: boolean;
}
