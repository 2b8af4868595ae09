import { cached } from '../../support/collections';
import table from './categories.json';
import { type CharSet, charRange, otherChars, uniteChars, WHITESPACE } from './char-set';
import { NAME_REST, NAME_START } from './name-chars';

/** The blocks that XML Schema 1.0 names, with hexadecimal ranges. */
const BLOCKS = `BasicLatin 0-7F;Latin-1Supplement 80-FF;LatinExtended-A 100-17F;LatinExtended-B 180-24F
IPAExtensions 250-2AF;SpacingModifierLetters 2B0-2FF;CombiningDiacriticalMarks 300-36F;Greek 370-3FF
Cyrillic 400-4FF;Armenian 530-58F;Hebrew 590-5FF;Arabic 600-6FF;Syriac 700-74F;Thaana 780-7BF
Devanagari 900-97F;Bengali 980-9FF;Gurmukhi A00-A7F;Gujarati A80-AFF;Oriya B00-B7F;Tamil B80-BFF
Telugu C00-C7F;Kannada C80-CFF;Malayalam D00-D7F;Sinhala D80-DFF;Thai E00-E7F;Lao E80-EFF;Tibetan F00-FFF
Myanmar 1000-109F;Georgian 10A0-10FF;HangulJamo 1100-11FF;Ethiopic 1200-137F;Cherokee 13A0-13FF
UnifiedCanadianAboriginalSyllabics 1400-167F;Ogham 1680-169F;Runic 16A0-16FF;Khmer 1780-17FF
Mongolian 1800-18AF;LatinExtendedAdditional 1E00-1EFF;GreekExtended 1F00-1FFF;GeneralPunctuation 2000-206F
SuperscriptsandSubscripts 2070-209F;CurrencySymbols 20A0-20CF;CombiningMarksforSymbols 20D0-20FF
LetterlikeSymbols 2100-214F;NumberForms 2150-218F;Arrows 2190-21FF;MathematicalOperators 2200-22FF
MiscellaneousTechnical 2300-23FF;ControlPictures 2400-243F;OpticalCharacterRecognition 2440-245F
EnclosedAlphanumerics 2460-24FF;BoxDrawing 2500-257F;BlockElements 2580-259F;GeometricShapes 25A0-25FF
MiscellaneousSymbols 2600-26FF;Dingbats 2700-27BF;BraillePatterns 2800-28FF;CJKRadicalsSupplement 2E80-2EFF
KangxiRadicals 2F00-2FDF;IdeographicDescriptionCharacters 2FF0-2FFF;CJKSymbolsandPunctuation 3000-303F
Hiragana 3040-309F;Katakana 30A0-30FF;Bopomofo 3100-312F;HangulCompatibilityJamo 3130-318F;Kanbun 3190-319F
BopomofoExtended 31A0-31BF;EnclosedCJKLettersandMonths 3200-32FF;CJKCompatibility 3300-33FF
CJKUnifiedIdeographsExtensionA 3400-4DB5;CJKUnifiedIdeographs 4E00-9FFF;YiSyllables A000-A48F
YiRadicals A490-A4CF;HangulSyllables AC00-D7A3;HighSurrogates D800-DB7F;HighPrivateUseSurrogates DB80-DBFF
LowSurrogates DC00-DFFF;PrivateUse E000-F8FF F0000-FFFFD 100000-10FFFD;CJKCompatibilityIdeographs F900-FAFF
AlphabeticPresentationForms FB00-FB4F;ArabicPresentationForms-A FB50-FDFF;CombiningHalfMarks FE20-FE2F
CJKCompatibilityForms FE30-FE4F;SmallFormVariants FE50-FE6F;ArabicPresentationForms-B FE70-FEFE
Specials FEFF FFF0-FFFD;HalfwidthandFullwidthForms FF00-FFEF;OldItalic 10300-1032F;Gothic 10330-1034F
Deseret 10400-1044F;ByzantineMusicalSymbols 1D000-1D0FF;MusicalSymbols 1D100-1D1FF
MathematicalAlphanumericSymbols 1D400-1D7FF;CJKUnifiedIdeographsExtensionB 20000-2A6D6
CJKCompatibilityIdeographsSupplement 2F800-2FA1F;Tags E0000-E007F`;

function hexRanges(ranges: string): CharSet {
  return uniteChars(
    ranges.split(/\s/).map((range) => {
      const [first, last] = range.split('-').map((digits) => parseInt(digits, 16));
      return charRange(first, last);
    }),
  );
}

function block(name: string): CharSet | undefined {
  const entry = BLOCKS.split(/[;\n]/).find((line) => line.split(' ')[0] === name);
  return entry === undefined ? undefined : hexRanges(entry.slice(name.length + 1));
}

/** The table holds the gaps between boundaries, in base 36. */
function categories(...names: string[]): CharSet {
  const chosen = Object.entries(table.categories).filter(
    ([name]) => names.includes(name) || names.includes(name[0]),
  );
  return uniteChars(
    chosen.map(([, gaps]) => {
      let boundary = 0;
      return gaps.split(' ').map((gap) => (boundary += parseInt(gap, 36)));
    }),
  );
}

const known = new Map<string, CharSet>();

/** The characters of `\p{name}`, or undefined for an unknown name. */
export function propertyChars(name: string): CharSet | undefined {
  const set = cached(known, `p${name}`, () =>
    name.startsWith('Is') ? (block(name.slice(2)) ?? []) : categories(name),
  );
  return set.length > 0 ? set : undefined;
}

const ESCAPES = new Map<string, () => CharSet>([
  ['s', () => WHITESPACE],
  ['d', () => categories('Nd')],
  ['w', () => otherChars(categories('P', 'Z', 'C'))],
  ['i', () => hexRanges(NAME_START)],
  ['c', () => hexRanges(`${NAME_START} ${NAME_REST}`)],
]);

/** The characters of an escape such as `\d` or `\W`, or undefined when the letter makes none. */
export function escapeChars(letter: string): CharSet | undefined {
  const make = /^[a-z]$/i.test(letter) ? ESCAPES.get(letter.toLowerCase()) : undefined;
  return make && cached(known, letter, () => (ESCAPES.has(letter) ? make() : otherChars(make())));
}
