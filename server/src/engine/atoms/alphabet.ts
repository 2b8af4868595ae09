import { cached } from '../../support/collections';
import {
  ALL_CHARS,
  type CharSet,
  charRange,
  codeOf,
  intersectChars,
  SPACE_CODE,
  subtractChars,
  WHITESPACE,
  XML_CHARS,
} from './char-set';
import { byChar } from './derivative';
import { type Language, oneOf } from './language';

/** Characters that some languages cannot tell apart. */
export interface CharClass {
  readonly set: CharSet;
  /** The most readable of them. */
  readonly code: number;
  /** How much that character mars an example. */
  readonly cost: number;
}

const between = (first: string, last: string): CharSet => charRange(codeOf(first), codeOf(last));

/** From the most readable down. */
const TIERS: readonly { set: CharSet; cost: number }[] = [
  { set: between('a', 'z'), cost: 1 },
  { set: between('0', '9'), cost: 1 },
  { set: between('A', 'Z'), cost: 1 },
  { set: between('-', '.'), cost: 1 },
  { set: subtractChars(between('#', '~'), between('&', "'")), cost: 2 },
  { set: between('!', '~'), cost: 2 },
  { set: charRange(SPACE_CODE), cost: 3 },
  { set: charRange(0xc0, 0x2af), cost: 4 },
  { set: charRange(0x391, 0x1fff), cost: 4 },
  { set: charRange(0xa1, 0xd7ff), cost: 5 },
  { set: charRange(0xa), cost: 6 },
  { set: XML_CHARS, cost: 7 },
  { set: subtractChars(ALL_CHARS, charRange(0xd800, 0xdfff)), cost: 8 },
  { set: ALL_CHARS, cost: 9 },
];

function partition(chars: CharSet, sets: Iterable<CharSet>): CharClass[] {
  let blocks = [chars];
  for (const set of sets) {
    blocks = blocks.flatMap((block) => {
      const inside = intersectChars(block, set);
      return inside.length === 0
        ? [block]
        : [inside, subtractChars(block, set)].filter((part) => part.length > 0);
    });
  }
  return blocks
    .map((set) => {
      const tier = TIERS.findIndex((candidate) => intersectChars(set, candidate.set).length > 0);
      return { set, tier, code: intersectChars(set, TIERS[tier].set)[0], cost: TIERS[tier].cost };
    })
    .sort((a, b) => a.tier - b.tier || a.code - b.code);
}

const ANY_WHITESPACE = oneOf(WHITESPACE);

/** The `chars` nodes that decide the derivatives of a language by one character. */
function leadingChars(language: Language): Language[] {
  const nodes = new Set([language]);
  for (const node of nodes) {
    if (node.kind === 'concat' && !node.parts[0].nullable) nodes.add(node.parts[0]);
    else for (const part of node.parts) nodes.add(part);
    if (node.kind === 'deferred') nodes.add(node.unfold());
    if (node.kind !== 'spaced') continue;
    nodes.add(ANY_WHITESPACE);
    // A held-back space is read first, so the next character meets what lies behind it.
    if (node.reading === 'afterWord') nodes.add(byChar(SPACE_CODE)(node.parts[0]));
  }
  return [...nodes].filter((node) => node.kind === 'chars');
}

/** Finds the few characters worth trying at each step of a walk through derivatives. */
export class Alphabet {
  private readonly leading = new Map<Language, Language[]>();
  private readonly partitions = new Map<string, CharClass[]>();

  constructor(private readonly chars = XML_CHARS) {}

  /** The classes of characters that the languages treat alike as a first character, most readable first. */
  classes(languages: readonly Language[]): CharClass[] {
    const nodes = new Set(
      languages.flatMap((language) => cached(this.leading, language, () => leadingChars(language))),
    );
    const key = Array.from(nodes, (node) => node.id)
      .sort()
      .join();
    return cached(this.partitions, key, () =>
      partition(
        this.chars,
        [...nodes].flatMap((node) => (node.kind === 'chars' ? [node.set] : [])),
      ),
    );
  }
}
