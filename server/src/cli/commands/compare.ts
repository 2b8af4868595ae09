import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ReportedBreak } from '../../compare/breaks/reported';
import { IGNORABLE } from '../../compare/comparison';
import { MODES, type Side } from '../../compare/versions';
import { UsageError } from '../../project/failure';
import { compare, type Compared } from '../../project/operations/compare';
import type { CompareOptions } from '../../project/options';
import { compareText } from '../../report/compare-text';
import { compareAnnotations } from '../../report/github';
import { compareJson } from '../../report/json';
import { jsonText } from '../../report/style';
import { localEnvironment } from '../../system/environment';
import { type Arguments, type Command, EXIT, type ExitCode } from '../command';
import { ANNOTATING_FORMAT, CATALOG, choiceOf, choicesOf, TIMEOUT, timeoutOf, valueOf } from '../options';
import { withProgress } from '../progress';
import { paint, print } from '../terminal';
import { writing } from '../writing';

const EXIT_CODES = { holds: EXIT.ok, fails: EXIT.failed, unknown: EXIT.unknown } as const;

/** By the value of `--format`. The first is the default. */
const REPORTS: Readonly<Record<string, (compared: Compared, args: Arguments) => string>> = {
  text: (compared, { options }) => compareText(compared, options.has('all'), paint),
  json: (compared) => jsonText(compareJson(compared)),
  github: compareAnnotations,
};

export const command: Command = {
  usage: '[OPTION…] OLD NEW  |  [OPTION…] --against GIT_REF SCHEMA',
  description:
    'Decides whether every document of OLD is valid under NEW, and shows the smallest document for each\n' +
    'way in which one is not. Each is a .dtd, .xsd, .wsdl, .rng or .rnc file, or FILE.hedge#Type.',
  options: {
    root: { value: 'NAME', help: 'Only documents with this root element: local or {uri}local' },
    mode: {
      value: 'backward|forward|full',
      help: 'Old documents under NEW (default), new ones under OLD, or both',
    },
    types: { help: 'Compare each named type with its namesake (default without a global element)' },
    against: { value: 'GIT_REF', help: 'Read OLD, and all that it includes, from this git revision' },
    'map-namespace': { value: 'OLD=NEW', help: 'Treat these two namespaces as one' },
    ignore: {
      value: IGNORABLE.join('|'),
      help: 'Leave out documents that need an xsi:type or a wildcard, or identity rules',
    },
    catalog: CATALOG,
    out: { value: 'DIR', help: 'Save the document of each break in this folder' },
    all: { help: 'Show every break and note, however many' },
    format: ANNOTATING_FORMAT,
    timeout: TIMEOUT,
  },
  run,
};

async function run(args: Arguments): Promise<ExitCode> {
  const report = REPORTS[choiceOf(args, 'format', Object.keys(REPORTS))];
  const options: CompareOptions = {
    mode: choiceOf(args, 'mode', MODES),
    timeout: timeoutOf(args),
    root: valueOf(args, 'root'),
    types: args.options.has('types'),
    against: valueOf(args, 'against'),
    mapNamespace: args.options.get('map-namespace'),
    ignore: choicesOf(args, 'ignore', IGNORABLE),
    catalog: args.options.get('catalog'),
  };
  const compared = await compare(specsOf(args), options, withProgress(localEnvironment(process.cwd())));
  print(report(compared, args));
  const folder = valueOf(args, 'out');
  if (folder !== undefined) writing(`save the documents in ${folder}`, () => save(compared.breaks, folder));
  return EXIT_CODES[compared.verdict];
}

function specsOf({ operands, options }: Arguments): Record<Side, string> {
  if (options.has('against')) {
    if (operands.length !== 1) throw new UsageError('compare --against needs one schema');
    return { old: operands[0], new: operands[0] };
  }
  if (operands.length !== 2) throw new UsageError('compare needs two schemas, the old and the new');
  return { old: operands[0], new: operands[1] };
}

function save(breaks: readonly ReportedBreak[], folder: string): void {
  mkdirSync(folder, { recursive: true });
  breaks.forEach(({ kind, xml }, index) => {
    const number = String(index + 1).padStart(String(breaks.length).length, '0');
    if (xml !== undefined) writeFileSync(join(folder, `${number}-${kind}.xml`), `${xml}\n`);
  });
}
