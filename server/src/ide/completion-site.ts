import type { Generic } from '../hedge/names/generic';
import type { Module } from '../hedge/names/module';
import { nameEnd } from '../hedge/syntax/names';
import { Scanner } from '../hedge/syntax/scanner';
import {
  isCloser,
  isDeclarationKeyword,
  isOpener,
  isRelation,
  isWord,
  type TokenKind,
} from '../hedge/syntax/tokens';
import type { SyntaxTree } from '../hedge/syntax/tree';
import type { Range } from '../support/source';

/** What may be written at a place. */
export type Expectation =
  | { readonly kind: 'declaration' | 'as' | 'deterministic' | 'type' | 'operator' | 'relation' }
  | { readonly kind: 'member'; readonly alias: string; readonly typeOnly: boolean }
  | { readonly kind: 'datatype'; readonly prefix: string }
  | { readonly kind: 'facet'; readonly datatype: string; readonly given: readonly string[] }
  | { readonly kind: 'path'; readonly folder: string };

export interface Site {
  /** The word that a completion replaces. It holds the cursor. */
  readonly range: Range;
  readonly expected: readonly Expectation[];
  /** Those of the declaration that is being written. */
  readonly parameters?: readonly string[];
}

interface Word extends Range {
  readonly kind: TokenKind;
  readonly text: string;
  readonly firstOnLine: boolean;
  /** It is the `:` before the type of a member. */
  readonly endsKey: boolean;
  /** For a `<` that opens arguments. It has the kind `[`, and a `>` the kind `]`, since they nest alike. */
  readonly generic?: Generic;
}

// prettier-ignore
const ENDS_OPERAND = new Set<TokenKind>([
  'name', 'hole', 'string', 'regex', 'number', 'none', '∅', 'ε', 'true', 'false', ']', ')', '}', '*', '+', '?',
]);
const DECLARATION: Expectation = { kind: 'declaration' };

/** Works from the tokens before the cursor, since the tree of a half-written declaration is a guess. */
export function siteAt(module: Module, offset: number): Site | undefined {
  const { tree } = module;
  const { text } = tree.source;
  if (isInComment(tree, offset)) return undefined;
  const { words, inQuotes } = wordsBefore(module, offset);
  const last = words.at(-1);
  if (last && inQuotes) return words.at(-2)?.kind === 'import' ? pathSite(text, last, offset) : undefined;
  const touching = last?.end === offset ? last : undefined;
  if (touching?.kind === 'hole' || touching?.kind === 'number') return undefined;

  const isPartOfRelation = touching?.kind === 'stray' && /^[<!]+$/.test(touching.text);
  const typed = touching && (isWord(touching.kind) || isPartOfRelation) ? words.pop() : undefined;
  const range = { start: typed?.start ?? offset, end: isPartOfRelation ? offset : nameEnd(text, offset) };
  if (typed && text[range.end] === '[') return undefined;
  const blank = text.slice(words.at(-1)?.end ?? 0, range.start);
  const declaration = lastDeclarationOf(words);
  const expected = expectedAfter(declaration, blank);
  return {
    range,
    parameters: parametersOf(declaration),
    expected: isPartOfRelation ? expected.filter(({ kind }) => kind === 'relation') : expected,
  };
}

/** The innermost list of arguments that is open at an offset, and the index of the argument there. */
export function argumentAt(module: Module, offset: number): { generic: Generic; index: number } | undefined {
  if (isInComment(module.tree, offset)) return undefined;
  const open: { generic?: Generic; index: number }[] = [];
  for (const { kind, text, generic } of lastDeclarationOf(wordsBefore(module, offset).words)) {
    if (isOpener(kind)) open.push({ generic, index: 0 });
    else if (isCloser(kind)) open.pop();
    else if (text === ',' && open.length > 0) open[open.length - 1].index++;
  }
  const { generic, index = 0 } = open.findLast((each) => each.generic) ?? {};
  return generic && { generic, index };
}

function lastDeclarationOf(words: readonly Word[]): Word[] {
  return words.slice(Math.max(0, words.findLastIndex(startsDeclaration)));
}

function parametersOf(words: readonly Word[]): string[] {
  if (words[0]?.kind !== 'type' || words[2]?.text !== '<') return [];
  const header = words.slice(
    3,
    words.findIndex(({ kind }) => kind === '='),
  );
  return header.flatMap(({ kind, text }) => (kind === 'name' ? text : []));
}

/** The generic that the last words name, unless they declare it. */
function genericAfter({ names }: Module, words: readonly Word[]): Generic | undefined {
  const [name, before, alias] = [words.at(-1), words.at(-2), words.at(-3)];
  if (name?.kind !== 'name' || before?.kind === 'type') return undefined;
  const binding = names.lookup({
    ...name,
    kind: 'reference',
    name,
    module: before?.kind === '::' ? alias : undefined,
  });
  return binding?.kind === 'type' ? binding.generic : undefined;
}

function isInComment({ source, comments }: SyntaxTree, offset: number): boolean {
  const comment = comments.findLast(({ start }) => start < offset);
  if (!comment) return false;
  const isClosed = /^\/\*[^]*\*\/$/.test(source.slice(comment));
  return offset < comment.end || (!isClosed && /^[ \t]*$/.test(source.text.slice(comment.end, offset)));
}

function wordsBefore(module: Module, offset: number): { words: Word[]; inQuotes: boolean } {
  const { source, declarations } = module.tree;
  const from = declarations.findLast(({ start }) => nameEnd(source.text, start) < offset)?.start;
  const words: Word[] = [];
  const openers: TokenKind[] = [];
  let inQuotes = false;
  for (
    const scanner = new Scanner(source.text.slice(0, offset), from);
    scanner.kind !== 'end';
    scanner.next()
  ) {
    const { start, end, word, firstOnLine } = scanner;
    const previous = words.at(-1)?.kind;
    // After a colon, a keyword is a name like any other.
    const isName = isWord(scanner.kind) && (previous === '::' || previous === ':') && !firstOnLine;
    const generic = word === '<' ? genericAfter(module, words) : undefined;
    const kind = isName ? 'name' : generic ? '[' : word === '>' ? ']' : scanner.kind;
    // A keyword is a key like any other, and the colon after a key is no part of a name.
    const key = words.length - (previous === '?' ? 2 : 1);
    const endsKey =
      kind === ':' && (previous === '...' || (openers.at(-1) === '{' && /^[{,]$/.test(words[key - 1]?.text)));
    if (endsKey && isWord(words[key].kind)) words[key] = { ...words[key], kind: 'name' };
    if (isOpener(kind)) openers.push(kind);
    else if (isCloser(kind)) openers.pop();
    words.push({ endsKey, kind, start, end, text: word, firstOnLine, generic });
    inQuotes = (kind === 'string' || kind === 'regex') && scanner.malformed && end === offset;
  }
  return { words, inQuotes };
}

function startsDeclaration({ kind }: Word): boolean {
  return isDeclarationKeyword(kind);
}

function pathSite(text: string, quoted: Word, offset: number): Site | undefined {
  if (!quoted.text.startsWith('"')) return undefined;
  const folder = quoted.text.slice(1, quoted.text.lastIndexOf('/') + 1 || 1);
  const restOfName = /[^"/\r\n]*(?=["/])/y;
  restOfName.lastIndex = offset;
  const end = offset + (restOfName.exec(text)?.[0].length ?? 0);
  return { range: { start: quoted.start + 1 + folder.length, end }, expected: [{ kind: 'path', folder }] };
}

/** `words` start with the declaration's keyword, and `blank` lies between them and the place. */
function expectedAfter(words: readonly Word[], blank: string): Expectation[] {
  const last = words.at(-1);
  if (!last || last.kind === ';') return [DECLARATION];
  const keyword = words[0].kind;
  const onNewLine = /[\r\n]/.test(blank) ? [DECLARATION] : [];
  if (keyword === 'import' && words.length === 2) return [{ kind: 'as' }, ...onNewLine];
  if (keyword !== 'assert' && (keyword !== 'type' || words.length < 3)) return onNewLine;

  if (keyword === 'type' && words[2].text === '<' && !words.some(({ kind }) => kind === '='))
    return onNewLine;

  const qualified = last.endsKey ? undefined : expectedInName(words, blank);
  if (qualified) return qualified;
  const atMargin = /[\r\n]$/.test(blank) ? [DECLARATION] : [];
  const openers: number[] = [];
  words.forEach(({ kind }, index) =>
    isOpener(kind) ? openers.push(index) : isCloser(kind) && openers.pop(),
  );
  const opener = openers.at(-1);
  if (opener !== undefined) {
    const [before, bracket, first] = words.slice(opener - 1, opener + 2);
    // Neither a count nor the key of a member can be guessed.
    const isPastKey = words.findLastIndex(({ endsKey }) => endsKey) > opener && last.kind !== ',';
    const awaitsKey = !isPastKey || words.at(-2)?.kind === ',';
    if (bracket.kind === '{' && first?.kind !== 'hole' && awaitsKey) return atMargin;
    if (bracket.kind === '(' && before.kind === 'name' && !['xml', 'list'].includes(before.text)) {
      if (last.kind !== '(' && last.kind !== ',') return atMargin;
      const given = words.slice(opener).flatMap(({ kind, text }) => (kind === 'name' ? text : []));
      return [{ kind: 'facet', datatype: before.text, given }, ...atMargin];
    }
  }
  if (!ENDS_OPERAND.has(last.kind))
    return [
      { kind: 'type' },
      ...(words.length === 1 ? [{ kind: 'deterministic' } as const] : []),
      ...atMargin,
    ];
  if (opener !== undefined) return [{ kind: 'operator' }, ...atMargin];
  const awaitsRelation =
    keyword === 'assert' && !words.some(({ kind }) => isRelation(kind) || kind === 'deterministic');
  return [...(awaitsRelation ? [{ kind: 'relation' } as const] : []), ...onNewLine, { kind: 'operator' }];
}

/** After `m::`, `m::type(`, `p:`, `@` or `$`. Undefined elsewhere. */
function expectedInName(words: readonly Word[], blank: string): Expectation[] | undefined {
  const back = (count: number): string => words.at(-count)?.text ?? '';
  if (back(1) === '::') return [{ kind: 'member', alias: back(2), typeOnly: false }];
  if (back(3) + back(2) + back(1) === '::type(') return [{ kind: 'member', alias: back(4), typeOnly: true }];
  if (back(1) === ':') return blank === '' && back(3) !== '@' ? [{ kind: 'datatype', prefix: back(2) }] : [];
  return back(1) === '@' || back(1) === '$' ? [] : undefined;
}
