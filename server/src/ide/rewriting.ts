// What the refactorings share. Each proposes replacements in the text, and is offered only if the file, read again with
// them, has no new error: naming or unfolding a type keeps its values, but can break a rule of wellformedness.
import { Module } from '../hedge/names/module';
import { PREDECLARED_NAMES } from '../hedge/names/names';
import type { Replacement } from '../hedge/syntax/format/format';
import { parse } from '../hedge/syntax/parser';
import { tokenize } from '../hedge/syntax/tokenize';
import { isKeyword } from '../hedge/syntax/tokens';
import { childrenOf, type Declaration, type Expression, type SyntaxTree } from '../hedge/syntax/tree';
import type { Edit } from '../support/diagnostic';
import { type Range, Source } from '../support/source';

const IN_WORD = /[\p{L}\p{N}\p{M}_.·-]/u;

/** Undefined if the replacements, which must not overlap, would add an error. */
export function checkedEdits(module: Module, replacements: readonly Replacement[]): Edit[] | undefined {
  const { source, names } = module;
  const text = replaced(source, { start: 0, end: source.text.length }, replacements);
  const after = new Module(
    parse(new Source(source.path, text)),
    ({ alias }) => alias && names.imports.get(alias.text)?.exports,
  );
  if (errorCount(after) > errorCount(module)) return undefined;
  return replacements.map((each) => ({ location: source.locate(each), text: each.text }));
}

/** Imports are not loaded again, so their failures are not counted. */
function errorCount({ diagnostics }: Module): number {
  return diagnostics.filter(({ severity, code }) => severity === 'error' && code !== 'import-failed').length;
}

/** The text of a range, with replacements inside it made. */
export function replaced(source: Source, range: Range, replacements: readonly Replacement[]): string {
  let output = '';
  let copied = range.start;
  for (const { start, end, text } of replacements.toSorted((a, b) => a.start - b.start)) {
    output += source.text.slice(copied, start) + text;
    copied = end;
  }
  return output + source.text.slice(copied, range.end);
}

/** A replacement that does not run into its neighbours: `A-b[]` would be one name. */
export function setApart(source: Source, { start, end }: Range, text: string): Replacement {
  const gap = (offset: number): string => (IN_WORD.test(source.text.charAt(offset)) ? ' ' : '');
  return { start, end, text: gap(start - 1) + text + gap(end) };
}

/** Numbers a name until it is no word of the text, so that it captures nothing, not even a name that is still unknown. */
export function freshNames(text: string): (stem: string) => string {
  const words = tokenize(text).filter(({ kind }) => kind !== 'label');
  const taken = new Set([...PREDECLARED_NAMES, ...words.map(({ start, end }) => text.slice(start, end))]);
  return (stem) => {
    let name = stem;
    for (let number = 2; taken.has(name) || isKeyword(name); number++) name = `${stem}${number}`;
    return name;
  };
}

/** The comments between a declaration and the one before it. */
export function commentsBefore({ declarations, comments }: SyntaxTree, declaration: Declaration): Range[] {
  const from = declarations[declarations.indexOf(declaration) - 1]?.end ?? 0;
  return comments.filter(({ start }) => from <= start && start < declaration.start);
}

export function isDocComment(source: Source, comment: Range): boolean {
  return /^\/\/\/(?!\/)/.test(source.slice(comment));
}

/** Where a declaration starts, with its doc comment and the comments directly above it. */
export function startOfComments(tree: SyntaxTree, declaration: Declaration): number {
  const { source } = tree;
  const comments = commentsBefore(tree, declaration);
  let start = (comments.find((comment) => isDocComment(source, comment)) ?? declaration).start;
  for (const comment of comments.filter(({ end }) => end <= start).reverse()) {
    const { line, column, endLine } = source.locate(comment);
    const startsLine =
      source
        .lineText(line)
        .slice(0, column - 1)
        .trim() === '';
    if (!startsLine || source.position(start).line > endLine + 1) break;
    start = comment.start;
  }
  return start;
}

/** An expression and all inside it, in written order. */
export function partsOf(expression: Expression, parts: Expression[] = []): Expression[] {
  parts.push(expression);
  for (const child of childrenOf(expression)) partsOf(child, parts);
  return parts;
}

/** The names between `type N` and its `=`, which hide types inside the definition. */
export function parametersOf({ source }: SyntaxTree, declaration: Declaration): string[] {
  if (declaration.kind !== 'type') return [];
  const head = source.text.slice(declaration.name.end, declaration.body.start);
  return tokenize(head).flatMap(({ kind, start, end }) => (kind === 'name' ? head.slice(start, end) : []));
}

export function isBareUseOf(names: readonly string[], part: Expression): boolean {
  return part.kind === 'reference' && !part.module && !part.prefix && names.includes(part.name.text);
}
