import { type DocumentFilter, languages, type TextDocument, workspace } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node';
import { namesMetaschema } from '../../server/src/ide/schemas/metaschema';
import { serveBreaks } from './breaks';

export const PROJECT_FILE = 'hedgecheck.json';
export const SCHEMA_EXTENSIONS = ['dtd', 'xsd', 'wsdl', 'rng', 'rnc'];
/** A file in JSON or YAML is a schema only if its `$schema` or the project file says so. */
export const DATA_EXTENSIONS = ['json', 'yaml', 'yml'];
const INCLUDED_EXTENSIONS = ['mod', 'ent'];

const inAnyCase = (word: string): string => word.replace(/./g, (char) => `[${char}${char.toUpperCase()}]`);
const endingIn = (extensions: readonly string[]): { scheme: string; pattern: string } => ({
  scheme: 'file',
  pattern: `**/*.{${extensions.map(inAnyCase).join()}}`,
});
const DATA = endingIn(DATA_EXTENSIONS);

/** The old side of a diff (`git:`) is left out, as its problems would be listed beside the file's own. */
const HEDGE = [
  { scheme: 'file', language: 'hedge' },
  { scheme: 'untitled', language: 'hedge' },
] satisfies DocumentFilter[];

/** Schemas are known by their names, since their language ids belong to other extensions. */
const SCHEMAS = [
  endingIn([...SCHEMA_EXTENSIONS, ...INCLUDED_EXTENSIONS]),
  { scheme: 'file', pattern: `**/${PROJECT_FILE}` },
];

export function needsServer(document: TextDocument): boolean {
  if (languages.match(DATA, document) > 0 && namesMetaschema(document.getText())) return true;
  // Go's module file shares its extension with the modules of a DTD.
  return languages.match([...HEDGE, ...SCHEMAS], document) > 0 && !document.uri.path.endsWith('/go.mod');
}

/** The language server. Its process starts at the first need, so a window without schemas has none. */
export class Server {
  readonly client: LanguageClient;
  private starting: Promise<void> | undefined;

  constructor(module: string) {
    this.client = new LanguageClient(
      'hedgecheck',
      'hedgecheck',
      { module, transport: TransportKind.stdio },
      {
        documentSelector: HEDGE,
        // The settings are here so that the first check has them already.
        initializationOptions: () => ({
          ...workspace.getConfiguration('hedgecheck'),
          trusted: workspace.isTrusted,
          clientCommands: true,
        }),
        synchronize: {
          configurationSection: 'hedgecheck',
          // The server asks for the watchers of schemas itself.
          fileEvents: workspace.createFileSystemWatcher(`**/${PROJECT_FILE}`),
        },
      },
    );
    serveBreaks(this.client, [...SCHEMAS, DATA]);
  }

  get wasStarted(): boolean {
    return this.starting !== undefined;
  }

  start(): Promise<void> {
    return (this.starting ??= this.client.start());
  }

  /** It also starts a server that has crashed too often to be restarted on its own. */
  restart(): Promise<void> {
    // A server that does not answer is ended all the same.
    return (this.starting = this.stop()
      .catch(() => {})
      .then(() => this.client.start()));
  }

  async stop(): Promise<void> {
    await this.starting?.catch(() => {});
    if (this.client.isRunning()) await this.client.stop();
  }

  async execute<Result>(command: string, argument: object): Promise<Result> {
    await this.start();
    return this.client.sendRequest('workspace/executeCommand', { command, arguments: [argument] });
  }
}
