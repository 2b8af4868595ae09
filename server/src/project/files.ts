import { extname, isAbsolute, relative, resolve } from 'node:path';
import { ReadError } from '../support/host';
import { Source } from '../support/source';
import { decodeXml } from '../xml/encoding';
import type { Environment } from './environment';

/** The files that a report mentions: what the user calls them, and their text. */
export class Files {
  private readonly spellings = new Map<string, string>();
  private readonly sources = new Map<string, Source>();

  /** `prefix` goes before each name, to tell the files of a git revision from those on disk. */
  constructor(
    private readonly environment: Pick<Environment, 'folder' | 'host'>,
    private readonly prefix = '',
  ) {}

  /** Remembers how the user spelled a path, and gives the path by which the core knows that file. */
  add(spelling: string): string {
    const path = resolve(this.environment.folder, spelling);
    this.spellings.set(path, spelling);
    return path;
  }

  nameOf(path: string): string {
    return this.prefix + (this.spellings.get(path) ?? this.pathOf(path));
  }

  /** The path from the working folder. */
  pathOf(path: string): string {
    return relative(this.environment.folder, path);
  }

  /** A message with each absolute path in backticks named as the user would. */
  respell(message: string): string {
    return message.replace(/`([^`]+)`/g, (quoted, text: string) =>
      isAbsolute(text) && extname(text) ? `\`${this.nameOf(text)}\`` : quoted,
    );
  }

  /** Undefined when the file can no longer be read. */
  sourceOf(path: string): Source | undefined {
    try {
      if (!this.sources.has(path)) {
        const content = this.environment.host.read(path);
        this.sources.set(path, new Source(path, typeof content === 'string' ? content : decodeXml(content)));
      }
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
    }
    return this.sources.get(path);
  }
}
