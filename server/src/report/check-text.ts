import { type Paint, type Style } from './style';
import { neutralise } from '../support/safe-text';
import { type Explanation, plainText, type Span } from '../explain/explanation';
import type { FileResult, Verdict } from '../hedge/results';
import type { Files } from '../project/files';
import type { Diagnostic } from '../support/diagnostic';
import type { Location } from '../support/source';
import { excerpt } from './excerpt';

const INDENT = '  ';

const linesOf = (text: string): string[] => text.split('\n');
const indented = (lines: readonly string[]): string[] => lines.map((line) => line && INDENT + line);
const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;
const keyOf = ({ code, location }: Diagnostic): string => `${code}:${location.line}:${location.column}`;

function placeName({ path, line, column }: Location, files: Files): string {
  return `${files.nameOf(path)}:${line}:${column}`;
}

function excerptOf(location: Location, mark: string, style: Style, files: Files, paint: Paint): string[] {
  const source = files.sourceOf(location.path);
  return source ? excerpt(source, location, mark, style, paint) : [];
}

/** Blocks of lines. The title is left out, as the diagnostic's message says the same. */
function explanationBlocks(explanation: Explanation, path: string, files: Files, paint: Paint): string[][] {
  const { caption, example, paragraphs } = explanation;
  // A terminal has no links, so one that leads to another file spells out its place.
  const spelled = (span: Span): Span => {
    if (typeof span === 'string' || !('link' in span) || span.link.path === path) return span;
    const place = placeName(span.link, files);
    return /line \d+$/.test(span.text) ? place : `${span.text} (${place})`;
  };
  return [
    caption ? [neutralise(caption)] : [],
    example ? indented(linesOf(example.text).map((line) => paint('cyan', line))) : [],
    ...paragraphs.map((sentence) => linesOf(plainText(sentence.map(spelled))).map(neutralise)),
  ].map(indented);
}

function diagnosticText(
  diagnostic: Diagnostic,
  explanation: Explanation | undefined,
  files: Files,
  paint: Paint,
): string {
  const { code, severity, message, location } = diagnostic;
  const style = severity === 'error' ? 'red' : 'yellow';
  const [headline, ...details] = linesOf(message);
  const blocks = [
    [
      `${paint('bold', placeName(location, files))}: ${paint(style, `${severity}[${code}]`)}: ${paint('bold', headline)}`,
      ...excerptOf(location, '^', style, files, paint),
    ],
    ...(explanation
      ? explanationBlocks(explanation, location.path, files, paint)
      : [indented(details.map(neutralise))]),
    ...(diagnostic.related ?? explanation?.related ?? []).map((related) => [
      INDENT + neutralise(`${placeName(related.location, files)}: ${related.message}`),
      ...excerptOf(related.location, '-', 'blue', files, paint),
    ]),
  ];
  return blocks.flatMap((lines) => (lines.length > 0 ? [...lines, ''] : [])).join('\n');
}

/** One text for each diagnostic, ending in a line break. */
export function diagnosticTexts(result: FileResult, files: Files, paint: Paint): string[] {
  const explanations = new Map<string, Explanation>();
  for (const { diagnostic, explanation } of result.assertions) {
    if (diagnostic) explanations.set(keyOf(diagnostic), explanation);
  }
  return result.diagnostics.map((each) => diagnosticText(each, explanations.get(keyOf(each)), files, paint));
}

/** "Checked 2 files: 1 error. 3 assertions: 2 hold, 1 fails." */
export function summaryLine(results: readonly FileResult[], unreadable: number, paint: Paint): string {
  const diagnostics = results.flatMap((result) => result.diagnostics);
  const verdicts = results.flatMap((result) => result.assertions.map(({ verdict }) => verdict));
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length;
  const warnings = diagnostics.length - errors;
  const tally = (verdict: Verdict, one: string, many = one): string[] => {
    const count = verdicts.filter((each) => each === verdict).length;
    return count > 0 ? [`${count} ${count === 1 ? one : many}`] : [];
  };
  const problems = [errors > 0 ? counted(errors, 'error') : 'no errors'];
  if (warnings > 0) problems.push(counted(warnings, 'warning'));
  const outcomes = [
    ...tally('holds', 'holds', 'hold'),
    ...tally('fails', 'fails', 'fail'),
    ...tally('unknown', 'unknown'),
    ...tally('skipped', 'skipped'),
  ];
  const sentences = [`Checked ${counted(results.length, 'file')}: ${problems.join(', ')}.`];
  if (verdicts.length > 0)
    sentences.push(`${counted(verdicts.length, 'assertion')}: ${outcomes.join(', ')}.`);
  if (unreadable > 0) sentences.push(`${counted(unreadable, 'path')} could not be checked.`);
  return paint(errors + unreadable > 0 ? 'red' : warnings > 0 ? 'yellow' : 'green', sentences.join(' '));
}
