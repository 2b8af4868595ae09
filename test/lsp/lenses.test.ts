import { once } from 'node:events';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { indentNotation, indentXml } from '../../server/src/ide/indent';
import { HARD, PAPERS } from '../cli/harness';
import { startServer, URI } from './client';

const WITH_PAGES = { experimental: { hedgecheckPages: true } };
const run = (server, command) => server.connection.sendRequest('workspace/executeCommand', command);

/** A server in which the lens with this title was clicked. */
async function clicked(title, source = PAPERS, capabilities: object = WITH_PAGES) {
  const server = await startServer({ capabilities });
  await server.open(source);
  await run(
    server,
    (await server.lenses()).find((lens) => lens.title === title),
  );
  return server;
}

const pageOf = async (title, source?) => (await clicked(title, source)).received('hedgecheck/showPage')[0];

test('each assertion has its verdict and what can be opened', async () => {
  const server = await startServer({ settings: { timeout: 0.5 } });
  await server.open(`${PAPERS}assert a[] !<: b[]\nassert a[] disjoint b[]\nassert Oops <: a[]\n${HARD}`);
  expect((await server.lenses()).map(({ title }) => title)).toEqual([
    ...['✓ holds', 'Show proof', 'All steps', '✗ fails', 'Open counterexample'],
    ...['✓ holds', 'Open example', 'Show proof', 'All steps'],
    ...['✓ holds', 'Show proof', 'All steps', '– skipped', '? unknown'],
  ]);
});

test('only a willing client is asked to refresh its lenses', async () => {
  const asked = [];
  for (const capabilities of [{}, { workspace: { codeLens: { refreshSupport: true } } }]) {
    const server = await startServer({ capabilities });
    await server.open(PAPERS);
    await server.lenses();
    await server.hover(5, 0);
    asked.push(server.received('workspace/codeLens/refresh').length > 0);
  }
  expect(asked).toEqual([false, true]);
});

test('the counterexample is whole and indented', async () => {
  expect(await pageOf('Open counterexample')).toEqual({
    name: 'counterexample-line-7',
    language: 'xml',
    text: `<paper id="0">\n  <title>a</title>\n${'  <author>a</author>\n'.repeat(6)}</paper>\n`,
  });
});

test('a value that is no XML comes in the notation of types', async () => {
  const page = await pageOf('Open counterexample', 'primitive a, b\nassert a, b <: a');
  expect(page).toMatchObject({ language: 'hedge', text: 'a, b\n' });
});

test('a proof is of its own assertion', async () => {
  const { name, text } = await pageOf('Show proof', 'assert c[] <: d[]\nassert a[]+ <: a[]*');
  expect(name).toBe('proof-line-2');
  expect(text).toMatch(
    /^## This holds.*\n\n```hedge\nassert a\[\]\+ <: a\[\]\*\n```\n\n✓ `.*` — Derive[^]*\n│ /,
  );
});

test("what the calculus cannot derive gets the engine's argument", async () => {
  const { text } = await pageOf('Show proof', 'assert a[] - b[] <: a[]');
  expect(text).toMatch(/holds by the engine.{1,2}s own argument[^]*✓ `?a\[\] - b\[\] <: a\[\]/);
});

test('failed attempts are shown only when asked for', async () => {
  expect((await pageOf('Show proof')).text).toMatch(/^[^✗]*with @id[^✗]*All steps[^✗]*$/);
  expect((await pageOf('All steps')).text).toMatch(/✗ `?content: string <: none/);
});

test('a verdict opens its explanation', async () => {
  expect((await pageOf('✗ fails')).text).toMatch(
    /^## PaperV1 is not a subtype[^]*```xml[^]*\/paper\/author\[6\]/,
  );
});

test('a client without the extension gets a read-only file, which goes with the server', async () => {
  const server = await clicked('Open counterexample', PAPERS, {
    window: { showDocument: { support: true } },
  });
  const path = fileURLToPath(server.received('window/showDocument')[0].uri);
  expect(readFileSync(path, 'utf8')).toContain('<paper id="0">\n');
  expect(statSync(path).mode & 0o222).toBe(0);
  await server.connection.sendNotification('exit');
  await once(server.child, 'exit');
  expect(existsSync(path)).toBe(false);
});

test('an explanation is a Markdown file there, and plain text in a message', async () => {
  const server = await clicked('✗ fails', PAPERS, { window: { showDocument: { support: true } } });
  expect(server.received('window/showDocument')[0].uri).toMatch(/explanation-line-7\.md$/);
  const [{ message }] = (await clicked('✗ fails', PAPERS, {})).received('window/showMessage');
  expect(message).toMatch(/^PaperV1 is not a subtype/);
  expect(message).not.toContain('```');
});

test('a client that can open nothing gets a message', async () => {
  const server = await clicked('Open counterexample', PAPERS, {});
  expect(server.received('window/showMessage')[0].message).toContain('<paper id="0">\n');
});

test('a page does not wait for a hard assertion, and an edit ends one that is slow', async () => {
  const server = await startServer({ capabilities: WITH_PAGES, settings: { timeout: 600 } });
  await server.open(`assert a[] <: b[]\n${HARD}`);
  await server.shows(['assertion-failed']);
  await run(server, { command: 'hedgecheck.openCounterexample', arguments: [URI, 0] });
  const slow = run(server, { command: 'hedgecheck.showProof', arguments: [URI, 1] });
  await server.hover(0, 0);
  await server.edit([0, 0, 0], ' ');
  await slow;
  expect(server.received('hedgecheck/showPage').map(({ text }) => text)).toEqual([
    '<a/>\n',
    'There is no proof to show: the file changed meanwhile.\n',
  ]);
});

test('a command with stale or wrong arguments says so', async () => {
  const server = await startServer({ capabilities: WITH_PAGES });
  await server.open(PAPERS);
  await server.lenses();
  const command = 'hedgecheck.showProof';
  await run(server, { command, arguments: [URI, 9] });
  await run(server, { command, arguments: ['file:///project/gone.hedge', 0] });
  expect(server.received('hedgecheck/showPage').map(({ text }) => text)).toEqual([
    expect.stringContaining('the assertion is gone'),
    expect.stringContaining('there is no such file'),
  ]);
  await expect(run(server, { command })).rejects.toThrow('takes a URI');
});

test.each([
  ['<a><b/><c x=">"><d/></c></a>', '<a>\n  <b/>\n  <c x=">">\n    <d/>\n  </c>\n</a>'],
  ['<a><p><i><u/></i> x</p><q><r/></q></a>', '<a>\n  <p><i><u/></i> x</p>\n  <q>\n    <r/>\n  </q>\n</a>'],
  ['<a> </a><b>"</b>', '<a> </a>\n<b>"</b>'],
])('indenting %s leaves its text alone', (xml, indented) => {
  expect(indentXml(xml)).toBe(indented);
});

test('a long value is broken between items, never in a string', () => {
  const long = `"${'x, [\\"'.repeat(12)}"`;
  expect(indentNotation(`a[b[1, 2]{4}, ${long}], c[]`)).toBe(`a[\n  b[1, 2]{4},\n  ${long}\n],\nc[]`);
});

test("the engine's argument has only its types as code", async () => {
  const { text } = await pageOf('Show proof', 'assert r[a[]{2,500}] <: r[a[]+] & r[any]');
  expect(text).toContain('│ inside `r`:');
  expect(text).toContain('│ │ · `a[]{2,500}` against `a[]+` — ');
});
