// Measures the time from an edit of a committed schema to its fresh breaks, in the language server of dist/.
// Usage: node bench/editor-schemas.mjs [--edits N]
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import { createMessageConnection } from 'vscode-languageserver/node';
import { fromBench } from './files.mjs';

const EDITS = Number(parseArgs({ options: { edits: { type: 'string', default: '1000' } } }).values.edits);
const EARLY_EDITS = 10;
const CASES = [
  { folder: 'musicxml/4.0', file: 'musicxml.xsd', inside: 'name="empty-placement"', edits: EDITS },
  {
    folder: 'ubl/2.3',
    file: 'common/UBL-CommonAggregateComponents-2.3.xsd',
    inside: 'name="AddressType"',
    edits: Math.min(EDITS, EARLY_EDITS),
  },
];

const share = (times, part) =>
  `${times.toSorted((a, b) => a - b)[Math.ceil(times.length * part) - 1].toFixed(0)} ms`;
const print = (what, figure) => console.log(`  ${what.padEnd(52)}${figure}`);

/** In milliseconds, over all threads. Only Linux tells. */
function processorTime({ pid }) {
  if (!existsSync(`/proc/${pid}/stat`)) return NaN;
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').slice(11);
  return (Number(user) + Number(system)) * 10;
}

async function measure({ file, inside, edits }, folder, server, connection) {
  const text = readFileSync(join(folder, file), 'utf8');
  const uri = pathToFileURL(join(folder, file)).href;
  const end = /<\/(\w+):complexType>/g;
  end.lastIndex = text.indexOf(inside);
  const { index, 1: prefix } = end.exec(text);
  const line = text.slice(0, index).split('\n').length - 1;
  const start = { line, character: index - text.lastIndexOf('\n', index) - 1 };
  let shown = () => {};
  connection.onNotification('textDocument/publishDiagnostics', ({ diagnostics }) => shown(diagnostics));
  connection.listen();
  const catalogs = [fromBench('../../shared/schemas/catalog.xml'), join(folder, 'catalog.xml')].filter(
    existsSync,
  );
  await connection.sendRequest('initialize', {
    processId: process.pid,
    rootUri: null,
    capabilities: {},
    initializationOptions: { catalogs },
  });
  await connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'xml', version: 0, text },
  });
  let title;
  while (!title)
    title = (await connection.sendRequest('textDocument/codeLens', { textDocument: { uri } }))[0]?.command
      .title;
  if (!title.includes('No breaking')) throw new Error(title);

  const [times, work, requests, heaps] = [[], [], [], []];
  for (let version = 1, length = 0; version <= edits; version++) {
    const added = `<${prefix}:attribute name="edit-${version}" use="required"/>`;
    const range = { start, end: { line, character: start.character + length } };
    const [began, used] = [performance.now(), processorTime(server)];
    length = added.length;
    shown = (diagnostics) => {
      if (
        times.length === version ||
        !diagnostics.some(({ message }) => message.includes(`edit-${version}\``))
      )
        return;
      times.push(performance.now() - began);
      work.push(processorTime(server) - used);
    };
    await connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version },
      contentChanges: [{ range, text: added }],
    });
    while (times.length < version) {
      const asked = performance.now();
      if (asked - began > 60_000) throw new Error(`Edit ${version} showed no break.`);
      await connection.sendRequest('textDocument/hover', { textDocument: { uri }, position: start });
      requests.push(performance.now() - asked);
      await setTimeout(25);
    }
    if (edits > EARLY_EDITS && [EARLY_EDITS, edits].includes(version)) {
      server.send('measure');
      heaps.push(`${((await once(server, 'message'))[0].live / 2 ** 20).toFixed(0)} MB`);
    }
  }
  print('edit to fresh breaks, median', `${share(times, 0.5)} (95th: ${share(times, 0.95)})`);
  print('processor time for that, median', share(work, 0.5));
  print('hover meanwhile, 95th percentile', share(requests, 0.95));
  if (heaps.length > 0) print(`live heap after ${EARLY_EDITS} and ${edits} edits`, heaps.join(', '));
}

for (const each of CASES) {
  console.log(`The language server on ${each.folder}/${each.file}`);
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'hedgecheck-')));
  cpSync(fromBench(`../../shared/schemas/${each.folder}`), folder, { recursive: true });
  for (const args of ['init', 'add .', '-c user.name=a -c user.email=a@b commit -m First'])
    execFileSync('git', args.split(' '), { cwd: folder, stdio: 'pipe' });
  const args = ['-r', fromBench('memory-probe.cjs'), fromBench('../dist/cli.js'), 'lsp'];
  const server = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  try {
    await measure(each, folder, server, connection);
  } finally {
    connection.dispose();
    server.kill();
    rmSync(folder, { recursive: true });
  }
}
