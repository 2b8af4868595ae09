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

const SCHEMA_USER = 'import "s.dtd" as s\nassert s <: xml(a[])';
const CATALOGUED = {
  's.dtd': '<!ENTITY % part PUBLIC "-//Test//Part" "elsewhere.mod">%part;',
  'lib/part.mod': '<!ELEMENT a (#PCDATA)>',
  'lib/catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
    <public publicId="-//Test//Part" uri="part.mod"/></catalog>`,
};

test('a catalog in the settings reaches both threads, and a change of a module is noticed', async () => {
  const folder = folderWith(CATALOGUED);
  const a = pathToFileURL(join(folder, 'a.hedge')).href;
  const server = await startServer({ rootUri: pathToFileURL(folder).href });
  await server.open(SCHEMA_USER, a);
  await server.shows(['import-failed'], a);
  const settings = { hedgecheck: { catalogs: ['lib/catalog.xml'] } };
  await server.connection.sendNotification('workspace/didChangeConfiguration', { settings });
  await server.shows(['assertion-failed'], a);
  writeFileSync(join(folder, 'lib/part.mod'), '<!ELEMENT a EMPTY>');
  await server.shows([], a);
  expect((await server.lenses(a))[0].title).toContain('holds');
});

test('the catalogs of the environment count too', async () => {
  const folder = folderWith(CATALOGUED);
  const [a, catalog] = ['a.hedge', 'lib/catalog.xml'].map((name) => pathToFileURL(join(folder, name)).href);
  const server = await startServer({ env: { XML_CATALOG_FILES: catalog } });
  await server.open(SCHEMA_USER, a);
  await server.shows(['assertion-failed'], a);
});
