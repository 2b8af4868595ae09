import { Console } from 'node:console';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { name, version } from '../../../package.json';
import { hoverAt } from '../ide/hover';
import { Session } from './session';
import { offsetOf, Translator } from './translator';
import { OpenUris, pathOf } from './uris';

/** Diagnostics are pushed, so there is no `diagnosticProvider`: a client would show them twice. */
const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental },
  hoverProvider: true,
};

/** Serves one client on standard input and output, until it says `exit` or goes away. */
export function serve(): void {
  // Standard output belongs to the protocol.
  globalThis.console = new Console(process.stderr);

  const connection = lsp.createConnection(process.stdin, process.stdout);
  const documents = new lsp.TextDocuments(TextDocument);
  const uris = new OpenUris();
  const translator = new Translator(uris);
  const session = new Session((path, diagnostics) => {
    const uri = uris.uriOf(path);
    void connection.sendDiagnostics({
      uri,
      version: documents.get(uri)?.version,
      diagnostics: diagnostics.map((diagnostic) => translator.diagnostic(diagnostic)),
    });
  });

  connection.onInitialize(({ capabilities, workspaceFolders, rootUri }) => {
    session.folders = (workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])).map(pathOf);
    translator.capabilities = capabilities;
    return { capabilities: CAPABILITIES, serverInfo: { name, version } };
  });
  connection.onInitialized(() => watchFiles(connection, translator.capabilities));
  connection.onShutdown(() => session.stop());

  documents.onDidChangeContent(({ document }) => {
    uris.add(document.uri);
    session.edit(pathOf(document.uri), document.getText());
  });
  documents.onDidClose(({ document: { uri } }) => {
    uris.delete(uri);
    session.close(pathOf(uri));
    void connection.sendDiagnostics({ uri, diagnostics: [] });
  });
  connection.onDidChangeWatchedFiles(({ changes }) => {
    for (const { uri } of changes) session.changedOnDisk(pathOf(uri));
  });

  connection.onHover(({ textDocument, position }) => {
    const path = pathOf(textDocument.uri);
    const module = session.module(path);
    const hover = module && hoverAt(module, offsetOf(module.source, position), session.results(path));
    return hover ? translator.hover(hover) : null;
  });

  documents.listen(connection);
  connection.listen();
}

function watchFiles(connection: lsp.Connection, capabilities: lsp.ClientCapabilities): void {
  if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  connection.client
    .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: '**/*.hedge' }] })
    .catch((error: unknown) => console.error(`The client will not watch files: ${String(error)}`));
}
