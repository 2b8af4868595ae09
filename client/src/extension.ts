// The extension decides nothing. It starts the server, asks the user what the protocol cannot, and shows the server's pages.
import { readFile } from 'node:fs/promises';
import {
  commands,
  type Disposable,
  type ExtensionContext,
  type TextDocument,
  window,
  workspace,
} from 'vscode';
import { askAndAccept } from './accept';
import { compareSchemas } from './compare-schemas';
import { showPages } from './pages';
import { showBreaks, showDiagram } from './reports';
import { needsServer, PROJECT_FILE, Server } from './server';

let running: Server | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const server = (running = new Server(context.asAbsolutePath('dist/server.js')));
  const startFor = (document: TextDocument): unknown => needsServer(document) && server.start();
  const handlers = { askAndAccept, compareSchemas, showBreaks, showDiagram };
  context.subscriptions.push(
    showPages(server.client),
    ...Object.entries(handlers).map(([name, handler]) => register(name, server, handler)),
    register('restart', server, () => server.restart()),
    register('openExample', server, () => openCopy(context.asAbsolutePath('examples/paper.hedge'))),
    workspace.onDidOpenTextDocument(startFor),
    workspace.onDidSaveTextDocument(startFor),
    // The server learns of trust only as it starts.
    workspace.onDidGrantWorkspaceTrust(() => server.wasStarted && server.restart()),
  );
  if (workspace.textDocuments.some(needsServer) || (await hasProjectFile())) await server.start();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}

async function hasProjectFile(): Promise<boolean> {
  return (await workspace.findFiles(`**/${PROJECT_FILE}`, '**/node_modules/**', 1)).length > 0;
}

/** An unsaved copy, which the user is free to change. */
async function openCopy(path: string): Promise<void> {
  const content = await readFile(path, 'utf8');
  await window.showTextDocument(await workspace.openTextDocument({ language: 'hedge', content }));
}

type Handler = (server: Server, ...args: never[]) => Promise<void>;

/** A refusal by the server is shown in its own words, where VS Code would blame the extension. */
function register(name: string, server: Server, handler: Handler): Disposable {
  return commands.registerCommand(`hedgecheck.${name}`, (...args: never[]) =>
    handler(server, ...args).catch((error: unknown) => {
      const message = error instanceof Error ? error.message : String(error);
      // A notification makes a link of `[text](target)`, and the message may quote a schema.
      void window.showErrorMessage(message.replaceAll('](', ']\u200b('));
    }),
  );
}
