// Each operation's outcome in its published shape.
import type { Side } from '../compare/versions';
import { plainText } from '../explain/explanation';
import type { AssertionResult } from '../hedge/results';
import type { Files } from '../project/files';
import type { Checked } from '../project/operations/check';
import type { Compared } from '../project/operations/compare';
import type { Formatted } from '../project/operations/format';
import type { Validated } from '../project/operations/validate';
import type { Outcome } from '../project/outcome';
import type { Diagnostic, Related } from '../support/diagnostic';
import type { Location } from '../support/source';
import { headline, warningTexts } from './compare-wording';
import type * as Json from './results';

type Names = Pick<Files, 'nameOf'>;

function messageJson({ message, location }: Related, files: Names): Json.Message {
  return { message, ...location, path: files.nameOf(location.path) };
}

function diagnosticJson(
  { code, severity, message, location, related }: Diagnostic,
  files: Names,
): Json.Diagnostic {
  const { line, column, endLine, endColumn } = location;
  return {
    code,
    severity,
    message,
    line,
    column,
    endLine,
    endColumn,
    related: related?.map((each) => messageJson(each, files)),
  };
}

function assertionJson({ location, verdict, witness, explanation }: AssertionResult): Json.Assertion {
  return {
    line: location.line,
    verdict,
    witness,
    explanation: [explanation.title, ...explanation.paragraphs.map(plainText)],
  };
}

export function checkedJson(checked: Checked): Json.CheckResult['files'][number] {
  if ('error' in checked) return { ...checked, diagnostics: [], assertions: [] };
  const { path, result, files } = checked;
  return {
    path,
    diagnostics: result.diagnostics.map((diagnostic) => diagnosticJson(diagnostic, files)),
    assertions: result.assertions.map(assertionJson),
  };
}

function projectWarningsJson({ warnings = [] }: Outcome): Json.CompareResult['warnings'] {
  return warnings.map(({ message, file, location: { line, column } }) => ({ message, file, line, column }));
}

export function projectJson(outcome: Outcome): Json.ProjectResult {
  const schemas = outcome.schemas.map((schema) => ({
    path: schema.path,
    status: schema.status,
    error: schema.failure?.message,
    ...comparedJson(schema),
  }));
  return { verdict: outcome.verdict, schemas, warnings: projectWarningsJson(outcome) };
}

/** For an outcome with one schema. */
export function compareJson(outcome: Outcome): Json.CompareResult {
  const json = comparedJson(outcome.schemas[0]);
  return { ...json, warnings: [...json.warnings, ...projectWarningsJson(outcome)] };
}

function comparedJson(compared: Compared): Json.CompareResult {
  const position = (side: Side, { path, line, column }: Location): Json.FilePosition => ({
    file: compared.files[side].nameOf(path),
    line,
    column,
  });
  return {
    verdict: compared.verdict,
    complete: compared.complete,
    types: compared.byTypes.length > 0,
    ignored: [...compared.ignored],
    breaks: compared.breaks.map((found): Json.Break => ({
      id: found.id,
      kind: found.kind,
      needs: [...found.needs],
      direction: found.direction,
      path: found.path,
      message: `${headline(found)} ${found.reason}`,
      xml: found.xml,
      json: found.json,
      abridged: (found.xml ?? found.json) === undefined && !compared.status ? found.example.text : undefined,
      size: found.size,
      parents: [...found.parents],
      old: position('old', found.old),
      new: position('new', found.new),
      accepted: found.accepted,
    })),
    notes: [...compared.notes, ...warningTexts(compared)],
    warnings: compared.warnings.map(({ side, location, message }) => ({
      message,
      ...position(side, location),
    })),
  };
}

export function validatedJson(validated: Validated): Json.ValidateResult['files'][number] {
  if ('error' in validated) return { ...validated, diagnostics: [] };
  const { path, verdict, errors, truncated, files } = validated;
  const diagnostics = errors.map((error) => messageJson(error, files));
  return { path, verdict, diagnostics, ...(truncated && { truncated }) };
}

export function formattedJson(formatted: Formatted): Json.FormatResult['files'][number] {
  if ('error' in formatted) return { ...formatted, changed: false, diagnostics: [] };
  const { path, source, text } = formatted;
  const diagnostics = formatted.diagnostics.map((each) => diagnosticJson(each, { nameOf: () => path }));
  return { path, text, changed: text !== source.text, diagnostics };
}
