// Measures the language server in dist/ as an editor meets it, over standard input and output.
// Usage: node bench/editor.mjs [FILE.hedge] [--edits N]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { createMessageConnection } from 'vscode-languageserver/node';

const fromHere = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values, positionals } = parseArgs({
  options: { edits: { type: 'string', default: '1000' } },
  allowPositionals: true,
});
const path = positionals[0] ?? fromHere('../../shared/schemas/hedge/docbook.hedge');
const EDITS = Number(values.edits);
const EARLY_EDITS = 10;
const REQUESTS = 200;
const PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
const HARD_ASSERTION = `\nassert ${PRIMES.map((prime) => `(a[]{${prime}})+`).join(' & ')} <: none\n`;

const text = readFileSync(path, 'utf8');
const lines = text.split(/\r\n?|\n/);
const textDocument = { uri: pathToFileURL(path).href };
/** The definitions of the form `type T = name[…`, each with the place just inside its bracket. */
const definitions = lines.flatMap((content, line) => {
  const start = /^type \S+ = [\w.-]+\[(?!\])/.exec(content);
  return start ? [{ line, character: start[0].length }] : [];
});
if (definitions.length === 0) throw new Error(`${path} has no definition of the form "type T = name[…]".`);
/** The same scattered choice on every run. */
const definitionAt = (count) => definitions[(count * 7919) % definitions.length];

const server = spawn(
  process.execPath,
  ['-r', fromHere('memory-probe.cjs'), fromHere('../dist/cli.js'), 'lsp'],
  {
    env: {},
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  },
);
const connection = createMessageConnection(server.stdout, server.stdin);
let version = 1;

function change(...contentChanges) {
  return connection.sendNotification('textDocument/didChange', {
    textDocument: { ...textDocument, version: ++version },
    contentChanges,
  });
}

function replacing({ line, character }, length, text) {
  return { range: { start: { line, character }, end: { line, character: character + length } }, text };
}

/** The titles of the lenses, which the server gives when the verdicts are in, or after a second. */
async function lenses() {
  const all = await connection.sendRequest('textDocument/codeLens', { textDocument });
  return all.map(({ command }) => command.title).join();
}

async function freshVerdicts() {
  let titles;
  do titles = await lenses();
  while (titles.includes('deciding'));
  if (!/holds|fails/.test(titles) || /skipped|unknown/.test(titles))
    throw new Error(`Not decided: ${titles}`);
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function percentile(times, share) {
  return `${times.toSorted((a, b) => a - b)[Math.ceil(times.length * share) - 1].toFixed(1)} ms`;
}

async function memory() {
  server.send('measure');
  return (await once(server, 'message'))[0];
}

const report = (what, figure) => console.log(`  ${what.padEnd(52)}${figure}`);

/** Each edit takes back the one before and gives a definition a meaning that no cache has seen. */
async function measureEdits() {
  const times = [];
  let undo = [];
  let early;
  for (let count = 1; count <= EDITS; count++) {
    const place = definitionAt(count);
    const addition = `added-by-edit-${count}[]?, `;
    times.push(await timed(() => change(...undo, replacing(place, 0, addition)).then(freshVerdicts)));
    undo = [replacing(place, addition.length, '')];
    if (count === Math.min(EARLY_EDITS, EDITS)) early = await memory();
  }
  const late = await memory();
  await change(...undo).then(freshVerdicts);
  report('edit to fresh verdicts, median', `${percentile(times, 0.5)} (95th: ${percentile(times, 0.95)})`);
  for (const [kind, name] of Object.entries({ live: 'live heap', resident: 'resident memory' })) {
    const [before, after] = [early, late].map((each) => (each[kind] / 2 ** 20).toFixed(0));
    const ratio = (late[kind] / early[kind]).toFixed(2);
    report(`${name} after ${EARLY_EDITS} and ${EDITS} edits`, `${before} MB, ${after} MB (${ratio} times)`);
  }
}

async function measureRequests(condition) {
  for (const method of ['hover', 'completion', 'definition']) {
    const times = [];
    for (let count = 0; count < REQUESTS; count++) {
      const inside = definitionAt(count);
      const position = method === 'completion' ? inside : { line: inside.line, character: 'type T'.length };
      const ask = async () => {
        if (!(await connection.sendRequest(`textDocument/${method}`, { textDocument, position })))
          throw new Error(`No ${method} on line ${position.line + 1}`);
      };
      times.push(await timed(ask));
    }
    report(`${method}${condition}, 95th percentile`, percentile(times, 0.95));
  }
}

try {
  connection.listen();
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities: { textDocument: { hover: { contentFormat: ['markdown'] } } },
    initializationOptions: { timeout: 600 },
  });
  await connection.sendNotification('initialized', {});
  console.log(`The language server on ${basename(path)} (${Math.round(text.length / 1000)} KB)`);
  const opened = { textDocument: { ...textDocument, languageId: 'hedge', version, text } };
  const opening = await timed(() =>
    connection.sendNotification('textDocument/didOpen', opened).then(freshVerdicts),
  );
  report('opening to verdicts', `${opening.toFixed(1)} ms`);
  await measureEdits();
  await measureRequests('');
  await change({ text: text + HARD_ASSERTION }).then(lenses);
  await measureRequests(' during a hard assertion');
  if (!(await lenses()).includes('deciding')) throw new Error('The hard assertion ended too early.');
} finally {
  connection.dispose();
  server.kill();
}
