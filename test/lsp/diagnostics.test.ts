import { once } from 'node:events';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith, PAPERS } from '../cli/harness';
import { startServer, URI } from './client';

const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });

test('syncs incrementally, pushes diagnostics only, and ends cleanly', async () => {
  const server = await startServer();
  expect(server.initialized.capabilities.textDocumentSync.change).toBe(2);
  expect(server.initialized.capabilities).not.toHaveProperty('diagnosticProvider');
  await server.open(PAPERS);
  await server.connection.sendRequest('shutdown');
  await server.connection.sendNotification('exit');
  expect(await once(server.child, 'exit')).toEqual([0, null]);
});

test('ends when its client goes away', async () => {
  const server = await startServer();
  await server.open(PAPERS);
  await server.shows(['assertion-failed']);
  server.child.stdin.end();
  expect(await once(server.child, 'exit')).toEqual([1, null]);
});

test('underlines a failed assertion, points at both types, and clears it after a fix', async () => {
  const server = await startServer();
  await server.open(PAPERS);
  const [diagnostic] = await server.shows(['assertion-failed']);
  expect(diagnostic).toMatchObject({ severity: 1, source: 'hedgecheck', range: range(6, 0, 25) });
  const places = diagnostic.relatedInformation.map(
    ({ location }) => `${location.uri}:${location.range.start.line}`,
  );
  expect(places.sort()).toEqual([`${URI}:1`, `${URI}:2`]);
  await server.edit([2, 60, 65], '+');
  await server.shows([]);
});

test('cheap diagnostics come first, and verdicts join them', async () => {
  const server = await startServer();
  await server.open('type T = Oops\nassert a[] <: b[]');
  await server.shows(['unknown-type', 'assertion-failed']);
  expect(server.published[0].diagnostics.map(({ code }) => code)).toEqual(['unknown-type']);
});

test('an underline follows its text through edits without flickering', async () => {
  const server = await startServer();
  await server.open(PAPERS);
  await server.shows(['assertion-failed']);
  server.published.length = 0;
  for (let added = 1; added <= 5; added++) {
    await server.edit([4, 0, 0], '\n');
    await server.shows(['assertion-failed']);
  }
  for (const { version, diagnostics } of server.published) {
    expect(diagnostics.map((each) => each.range)).toEqual([range(5 + version, 0, 25)]);
  }
});

test('columns count UTF-16 units and never land inside CRLF', async () => {
  const server = await startServer();
  await server.open('type A = a[]\r\ntype T = "😀", Oops\r\n');
  expect((await server.shows(['unknown-type']))[0].range).toEqual(range(1, 15, 19));
  await server.edit([1, 15, 999], 'A');
  await server.shows([]);
  expect((await server.hoverNow(1, 999)).range).toEqual(range(1, 15, 16));
});

test.each([
  'file:///C:/Project/a.hedge',
  'file:///c%3A/my%20project/a.hedge',
  'untitled:Untitled-1',
  'git:/project/a.hedge?%7B%22ref%22%3A%22HEAD%22%7D',
])('answers under the very URI %s', async (uri) => {
  const server = await startServer();
  await server.open(`${PAPERS}import "missing.hedge" as m`, uri);
  const [failure] = await server.shows(['assertion-failed', 'import-failed'], uri);
  expect(failure.relatedInformation[0].location.uri).toBe(uri);
  expect(await server.hover(6, 0, uri)).toContain(`(${uri}#L3,`);
});

test('nothing arrives for an old version or a closed file', async () => {
  const server = await startServer();
  await server.open(PAPERS);
  await server.shows(['assertion-failed']);
  for (let count = 0; count < 20; count++) await server.edit([4, 0, 0], ' ');
  await server.shows(['assertion-failed']);
  await server.edit([4, 0, 0], ' ');
  await server.close();
  await server.open(PAPERS, 'untitled:later');
  await server.shows(['assertion-failed'], 'untitled:later');

  const published = server.published.filter(({ uri }) => uri === URI);
  expect(published.pop()).toEqual({ uri: URI, diagnostics: [] });
  const versions = published.map(({ version }) => version);
  expect(versions).toEqual(versions.toSorted((a, b) => a - b));
  expect(await server.hoverNow(6, 0)).toBeNull();
});

test('asks only a willing client to watch files, and hears of a deleted import', async () => {
  const folder = folderWith({ 'b.hedge': 'type B = b[]' });
  const [a, b] = ['a.hedge', 'b.hedge'].map((name) => pathToFileURL(join(folder, name)).href);
  const willing = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
  const servers = [await startServer(), await startServer({ capabilities: willing })];
  for (const server of servers) {
    await server.open('import "b.hedge" as m\nassert m::B <: a[]', a);
    await server.shows(['assertion-failed'], a);
  }
  expect(servers.map(({ registrations }) => registrations.length)).toEqual([0, 1]);

  rmSync(join(folder, 'b.hedge'));
  await servers[1].connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: b, type: 3 }],
  });
  await servers[1].shows(['import-failed'], a);
});
