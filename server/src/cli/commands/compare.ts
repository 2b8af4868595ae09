import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReportedBreak } from '../../compare/breaks/reported';
import { UsageError } from '../../project/failure';
import { comparePair, compareProject, compareWithPast } from '../../project/operations/compare-project';
import type { Outcome, SchemaOutcome } from '../../project/outcome';
import { compareText } from '../../report/compare-text';
import { compareAnnotations } from '../../report/github';
import { compareJson, projectJson } from '../../report/json';
import { jsonText } from '../../report/style';
import { localEnvironment } from '../../system/environment';
import { type Arguments, type Command, EXIT, type ExitCode, gravest } from '../command';
import { COMPARING, compareOptionsOf } from '../comparing';
import { choiceOf, valueOf } from '../options';
import { withProgress } from '../progress';
import { complain, paint, print } from '../terminal';
import { writing } from '../writing';

/** By the value of `--format`. The first is the default. */
const REPORTS: Readonly<Record<string, (outcome: Outcome, args: Arguments) => string | Promise<string>>> = {
  text: (outcome, { options }) => compareText(outcome, options.has('all'), paint),
  json: (outcome) => jsonText(outcome.isProject ? projectJson(outcome) : compareJson(outcome)),
  github: compareAnnotations,
  markdown: async (outcome) => (await import('../../report/markdown')).compareMarkdown(outcome),
  html: async (outcome) => (await import('../../report/html/compare')).compareHtml(outcome),
  sarif: async (outcome) => (await import('../../report/sarif')).compareSarif(outcome),
  junit: async (outcome) => (await import('../../report/junit')).compareJunit(outcome),
};

export const command: Command = {
  usage: '[OPTION…] OLD NEW  |  [OPTION…] [--against GIT_REF] [SCHEMA]',
  description:
    'Decides whether every document of OLD is valid under NEW, and shows the smallest document for each\n' +
    'way in which one is not. Each is a .dtd, .xsd, .wsdl, .rng or .rnc file, FILE.hedge#Type, or a\n' +
    'JSON Schema in a .json or .yaml file or at FILE#/pointer.\n' +
    'One schema is compared with its past in git. With none, so is each that hedgecheck.json lists.',
  options: {
    ...COMPARING,
    out: { value: 'DIR', help: 'Save the document of each break in this folder' },
    all: { help: 'Show every break and note, however many' },
    format: { value: 'FORMAT', help: `The form of the report: ${Object.keys(REPORTS).join(', ')}` },
  },
  run,
};

async function run(args: Arguments): Promise<ExitCode> {
  const report = REPORTS[choiceOf(args, 'format', Object.keys(REPORTS))];
  const outcome = await outcomeOf(args);
  print((await report(outcome, args)).replace(/\n$/, ''));
  for (const { failure } of outcome.schemas) if (failure) complain(failure.message);
  const folder = valueOf(args, 'out');
  if (folder !== undefined)
    writing(`save the documents in ${folder}`, () => {
      for (const { path, breaks } of outcome.schemas)
        save(breaks, outcome.isProject ? join(folder, path.replace(/\.\.\/|:/g, '_')) : folder);
    });
  return gravest(outcome.schemas.map(exitCodeOf));
}

function outcomeOf(args: Arguments): Promise<Outcome> {
  const { operands } = args;
  const options = { ...compareOptionsOf(args), diagrams: valueOf(args, 'format') === 'html' };
  const environment = withProgress(localEnvironment(process.cwd()));
  if (operands.length === 0) return compareProject(options, environment);
  if (operands.length === 1) return compareWithPast(operands[0], options, environment);
  if (options.against !== undefined) throw new UsageError('compare --against needs one schema');
  if (operands.length > 2) throw new UsageError('compare needs two schemas, the old and the new');
  return comparePair({ old: operands[0], new: operands[1] }, options, environment);
}

function exitCodeOf({ failure, verdict, breaks, complete }: SchemaOutcome): ExitCode {
  if (failure && failure.kind !== 'limit') return EXIT.unusable;
  if (verdict !== 'fails') return verdict === 'holds' ? EXIT.ok : EXIT.unknown;
  if (breaks.length === 0 || breaks.some(({ accepted }) => accepted === undefined)) return EXIT.failed;
  return complete ? EXIT.ok : EXIT.unknown;
}

function save(breaks: readonly ReportedBreak[], folder: string): void {
  mkdirSync(folder, { recursive: true });
  breaks.forEach(({ kind, xml, json }, index) => {
    const number = String(index + 1).padStart(String(breaks.length).length, '0');
    if (xml !== undefined) writeFileSync(join(folder, `${number}-${kind}.xml`), `${xml}\n`);
    if (json !== undefined) writeFileSync(join(folder, `${number}-${kind}.json`), `${json}\n`);
  });
}
