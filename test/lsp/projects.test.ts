import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { folderWith } from '../cli/harness';
import { startServer } from './client';

const MAIN = 'import "b.hedge" as m\nassert m::B <: a[]';

/** A server that has `a.hedge` open. No watcher tells it of anything. */
async function project(files, main = MAIN) {
  const folder = folderWith(files);
  const path = (name) => join(folder, name);
  const [a, b] = ['a.hedge', 'b.hedge'].map((name) => pathToFileURL(path(name)).href);
  const server = await startServer();
  await server.open(main, a);
  return { server, path, a, b };
}

test('an open buffer wins over the disk, until it is closed', async () => {
  const { server, a, b } = await project({ 'b.hedge': 'type B = b[]' });
  await server.shows(['assertion-failed'], a);
  await server.open('type B = a[]', b);
  await server.shows([], a);
  await server.edit([0, 9, 10], 'c', b);
  expect((await server.shows(['assertion-failed'], a))[0].message).toContain('`c`');
  await server.close(b);
  await expect.poll(() => server.hover(1, 0, a), { timeout: 30_000 }).toContain('<b/>');
});

test('a file that is made, changed and deleted outside the editor is noticed through another', async () => {
  const { server, path, a } = await project({ 'b.hedge': 'import "c.hedge" as c\ntype B = c::C' });
  const verdict = () => expect.poll(async () => (await server.lenses(a))[0].title, { timeout: 30_000 });
  await verdict().toContain('skipped');
  writeFileSync(path('c.hedge'), 'type C = c[]');
  await verdict().toContain('fails');
  writeFileSync(path('c.hedge'), 'type C = a[]');
  await verdict().toContain('holds');
  rmSync(path('c.hedge'));
  await verdict().toContain('skipped');
});

test('a cycle is named, and goes when the other file breaks it', async () => {
  const { server, path, a } = await project({ 'b.hedge': 'import "a.hedge" as a\ntype B = b[]' });
  expect((await server.shows(['import-failed'], a))[0].message).toContain('a.hedge → b.hedge → a.hedge');
  writeFileSync(path('b.hedge'), 'type B = b[]');
  await server.shows(['assertion-failed'], a);
});

test('a deleted file keeps its diagnostics only while it is open', async () => {
  const { server, path, a } = await project({ 'a.hedge': '' }, 'type T = Oops');
  await server.shows(['unknown-type'], a);
  rmSync(path('a.hedge'));
  await server.close(a);
  await server.connection.sendNotification('workspace/didChangeWatchedFiles', {
    changes: [{ uri: a, type: 3 }],
  });
  expect(await server.shows([], a)).toEqual([]);
});

test('two spellings of one URI are one file', async () => {
  const server = await startServer();
  const a = 'file:///C:/Project/a.hedge';
  await server.open('type T = Oops', a);
  await server.shows(['unknown-type'], a);
  await server.open('type T = t[]', 'file:///c%3A/Project/a.hedge');
  await server.shows([], 'file:///c%3A/Project/a.hedge');
  await expect.poll(() => server.hover(0, 5, a)).toContain('type T = t[]');
});
