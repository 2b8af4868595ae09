import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = new LanguageClient(
    'hedgecheck',
    'hedgecheck',
    { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio },
    // The old side of a diff (`git:`) is left out, as its problems would be listed beside the file's own.
    { documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: 'hedge' })) },
  );
  await client.start();
}

export async function deactivate(): Promise<void> {
  await client?.stop();
}
