import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Sample } from '../../documents/generate/sample';
import { UsageError } from '../../project/failure';
import { DEFAULT_COUNT, LARGEST_NUMBER, sample } from '../../project/operations/sample';
import { neutralise } from '../../support/safe-text';
import { localEnvironment } from '../../system/environment';
import { type Arguments, type Command, EXIT, type ExitCode } from '../command';
import { CATALOG, DRAFT, draftOf, TIMEOUT, timeoutOf, valueOf } from '../options';
import { complain, print } from '../terminal';
import { writing } from '../writing';

export const command: Command = {
  usage: '[OPTION…] FILE[#Type]',
  description:
    'Writes different examples of a schema or type, one on each line: a smallest one, then random\n' +
    'ones that between them use much of the schema. What neither XML nor JSON can spell is in\n' +
    '.hedge notation.',
  options: {
    count: { value: 'N', help: `How many examples to write (default: ${DEFAULT_COUNT})` },
    seed: { value: 'N', help: 'The same seed gives the same examples (default: 1)' },
    root: { value: 'NAME', help: 'The root element: `local` or `{uri}local`' },
    draft: DRAFT,
    catalog: CATALOG,
    out: { value: 'FOLDER', help: 'Write each example to a new file in this folder' },
    timeout: TIMEOUT,
  },
  run,
};

function run(args: Arguments): ExitCode {
  const count = wholeNumber(args, 'count', 1) ?? DEFAULT_COUNT;
  const options = {
    count,
    seed: wholeNumber(args, 'seed', 0),
    timeout: timeoutOf(args),
    root: valueOf(args, 'root'),
    draft: draftOf(args),
    catalog: args.options.get('catalog'),
  };
  const folder = valueOf(args, 'out');
  if (args.operands.length !== 1) throw new UsageError('sample needs one schema, or one FILE.hedge#Type');

  const [spec] = args.operands;
  const { empty, samples } = sample(spec, options, localEnvironment(process.cwd()));
  if (empty) {
    complain(`${spec} has no examples: no finite document or value fits it`);
    return EXIT.failed;
  }
  let written = 0;
  for (const each of samples) {
    const number = `${++written}`.padStart(`${count}`.length, '0');
    if (folder === undefined) print(each.text);
    else save(each, folder, number);
  }
  if (written === 0)
    complain(`found no example of ${spec} whose IDs, keys, references and unique items agree`);
  else if (written < count && args.options.has('count'))
    complain(`found only ${written} of ${count} different examples`);
  return written === 0 ? EXIT.unknown : EXIT.ok;
}

/** Never overwrites a file. */
function save({ form, text }: Sample, folder: string, number: string): void {
  const path = join(folder, `sample-${number}.${form === 'hedge' ? 'txt' : form}`);
  writing(`write ${path}`, () => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(path, `${text}\n`, { flag: 'wx' });
  });
  print(neutralise(path));
}

function wholeNumber(args: Arguments, name: string, least: number): number | undefined {
  const written = valueOf(args, name);
  if (written === undefined) return undefined;
  if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= LARGEST_NUMBER)
    return Number(written);
  throw new UsageError(`--${name} is a whole number from ${least} to ${LARGEST_NUMBER}, not "${written}"`);
}
