import type { Name } from '../engine/algebra/names';
import type { Term } from '../engine/algebra/term';
import type { TextContext } from '../engine/atoms/atom';
import type { Range } from '../support/source';

/** Records an error of the document. `earlier` is where a repeated value came first. */
export type Report = (message: string, range: Range, earlier?: Range) => void;

/** An element that an identity constraint selects, and that has all of its fields. */
export interface KeyEntry {
  /** The same for a key and the references to it. */
  readonly key: object;
  readonly isReference: boolean;
  readonly element: Range;
  /** Undefined for an attribute that is there only by its default. */
  readonly fields: readonly (Range | undefined)[];
}

export interface WatchedNode extends Range {
  readonly name: Name;
  /** The terms that take it, for `originOf` and `datatypesOf`. An element's are chosen by its name alone. */
  readonly leaves: readonly Term[];
}

export interface WatchedAttribute extends WatchedNode {
  readonly value: string;
}

/**
 * Follows a document beside the validator. It is told of every element; what the schema refuses has no leaves.
 * Pass a text through `detached` before keeping it.
 */
export interface Watcher {
  open(element: WatchedNode, attributes: readonly WatchedAttribute[], context: TextContext): void;
  /** A text as the types see it: never empty, and not blank beside elements. */
  text(text: string, leaves: readonly Term[]): void;
  close(): void;
}

/** A copy of a piece of the document. The piece itself would keep its whole chunk in memory. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}
