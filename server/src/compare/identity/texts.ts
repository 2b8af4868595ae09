import { type AtomSet, classify, contains, intersect, NON_BLANK_TEXT } from '../../engine/atoms/atom-set';
import type { Budget } from '../../support/budget';

const PLAIN_TEXTS = ['a', '1'];
/** Two spellings that some datatype takes for one value. */
const SYNONYMS = [
  ['1', '01'],
  ['1', 'true'],
  ['1', '1.0'],
  ['0a', '0A'],
  ['a b', 'a\tb'],
];

export function takes(texts: AtomSet, text: string): boolean {
  return contains(texts, { space: 'text', text });
}

/** A text that is in all the sets, and is not blank if that can be helped. */
export function commonText(sets: readonly AtomSet[], budget: Budget): string | undefined {
  const plain = PLAIN_TEXTS.find((text) => sets.every((set) => takes(set, text)));
  if (plain !== undefined) return plain;
  const all = sets.reduce((a, b) => intersect(a, b));
  const some = (set: AtomSet): string | undefined => classify(set, [], budget).at(0)?.atom.text;
  return some(intersect(all, NON_BLANK_TEXT)) ?? some(all);
}

/** Pairs of texts that one datatype may tell apart and another not. */
export function nearSpellings(text: string): string[][] {
  const pairs = [[text, `0${text}`], ...SYNONYMS, [text, ` ${text}`]];
  return [...pairs, ...pairs.map((pair) => pair.toReversed())];
}
