import type { Range } from '../support/source';

/** Its range starts with the whitespace before it. */
export interface WrittenAttribute extends Range {
  readonly written: string;
  readonly value: string;
}

export interface StartTag extends Range {
  readonly written: string;
  readonly attributes: readonly WrittenAttribute[];
}
