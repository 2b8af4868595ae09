import type { Place } from '../../support/source';
import type { Address } from '../file-resolver';

/** What `&name;` stands for in a document: a replacement text, or the address of a file. */
export interface GeneralEntity {
  readonly text?: string;
  readonly address?: Address;
  /** The file that `address` is relative to. */
  readonly declaredIn: string;
  readonly unparsed: boolean;
  /** Where its value or address stands. */
  readonly place: Place;
}
