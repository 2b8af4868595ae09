// The only layer that speaks the Language Server Protocol. A handler turns a request into a module and an offset, calls one
// function of `ide/`, and has the `Translator` turn the result into what this client can show.
//
//   textDocument/hover  →  session.module(path)  →  hoverAt(module, offset, results)  →  Markdown or plain text
import { Console } from 'node:console';
import { basename } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { name, version } from '../../../package.json';
import { kindOf, mayBelongToSchema } from '../ide/file-kind';
import { hoverAt } from '../ide/hover';
import { Context } from './features/context';
import { FILE_OPERATIONS } from './features/refactoring';
import { registerFeatures } from './features/register';
import { LENS_CAPABILITIES, serveLenses } from './lenses';
import { connect } from './lifecycle';
import { refreshLenses } from './refresh';
import { SchemaFeatures } from './schemas/features';
import { Session } from './session';
import { Configuration } from './settings';
import { SlowWork } from './slow-work';
import { offsetOf, Translator } from './translator';
import { OpenUris, pathOf } from './uris';

/** Diagnostics are pushed, so there is no `diagnosticProvider`: a client would show them twice. */
const CAPABILITIES: lsp.ServerCapabilities = {
  positionEncoding: lsp.PositionEncodingKind.UTF16,
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  workspace: {
    workspaceFolders: { supported: true, changeNotifications: true },
    fileOperations: FILE_OPERATIONS,
  },
  ...LENS_CAPABILITIES,
  hoverProvider: true,
};

/** What an import may read: sources, schemas, their modules and catalogs. */
const WATCHED = '**/*.{hedge,dtd,xsd,wsdl,rng,rnc,mod,ent,xml,cat,json,yaml,yml}';

/** Serves one client on standard input and output, until it says `exit` or goes away. */
export function serve(): void {
  // Standard output belongs to the protocol.
  globalThis.console = new Console(process.stderr);

  const connection = connect();
  const documents = new lsp.TextDocuments(TextDocument);
  const uris = new OpenUris();
  const translator = new Translator(uris);
  const slowChecks = new SlowWork(connection.window);
  const configuration = new Configuration(connection, (settings) => {
    session.configure(settings);
    schemas.configure(settings);
    if (documents.keys().length > 0) refreshLenses(connection, translator.capabilities);
  });
  const session = new Session(configuration.current, (path, diagnostics) => {
    const uri = uris.uriOf(path);
    void connection.sendDiagnostics({
      uri,
      version: documents.get(uri)?.version,
      diagnostics: diagnostics.map((diagnostic) => translator.diagnostic(diagnostic)),
    });
    refreshLenses(connection, translator.capabilities);
    showProgress(session, slowChecks);
  });

  const schemas = new SchemaFeatures(connection, documents, translator, uris, configuration.current);
  const context = new Context(connection, session, translator, uris, schemas);
  const featuresFor = registerFeatures(context);

  connection.onInitialize((params) => {
    translator.capabilities = params.capabilities;
    configuration.initialize(params);
    return {
      capabilities: { ...CAPABILITIES, ...featuresFor(params.capabilities) },
      serverInfo: { name, version },
    };
  });
  connection.onInitialized(() => {
    configuration.listen();
    watchFiles(connection, translator.capabilities);
  });
  connection.onShutdown(() => {
    session.stop();
    schemas.stop();
    slowChecks.end();
  });

  documents.onDidChangeContent(({ document }) => {
    uris.add(document.uri, document.version);
    const path = pathOf(document.uri);
    session.edit(path, document.getText());
    if (kindOf(path) !== 'hedge') schemas.change(path, document.getText());
  });
  documents.onDidClose(({ document: { uri } }) => {
    const path = pathOf(uri);
    void connection.sendDiagnostics({ uri, diagnostics: [] });
    uris.delete(uri);
    session.close(path);
    if (kindOf(path) !== 'hedge') schemas.change(path, undefined);
    showProgress(session, slowChecks);
  });
  documents.onDidSave(({ document }) => session.save(pathOf(document.uri)));
  connection.onDidChangeWatchedFiles(({ changes }) => {
    session.changedOnDisk(changes.map(({ uri }) => pathOf(uri)));
    schemas.poll();
  });

  connection.onHover(({ textDocument, position }) => {
    const path = pathOf(textDocument.uri);
    if (mayBelongToSchema(path)) return schemas.hover(path, position);
    const module = session.isOpen(path) ? session.module(path) : undefined;
    const hover = module && hoverAt(module, offsetOf(module.source, position), session.results(path));
    return hover ? translator.hover(hover) : null;
  });

  serveLenses(context, configuration);

  documents.listen(connection);
  connection.listen();
}

function showProgress(session: Session, work: SlowWork): void {
  const paths = session.undecided();
  if (paths.length === 0) return work.end();
  if (paths.length > 1) return work.report(`deciding ${paths.length} files`);
  const decided = session.results(paths[0]).filter(Boolean).length;
  work.report(`deciding ${basename(paths[0])}, ${decided} done`);
}

function watchFiles(connection: lsp.Connection, capabilities: lsp.ClientCapabilities): void {
  if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
  connection.client
    .register(lsp.DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: WATCHED }] })
    .catch((error: unknown) => console.error(`The client will not watch files: ${String(error)}`));
}
