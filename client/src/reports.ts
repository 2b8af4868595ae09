import { type Position, ProgressLocation, Range, Uri, ViewColumn, type WebviewPanel, window } from 'vscode';
import type { Server } from './server';

interface HtmlPage {
  readonly title: string;
  readonly html: string;
}

/** What a link in a page posts. Lines and columns start at 1. */
interface OpenMessage {
  readonly type: string;
  readonly path: string;
  readonly line?: number;
  readonly column?: number;
}

/** One panel for each server command and subject, so that asking again refreshes it. */
const panels = new Map<string, WebviewPanel>();

/** A lens passes its file; the palette passes nothing, and means the active one. */
export async function showBreaks(server: Server, target?: { uri?: string }): Promise<void> {
  const uri = target?.uri ?? window.activeTextEditor?.document.uri.toString();
  if (!uri) throw new Error('Open a schema to see its breaking changes.');
  await showReport(server, { uri });
}

export async function showReport(
  server: Server,
  subject: { uri: string } | { oldUri: string; newUri: string },
): Promise<void> {
  const page = await window.withProgress(
    { location: ProgressLocation.Window, title: 'Comparing schemas' },
    () => server.execute<HtmlPage | null>('hedgecheck.breakReport', subject),
  );
  if (!page) throw new Error('This file has no baseline to be compared with.');
  show(JSON.stringify(subject), page);
}

export async function showDiagram(
  server: Server,
  target?: { uri?: string; position?: Pick<Position, 'line' | 'character'> },
): Promise<void> {
  const editor = window.activeTextEditor;
  const uri = target?.uri ?? editor?.document.uri.toString();
  const at = target?.position ?? editor?.selection.active;
  const position = at && { line: at.line, character: at.character };
  const page =
    uri && position && (await server.execute<HtmlPage | null>('hedgecheck.typeDiagram', { uri, position }));
  if (!page) throw new Error('Put the cursor on a type of a .hedge file to see its diagram.');
  show('diagram', page);
}

function show(key: string, { title, html }: HtmlPage): void {
  const panel = panels.get(key) ?? createPanel(key);
  panel.title = title;
  panel.webview.html = html;
  panel.reveal(panel.viewColumn);
}

function createPanel(key: string): WebviewPanel {
  const panel = window.createWebviewPanel(
    'hedgecheck.page',
    'hedgecheck',
    window.activeTextEditor ? ViewColumn.Beside : ViewColumn.Active,
    // The page is whole in itself. It keeps its filter and its place while hidden.
    { enableScripts: true, localResourceRoots: [], enableFindWidget: true, retainContextWhenHidden: true },
  );
  panels.set(key, panel);
  panel.onDidDispose(() => panels.delete(key));
  panel.webview.onDidReceiveMessage((message: OpenMessage) => {
    if (message.type === 'open') void openLine(message, panel);
  });
  return panel;
}

/** The file opens in another group than the page, so that both are seen. */
async function openLine({ path, line = 1, column = 1 }: OpenMessage, panel: WebviewPanel): Promise<void> {
  const uri = Uri.file(path);
  const shown = window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  const viewColumn =
    shown?.viewColumn ?? (panel.viewColumn === ViewColumn.One ? ViewColumn.Two : ViewColumn.One);
  try {
    const selection = new Range(line - 1, column - 1, line - 1, column - 1);
    await window.showTextDocument(uri, { viewColumn, selection });
  } catch {
    void window.showErrorMessage('That file cannot be opened. It may have been moved or deleted.');
  }
}
