import type { Place, Source } from '../support/source';

/** How one file names another. */
export interface Address {
  /** A system identifier, `schemaLocation` or `href`: a URI reference. */
  readonly system?: string;
  readonly public?: string;
}

/** The way from an address to a file. The readers need one, and `SchemaFiles` needs the readers for its catalogs. */
export interface FileResolver {
  /** `from` is the place that names the file. Throws `SchemaError`. */
  read(path: string, from?: Place): Source;
  /** The path that a URI reference in the file `base` means, without catalogs. Undefined for a remote address. */
  local(base: string, reference: string): string | undefined;
  /** The path of a file by the catalogs, or else beside `base`. Undefined for a remote address that no catalog maps. */
  find(address: Address, base: string): string | undefined;
  /** Reads the file that a place names. Throws `SchemaError`. */
  follow(address: Address, from: Place, base?: string): Source;
}
