import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export const PAPERS = `/// A paper as version 1 stored it.
type PaperV1 = paper[@id[int], title[string], author[string]+, Section*]
type PaperV2 = paper[@id[int], title[string], author[string]{1,5}, Section*]
type Section = section[title[string], (p[string] | Section)*]

assert PaperV2 <: PaperV1
assert PaperV1 <: PaperV2
`;

/** An assertion that no budget is enough for: its smallest witness has over 10^19 items. */
export const HARD = `assert ${[2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53]
  .map((prime) => `(a[]{${prime}})+`)
  .join(' & ')} <: none\n`;

/** Writes files to a new folder, which goes when the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'hedgecheck-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Runs the bundled command in a folder that holds `files`. */
export function hedgecheck(args: string[], files = {}, nodeOptions: string[] = [], env = {}) {
  return spawnSync(process.execPath, [...nodeOptions, CLI, ...args], {
    cwd: folderWith(files),
    encoding: 'utf8',
    maxBuffer: Infinity,
    // The test runner cannot stop a synchronous child, so this is what turns a hang into a failure.
    timeout: 55_000,
    env: { ...process.env, ...env },
  });
}
