import { cached } from '../../../support/collections';
import { type Language, satisfying } from '../language';
import { matches } from '../matcher';
import { backtrack } from './backtrack';
import { isIrregular, regularBound } from './regular';
import { charsOf, isOneChar, parsePattern, termsIn } from './syntax';

const languages = new Map<string, Language>();

/** The strings in which an ECMA-262 pattern finds a match. Throws `FacetError`. */
export function ecmaPattern(source: string): Language {
  return cached(languages, source, () => {
    const pattern = parsePattern(source);
    const terms = termsIn(pattern);
    // An unknown property is reported now, and not when a text first reaches it.
    terms.filter(isOneChar).forEach(charsOf);
    const upper = regularBound(pattern, true);
    if (!terms.some(isIrregular)) return upper;
    const lower = regularBound(pattern, false);
    return satisfying({
      key: `ecma ${source}`,
      holds: (text) => matches(upper, text) && (matches(lower, text) || backtrack(pattern, text)),
      bounds: () => ({ lower, upper }),
    });
  });
}
