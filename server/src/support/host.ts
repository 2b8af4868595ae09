/** A file could not be read. The message is a clause for the user, such as "there is no such file". */
export class ReadError extends Error {}

/** The core's only way to files. A path is any string by which the host knows a file. */
export interface Host {
  /** The bytes of a file, or the text of an open buffer. Throws `ReadError`. */
  read(path: string): Uint8Array | string;
  /** The path of the file that `from` names as `relative`. One file has one path. */
  resolve(from: string, relative: string): string;
}
