import { commands, Disposable, Uri, ViewColumn, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Page } from '../../server/src/ide/pages';

const SCHEME = 'hedgecheck';
const EXTENSIONS: Record<Page['language'], string> = {
  markdown: 'md',
  xml: 'xml',
  hedge: 'hedge',
  json: 'json',
};
/** A preview reads its text again each time it comes into view, even after the document was closed. */
const PAGES_KEPT = 20;

/** Opens the server's proofs and counterexamples beside the source: Markdown as a preview, a value read-only. */
export function showPages(client: LanguageClient): Disposable {
  const texts = new Map<string, string>();
  let count = 0;
  client.registerFeature({
    fillClientCapabilities(capabilities) {
      capabilities.experimental = { hedgecheckPages: true, hedgecheckDiagnosticsInHover: true };
    },
    initialize() {},
    getState: () => ({ kind: 'static' }),
    clear() {},
  });
  return Disposable.from(
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => texts.get(uri.toString()) ?? 'Open this again from its assertion.',
    }),
    client.onNotification('hedgecheck/showPage', async ({ name, language, text }: Page) => {
      // VS Code keeps the text of a URI that it has seen, so each page gets a new one.
      const uri = Uri.from({ scheme: SCHEME, path: `${name}.${EXTENSIONS[language]}`, query: `${count++}` });
      texts.set(uri.toString(), text);
      for (const old of [...texts.keys()].slice(0, -PAGES_KEPT)) texts.delete(old);
      if (language === 'markdown' && (await preview(uri))) return;
      await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, preserveFocus: true });
    }),
  );
}

/** False if the user has turned off VS Code's own Markdown extension. */
function preview(uri: Uri): Thenable<boolean> {
  return commands.executeCommand('markdown.showPreviewToSide', uri).then(
    () => true,
    () => false,
  );
}
