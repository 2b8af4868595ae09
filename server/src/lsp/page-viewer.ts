import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { URI } from 'vscode-uri';
import type { Page } from '../ide/pages';

const LONGEST_MESSAGE = 4000;
const READ_ONLY = 0o444;
/** A value is no declaration, so as a `.hedge` file it would be underlined. */
const EXTENSIONS: Record<Page['language'], string> = {
  markdown: 'md',
  xml: 'xml',
  hedge: 'txt',
  json: 'json',
};

/** Shows a page by the best means that the client has. */
export class PageViewer {
  private folder: string | undefined;
  private count = 0;

  constructor(private readonly connection: lsp.Connection) {}

  async show({ plainText, ...page }: Page, { experimental, window }: lsp.ClientCapabilities): Promise<void> {
    if ((experimental as { hedgecheckPages?: unknown } | undefined)?.hedgecheckPages)
      return this.connection.sendNotification('hedgecheck/showPage', page);
    if (window?.showDocument?.support && (await this.showAsFile(page))) return;
    const text = plainText ?? page.text;
    const message = text.length > LONGEST_MESSAGE ? `${text.slice(0, LONGEST_MESSAGE)}…` : text;
    return this.connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: lsp.MessageType.Info,
      message,
    });
  }

  /** In the user's browser, or else by telling where the file is. */
  async showHtml(html: string, { window }: lsp.ClientCapabilities): Promise<void> {
    const path = join((this.folder ??= temporaryFolder()), `${++this.count}-hedgecheck.html`);
    writeFileSync(path, html, { mode: READ_ONLY });
    const uri = URI.file(path).toString();
    if (
      window?.showDocument?.support &&
      (await this.connection.window.showDocument({ uri, external: true })).success
    )
      return;
    return this.connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: lsp.MessageType.Info,
      message: `Open this in a browser: ${uri}`,
    });
  }

  private async showAsFile({ name, language, text }: Page): Promise<boolean> {
    try {
      const file = `${++this.count}-${name}.${EXTENSIONS[language]}`;
      const path = join((this.folder ??= temporaryFolder()), file);
      writeFileSync(path, text, { mode: READ_ONLY });
      const uri = URI.file(path).toString();
      return (await this.connection.window.showDocument({ uri, takeFocus: true })).success;
    } catch (error) {
      console.error(`The page could not be opened as a file: ${String(error)}`);
      return false;
    }
  }
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'hedgecheck-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
