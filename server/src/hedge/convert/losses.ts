import type { Place } from '../../support/source';

/** Something that the converted text does not say exactly. `what` is a noun phrase. */
export interface Loss {
  readonly what: string;
  readonly place: Place;
}

/** Each loss once, in the order in which they are met. */
export class Losses {
  readonly all: Loss[] = [];

  add(what: string, place: Place): void {
    const isSame = (loss: Loss): boolean =>
      loss.what === what && loss.place.source === place.source && loss.place.start === place.start;
    if (!this.all.some(isSame)) this.all.push({ what, place });
  }
}
