import { type Host, ReadError } from '../support/host';
import { SchemaError } from '../support/schema-error';
import { locate, type Place, Source } from '../support/source';
import { Catalogs } from './catalogs';
import { decodeXml } from './encoding';
import type { Address, FileResolver } from './file-resolver';
import type { ParsedFiles } from './parsed-files';

const SCHEME = /^([a-z][a-z0-9+.-]+):/i;

/** Finds and reads the files of a schema. Nothing is ever fetched. */
export class SchemaFiles implements FileResolver {
  /** Every path that was tried, catalogs included, so that a change to any of them can be noticed. */
  readonly touched = new Set<string>();
  private readonly sources = new Map<string, Source>();
  private readonly catalogs: Catalogs;

  constructor(
    private readonly host: Host,
    readonly catalogPaths: readonly string[] = [],
    private readonly earlier?: ParsedFiles,
  ) {
    this.catalogs = new Catalogs(catalogPaths, this);
  }

  read(path: string, from?: Place, decode: (bytes: Uint8Array, path: string) => string = decodeXml): Source {
    this.touched.add(path);
    try {
      if (!this.sources.has(path)) {
        const content = this.host.read(path);
        const text = typeof content === 'string' ? content : decode(content, path);
        this.sources.set(path, this.earlier?.source(path, text) ?? new Source(path, text));
      }
      return this.sources.get(path) as Source;
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      throw new SchemaError(`Cannot read \`${path}\`: ${error.message}.`, from && locate(from));
    }
  }

  /** What `parse` gives, or gave in an earlier load. A file with a DOCTYPE may rest on others, so it is always parsed. */
  parsed<T>(source: Source, role: string, parse: () => T): T {
    const { earlier } = this;
    return earlier && !source.text.includes('<!DOCTYPE') ? earlier.parsed(source, role, parse) : parse();
  }

  local(base: string, reference: string): string | undefined {
    const scheme = SCHEME.exec(reference)?.[1].toLowerCase();
    const path =
      scheme === 'file'
        ? reference.replace(/^file:(\/\/(localhost)?(?=\/))?(\/(?=[a-z]:))?/i, '')
        : reference;
    if ((scheme && scheme !== 'file') || /^[\\/]{2}/.test(path)) return undefined;
    return path === '' ? base : this.host.resolve(base, path.replace(/(%[0-9a-f]{2})+/gi, unescape));
  }

  find(address: Address, base: string): string | undefined {
    return (
      this.catalogs.map(address) ??
      (address.system === undefined ? undefined : this.local(base, address.system))
    );
  }

  follow(address: Address, from: Place, base = from.source.path): Source {
    const path = this.find(address, base);
    if (path !== undefined) return this.read(path, from);
    const remote = address.system ?? address.public;
    throw new SchemaError(
      `\`${remote}\` is not a local file, and nothing is ever fetched. Save a copy, and map the address to it in an XML catalog ` +
        `with \`<system systemId="${remote}" uri="PATH-OF-THE-COPY"/>\`. Name the catalog with \`--catalog\`, \`XML_CATALOG_FILES\` ` +
        'or the setting `hedgecheck.catalogs`.',
      locate(from),
    );
  }
}

function unescape(escapes: string): string {
  try {
    return decodeURIComponent(escapes);
  } catch {
    return escapes;
  }
}
