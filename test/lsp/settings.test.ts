import { expect, test } from 'vitest';
import { HARD, PAPERS } from '../cli/harness';
import { startServer } from './client';

const configure = (server, settings) =>
  server.connection.sendNotification('workspace/didChangeConfiguration', { settings });

test('a new time budget decides the open files again', async () => {
  const server = await startServer({ settings: { timeout: 0.05 } });
  await server.open(HARD);
  expect((await server.shows(['assertion-unknown']))[0].message).toContain('0.05 s');
  await configure(server, { hedgecheck: { timeout: 0.1 } });
  await expect
    .poll(() => server.published.at(-1).diagnostics[0]?.message, { timeout: 30_000 })
    .toContain('0.1 s');
});

test('a client that is asked for its settings can turn the lenses off', async () => {
  const server = await startServer({ capabilities: { workspace: { configuration: true } } });
  await server.open(PAPERS);
  expect(await server.lenses()).toHaveLength(5);
  server.connection.onRequest('workspace/configuration', () => [{ codeLens: false }]);
  await configure(server, null);
  await expect.poll(() => server.lenses()).toEqual([]);
});

test('a wrong setting is logged, and its default is used', async () => {
  const server = await startServer({ settings: { timeout: -1, codeLens: 'no', catalogs: [1] } });
  await server.open(PAPERS);
  expect(await server.lenses()).toHaveLength(5);
  await expect.poll(() => server.output.stderr.match(/hedgecheck\.\w+ is ignored/g)).toHaveLength(3);
});

test('a long check shows progress until it is over', async () => {
  const server = await startServer({
    capabilities: { window: { workDoneProgress: true } },
    settings: { timeout: 600 },
  });
  const latest = () => expect.poll(() => server.received('$/progress').at(-1)?.value, { timeout: 30_000 });
  await server.open(HARD);
  await latest().toMatchObject({ kind: 'begin', message: 'deciding a.hedge, 0 done' });
  await server.edit([0, 0, 0], '// ');
  await latest().toEqual({ kind: 'end' });
});

test('a client without a progress display is sent none', async () => {
  const server = await startServer({ settings: { timeout: 1.5 } });
  await server.open(HARD);
  await server.shows(['assertion-unknown']);
  expect([...server.received('window/workDoneProgress/create'), ...server.received('$/progress')]).toEqual(
    [],
  );
});
