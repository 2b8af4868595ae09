import { hasChar, SPACE_CODE, WHITESPACE } from './char-set';
import {
  ALL_STRINGS,
  alternatives,
  both,
  complement,
  concat,
  either,
  EMPTY_STRING,
  NO_STRINGS,
  repeat,
  SPACE,
  spaced,
} from './language';
import type { Language, Reading } from './language-node';

/** Maps a language to what may follow one fixed symbol in it (Brzozowski). It remembers its answers. */
export type Derivative = (language: Language) => Language;

function derivativeBy(ofLeaf: (leaf: Language, derive: Derivative) => Language): Derivative {
  const known = new Map<Language, Language>();
  function derive(language: Language): Language {
    let result = known.get(language);
    if (!result) known.set(language, (result = compute(language)));
    return result;
  }
  const followedBy = (head: Language, tail: Language): Language[] =>
    alternatives(derive(head)).map((rest) => concat([rest, tail]));

  function compute(language: Language): Language {
    if (language === ALL_STRINGS) return language;
    switch (language.kind) {
      case 'empty':
        return NO_STRINGS;
      case 'deferred':
        return derive(language.unfold());
      case 'either':
        return either(language.parts.map(derive));
      case 'both':
        return both(language.parts.map(derive));
      case 'not':
        return complement(derive(language.parts[0]));
      case 'repeat': {
        const [body] = language.parts;
        if (derive(body) === NO_STRINGS) return NO_STRINGS;
        return either(followedBy(body, repeat(body, Math.max(language.min - 1, 0), language.max - 1)));
      }
      case 'concat': {
        const results: Language[][] = [];
        let rest: Language = language;
        for (; rest.kind === 'concat'; rest = rest.parts[1]) {
          results.push(followedBy(rest.parts[0], rest.parts[1]));
          if (!rest.parts[0].nullable) return either(results.flat());
        }
        return either([...results.flat(), derive(rest)]);
      }
      default:
        return ofLeaf(language, derive);
    }
  }
  return derive;
}

/** Like `spaced`, for a reading in the middle of a text: its end also ends an open token. */
function resume(reading: Reading, inner: Language): Language {
  return spaced(reading, inner, (reading === 'inToken' ? byChar(SPACE_CODE)(inner) : inner).nullable);
}

function readSpace(reading: Reading, inner: Language, bySpace: Derivative): Language {
  if (reading === 'replace') return spaced(reading, bySpace(inner));
  if (reading === 'inToken') return spaced('list', bySpace(inner));
  return spaced(reading === 'inWord' ? 'afterWord' : reading, inner);
}

function readOther(reading: Reading, inner: Language, derive: Derivative): Language {
  if (reading === 'replace') return spaced(reading, derive(inner));
  if (reading === 'list' || reading === 'inToken') return resume('inToken', derive(inner));
  return spaced('inWord', derive(reading === 'afterWord' ? byChar(SPACE_CODE)(inner) : inner));
}

export function byChar(code: number): Derivative {
  return derivativeBy((leaf, derive) => {
    if (leaf.kind === 'chars') return hasChar(leaf.set, code) ? EMPTY_STRING : NO_STRINGS;
    if (leaf.kind === 'token') return concat([derive(leaf.parts[0]), SPACE]);
    if (leaf.kind !== 'spaced') throw new Error('A predicate has no derivative by a character.');
    if (!hasChar(WHITESPACE, code)) return readOther(leaf.reading, leaf.parts[0], derive);
    return readSpace(leaf.reading, leaf.parts[0], code === SPACE_CODE ? derive : byChar(SPACE_CODE));
  });
}

/** The derivative by a whole token, which `isIn` compares with the language of each `token(…)` part. */
export function byToken(isIn: (words: Language) => boolean): Derivative {
  return derivativeBy((leaf) => (leaf.kind === 'token' && isIn(leaf.parts[0]) ? EMPTY_STRING : NO_STRINGS));
}

const MOST_COMBINATIONS = 256;

/** Languages whose union is the given one (Antimirov's partial derivatives). Following each alone avoids the subset construction. */
export function split(language: Language): readonly Language[] {
  if (language.kind === 'either') return language.parts.flatMap(split);
  if (language.kind === 'spaced') {
    const pieces = split(language.parts[0]);
    return pieces.length === 1 ? [language] : pieces.map((piece) => resume(language.reading, piece));
  }
  if (language.kind !== 'both') return [language];
  const choices = language.parts.map(split);
  const count = choices.reduce((product, pieces) => product * pieces.length, 1);
  if (count === 1 || count > MOST_COMBINATIONS) return [language];
  return choices
    .reduce<Language[][]>(
      (picks, pieces) => picks.flatMap((pick) => pieces.map((piece) => [...pick, piece])),
      [[]],
    )
    .map(both)
    .filter((piece) => piece !== NO_STRINGS);
}
