import type { Diagnostic } from '../support/diagnostic';
import type { Failure } from './failure';
import type { Compared } from './operations/compare';

/** One schema of a run. Whatever its `status`, it has all the fields of a comparison, and `verdictLine` words it. */
export interface SchemaOutcome extends Compared {
  /** The new schema as the user names it: the operand, or the path from the working folder. */
  readonly path: string;
  /** Why it could not be compared. Its verdict is then `unknown`, and its one note says the same. */
  readonly failure?: Failure;
}

/** All that one run of `compare` found. Every report takes this. */
export interface Outcome {
  /** The gravest of the schemas' verdicts. Accepted breaks keep it at `fails`. */
  readonly verdict: Compared['verdict'];
  /** The schemas are those that the project file lists. Otherwise there is just one. */
  readonly isProject: boolean;
  readonly schemas: readonly SchemaOutcome[];
  /** About the project file, such as an accepted break that is no more. `file` is as the user names it. */
  readonly warnings?: readonly (Pick<Diagnostic, 'message' | 'location'> & { readonly file: string })[];
}
