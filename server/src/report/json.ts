// Scripts depend on these names: add fields freely, rename none.
import { plainText } from '../explain/explanation';
import type { AssertionResult, FileResult } from '../hedge/results';
import type { Files } from '../project/files';
import type { Diagnostic } from '../support/diagnostic';

function diagnosticJson({ code, severity, message, location, related }: Diagnostic, files: Files): object {
  const { line, column, endLine, endColumn } = location;
  return {
    code,
    severity,
    message,
    line,
    column,
    endLine,
    endColumn,
    related: related?.map((each) => ({
      message: each.message,
      ...each.location,
      path: files.nameOf(each.location.path),
    })),
  };
}

function assertionJson({ location, verdict, witness, explanation }: AssertionResult): object {
  return {
    line: location.line,
    verdict,
    witness,
    explanation: [explanation.title, ...explanation.paragraphs.map(plainText)],
  };
}

export function fileJson(path: string, result: FileResult, files: Files): object {
  return {
    path,
    diagnostics: result.diagnostics.map((diagnostic) => diagnosticJson(diagnostic, files)),
    assertions: result.assertions.map(assertionJson),
  };
}

export function uncheckedFileJson(path: string, error: string): object {
  return { path, error, diagnostics: [], assertions: [] };
}
