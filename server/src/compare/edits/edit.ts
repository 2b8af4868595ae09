import type { Component } from '../../model/definition';
import type { Place } from '../../support/source';

/** The change to a schema that brings about a refusal. */
export interface Edit {
  /** Edits that share a key are one cause. */
  readonly keys: readonly string[];
  /** For its id. Unlike the kind of a refusal, it does not hang on which document shows the edit. */
  readonly kind: string;
  readonly component: Component;
  /** The element, attribute or group within the component, as the id spells it. */
  readonly part?: string;
  readonly old: Place;
  readonly new: Place;
  /** What the new schema changed, as a sentence without its stop. */
  readonly change: string;
  /** It is no news where the same element has another break. */
  readonly isSideEffect?: boolean;
  /** It requires an attribute only beside others. */
  readonly isConditional?: boolean;
}

export function placeKey({ source, start }: Place): string {
  return `${start} ${source.path}`;
}
