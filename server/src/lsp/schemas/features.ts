import * as lsp from 'vscode-languageserver/node';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { kindOf } from '../../ide/file-kind';
import type { Mark, Target } from '../../ide/schemas/review';
import { readProjectFile } from '../../project/project-file';
import { refreshLenses } from '../refresh';
import type { Settings } from '../settings';
import type { Translator } from '../translator';
import { type OpenUris, pathOf } from '../uris';
import { SchemaWatch } from './watch';
import { breakBlocks, lensTitle } from './wording';

const MOST_QUICK_FIXES = 10;

/** All that the server offers in a schema: underlines, their hovers and quick fixes, and one lens. */
export class SchemaFeatures {
  readonly watch: SchemaWatch;
  private titles = '';

  constructor(
    private readonly connection: lsp.Connection,
    private readonly documents: lsp.TextDocuments<TextDocument>,
    private readonly translator: Translator,
    private readonly uris: OpenUris,
    public settings: Settings,
  ) {
    this.watch = new SchemaWatch(settings, (marks) => this.publish(marks));
  }

  configure(settings: Settings): void {
    this.settings = settings;
    this.watch.configure(settings);
  }

  /** Without a text, the file was closed. */
  change(path: string, text: string | undefined): void {
    this.watch.change(path, text);
    if (text === undefined || kindOf(path) !== 'project') return;
    const { errors, warnings } = readProjectFile(path, text);
    const diagnostics = [
      ...errors.map((each) => ({ ...each, severity: 'error' as const })),
      ...warnings.map((each) => ({ ...each, severity: 'warning' as const })),
    ].map((each) => this.translator.diagnostic({ ...each, code: 'project-file' }));
    const uri = this.uris.uriOf(path);
    void this.connection.sendDiagnostics({ uri, version: this.documents.get(uri)?.version, diagnostics });
  }

  poll(): void {
    this.watch.poll();
  }

  stop(): void {
    this.watch.stop();
  }

  hover(path: string, { line }: lsp.Position): lsp.Hover | null {
    const breaks = this.breaksOn(path, line, line);
    if (breaks.length === 0) return null;
    return this.translator.hover({ location: breaks[0].mark.location, blocks: breakBlocks(breaks, path) });
  }

  async lenses(uri: string, waitMs: number): Promise<lsp.CodeLens[]> {
    await this.watch.reviewed(waitMs);
    const title = this.titleOf(uri);
    if (title === undefined) return [];
    const command = this.settings.clientCommands ? 'hedgecheck.showBreaks' : 'hedgecheck.openBreakReport';
    return [{ range: lsp.Range.create(0, 0, 0, 0), command: { title, command, arguments: [{ uri }] } }];
  }

  quickFixes({ textDocument: { uri }, range }: lsp.CodeActionParams): lsp.CodeAction[] | null {
    const breaks = this.breaksOn(pathOf(uri), range.start.line, range.end.line);
    if (breaks.length === 0) return null;
    const command = this.settings.clientCommands ? 'hedgecheck.askAndAccept' : 'hedgecheck.acceptBreak';
    return breaks.slice(0, MOST_QUICK_FIXES).map(({ mark, found: { id } }) => {
      const title = breaks.length === 1 ? 'Accept this break…' : `Accept the break ${id}…`;
      return {
        title,
        kind: lsp.CodeActionKind.QuickFix,
        diagnostics: [this.translator.diagnostic(mark)],
        command: { title, command, arguments: [{ uri, id }] },
      };
    });
  }

  /** The lines count from 0. */
  private breaksOn(path: string, first: number, last: number): ShownBreak[] {
    return this.watch.marksIn(path).flatMap(({ mark, targets: [target] }) => {
      const { found, location } = mark;
      return found && first < location.endLine && location.line - 1 <= last ? { mark, found, target } : [];
    });
  }

  private titleOf(uri: string): string | undefined {
    const path = pathOf(uri);
    const { standings, skipped } = this.watch.standingsOf(path);
    return lensTitle(path, standings, skipped);
  }

  private publish(changed: ReadonlyMap<string, readonly Mark[]>): void {
    for (const [path, marks] of changed) {
      const uri = this.uris.uriOf(path);
      const diagnostics = marks.map((mark) => this.translator.diagnostic(mark));
      void this.connection.sendDiagnostics({ uri, version: this.documents.get(uri)?.version, diagnostics });
    }
    const titles = this.documents
      .keys()
      .flatMap((uri) => this.titleOf(uri) ?? [])
      .join();
    if (titles !== this.titles) refreshLenses(this.connection, this.translator.capabilities);
    this.titles = titles;
  }
}

interface ShownBreak {
  readonly mark: Mark;
  readonly found: NonNullable<Mark['found']>;
  readonly target: Target;
}
