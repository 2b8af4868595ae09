import type { Location, Source } from '../support/source';

/** Where a fault is, with its file as the user names it. */
interface Spot {
  readonly file: string;
  readonly location: Location;
  /** Absent when the file can no longer be read. */
  readonly source?: Source;
}

/** An operation has no result: it was asked wrongly, an input cannot be used, or a limit stopped it. The message is ready to show. */
export class Failure extends Error {
  constructor(
    readonly kind: 'usage' | 'unusable' | 'limit',
    message: string,
    readonly spot?: Spot,
  ) {
    super(spot ? `${spot.file}:${spot.location.line}:${spot.location.column}: ${message}` : message);
  }
}

export class UsageError extends Failure {
  constructor(message: string) {
    super('usage', message);
  }
}
