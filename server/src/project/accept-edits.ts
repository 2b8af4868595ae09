// Adds entries to `accepted`. Text is only ever inserted, so comments and layout stay.
import { relative, sep } from 'node:path';
import { createScanner, findNodeAtLocation, type Node } from 'jsonc-parser';
import type { Edit } from '../support/diagnostic';
import type { Source } from '../support/source';
import { type Acceptable, changeOf } from './acceptance';
import { type ProjectFile, readProjectFile } from './project-file';
import { treeOf } from './project-syntax';

/** A break, and the absolute `FILE` or `FILE#Type` of the schema that was compared. */
export interface SchemaBreak {
  readonly schema: string;
  readonly found: Acceptable;
}

/** In order of position, and never at one place. The project file must have no errors, and `reason` must not be blank. */
export function acceptEdits(project: ProjectFile, breaks: readonly SchemaBreak[], reason: string): Edit[] {
  const { source, folder } = project;
  const top = treeOf(source.text);
  if (!top || breaks.length === 0) return [];
  const entries = breaks.map(({ schema, found }) => {
    const fields = { schema: pathFrom(folder, schema), id: found.id, change: changeOf(found), reason };
    const written = Object.entries(fields).map(([name, value]) => `"${name}": ${JSON.stringify(value)}`);
    return `{ ${written.join(', ')} }`;
  });
  const step = /^[ \t]+(?=")/m.exec(source.text)?.[0] ?? '  ';
  const list = findNodeAtLocation(top, ['accepted']);
  if (list) return appended(source, list, step, withCommas(entries));
  return appended(source, top, step, [
    '"accepted": [',
    ...withCommas(entries).map((line) => step + line),
    ']',
  ]);
}

/** The text of a project file at `path` that lists the schemas of these breaks, and accepts them. */
export function newProjectText(path: string, breaks: readonly SchemaBreak[], reason: string): string {
  const { folder } = readProjectFile(path, '{}');
  const schemas = new Set(breaks.map(({ schema }) => JSON.stringify(pathFrom(folder, schema))));
  const project = readProjectFile(path, `{\n  "schemas": [${[...schemas].join(', ')}]\n}\n`);
  return edited(project.source, acceptEdits(project, breaks, reason));
}

/** `edits` are in order of position. */
export function edited(source: Source, edits: readonly Edit[]): string {
  return edits.reduceRight((whole, { location, text }) => {
    const end = source.offset({ line: location.endLine, column: location.endColumn });
    return whole.slice(0, source.offset(location)) + text + whole.slice(end);
  }, source.text);
}

function pathFrom(folder: string, path: string): string {
  return relative(folder, path).replaceAll(sep, '/');
}

function withCommas(entries: readonly string[]): string[] {
  return entries.map((entry, index) => (index < entries.length - 1 ? `${entry},` : entry));
}

/** Puts lines at the end of an object or a list, after any comment on its last member. */
function appended(source: Source, container: Node, step: string, lines: readonly string[]): Edit[] {
  const { text } = source;
  const insert = (at: number, inserted: string): Edit => ({
    location: source.locate({ start: at, end: at }),
    text: inserted,
  });
  const lineOf = (offset: number): number => source.position(offset).line;
  const indentAt = (offset: number): string => /^[ \t]*/.exec(source.lineText(lineOf(offset)))?.[0] ?? '';
  const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';

  const close = container.offset + container.length - 1;
  const end = text.slice(0, close).trimEnd().length;
  const last = container.children?.at(-1);
  const afterLast = last ? last.offset + last.length : end;
  const hasComma = last !== undefined && nextCharacter(text, afterLast) === ',';
  const outer = indentAt(container.offset);
  const indent =
    last && lineOf(last.offset) > lineOf(container.offset) ? indentAt(last.offset) : outer + step;
  const added =
    lines.map((line) => lineEnd + indent + line).join('') +
    (hasComma ? ',' : '') +
    (lineOf(end) === lineOf(close) ? lineEnd + outer : '');
  if (!last || hasComma) return [insert(end, added)];
  return afterLast === end ? [insert(end, `,${added}`)] : [insert(afterLast, ','), insert(end, added)];
}

/** Past spaces and comments. */
function nextCharacter(text: string, offset: number): string {
  const scanner = createScanner(text, true);
  scanner.setPosition(offset);
  scanner.scan();
  return text[scanner.getTokenOffset()];
}
