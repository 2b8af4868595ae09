import type { Term } from '../../engine/algebra/term';
import type { Value } from '../../engine/algebra/value';
import type { SmallestValues } from '../../engine/decide/smallest';
import type { Matcher } from '../../engine/decide/matcher';
import type { Naming } from '../../explain/naming';
import type { Schema } from '../../schemas/schema';

export interface DocumentContext {
  readonly matcher: Matcher;
  /** The type that holds the value, from a `located` lowering. */
  readonly term: Term;
  readonly smallest: SmallestValues;
  readonly naming: Naming;
  /** The schema under which the document has to be valid. */
  readonly schema?: Schema;
  /** Texts that another type may read as QNames, and that so must not fall under a default namespace. */
  readonly listedNames?: ReadonlySet<string>;
  /** What must stay true of the value, such as being refused by another type. */
  readonly keep?: (value: Value) => boolean;
}
