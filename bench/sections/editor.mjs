import { spawnSync } from 'node:child_process';
import { fromBench, sharedCasesAreThere } from '../files.mjs';
import { settings } from '../settings.mjs';
import { heading, paragraph } from '../tables.mjs';

export function run() {
  heading('In the editor');
  if (!sharedCasesAreThere()) return;
  console.log('```text');
  for (const script of ['editor.mjs', 'editor-schemas.mjs']) {
    const { status } = spawnSync(process.execPath, [fromBench(script), '--edits', `${settings.edits}`], {
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
  paragraph('```');
}
