/** Every fixed limit of the product. docs/limits.md lists them for users. */
export const LIMITS = {
  /** Brackets and operators nested in one written type. Code may recurse this deep on a syntax tree. */
  nesting: 1000,
  /** The largest bound of a repetition. */
  count: Number.MAX_SAFE_INTEGER,
  /** Nodes of a counterexample that is printed whole. */
  witnessSize: 1_000_000,
  /** Bytes of a file that is read whole. */
  fileBytes: 64_000_000,
  /** Characters of a `.hedge` file. Its analysis can take a hundred bytes for each. */
  sourceLength: 10_000_000,
  /** Instances of generic types that one `.hedge` file needs, and the characters of their definitions. */
  instances: 10_000,
  instanceText: 5_000_000,
  /** Syntax errors in one `.hedge` file, after which the rest is not read. */
  syntaxErrors: 10_000,
  /** Unknown names that are reported for one `.hedge` file. */
  unknownNames: 1000,
  /** Elements of one schema file in XML. */
  schemaElements: 250_000,
  /** Names in the content models of one DTD, and tokens of one file in RELAX NG's compact syntax. */
  schemaTokens: 1_000_000,
  /** Characters of the schema files whose trees are kept from one load to the next. */
  parsedCharacters: 24_000_000,
  /** Bytes of heap that a thread fills at most, unless Node is told another size. */
  heapBytes: 2_000_000_000,
  /** Elements nested in a document. */
  documentNesting: 100_000,
  /** Groups and classes nested in one regex. */
  patternNesting: 100,
  /** Entities nested in each other in a document. */
  documentEntityNesting: 40,
  /** Characters that a document's entities may expand to, and how many more for each character read. */
  documentEntityText: 4_000_000,
  documentEntityGrowth: 5,
  /** Errors reported for one document. */
  documentErrors: 100,
  /** Entities nested in each other in a DTD. */
  entityDepth: 64,
  /** Characters that the entities of one DTD may expand to. */
  dtdExpansion: 20_000_000,
  /** Brackets and parameter entities nested in one content model of a DTD. */
  modelNesting: 256,
  /** Types and groups of an XML Schema that are built on each other. */
  schemaDepth: 400,
  /** Characters that a RELAX NG schema may gain by naming the same files again. */
  grammarExpansion: 20_000_000,
  /** Objects and arrays nested in a JSON or YAML file. Code may recurse this deep on its values. */
  jsonNesting: 200,
  /** Values in one JSON or YAML file. */
  jsonValues: 2_000_000,
  /** Characters of a YAML file, and the values that its aliases may stand for. */
  yamlLength: 10_000_000,
  yamlAliasValues: 500_000,
  /** Definitions that a JSON Schema needs, with one for each dynamic scope of a referenced subschema. */
  jsonDefinitions: 100_000,
  /** Schemas in one `prefixItems`, each of which nests the next. */
  jsonTuple: 300,
  /** Cases of which subschemas pass, that one `unevaluatedProperties` or `unevaluatedItems` depends on. */
  unevaluatedCases: 2000,
  /** Lines of one printed derivation. */
  proofSteps: 5000,
  /** Goals that are open at once in a calculus, and the types that it may make. */
  proofDepth: 100_000,
  proofTerms: 500_000,
} as const;
