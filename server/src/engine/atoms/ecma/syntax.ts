import { type AST, RegExpParser, RegExpSyntaxError } from '@eslint-community/regexpp';
import { cached } from '../../../support/collections';
import { ALL_CHARS, type CharSet, charRange, otherChars, subtractChars, uniteChars } from '../char-set';
import { FacetError, quoted } from '../datatype-model';

export type Term = AST.Pattern | AST.Alternative | AST.Element;
export type OneChar = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

/** With the `u` flag, or else without it, as many schemas write `\_` or a bare `{`. Throws `FacetError`. */
export function parsePattern(source: string): AST.Pattern {
  const parser = new RegExpParser({ ecmaVersion: 2024 });
  let reason = 'it is nested too deeply';
  for (const unicode of [true, false]) {
    try {
      const pattern = parser.parsePattern(source, 0, source.length, { unicode });
      if (depthOf(pattern) > DEEPEST) break;
      if (!unicode) joinSurrogates(pattern);
      return pattern;
    } catch (error) {
      if (error instanceof RangeError) break;
      if (!(error instanceof RegExpSyntaxError)) throw error;
      if (!unicode) reason = error.message.slice(error.message.lastIndexOf(': ') + 2).toLowerCase();
    }
  }
  throw new FacetError(
    0,
    'bad-pattern',
    `${quoted(source)} is not a regular expression of ECMA-262: ${reason}.`,
  );
}

const DEEPEST = 400;

function depthOf(term: Term): number {
  return 1 + partsOf(term).reduce((most, part) => Math.max(most, depthOf(part)), 0);
}

/** Texts are read by code points whichever way the pattern was parsed, so a pair of surrogates is one character. */
function joinSurrogates(term: Term): void {
  partsOf(term).forEach(joinSurrogates);
  if (term.type !== 'Alternative' && term.type !== 'CharacterClass') return;
  const elements: AST.Node[] = term.elements;
  for (let at = elements.length - 2; at >= 0; at--) {
    const [high, next] = [elements[at], elements[at + 1]];
    const low = next.type === 'Quantifier' ? next.element : next;
    if (high.type !== 'Character' || low.type !== 'Character' || low.value > 0xffff) continue;
    const code = String.fromCodePoint(high.value, low.value).codePointAt(0) ?? 0;
    if (code === high.value) continue;
    low.value = code;
    elements.splice(at, 1);
  }
}

export function partsOf(term: Term): readonly Term[] {
  if (term.type === 'Alternative') return term.elements;
  if (term.type === 'Quantifier') return [term.element];
  return 'alternatives' in term ? term.alternatives : [];
}

export function termsIn(term: Term): Term[] {
  return [term, ...partsOf(term).flatMap(termsIn)];
}

export function isOneChar(term: Term): term is OneChar {
  return term.type.includes('Character');
}

export const WORD_CHARS: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
const LINE_ENDS: CharSet = [0xa, 0xb, 0xd, 0xe, 0x2028, 0x202a];
const SPACES = uniteChars([
  charRange(0x9, 0xd),
  charRange(0x2000, 0x200a),
  ...[0x20, 0xa0, 0x1680, 0x2028, 0x2029, 0x202f, 0x205f, 0x3000, 0xfeff].map((code) => charRange(code)),
]);
const ESCAPES = { digit: charRange(0x30, 0x39), space: SPACES, word: WORD_CHARS };
const properties = new Map<string, CharSet>();

/** JavaScript has Unicode's tables, so it is asked about each code point once. */
function propertyChars(name: string): CharSet {
  return cached(properties, name, () => {
    let test: RegExp;
    try {
      test = new RegExp(`\\p{${name}}`, 'u');
    } catch {
      throw new FacetError(
        0,
        'bad-pattern',
        `This version of Node.js does not know the property ${quoted(name)}.`,
      );
    }
    const set: number[] = [];
    for (let code = 0; code < ALL_CHARS[1]; code++)
      if (test.test(String.fromCodePoint(code)) !== (set.length % 2 === 1)) set.push(code);
    return set.length % 2 === 1 ? [...set, ALL_CHARS[1]] : set;
  });
}

const sets = new WeakMap<AST.Node, CharSet>();

export function charsOf(node: OneChar | AST.CharacterClassElement): CharSet {
  return cached(sets, node, () => {
    if (node.type === 'Character') return charRange(node.value);
    if (node.type === 'CharacterClassRange') return charRange(node.min.value, node.max.value);
    let set: CharSet;
    if (node.type === 'CharacterClass') set = uniteChars(node.elements.map(charsOf));
    else if (node.type !== 'CharacterSet') throw new Error('Only the `v` flag allows this class.');
    else if (node.kind === 'any') return subtractChars(ALL_CHARS, LINE_ENDS);
    else if (node.kind === 'property')
      set = propertyChars(node.value ? `${node.key}=${node.value}` : node.key);
    else set = ESCAPES[node.kind];
    return node.negate ? otherChars(set) : set;
  });
}
