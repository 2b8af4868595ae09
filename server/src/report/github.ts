// GitHub Actions turns lines of this form into annotations.
import { plainText } from '../explain/explanation';
import type { FileResult } from '../hedge/results';
import type { Files } from '../project/files';
import type { Outcome, SchemaOutcome } from '../project/outcome';
import type { Location } from '../support/source';
import { capitalise } from '../support/wording';
import { headline, needsHeading, placeOf, projectLine, spread, verdictLine } from './compare-wording';
import { neutralise } from '../support/safe-text';

interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  readonly title: string;
  readonly message: string;
  readonly at?: Location;
}

/** One line, which no text in it can end early or extend with a second command. */
function annotationLine({ level, title, message, at }: Annotation, files: Files): string {
  const escape = (text: string): string =>
    text.replaceAll('%', '%25').split('\n').map(neutralise).join('%0A');
  const columns = at?.line === at?.endLine && { col: at?.column, endColumn: at?.endColumn };
  const properties = Object.entries({
    ...(at && { file: files.pathOf(at.path), line: at.line, endLine: at.endLine, ...columns }),
    title,
  });
  const written = properties.map(
    ([name, value]) => `${name}=${escape(String(value)).replaceAll(':', '%3A').replaceAll(',', '%2C')}`,
  );
  return `::${level} ${written.join(',')}::${escape(message)}`;
}

export function checkAnnotations({ diagnostics, assertions }: FileResult, files: Files): string[] {
  const explanations = new Map(assertions.map(({ diagnostic, explanation }) => [diagnostic, explanation]));
  return diagnostics.map((diagnostic) => {
    const { example, paragraphs = [] } = explanations.get(diagnostic) ?? {};
    const message = [diagnostic.message, example?.text ?? [], paragraphs.map(plainText)].flat().join('\n\n');
    return annotationLine(
      { level: diagnostic.severity, title: diagnostic.code, message, at: diagnostic.location },
      files,
    );
  });
}

export function compareAnnotations(outcome: Outcome): string {
  const { schemas, warnings = [], isProject } = outcome;
  return [
    ...warnings.map(({ message, location }) =>
      annotationLine({ level: 'warning', title: 'project', message, at: location }, schemas[0].files.new),
    ),
    ...schemas.map(schemaAnnotations),
    ...(isProject ? [projectLine(outcome)] : []),
  ].join('\n');
}

/** Breaks are marked in the new schema, which is the one under review. */
function schemaAnnotations(compared: SchemaOutcome): string {
  const annotations: Annotation[] = [
    ...compared.breaks.map((found): Annotation => {
      const lines = [
        headline(found),
        found.accepted === undefined ? [] : `Accepted: ${found.accepted}`,
        found.example.text || [],
        found.reason,
        ...spread(found),
        needsHeading(found) ?? [],
        `The old schema: ${placeOf(compared, 'old', found.old)}`,
        `id: ${found.id}`,
      ].flat();
      const level = found.accepted === undefined ? 'error' : 'notice';
      return { level, title: found.kind, message: lines.join('\n\n'), at: found.new };
    }),
    ...compared.warnings.flatMap(({ side, location, message }): Annotation[] =>
      side === 'new' ? [{ level: 'warning', title: 'schema', message, at: location }] : [],
    ),
    ...compared.notes.map((note): Annotation => ({
      level: compared.failure ? 'error' : compared.verdict === 'unknown' ? 'warning' : 'notice',
      title: 'note',
      message: capitalise(note),
    })),
  ];
  return [
    ...annotations.map((annotation) => annotationLine(annotation, compared.files.new)),
    neutralise(verdictLine(compared)),
  ].join('\n');
}
