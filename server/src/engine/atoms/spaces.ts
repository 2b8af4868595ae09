import { type Atom, PRIMITIVE_NAMES, type Space, type TextContext } from './atom';
import { ALL_STRINGS, type Language } from './language';
import { matches } from './matcher';
import { primitive } from './primitives';
import { regex } from './regex';
import { normalise } from './whitespace';

/** In the order in which examples are drawn from them. Text is last, as `item` must never be shown by one. */
export const SPACES: readonly Space[] = [...PRIMITIVE_NAMES, 'letter', 'hole', 'text'];

/** The one text by which sets know an atom, or undefined when its text spells no value. */
export function canonicalText({ space, text }: Atom, context?: TextContext): string | undefined {
  if (space === 'string' || space === 'text' || space === 'letter' || space === 'hole') return text;
  const { lexical, canonical } = primitive(space);
  const spelling = normalise('collapse', text);
  return matches(lexical, spelling, context) ? canonical(spelling, context) : undefined;
}

/** A regular language with every canonical text of the space, and as few others as possible. */
export function canonicalTexts(space: Space): Language {
  if (space === 'letter' || space === 'hole') return regex('.+');
  return space === 'text' ? ALL_STRINGS : primitive(space).canonicalTexts;
}

/** Texts to try before searching for one. */
export function examplesIn(space: Space): readonly string[] {
  if (space === 'letter') return ['other'];
  if (space === 'hole') return ['x'];
  if (space !== 'text') return primitive(space).examples;
  return [
    'a',
    '0',
    '1',
    'true',
    '2024-01-01',
    '2024-01-01T00:00:00',
    '12:00:00',
    '2024',
    '2024-01',
    '--01-01',
    'P1D',
  ];
}
