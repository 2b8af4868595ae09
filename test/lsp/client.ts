import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { createMessageConnection } from 'vscode-languageserver/node';
import { CLI, folderWith } from '../cli/harness';

export const URI = 'file:///project/a.hedge';

const RICH_CLIENT = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    publishDiagnostics: { relatedInformation: true },
  },
};

const eventually = (probe) => vi.waitUntil(probe, { timeout: 30_000, interval: 10 });

/** Starts the bundled server. `inWorker` is code that each of its worker threads runs first. */
export async function startServer({
  capabilities = RICH_CLIENT as object,
  inWorker = '',
  settings = {} as object,
  env = {},
  rootUri = null,
  command = [CLI, 'lsp'],
} = {}) {
  const preload = `const threads = require('node:worker_threads'); if (!threads.isMainThread) { ${inWorker} }`;
  const folder = folderWith({ 'preload.cjs': preload });
  const child = spawn(process.execPath, ['-r', join(folder, 'preload.cjs'), ...command, '--stdio'], {
    cwd: folder,
    env: { ...process.env, ...env },
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  onTestFinished(() => {
    connection.dispose();
    child.kill();
  });

  const published = [];
  const registrations = [];
  /** What else the server sent, as `{ method, params }`. */
  const received = [];
  const output = { stdout: '', stderr: '' };
  const versions = new Map();
  child.stdout.on('data', (chunk) => (output.stdout += chunk));
  child.stderr.on('data', (chunk) => (output.stderr += chunk));
  connection.onNotification('textDocument/publishDiagnostics', (params) => void published.push(params));
  connection.onRequest(
    'client/registerCapability',
    (params) => void registrations.push(...params.registrations),
  );
  for (const method of ['$/progress', 'window/showMessage', 'hedgecheck/showPage'])
    connection.onNotification(method, (params) => void received.push({ method, params }));
  connection.onRequest((method, params) => {
    received.push({ method, params });
    return method === 'window/showDocument' ? { success: true } : null;
  });
  connection.listen();
  const initialized = await connection.sendRequest('initialize', {
    processId: null,
    rootUri,
    capabilities,
    initializationOptions: settings,
  });
  await connection.sendNotification('initialized', {});

  const hoverNow = (line, character, uri = URI) =>
    connection.sendRequest('textDocument/hover', { textDocument: { uri }, position: { line, character } });

  return {
    child,
    connection,
    initialized,
    published,
    registrations,
    output,
    hoverNow,
    received: (method) => received.filter((each) => each.method === method).map(({ params }) => params),
    /** The commands of the lenses, once none waits for a verdict. */
    lenses(uri = URI) {
      return eventually(async () => {
        const lenses = await connection.sendRequest('textDocument/codeLens', { textDocument: { uri } });
        const commands = lenses.map(({ command }) => command);
        return commands.every(({ title }) => title !== 'deciding…') && commands;
      });
    },
    open(text, uri = URI) {
      versions.set(uri, 1);
      const textDocument = { uri, languageId: 'hedge', version: 1, text };
      return connection.sendNotification('textDocument/didOpen', { textDocument });
    },
    /** Replaces the characters `from` to `to` of a line. */
    edit([line, from, to], text, uri = URI) {
      versions.set(uri, versions.get(uri) + 1);
      return connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: versions.get(uri) },
        contentChanges: [{ range: { start: { line, character: from }, end: { line, character: to } }, text }],
      });
    },
    close(uri = URI) {
      versions.delete(uri);
      return connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
    },
    /** Waits until the document's latest version shows exactly these codes, and gives its diagnostics. */
    shows(codes, uri = URI) {
      return eventually(() => {
        const last = published.findLast((each) => each.uri === uri);
        const current = last && last.version === versions.get(uri);
        return current && `${last.diagnostics.map(({ code }) => code)}` === `${codes}` && last.diagnostics;
      });
    },
    /** The text of a hover, once it no longer waits for a verdict. */
    hover(line, character, uri = URI) {
      return eventually(async () => {
        const { contents } = await hoverNow(line, character, uri);
        return !contents.value.includes('Deciding') && contents.value;
      });
    },
  };
}
