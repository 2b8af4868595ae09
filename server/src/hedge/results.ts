import type { Explanation } from '../explain/explanation';
import type { Diagnostic } from '../support/diagnostic';
import type { Location } from '../support/source';

export type Verdict = 'holds' | 'fails' | 'unknown' | 'skipped';

export interface PrintedWitness {
  /** In `.hedge` notation. */
  readonly value: string;
  /** What the prefixes in `value` stand for, if the file does not declare them. */
  readonly namespaces?: Readonly<Record<string, string>>;
  /** Absent when XML would show the value badly, or when it is abridged. */
  readonly xml?: string;
  /** Present when it is one JSON value, unless it is abridged or neither side speaks of JSON. */
  readonly json?: string;
  readonly size: number;
  /** The value is too large to print whole. */
  readonly abridged?: boolean;
}

/** All that is known of one `assert`. Plain data. */
export interface AssertionResult {
  readonly location: Location;
  readonly verdict: Verdict;
  readonly witness?: PrintedWitness;
  readonly explanation: Explanation;
  /** Present when the verdict is `fails` or `unknown`. It has the same location as the assertion. */
  readonly diagnostic?: Diagnostic;
}

/** All that is known of one file. Plain data. */
export interface FileResult {
  /** Every diagnostic, those of the assertions included, in file order. */
  readonly diagnostics: readonly Diagnostic[];
  readonly assertions: readonly AssertionResult[];
}
