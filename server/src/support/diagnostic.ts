import type { Location } from './source';

export type DiagnosticCode =
  | 'syntax'
  | 'unknown-type'
  | 'duplicate-type'
  | 'non-tail-recursion'
  | 'nullable-head'
  | 'circular-operator'
  | 'empty-type'
  | 'bad-bounds'
  | 'bad-attribute'
  | 'bad-substitution'
  | 'bad-facet'
  | 'bad-pattern'
  | 'no-xml-form'
  | 'import-failed'
  | 'schema-warning'
  | 'limit-exceeded'
  | 'assertion-failed'
  | 'assertion-unknown';

export interface Related {
  readonly location: Location;
  readonly message: string;
}

export interface Edit {
  readonly location: Location;
  readonly text: string;
}

/** A change that removes a diagnostic. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** Plain data. The message's first line stands alone; code in it is between backticks. */
export interface Diagnostic {
  readonly code: DiagnosticCode;
  readonly severity: 'error' | 'warning';
  readonly message: string;
  readonly location: Location;
  readonly related?: readonly Related[];
  readonly fixes?: readonly Fix[];
}
