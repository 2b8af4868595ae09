/** Every fixed limit of the product. docs/limits.md lists them for users. */
export const LIMITS = {
  /** Brackets and operators nested in one written type. Code may recurse this deep on a syntax tree. */
  nesting: 1000,
  /** The largest bound of a repetition. */
  count: Number.MAX_SAFE_INTEGER,
  /** Nodes of a counterexample that is printed whole. */
  witnessSize: 1_000_000,
  /** Bytes of a file that is read whole. */
  fileBytes: 256 * 1024 * 1024,
  /** Groups and classes nested in one regex. */
  patternNesting: 100,
} as const;
