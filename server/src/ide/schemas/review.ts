// What the editor knows of one schema and its past. All of it is plain data, which crosses from the worker.
import type { ReportedBreak } from '../../compare/breaks/reported';
import type { CompareOptions } from '../../project/options';
import type { Acceptance } from '../../project/project-syntax';
import type { Diagnostic } from '../../support/diagnostic';
import type { Location } from '../../support/source';

/** One comparison that an open file takes part in. */
export interface Target {
  /** `FILE`, `FILE#Type` or `FILE#/pointer`. */
  readonly schema: string;
  /** Its file. */
  readonly path: string;
  readonly against: string;
  /** Its paths are absolute. */
  readonly options: CompareOptions;
  readonly accepted: readonly Acceptance[];
  /** The first error of its project file, which stops the comparison. */
  readonly projectError?: Location;
}

/** A diagnostic in a schema. */
export interface Mark extends Omit<Diagnostic, 'code'> {
  readonly code: 'breaking-change' | 'schema-error' | 'schema-warning';
  readonly found?: ReportedBreak;
}

export type Outcome =
  /** The schema has no past. */
  | { readonly kind: 'quiet' }
  /** The new version has an error. */
  | { readonly kind: 'broken'; readonly error: Mark }
  | { readonly kind: 'stopped'; readonly reason: string }
  | {
      readonly kind: 'compared';
      readonly commit: string;
      /** Of the breaks that are not accepted. `marks` may hold fewer. */
      readonly count: number;
      readonly accepted: number;
      readonly complete: boolean;
      readonly marks: readonly Mark[];
    };
