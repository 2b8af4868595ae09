import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI as Uri } from 'vscode-uri';
import { CLI, folderWith } from '../cli/harness';
import { startServer, URI } from './client';

const INITIALIZE = { method: 'initialize', params: { processId: null, rootUri: null, capabilities: {} } };
const SYMBOLS = { method: 'workspace/symbol', params: { query: '' } };
const textDocument = { uri: URI };

/** Sends all messages at once and closes the input. Each answer is its error's code, or its result. */
function converse(...messages) {
  const input = messages
    .map((each) => (typeof each === 'string' ? each : JSON.stringify({ jsonrpc: '2.0', ...each })))
    .map((body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`)
    .join('');
  const { stdout, status } = spawnSync(process.execPath, [CLI, 'lsp'], {
    input,
    encoding: 'utf8',
    timeout: 30_000,
  });
  const replies = stdout
    .split(/Content-Length: \d+\r\n\r\n/)
    .slice(1)
    .map((body) => JSON.parse(body));
  const answers = replies
    .filter(({ method }) => !method)
    .map(({ id, error, result }) => [id, error?.code ?? result]);
  return { status, answers: Object.fromEntries(answers) };
}

const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create(URI, 'hedge', 1, text), edits);

async function project(files) {
  const folder = folderWith(files);
  const uriOf = (name) => Uri.file(join(folder, name)).toString();
  const capabilities = { workspace: { workspaceEdit: { documentChanges: true } } };
  return { ...(await startServer({ capabilities, rootUri: uriOf('') })), uriOf };
}

test('messages out of turn or malformed get errors, and the server goes on', () => {
  const early = { uri: URI, languageId: 'hedge', version: 1, text: 'type A = a[]' };
  expect(
    converse(
      { id: 1, ...SYMBOLS },
      { id: 2, method: 'shutdown' },
      { method: 'textDocument/didOpen', params: { textDocument: early } },
      { id: 3, method: 'initialize', params: {} },
      { id: 4, ...INITIALIZE },
      { id: 5, ...INITIALIZE },
      '{ not JSON',
      { method: '$/unknown' },
      { id: 6, method: '$/unknown' },
      { id: 7, method: 'textDocument/hover', params: { textDocument } },
      { id: 8, ...SYMBOLS },
      { id: 9, method: 'shutdown', params: null },
      { id: 10, ...SYMBOLS },
      { method: 'exit' },
    ),
  ).toEqual({
    status: 0,
    answers: {
      ...{ 1: -32002, 2: -32002, 3: -32602, 4: expect.objectContaining({ capabilities: expect.anything() }) },
      ...{ 5: -32600, null: -32700, 6: -32601, 7: -32602, 8: [], 9: null, 10: -32600 },
    },
  });
});

test('without a shutdown the exit code is 1', () => {
  expect(converse({ id: 1, method: 'shutdown' }, { method: 'exit' }).status).toBe(1);
  expect(converse({ id: 1, ...INITIALIZE }, { method: 'exit' }).status).toBe(1);
  expect(converse({ id: 1, ...INITIALIZE }).status).toBe(1);
});

test('a cancelled command stops and shows nothing', async () => {
  // The worker stays in the first command until it is told to cancel.
  const inWorker = `let held = false; const on = threads.parentPort.on.bind(threads.parentPort);
    threads.parentPort.on = (event, handle) => on(event, (job) => {
      if (job.errand?.name === 'page' && !held) {
        held = true;
        require('node:fs').writeSync(2, 'holding');
        while (Atomics.load(threads.workerData.flag, 0) === 0);
        require('node:fs').writeSync(2, 'released');
      }
      handle(job);
    });`;
  const { connection, open, lenses, output, received } = await startServer({ inWorker });
  await open('assert a[] <: a[]?');
  await lenses();
  const command = { command: 'hedgecheck.explain', arguments: [URI, 0] };
  const source = new CancellationTokenSource();
  const answer = connection.sendRequest('workspace/executeCommand', command, source.token);
  await vi.waitUntil(() => output.stderr.includes('holding'), 30_000);
  source.cancel();
  await expect(answer).rejects.toMatchObject({ code: -32800 });
  await vi.waitUntil(() => output.stderr.includes('released'), 30_000);
  await connection.sendRequest('workspace/executeCommand', command);
  expect(received('window/showMessage')).toHaveLength(1);
});

test('registers for changes of its settings', async () => {
  const capabilities = { workspace: { didChangeConfiguration: { dynamicRegistration: true } } };
  const { registrations } = await startServer({ capabilities });
  await vi.waitUntil(() => registrations.length > 0, 30_000);
  expect(registrations).toMatchObject([{ method: 'workspace/didChangeConfiguration' }]);
});

test("formats with the client's indentation", async () => {
  const { connection, open } = await startServer();
  const name = 'n'.repeat(60);
  const text = `type A = a[${name}[], ${name}[]]`;
  await open(text);
  const formatted = async (options) =>
    applied(text, await connection.sendRequest('textDocument/formatting', { textDocument, options }));
  expect(await formatted({ tabSize: 4, insertSpaces: true })).toContain(`\n    ${name}`);
  expect(await formatted({ tabSize: 4, insertSpaces: false })).toContain(`\n\t${name}`);
});

test('imports follow moved files and folders, in edits with versions', async () => {
  const files = {
    'main.hedge': 'import "./lib/a.hedge" as a\nimport "v1.dtd" as v1',
    'lib/a.hedge': 'import "b.hedge" as b\nimport "../v1.dtd" as v1',
    'lib/b.hedge': '',
    'library.hedge': 'import "library2.hedge" as l',
    'v1.dtd': '<!ELEMENT a EMPTY>',
  };
  const { connection, open, uriOf } = await project(files);
  await open(files['main.hedge'], uriOf('main.hedge'));
  const moved = async (from, to) => {
    const files = [{ oldUri: uriOf(from), newUri: uriOf(to) }];
    const edit = await connection.sendRequest('workspace/willRenameFiles', { files });
    return edit?.documentChanges.map(({ textDocument: { uri, version }, edits }) => [
      version,
      applied(readFileSync(Uri.parse(uri).fsPath, 'utf8'), edits),
    ]);
  };
  expect(await moved('lib', 'src/my lib')).toEqual([
    [1, 'import "./src/my lib/a.hedge" as a\nimport "v1.dtd" as v1'],
    [null, 'import "b.hedge" as b\nimport "../../v1.dtd" as v1'],
  ]);
  expect(await moved('main.hedge', 'lib/main.hedge')).toEqual([
    [1, 'import "./a.hedge" as a\nimport "../v1.dtd" as v1'],
  ]);
  expect(await moved('v1.dtd', 'v2.dtd')).toHaveLength(2);
  expect(await moved('main.hedge', 'other.hedge')).toBeUndefined();
});

test('completion adds the import, unless it is there or would close a cycle', async () => {
  const text = 'import "known.hedge" as k // ours\n/// Doc\ntype shop = Or';
  const { connection, open, uriOf } = await project({
    'main.hedge': text,
    'known.hedge': 'type Known = k[]',
    'sub/shop.hedge': 'type Order = order[]',
    'user.hedge': 'import "main.hedge" as m\ntype User = u[]',
  });
  await open(text, uriOf('main.hedge'));
  const items = await connection.sendRequest('textDocument/completion', {
    textDocument: { uri: uriOf('main.hedge') },
    position: { line: 2, character: 14 },
  });
  const accept = (name) => {
    const item = items.find(({ label }) => label === name);
    return item && applied(text, [item.textEdit, ...(item.additionalTextEdits ?? [])]);
  };
  expect(accept('Order')).toBe(
    'import "known.hedge" as k // ours\nimport "sub/shop.hedge" as shop2\n/// Doc\ntype shop = shop2::Order',
  );
  expect(accept('Known')).toBe(text.replace('Or', 'k::Known'));
  expect(accept('User')).toBeUndefined();
});

test('offers the refactorings of the kinds that are asked for', async () => {
  const { connection, open } = await startServer();
  await open('type A = a[]\ntype B = A*');
  const range = { start: { line: 1, character: 9 }, end: { line: 1, character: 11 } };
  const titles = async (only) =>
    (
      await connection.sendRequest('textDocument/codeAction', {
        textDocument,
        range,
        context: { diagnostics: [], only },
      })
    ).map(({ title }) => title);
  expect(await titles(['refactor'])).toEqual(['Extract to type NewType', 'Inline type A here']);
  expect(await titles(['refactor.inline'])).toEqual(['Inline type A here']);
  expect(await titles(['quickfix'])).toEqual([]);
});
