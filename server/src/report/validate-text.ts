import type { ValidatedDocument } from '../project/operations/validate';
import { LIMITS } from '../support/limits';
import { excerpt } from './excerpt';
import type { Paint } from './style';

const STYLES = { valid: 'green', invalid: 'red', unknown: 'yellow' } as const;

export function validationText(document: ValidatedDocument, paint: Paint): string {
  const { path, verdict, errors, truncated, files } = document;
  const style = STYLES[verdict];
  const label = verdict === 'unknown' ? 'unknown' : 'error';
  const lines = errors.flatMap(({ message, location }) => {
    const place = `${files.nameOf(location.path)}:${location.line}:${location.column}`;
    const source = document.sourceAt(location);
    return [
      `${paint('bold', place)}: ${paint(style, label)}: ${paint('bold', message)}`,
      ...(source ? [...excerpt(source, location, '^', style, paint), ''] : []),
    ];
  });
  const count = truncated
    ? `more than ${LIMITS.documentErrors} errors`
    : `${errors.length} error${errors.length === 1 ? '' : 's'}`;
  const endings = {
    valid: 'is valid',
    invalid: `is invalid: ${count}`,
    unknown: 'could not be checked to its end',
  };
  return [...lines, paint(style, `${path} ${endings[verdict]}.`)].join('\n');
}
