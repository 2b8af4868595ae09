export const DECLARATION_KEYWORDS = ['type', 'assert', 'primitive', 'import', 'namespace'] as const;
export type DeclarationKeyword = (typeof DECLARATION_KEYWORDS)[number];

/** The words that cannot name a type. `as`, `xml` and `list` are special only in their place. */
export const KEYWORDS = [
  ...DECLARATION_KEYWORDS,
  ...(['after', 'disjoint', 'overlaps', 'deterministic', 'none', 'true', 'false', 'ε'] as const),
] as const;
export type Keyword = (typeof KEYWORDS)[number];

// prettier-ignore
export const PUNCTUATION = [
  '[', ']', '(', ')', '{', '}', ',', '|', '&', '~', '-', '*', '+', '?', '@', ';', '=', ':',
  '::', '<:', '!<:', '==', '!=', '∅', '...',
] as const;

/**
 * A keyword or a punctuation mark is its own kind, and `·` has the kind `,`.
 * A `label` is a name or `*` directly before `[`. A `number` has no sign. `stray` is text of no kind.
 */
export type TokenKind =
  | Keyword
  | (typeof PUNCTUATION)[number]
  | 'name'
  | 'label'
  | 'hole'
  | 'string'
  | 'regex'
  | 'number'
  | 'stray'
  | 'end';

export const CLOSERS: Readonly<Record<string, string>> = { '[': ']', '(': ')', '{': '}' };

function among<Kind extends TokenKind>(kinds: readonly Kind[]): (word: string) => word is Kind {
  const set = new Set<string>(kinds);
  return (word): word is Kind => set.has(word);
}

export const isKeyword = among(KEYWORDS);
export const isDeclarationKeyword = among(DECLARATION_KEYWORDS);
export const isRelation = among(['<:', '!<:', '==', '!=', 'disjoint', 'overlaps']);
export const isOpener = among(['[', '(', '{']);
export const isCloser = among([']', ')', '}']);
// prettier-ignore
export const startsOperand = among([
  'name', 'label', 'hole', 'string', 'regex', 'number', '(', '[', '{', '@', 'none', '∅', 'ε', 'true', 'false',
]);

export function isWord(kind: TokenKind): boolean {
  return kind === 'name' || isKeyword(kind);
}
