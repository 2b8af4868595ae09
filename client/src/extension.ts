import { commands, type ExtensionContext, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { compareSchemas } from './compare-schemas';
import { showPages } from './pages';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'hedgecheck',
    'hedgecheck',
    { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio },
    {
      // The old side of a diff (`git:`) is left out, as its problems would be listed beside the file's own.
      documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'hedge' })),
      // So that the first check has them already.
      initializationOptions: () => workspace.getConfiguration('hedgecheck'),
      synchronize: { configurationSection: 'hedgecheck' },
    },
  );
  context.subscriptions.push(
    showPages(client),
    commands.registerCommand('hedgecheck.compareSchemas', compareSchemas),
    commands.registerCommand('hedgecheck.restart', restart),
  );
  await client.start();
}

/** It also starts a server that has crashed too often to be restarted on its own. */
async function restart(): Promise<void> {
  // A server that does not answer is ended all the same.
  await deactivate().catch(() => {});
  await client?.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
