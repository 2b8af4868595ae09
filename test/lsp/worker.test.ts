import { expect, test } from 'vitest';
import { HARD, PAPERS } from '../cli/harness';
import { startServer } from './client';

/** Worker code that runs `action` on each job that brings a text holding `word`. */
const onJobWith = (word, action) => `
  const listen = threads.parentPort.on.bind(threads.parentPort);
  threads.parentPort.on = (event, handle) => listen(event, (job) => {
    if ([...job.changes.values()].some((text) => text?.includes('${word}'))) { ${action} }
    handle(job);
  });`;

/** A server that is in the middle of a decision that it cannot finish. */
async function busyServer() {
  const server = await startServer();
  // With a budget of 10 s each, these outlast the test.
  await server.open(`type T = t[]\nassert T <: b[]\n${HARD.repeat(10)}`);
  await server.shows(['assertion-failed']);
  return server;
}

test('requests are answered during a decision', async () => {
  const server = await busyServer();
  expect(await server.hover(0, 5)).toContain('type T = t[]');
  expect((await server.hoverNow(2, 0)).contents.value).toContain('Deciding');
});

test('an edit cancels a decision, and the worker lives on', async () => {
  const server = await busyServer();
  await server.edit([1, 12, 13], 't');
  expect(await server.hover(1, 0)).toContain('is a subtype');
  expect(server.output.stderr).toBe('');
});

test('a hard file does not hold up another', async () => {
  const server = await busyServer();
  await server.open(PAPERS, 'untitled:other');
  await server.shows(['assertion-failed'], 'untitled:other');
});

test('an old underline does not outstay a slow check', async () => {
  const server = await startServer();
  await server.open(PAPERS);
  await server.shows(['assertion-failed']);
  await server.edit([4, 0, 0], HARD.repeat(10));
  await server.shows([]);
});

test('a worker that dies is replaced, and the new one knows the open files', async () => {
  const dieOnce = `if (!fs.existsSync('died')) { fs.writeFileSync('died', ''); process.exit(1); }`;
  const server = await startServer({
    inWorker: `const fs = require('node:fs'); ${onJobWith('Paper', dieOnce)}`,
  });
  await server.open(PAPERS);
  await server.shows(['assertion-failed']);
  await expect.poll(() => server.output.stderr).toContain('exit code 1');
});

test('a text that kills every worker gets unknown, until it is edited', async () => {
  const server = await startServer({ inWorker: onJobWith('poison', 'throw new Error("boom")') });
  await server.open('assert poison[] <: b[]');
  expect((await server.shows(['assertion-unknown']))[0].message).toContain('boom');
  await server.edit([0, 7, 13], 'a');
  await server.shows(['assertion-failed']);
});

test('a worker that ignores cancellation is replaced', async () => {
  const server = await startServer({ inWorker: onJobWith('stuck', 'for (;;);') });
  await server.open('assert stuck[] <: b[]');
  await server.shows([]);
  await server.edit([0, 7, 12], 'a');
  await server.shows(['assertion-failed']);
});

test('a log line never reaches standard output', async () => {
  const server = await startServer({ inWorker: 'console.log("a stray line")' });
  await server.open(PAPERS);
  await server.shows(['assertion-failed']);
  await expect.poll(() => server.output.stderr).toContain('a stray line');
  expect(server.output.stdout).not.toContain('a stray line');
});
