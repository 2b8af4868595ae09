import { spawnSync } from 'node:child_process';
import { fromBench, sharedCasesAreThere } from '../files.mjs';
import { heading, paragraph } from '../tables.mjs';

export function run() {
  heading('In the editor');
  if (!sharedCasesAreThere()) return;
  console.log('```text');
  const { status } = spawnSync(process.execPath, [fromBench('editor.mjs')], { stdio: 'inherit' });
  paragraph('```');
  if (status !== 0) process.exitCode = 1;
}
