import { relative } from 'node:path';
import { changeOf } from '../../project/acceptance';
import { accept } from '../../project/operations/accept';
import { neutralise } from '../../support/safe-text';
import { decodeText } from '../../support/decode';
import { ReadError } from '../../support/host';
import { Source } from '../../support/source';
import { diskHost } from '../../system/disk';
import { localEnvironment } from '../../system/environment';
import { rewrite } from '../../system/rewrite';
import { type Arguments, type Command, EXIT, type ExitCode } from '../command';
import { COMPARING, compareOptionsOf } from '../comparing';
import { valueOf } from '../options';
import { withProgress } from '../progress';
import { complain, print } from '../terminal';
import { writing } from '../writing';

export const command: Command = {
  usage: '--reason TEXT [OPTION…] [ID…]',
  description:
    'Records in hedgecheck.json that breaks are meant, so that they no longer fail `hedgecheck compare`.\n' +
    'It adds those with these ids, or all that there are now, and keeps the comments and layout of the file.',
  options: {
    reason: { value: 'TEXT', help: 'Why the breaks do no harm, or are worth it' },
    schema: { value: 'FILE', help: 'Only breaks of this schema' },
    ...COMPARING,
  },
  run,
};

async function run(args: Arguments): Promise<ExitCode> {
  const environment = withProgress(localEnvironment(process.cwd()));
  const { source, text, added, incomplete } = await accept(
    args.operands,
    { ...compareOptionsOf(args), reason: valueOf(args, 'reason') ?? '', schema: valueOf(args, 'schema') },
    environment,
  );
  const file = relative(environment.folder, source.path);
  if (added.length > 0)
    writing(`write ${file}`, () => {
      if (decodeText(diskHost.read(source.path)) !== source.text)
        throw new ReadError('it changed while the schemas were compared; run this again');
      rewrite(new Source(environment.realPath(source.path), source.text), text);
    });
  for (const { path, found } of added) print(neutralise(`${path}: ${found.id}: ${changeOf(found)}.`));
  const count = `${added.length} break${added.length === 1 ? '' : 's'}`;
  print(added.length > 0 ? neutralise(`Accepted ${count} in ${file}.`) : 'There is no break to accept.');
  for (const path of incomplete) complain(`the list for ${path} is not complete: there may be more breaks`);
  return incomplete.length > 0 ? EXIT.unknown : EXIT.ok;
}
