import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { URI } from 'vscode-uri';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { folderWith } from '../cli/harness';
import { startServer } from './client';

const MODERN = {
  textDocument: {
    definition: { linkSupport: true },
    rename: { prepareSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    completion: { completionItem: { documentationFormat: ['markdown'] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } },
  },
  workspace: { workspaceFolders: true },
};
const MAIN = 'import "lib.hedge" as m\r\ntype A = /* 😀 */ m::T\r\n';
const ON_T = { position: { line: 1, character: 21 } };
const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

async function opened(text, capabilities: object = MODERN) {
  const folder = folderWith({
    'lib.hedge': '/// A thing.\ntype T = t[]',
    'sub/user.hedge': 'import "../lib.hedge" as l\ntype U = l::T',
    'main.hedge': '',
  });
  const uriOf = (name) => URI.file(join(folder, name)).toString();
  const server = await startServer({ capabilities });
  const uri = uriOf('main.hedge');
  await server.open(text, uri);
  const ask = (method, params = {}) =>
    server.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, ...params });
  const applied = (edits) => TextDocument.applyEdits(TextDocument.create(uri, 'hedge', 1, text), edits);
  return { ...server, folder, uri, uriOf, ask, applied };
}

test('navigation answers in the form that the client knows', async () => {
  const modern = await opened(MAIN);
  expect(modern.initialized.capabilities.renameProvider).toEqual({ prepareProvider: true });
  expect(await modern.ask('definition', ON_T)).toMatchObject([
    { targetUri: modern.uriOf('lib.hedge'), originSelectionRange: range(1, 21, 22) },
  ]);
  expect(await modern.ask('documentSymbol')).toMatchObject([
    { name: 'm' },
    { name: 'A', selectionRange: range(1, 5, 6) },
  ]);
  expect(await modern.ask('documentLink')).toEqual([
    { range: range(0, 8, 17), target: modern.uriOf('lib.hedge') },
  ]);
  expect(await modern.ask('documentHighlight', ON_T)).toEqual([{ range: range(1, 21, 22), kind: 2 }]);
  expect((await modern.ask('semanticTokens/range', { range: range(1, 0, 1) })).data).toEqual([
    1, 5, 1, 0, 1, 0, 13, 1, 2, 0, 0, 3, 1, 0, 0,
  ]);

  const plain = await opened(MAIN, {});
  expect(plain.initialized.capabilities.renameProvider).toBe(true);
  expect(await plain.ask('definition', ON_T)).toEqual({
    uri: plain.uriOf('lib.hedge'),
    range: range(1, 5, 6),
  });
  expect((await plain.ask('documentSymbol'))[1].location.uri).toBe(plain.uri);
});

test('references, symbols and rename reach closed files, as they are on disk now', async () => {
  const { ask, connection, folder, uri, uriOf } = await opened(MAIN);
  const event = { added: [{ uri: uriOf(''), name: 'project' }], removed: [] };
  await connection.sendNotification('workspace/didChangeWorkspaceFolders', { event });
  const references = await ask('references', { ...ON_T, context: { includeDeclaration: false } });
  expect(references.map((each) => each.uri)).toEqual([uri, uriOf('sub/user.hedge')]);
  expect(await connection.sendRequest('workspace/symbol', { query: 'u' })).toMatchObject([{ name: 'U' }]);
  expect(await ask('prepareRename', ON_T)).toEqual({ range: range(1, 21, 22), placeholder: 'T' });

  writeFileSync(join(folder, 'lib.hedge'), 'type T = t[]');
  expect((await ask('rename', { ...ON_T, newName: 'V' })).changes).toEqual({
    [uriOf('lib.hedge')]: [{ range: range(0, 5, 6), newText: 'V' }],
    [uri]: [{ range: range(1, 21, 22), newText: 'V' }],
    [uriOf('sub/user.hedge')]: [{ range: range(1, 12, 13), newText: 'V' }],
  });
  await expect(ask('rename', { ...ON_T, newName: 'none' })).rejects.toThrow('is a keyword');
});

test('completion lists members and paths, and stays shut after the colon of a relation', async () => {
  const { ask, connection } = await opened(`${MAIN}assert A <:`);
  const typed = { context: { triggerKind: 2, triggerCharacter: ':' } };
  const [item] = await ask('completion', { ...ON_T, ...typed });
  expect(item.textEdit).toEqual({ range: range(1, 21, 22), newText: 'T' });
  expect((await connection.sendRequest('completionItem/resolve', item)).documentation.value).toContain(
    'A thing.',
  );
  const paths = await ask('completion', { position: { line: 0, character: 8 } });
  expect(paths.map(({ textEdit }) => textEdit.newText).sort()).toEqual(['lib.hedge', 'sub/']);
  expect(await ask('completion', { position: { line: 2, character: 11 }, ...typed })).toBeNull();
});

test('code actions cure the error at the cursor and add a counterexample', async () => {
  const { ask, applied, shows, uri } = await opened('type A = one, two\nassert a[]? <: ()');
  await shows(['unknown-type', 'unknown-type', 'assertion-failed'], uri);
  const actions = (at, only?) => ask('codeAction', { range: at, context: { diagnostics: [], only } });
  const [first] = await actions(range(0, 15, 15));
  expect(applied(first.edit.changes[uri])).toContain('one, two[]');
  const [addition] = await actions(range(1, 0, 0));
  expect(applied(addition.edit.changes[uri])).toContain('\nassert a[] <: a[]? - ()');
  expect(await actions(range(1, 0, 0), ['source'])).toEqual([]);
});

test('formats a document or the declarations in a range, and folds', async () => {
  const { ask, applied } = await opened('type A=a[\r\nB]\r\ntype B=b[]');
  const options = { tabSize: 4, insertSpaces: true };
  expect(applied(await ask('formatting', { options }))).toBe('type A = a[B]\r\ntype B = b[]\r\n');
  expect(applied(await ask('rangeFormatting', { options, range: range(2, 0, 3) }))).toBe(
    'type A=a[\r\nB]\r\ntype B = b[]',
  );
  expect(await ask('foldingRange')).toEqual([{ startLine: 0, endLine: 1 }]);
});
