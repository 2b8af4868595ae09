import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The built package, as its workers start from a bundle. */
export const library = createRequire(import.meta.url)('../../dist/index.js');

/** Runs an ES module in a process of its own, where `hedgecheck` names this package. */
export function runProgram(program: string) {
  return spawnSync(process.execPath, ['--input-type=module'], {
    cwd: fileURLToPath(new URL('../..', import.meta.url)),
    input: program,
    encoding: 'utf8',
    timeout: 55_000,
  });
}
