import { resolve } from 'node:path';
import * as lsp from 'vscode-languageserver/node';
import { DEFAULT_SECONDS } from '../support/budget';
import { environmentCatalogs } from '../system/catalogs';
import { pathOf } from './uris';
import type { CheckSettings } from './worker-messages';

const SECTION = 'hedgecheck';

export interface Settings {
  readonly folders: readonly string[];
  readonly codeLens: boolean;
  /** The client has commands of its own for lenses and quick fixes. */
  readonly clientCommands: boolean;
  /** False when the user does not trust the workspace. No git is run then. */
  readonly trusted: boolean;
  /** The baseline of a schema whose project names none. Empty for no comparison. */
  readonly against: string;
  readonly check: CheckSettings;
}

type Written = Readonly<Record<string, unknown>>;

function asObject(value: unknown): Written {
  return typeof value === 'object' && value !== null ? (value as Written) : {};
}

/** A value of the wrong kind is logged, and its default is used. */
function interpret(written: Written, folders: readonly string[], initial: Written = {}): Settings {
  const read = <T>(name: string, expected: string, fits: (value: unknown) => boolean, otherwise: T): T => {
    const value = written[name] ?? otherwise;
    if (fits(value)) return value as T;
    console.error(`The setting ${SECTION}.${name} is ignored: it must be ${expected}.`);
    return otherwise;
  };
  const isPositive = (value: unknown): boolean => typeof value === 'number' && value > 0;
  const isList = (value: unknown): boolean =>
    Array.isArray(value) && value.every((each) => typeof each === 'string');
  const catalogs = read<string[]>('catalogs', 'a list of paths', isList, []);
  return {
    folders,
    codeLens: read('codeLens', 'true or false', (value) => typeof value === 'boolean', true),
    // Not settings, since a workspace could then set them for itself.
    clientCommands: initial.clientCommands === true,
    trusted: initial.trusted !== false,
    against: read('against', 'a git revision', (value) => typeof value === 'string', 'HEAD').trim(),
    check: {
      seconds: read('timeout', 'a number of seconds above 0', isPositive, DEFAULT_SECONDS),
      catalogs: [...catalogs.map((path) => resolve(folders[0] ?? '', path)), ...environmentCatalogs()],
    },
  };
}

/** Follows the settings and the workspace folders, by whichever means the client has to tell of them. */
export class Configuration {
  current = interpret({}, []);
  private capabilities: lsp.ClientCapabilities['workspace'];
  private initial: Written = {};
  private latest: Written = {};
  private folders: readonly string[] = [];

  constructor(
    private readonly connection: lsp.Connection,
    private readonly changed: (settings: Settings) => void,
  ) {}

  initialize({
    capabilities,
    initializationOptions,
    workspaceFolders,
    rootUri,
    rootPath,
  }: lsp.InitializeParams): void {
    this.capabilities = capabilities.workspace;
    this.initial = asObject(initializationOptions);
    const root = rootUri ?? rootPath;
    this.folders = (workspaceFolders?.map(({ uri }) => uri) ?? (root ? [root] : [])).map(pathOf);
    this.update();
  }

  /** Once the client has said `initialized`. */
  listen(): void {
    this.connection.onDidChangeConfiguration(({ settings }) => {
      const pushed = asObject(settings)[SECTION];
      if (pushed) this.update(pushed);
      else this.pull();
    });
    this.connection.onNotification(lsp.DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const [added, removed] = [event.added, event.removed].map((list) => list.map(({ uri }) => pathOf(uri)));
      this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...added];
      this.update();
    });
    // Such a client may tell only the servers that have registered.
    if (this.capabilities?.didChangeConfiguration?.dynamicRegistration)
      this.connection.client
        .register(lsp.DidChangeConfigurationNotification.type, { section: SECTION })
        .catch((error: unknown) =>
          console.error(`The client will not tell of new settings: ${String(error)}`),
        );
    this.pull();
  }

  private pull(): void {
    if (!this.capabilities?.configuration) return;
    this.connection.workspace.getConfiguration(SECTION).then(
      (written) => this.update(written),
      (error: unknown) => console.error(`The client gave no settings: ${String(error)}`),
    );
  }

  private update(written: unknown = this.latest): void {
    this.latest = asObject(written);
    this.current = interpret({ ...this.initial, ...this.latest }, this.folders, this.initial);
    this.changed(this.current);
  }
}
