import { displayed } from './safe-text';
import type { Location } from './source';

export type DiagnosticCode =
  | 'syntax'
  | 'unknown-type'
  | 'duplicate-type'
  | 'non-tail-recursion'
  | 'nullable-head'
  | 'circular-operator'
  | 'bad-arguments'
  | 'non-regular-recursion'
  | 'empty-type'
  | 'empty-intersection'
  | 'vacuous-assertion'
  | 'unused-substitution'
  | 'bad-bounds'
  | 'bad-attribute'
  | 'bad-member'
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

/** The same, with all that a person reads of it safe to show. The edits of its fixes stay exact. */
export function displayable(diagnostic: Diagnostic): Diagnostic {
  const { message, related, fixes } = diagnostic;
  return {
    ...diagnostic,
    message: displayed(message),
    ...(related && { related: related.map((each) => ({ ...each, message: displayed(each.message) })) }),
    ...(fixes && { fixes: fixes.map((fix) => ({ ...fix, title: displayed(fix.title) })) }),
  };
}
