// What the reports that get passed on have in common: HTML, Markdown, SARIF and JUnit. None holds an absolute path.
import { isAbsolute } from 'node:path';
import type { ReportedBreak } from '../compare/breaks/reported';
import type { Side } from '../compare/versions';
import type { Files } from '../project/files';
import type { Outcome, SchemaOutcome } from '../project/outcome';
import { append } from '../support/collections';
import type { Location } from '../support/source';
import { capitalise } from '../support/wording';
import { headline, needsHeading, spread, verdictLine } from './compare-wording';

/** The name of a file, which may follow a git revision and a colon, from the working folder. */
function relativeName(name: string, files: Files): string {
  const start = isAbsolute(name) ? 0 : name.indexOf(':') + 1;
  const path = name.slice(start);
  return isAbsolute(path) ? name.slice(0, start) + files.pathOf(path) : name;
}

export function schemaName({ path, files }: SchemaOutcome): string {
  return relativeName(path, files.new);
}

export function placeName({ files }: SchemaOutcome, side: Side, { path, line }: Location): string {
  return `${relativeName(files[side].nameOf(path), files[side])}:${line}`;
}

export function verdictOf(schema: SchemaOutcome): string {
  const { names, files } = schema;
  const relative = { old: relativeName(names.old, files.old), new: relativeName(names.new, files.new) };
  return verdictLine({ ...schema, names: relative });
}

/** The warnings, and then the notes. */
export function remarksOf(schema: SchemaOutcome): string[] {
  const { warnings, notes, files } = schema;
  const relative = (text: string): string =>
    text.replace(
      /(?<=^|[\s`(])(?:\/|[A-Z]:\\)[^\s`:]+\.(?:dtd|ent|mod|xsd|wsdl|rn[gc]|hedge|xml|json)\b/gi,
      (path) => files.new.pathOf(path),
    );
  return [
    ...warnings.map(({ side, location, message }) => `${placeName(schema, side, location)}: ${message}`),
    ...notes.map(capitalise),
  ].map(relative);
}

export function projectRemarks({ warnings = [] }: Outcome): string[] {
  return warnings.map(({ file, location, message }) => `${file}:${location.line}: ${message}`);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function isAccepted({ accepted }: ReportedBreak): boolean {
  return accepted !== undefined;
}

/** "3 breaks, 1 accepted". */
export function titleOf({ verdict, schemas }: Outcome): string {
  if (verdict !== 'fails') return verdict === 'holds' ? 'Compatible' : 'Unknown';
  const breaks = schemas.flatMap((schema) => schema.breaks);
  const accepted = breaks.filter(isAccepted).length;
  const undecided = schemas.filter((schema) => schema.verdict === 'unknown').length;
  return [
    counted(breaks.length, 'break'),
    ...(accepted > 0 ? [`${accepted === breaks.length ? 'all' : accepted} accepted`] : []),
    ...(undecided > 0 ? [`${counted(undecided, 'schema')} undecided`] : []),
  ].join(', ');
}

export function kindTitle(kind: string): string {
  return capitalise(kind.replaceAll('-', ' ').replace(/^id(ref)?\b/, (word) => word.toUpperCase()));
}

/** In the order in which the keys first occur. */
export function groupedBy<K>(
  breaks: readonly ReportedBreak[],
  keyOf: (found: ReportedBreak) => K,
): [K, ReportedBreak[]][] {
  const groups = new Map<K, ReportedBreak[]>();
  for (const found of breaks) append(groups, keyOf(found), found);
  return [...groups];
}

/** All that is said of one break, as plain text. */
export function breakText(schema: SchemaOutcome, found: ReportedBreak): string {
  return [
    headline(found),
    found.example.text,
    found.reason,
    spread(found),
    needsHeading(found) ?? [],
    `old: ${placeName(schema, 'old', found.old)}\nnew: ${placeName(schema, 'new', found.new)}\nid: ${found.id}`,
  ]
    .flat()
    .filter(Boolean)
    .join('\n\n');
}
