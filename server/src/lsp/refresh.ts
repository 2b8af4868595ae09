import * as lsp from 'vscode-languageserver/node';

export function refreshLenses(connection: lsp.Connection, { workspace }: lsp.ClientCapabilities): void {
  // A client that refuses asks for lenses in its own time.
  if (workspace?.codeLens?.refreshSupport)
    connection.sendRequest(lsp.CodeLensRefreshRequest.type).catch(() => {});
}
