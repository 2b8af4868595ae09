// What crosses between the caller's thread and a worker.
import type { Failure } from '../project/failure';
import type { FilePosition } from '../report/results';

export type Operation =
  'check' | 'compare' | 'compareProject' | 'validate' | 'sample' | 'convert' | 'prove' | 'format';

/** The arguments are as the caller gave them, and so can be anything. */
export interface Request {
  readonly operation: Operation;
  readonly operands: readonly unknown[];
  readonly options: Readonly<Record<string, unknown>>;
  /** The working folder and the catalogs of `XML_CATALOG_FILES`, at the time of the call. */
  readonly folder: string;
  readonly catalogs: readonly string[];
}

export type Reply =
  | { readonly json: string }
  | { readonly kind: Failure['kind']; readonly message: string; readonly place?: FilePosition };
