// Where the inputs are: the shared cases beside the checkout, and a temporary folder for generated ones.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gunzipSync } from 'node:zlib';
import { paragraph } from './tables.mjs';

export const fromBench = (path) => fileURLToPath(new URL(path, import.meta.url));
export const fromCases = (path) => join(fromBench('../../shared/conformance'), path);

const scratch = mkdtempSync(join(tmpdir(), 'hedgecheck-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
process.on('SIGINT', () => process.exit(130));
let folders = 0;

export function folderWith(files = {}) {
  const folder = join(scratch, `${folders++}`);
  mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function fileWith(name, content) {
  return join(folderWith({ [name]: content }), name);
}

/** Says so when they are not there. */
export function sharedCasesAreThere() {
  const there = existsSync(fromCases('.'));
  if (!there) paragraph('Skipped: there is no `../shared/conformance` beside the checkout.');
  return there;
}

export function readCases(name) {
  const bytes = readFileSync(fromCases(name));
  const lines = String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes).trim();
  return lines.split('\n').map((line) => JSON.parse(line));
}

/** The cases that are whole schemas, written as `.hedge` files. */
export function schemaCases() {
  return readCases('core.jsonl').filter(({ path }) => path);
}

export function pathOf({ path, source }) {
  return path ? fromCases(path) : fileWith('case.hedge', source);
}
