import { LimitExceeded } from '../support/budget';
import { NoXmlForm } from './xml-text';

/** Runs engine work. When it cannot be finished, `instead` gets the error, whose message says why. */
export function withinLimits<T>(work: () => T, instead: (error: LimitExceeded | NoXmlForm) => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitExceeded || error instanceof NoXmlForm) return instead(error);
    // The runtime's own limits: the call stack, under a long chain of substitutions, and the size of a collection.
    if (error instanceof RangeError)
      return instead(new LimitExceeded('its types are too large or too deeply nested'));
    throw error;
  }
}
