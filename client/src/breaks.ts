import {
  CodeActionKind,
  CodeActionRequest,
  CodeLensRequest,
  DidChangeTextDocumentNotification,
  DidCloseTextDocumentNotification,
  DidOpenTextDocumentNotification,
  DidSaveTextDocumentNotification,
  type DocumentSelector,
  HoverRequest,
  type LanguageClient,
  TextDocumentSyncKind,
} from 'vscode-languageclient/node';

/**
 * Serves these files with only what their breaks need. In the client's own selector they would get every feature,
 * and VS Code would ask which of two formatters to use for `package.json`.
 */
export function serveBreaks(client: LanguageClient, documentSelector: DocumentSelector): void {
  const registration = <Options>(
    options: Options,
  ): { id: string; registerOptions: Options & { documentSelector: DocumentSelector } } => ({
    id: 'breaks',
    registerOptions: { ...options, documentSelector },
  });
  client.registerFeature({
    fillClientCapabilities() {},
    initialize() {
      client.getFeature(DidOpenTextDocumentNotification.method).register(registration({}));
      client
        .getFeature(DidChangeTextDocumentNotification.method)
        .register(registration({ syncKind: TextDocumentSyncKind.Incremental }));
      client.getFeature(DidSaveTextDocumentNotification.method).register(registration({}));
      client.getFeature(DidCloseTextDocumentNotification.method).register(registration({}));
      client.getFeature(HoverRequest.method).register(registration({}));
      client.getFeature(CodeLensRequest.method).register(registration({}));
      client
        .getFeature(CodeActionRequest.method)
        .register(registration({ codeActionKinds: [CodeActionKind.QuickFix] }));
    },
    getState: () => ({ kind: 'static' }),
    clear() {},
  });
}
