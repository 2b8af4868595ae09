// Where the inputs are: the shared cases beside the checkout, and a temporary folder for generated ones.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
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

/** Writes the files anew, since `cpSync` would keep a folder read-only. */
function copyOf(folder) {
  const copy = folderWith();
  for (const name of readdirSync(folder, { recursive: true })) {
    if (statSync(join(folder, name)).isDirectory()) continue;
    mkdirSync(dirname(join(copy, name)), { recursive: true });
    writeFileSync(join(copy, name), readFileSync(join(folder, name)));
  }
  return copy;
}

/** A pair with whole paths. Its `files` are written out, and the side with an `edit` is an edited copy. */
export function onDisk({ files, edit, ...pair }) {
  const base = files ? folderWith(files) : fromCases('.');
  for (const field of ['old', 'new', 'catalog']) pair[field] &&= join(base, pair[field]);
  if (!edit) return pair;
  const original = join(base, edit.folder);
  const copy = copyOf(original);
  const text = readFileSync(join(copy, edit.file), 'utf8');
  if (!text.includes(edit.from))
    throw new Error(`${edit.file} does not hold the text that "${pair.id}" edits.`);
  writeFileSync(join(copy, edit.file), text.replace(edit.from, edit.to));
  return { ...pair, [edit.side]: join(copy, relative(original, pair[edit.side])) };
}
