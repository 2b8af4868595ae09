// GitHub Actions turns lines of this form into annotations.
import { neutralise } from '../cli/terminal';
import { plainText } from '../explain/explanation';
import type { FileResult } from '../hedge/results';
import type { Files } from '../project/files';
import type { Location } from '../support/source';

export interface Annotation {
  readonly level: 'error' | 'warning' | 'notice';
  readonly title: string;
  readonly message: string;
  readonly at?: Location;
}

/** One line, which no text in it can end early or extend with a second command. */
export function annotationLine({ level, title, message, at }: Annotation, files: Files): string {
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

export function annotationsOf({ diagnostics, assertions }: FileResult): Annotation[] {
  const explanations = new Map(assertions.map(({ diagnostic, explanation }) => [diagnostic, explanation]));
  return diagnostics.map((diagnostic) => {
    const { example, paragraphs = [] } = explanations.get(diagnostic) ?? {};
    const message = [diagnostic.message, example?.text ?? [], paragraphs.map(plainText)].flat().join('\n\n');
    return { level: diagnostic.severity, title: diagnostic.code, message, at: diagnostic.location };
  });
}
