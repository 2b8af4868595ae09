import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { type Sample, Sampler } from '../../documents/generate/sample';
import { Files } from '../../project/files';
import { openDocumentType } from '../../project/open-type';
import { Budget } from '../../support/budget';
import { ReadError } from '../../support/host';
import { diskHost, reading } from '../../system/disk';
import { outOfMemory } from '../../system/memory';
import { type Arguments, type Command, EXIT, type ExitCode, UsageError } from '../command';
import { TIMEOUT, timeoutOf } from '../options';
import { exitForSchemaError } from '../schema-errors';
import { CATALOG, schemaFilesOf } from '../schemas';
import { complain, neutralise, print } from '../terminal';

const DEFAULT_COUNT = 5;
const LARGEST_NUMBER = 2 ** 32 - 1;

export const command: Command = {
  usage: '[OPTION…] FILE[#Type]',
  description:
    'Writes different examples of a schema or type, one on each line: a smallest one, then random\n' +
    'ones that between them use much of the schema. What XML cannot spell is in .hedge notation.',
  options: {
    count: { value: 'N', help: `How many examples to write (default: ${DEFAULT_COUNT})` },
    seed: { value: 'N', help: 'The same seed gives the same examples (default: 1)' },
    root: { value: 'NAME', help: 'The root element: `local` or `{uri}local`' },
    catalog: CATALOG,
    out: { value: 'FOLDER', help: 'Write each example to a new file in this folder' },
    timeout: TIMEOUT,
  },
  run,
};

function run(args: Arguments): ExitCode {
  const count = wholeNumber(args, 'count', 1) ?? DEFAULT_COUNT;
  const seed = wholeNumber(args, 'seed', 0) ?? 1;
  const seconds = timeoutOf(args);
  const folder = args.options.get('out')?.at(-1);
  if (args.operands.length !== 1) throw new UsageError('sample needs one schema, or one FILE.hedge#Type');

  const [spec] = args.operands;
  try {
    const root = args.options.get('root')?.at(-1);
    const documentType = openDocumentType([resolve(spec)], diskHost, { files: schemaFilesOf(args), root });
    const sampler = new Sampler(documentType, new Budget({ seconds, outOfMemory }));
    if (sampler.isEmpty) {
      complain(`${spec} has no examples: no finite document or value fits it`);
      return EXIT.failed;
    }
    let written = 0;
    for (const sample of sampler.samples(seed)) {
      const number = `${++written}`.padStart(`${count}`.length, '0');
      if (folder === undefined) print(sample.text);
      else if (!save(sample, folder, number)) return EXIT.unusable;
      if (written === count) return EXIT.ok;
    }
    if (written === 0) complain(`found no example of ${spec} whose IDs, keys and references agree`);
    else if (args.options.has('count')) complain(`found only ${written} of ${count} different examples`);
    return written === 0 ? EXIT.unknown : EXIT.ok;
  } catch (error) {
    return exitForSchemaError(error, new Files());
  }
}

/** Never overwrites a file. */
function save({ form, text }: Sample, folder: string, number: string): boolean {
  const path = join(folder, `sample-${number}.${form === 'xml' ? 'xml' : 'txt'}`);
  try {
    reading(() => mkdirSync(folder, { recursive: true }));
    reading(() => writeFileSync(path, `${text}\n`, { flag: 'wx' }));
    print(neutralise(path));
    return true;
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    complain(`cannot write ${path}: ${error.message}`);
    return false;
  }
}

function wholeNumber({ options }: Arguments, name: string, least: number): number | undefined {
  const written = options.get(name)?.at(-1);
  if (written === undefined) return undefined;
  if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= LARGEST_NUMBER)
    return Number(written);
  throw new UsageError(`--${name} is a whole number from ${least} to ${LARGEST_NUMBER}, not "${written}"`);
}
