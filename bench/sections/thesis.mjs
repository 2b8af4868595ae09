import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { build } from 'esbuild';
import { folderWith, fromBench, pathOf, readCases, schemaCases, sharedCasesAreThere } from '../files.mjs';
import { judgeVerdicts, timeCheck, wrong } from '../hedgecheck.mjs';
import { timeNode } from '../measure.mjs';
import { settings } from '../settings.mjs';
import { cost, heading, paragraph, ratio, table } from '../tables.mjs';

export async function run() {
  heading('Against the corrected algorithm of the thesis');
  if (!sharedCasesAreThere()) return;
  const program = join(folderWith(), 'thesis.cjs');
  await build({
    entryPoints: [fromBench('thesis-main.mjs')],
    outfile: program,
    bundle: true,
    platform: 'node',
  });
  const cases = [...schemaCases(), ...readCases('hard.jsonl.gz'), ...readCases('tree-automata.jsonl.gz')].map(
    (each) => ({ ...each, file: pathOf(each) }),
  );
  const inside = cases.filter(
    ({ file }) =>
      String(spawnSync(process.execPath, [program, file, '--fragment']).stdout).trim() !== 'outside',
  );
  const timeout = Math.ceil(settings.peerTimeout / 5);
  await table(['Case', 'hedgecheck', 'The thesis', 'Ratio'], inside, async ({ id, file, assertions }) => {
    const expected = assertions.map(({ verdict }) => verdict);
    const judge = ({ status, stdout }) =>
      status === 0 ? judgeVerdicts(stdout.trim().split('\n'), expected) : wrong(`exit ${status}`);
    const theirs = await timeNode([program, file], judge, { timeout });
    const ours = await timeCheck(file, assertions, theirs.problem ? { runs: 1 } : {});
    return [id, cost(ours), cost(theirs), ratio(theirs, ours)];
  });
  const outside = cases.filter((each) => !inside.includes(each)).map(({ id }) => id);
  paragraph(
    `Where the thesis gives no verdict, hedgecheck is run once. \`unknown\` means that it met a limit of depth or size.\n` +
      `Outside its fragment: ${outside.join(', ') || 'none'}.`,
  );
}
