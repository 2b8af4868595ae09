import type { Place, Range, Source } from '../../support/source';

/** A stretch of a replacement text. Its range is what was written for it: itself, or a reference. */
export interface Piece extends Range {
  /** Where it starts in the replacement text. */
  readonly at: number;
  readonly length: number;
  /** The parameter entity that it is the text of. */
  readonly included?: EntityText;
}

/** Declarations or parts of them, from a file or a parameter entity. It knows where each character was written. */
export interface EntityText {
  readonly chars: string;
  /** The parameter entity whose text it is. */
  readonly name?: string;
  /** How many entities are nested in it. */
  readonly depth: number;
  readonly origin: FileOrigin | ValueOrigin;
}

interface FileOrigin {
  readonly source: Source;
  /** It is a document, whose internal subset has stricter rules. */
  readonly isDocument?: boolean;
}

interface ValueOrigin {
  /** The text that holds the entity's value. */
  readonly home: EntityText;
  readonly pieces: readonly Piece[];
}

export function fileOf({ origin }: EntityText): FileOrigin | undefined {
  return 'source' in origin ? origin : undefined;
}

export function pieceAt({ origin }: EntityText, offset: number): Piece | undefined {
  if ('source' in origin) return undefined;
  const { pieces } = origin;
  let low = 0;
  for (let high = pieces.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (pieces[middle].at <= offset) low = middle;
    else high = middle - 1;
  }
  return pieces[low];
}

/** Whether a stretch is all that an entity says. */
export function isAllOf({ chars }: EntityText, start: number, end: number): boolean {
  return chars.trim().length === end - start;
}

/**
 * Where a stretch really stands: in the innermost entity value or file that holds all of it.
 * With `asUsed`, an entity that says nothing else does not count.
 */
export function placeIn(text: EntityText, start: number, end: number, asUsed = false): Place {
  for (;;) {
    const { origin } = text;
    if ('source' in origin) return { source: origin.source, start, end };
    const first = pieceAt(text, start) as Piece;
    const last = end <= first.at + first.length ? first : (pieceAt(text, end - 1) as Piece);
    if (first === last && first.included && !(asUsed && isAllOf(first.included, start, end))) {
      start -= first.at;
      end -= first.at;
      text = first.included;
    } else {
      start = isVerbatim(first) ? first.start + start - first.at : first.start;
      end = isVerbatim(last) ? last.start + end - last.at : last.end;
      text = origin.home;
    }
  }
}

function isVerbatim(piece: Piece): boolean {
  return !piece.included && piece.length === piece.end - piece.start;
}
