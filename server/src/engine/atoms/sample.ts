import type { Budget } from '../../support/budget';
import { Alphabet, type CharClass } from './alphabet';
import { charRange, intersectChars } from './char-set';
import { byChar } from './derivative';
import { type Language, NO_STRINGS } from './language';
import { withScratch } from './language-node';
import { searchClasses } from './search';

const LONGEST_WALK = 12;
const LOWER_CASE = charRange(0x61, 0x7a);
const PRINTABLE = charRange(0x20, 0x7e);

/** Numbers in [0, 1): a counter, scrambled by the finaliser of MurmurHash3. */
export function randomNumbers(seed: number): () => number {
  let counter = seed;
  return () => {
    let bits = (counter = (counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  };
}

export function pick<T>(values: readonly T[], random: () => number): T {
  return values[Math.floor(random() * values.length)];
}

function pickChar({ set, code }: CharClass, random: () => number): number {
  const ranges = [LOWER_CASE, PRINTABLE]
    .map((plain) => intersectChars(set, plain))
    .find((part) => part.length > 0);
  if (!ranges) return code;
  const at = 2 * Math.floor((random() * ranges.length) / 2);
  return ranges[at] + Math.floor(random() * (ranges[at + 1] - ranges[at]));
}

/** A member of a regular language: a random walk, then the best way to finish from as far along it as possible. */
export function sampleText(language: Language, random: () => number, budget: Budget): string | undefined {
  const alphabet = new Alphabet();
  const walk = [{ text: '', rest: language }];
  withScratch(new Map(), () => {
    for (let steps = Math.ceil(random() * LONGEST_WALK); steps > 0; steps--) {
      const { text, rest } = walk[walk.length - 1];
      const open = alphabet.classes([rest]).filter(({ code }) => byChar(code)(rest) !== NO_STRINGS);
      if (open.length === 0) return;
      const plain = open.filter(({ cost }) => cost === 1);
      const code = pickChar(pick(plain.length > 0 && random() < 0.9 ? plain : open, random), random);
      walk.push({ text: text + String.fromCodePoint(code), rest: byChar(code)(rest) });
    }
  });
  for (const { text, rest } of walk.reverse()) {
    if (rest.nullable) return text;
    const [ending] = searchClasses(rest, [], () => false, budget);
    if (ending) return text + ending.text;
  }
  return undefined;
}
