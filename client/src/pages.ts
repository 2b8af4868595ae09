import { Disposable, Uri, ViewColumn, window, workspace } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node';
import type { Page } from '../../server/src/ide/pages';

const SCHEME = 'hedgecheck';
const EXTENSIONS: Record<Page['language'], string> = { xml: 'xml', hedge: 'hedge', plaintext: 'txt' };

/** Opens the server's proofs and counterexamples as read-only documents beside the source. */
export function showPages(client: LanguageClient): Disposable {
  const texts = new Map<string, string>();
  let count = 0;
  client.registerFeature({
    fillClientCapabilities(capabilities) {
      capabilities.experimental = { hedgecheckPages: true };
    },
    initialize() {},
    getState: () => ({ kind: 'static' }),
    clear() {},
  });
  return Disposable.from(
    workspace.registerTextDocumentContentProvider(SCHEME, {
      provideTextDocumentContent: (uri) => texts.get(uri.toString()) ?? 'Open this again from its assertion.',
    }),
    workspace.onDidCloseTextDocument(({ uri }) => texts.delete(uri.toString())),
    client.onNotification('hedgecheck/showPage', async ({ name, language, text }: Page) => {
      // VS Code keeps the text of a URI that it has seen, so each page gets a new one.
      const uri = Uri.from({ scheme: SCHEME, path: `${name}.${EXTENSIONS[language]}`, query: `${count++}` });
      texts.set(uri.toString(), text);
      await window.showTextDocument(uri, { viewColumn: ViewColumn.Beside, preserveFocus: true });
    }),
  );
}
