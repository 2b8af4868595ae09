import type { Related } from './diagnostic';
import { locate, type Location, type Place } from './source';

/** A schema, or a file that it needs, cannot be used. The message is a sentence; code in it is between backticks. */
export class SchemaError extends Error {
  constructor(
    message: string,
    readonly location?: Location,
  ) {
    super(message);
  }
}

/** A fault that does not stop the import. */
export interface SchemaWarning {
  readonly message: string;
  readonly place: Place;
  readonly related?: readonly Related[];
}

export function fail(message: string, place: Place): never {
  throw new SchemaError(message, locate(place));
}

/** The file may be faultless, and is too large or too deep to read. */
export class BeyondLimit extends SchemaError {}

export function failAtLimit(message: string, place: Place): never {
  throw new BeyondLimit(message, locate(place));
}
