import { type Diagnostic, type DiagnosticCode, displayable } from '../support/diagnostic';
import { locate, type Place } from '../support/source';

export type Details = Partial<Pick<Diagnostic, 'related' | 'fixes' | 'severity'>>;

/** Records an error. */
export type Report = (code: DiagnosticCode, place: Place, message: string, details?: Details) => void;

export function diagnosticAt(
  code: DiagnosticCode,
  place: Place,
  message: string,
  details: Details = {},
): Diagnostic {
  return displayable({ code, severity: 'error', message, location: locate(place), ...details });
}

export function inFileOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  return diagnostics.toSorted(({ location: a }, { location: b }) => a.line - b.line || a.column - b.column);
}
