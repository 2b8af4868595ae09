import type * as lsp from 'vscode-languageserver/node';

const SHOW_AFTER_MS = 1000;

/** Shows progress for work that has lasted a second. A client that has no progress display is sent nothing. */
export class SlowWork {
  private message = '';
  private timer: NodeJS.Timeout | undefined;
  private reporter: Promise<lsp.WorkDoneProgressServerReporter | undefined> | undefined;

  constructor(private readonly window: lsp.RemoteWindow) {}

  /** Starts the work, or says how far it is. */
  report(message: string): void {
    if (message !== this.message) void this.reporter?.then((reporter) => reporter?.report(message));
    this.message = message;
    this.timer ??= setTimeout(() => (this.reporter = this.begin()), SHOW_AFTER_MS);
  }

  end(): void {
    clearTimeout(this.timer);
    void this.reporter?.then((reporter) => reporter?.done());
    this.timer = this.reporter = undefined;
  }

  private async begin(): Promise<lsp.WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin('hedgecheck', undefined, this.message);
    return reporter;
  }
}
