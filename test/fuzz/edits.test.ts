import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { checkModule } from '../../server/src/hedge/check';
import { Workspace } from '../../server/src/project/workspace';
import { hostOf } from '../helpers/check';
import { seeded } from '../helpers/random-types';
import { startServer } from '../lsp/client';
import { fraction, mutantOf, pieceOf } from './mutations';
import { HEDGE, LIBRARY } from './sources';

const SECONDS = 2;
const NAMES = ['main.hedge', 'lib.hedge'];
const REQUESTS = [
  'hover',
  'completion',
  'definition',
  'references',
  'documentHighlight',
  'documentSymbol',
  'documentLink',
  'foldingRange',
  'semanticTokens/full',
  'formatting',
  'rangeFormatting',
  'codeAction',
  'prepareRename',
  'rename',
];
/** LSP's code for a request that was understood and refused, as a rename may be. */
const REQUEST_FAILED = -32803;

const lines = [...HEDGE, LIBRARY].flatMap((source) => source.split(/(?<=\n)/));

const step = fc.record({
  name: fc.constantFrom('main.hedge', ...NAMES),
  at: fraction,
  length: fc.nat(6),
  change: fc.oneof(
    { weight: 3, arbitrary: fc.record({ typed: fc.oneof(pieceOf(HEDGE), fc.constant('')) }) },
    { weight: 2, arbitrary: fc.record({ line: fc.constantFrom(...lines) }) },
    { weight: 2, arbitrary: fc.constant({ undo: true }) },
    { weight: 1, arbitrary: fc.record({ reopened: mutantOf([HEDGE[0], LIBRARY]) }) },
  ),
  request: fc.constantFrom(...REQUESTS),
  /** Without a wait, the next edit arrives while this one is being decided. */
  waits: fc.boolean(),
});

/** Open documents that are kept in step with a server. */
function editorOn({ connection, published }, folder) {
  const documents = new Map();
  const earlier = new Map();
  const notify = (method, params) => connection.sendNotification(`textDocument/${method}`, params);
  const uriOf = (name) => `file://${folder}/${name}`;
  let version = 0;

  const open = (name, text) => {
    documents.set(name, TextDocument.create(uriOf(name), 'hedge', ++version, text));
    return notify('didOpen', { textDocument: { uri: uriOf(name), languageId: 'hedge', version, text } });
  };
  const close = (name) => notify('didClose', { textDocument: { uri: uriOf(name) } });
  const send = (name, change) => {
    earlier.set(name, documents.get(name).getText());
    TextDocument.update(documents.get(name), [change], ++version);
    return notify('didChange', { textDocument: { uri: uriOf(name), version }, contentChanges: [change] });
  };
  const rangeIn = (name, at, length) => {
    const document = documents.get(name);
    const offset = Math.floor(at * document.getText().length);
    return { start: document.positionAt(offset), end: document.positionAt(offset + length) };
  };

  return {
    open,
    close,
    async edit({ name, at, length, change: { typed, line, undo, reopened } }) {
      const range = rangeIn(name, at, length);
      const lineStart = { line: range.start.line, character: 0 };
      if (typed !== undefined) return send(name, { range, text: typed });
      if (line) return send(name, { range: { start: lineStart, end: lineStart }, text: line });
      if (undo) return send(name, { text: earlier.get(name) ?? '' });
      await close(name);
      return open(name, reopened);
    },
    async ask({ name, at, length, request }) {
      const range = rangeIn(name, at, length);
      const params = {
        textDocument: { uri: uriOf(name) },
        position: range.start,
        range,
        newName: 'Renamed',
        options: { tabSize: 2, insertSpaces: true },
        context: { diagnostics: [], includeDeclaration: true, triggerKind: 1 },
      };
      await connection
        .sendRequest(`textDocument/${request}`, params)
        .catch((error) => expect(error).toMatchObject({ code: REQUEST_FAILED }));
    },
    /** Waits until each document shows what a check of all texts from scratch gives. */
    async settles() {
      const texts = NAMES.map((name) => [`${folder}/${name}`, documents.get(name).getText()]);
      const workspace = new Workspace(hostOf(Object.fromEntries(texts)));
      for (const name of NAMES) {
        const fresh = checkModule(workspace.module(`${folder}/${name}`), { seconds: SECONDS / 10 });
        // What runs out of time depends on the machine.
        if (fresh.assertions.some(({ verdict }) => verdict === 'unknown')) continue;
        const expected = fresh.diagnostics.map(
          ({ code, message, location: at }) => `${at.line}:${at.column} ${code} ${message}`,
        );
        const shown = () => {
          const last = published.findLast(({ uri }) => uri === uriOf(name));
          expect(last.version).toBe(documents.get(name).version);
          return last.diagnostics.map(
            ({ code, message, range: { start } }) =>
              `${start.line + 1}:${start.character + 1} ${code} ${message}`,
          );
        };
        await vi.waitFor(() => expect(shown()).toEqual(expected), { timeout: 15_000, interval: 5 });
      }
    },
  };
}

test('after any edits, every request is answered and the diagnostics equal a fresh check', async () => {
  const server = await startServer({ settings: { timeout: SECONDS } });
  let projects = 0;
  const steps = fc.array(step, { minLength: 8, maxLength: 25 });
  const property = fc.asyncProperty(fc.constantFrom(HEDGE[0], ...HEDGE), steps, async (main, each) => {
    const editor = editorOn(server, `/project-${projects++}`);
    await editor.open('lib.hedge', LIBRARY);
    await editor.open('main.hedge', main);
    for (const next of each) {
      await editor.edit(next);
      await editor.ask(next);
      if (next.waits) await editor.settles();
    }
    await editor.settles();
    await Promise.all(NAMES.map(editor.close));
    expect(server.output.stderr).toBe('');
  });
  // Shrinking would wait out a timeout for each try.
  await fc.assert(property, { ...seeded(25), endOnFailure: true });
});
