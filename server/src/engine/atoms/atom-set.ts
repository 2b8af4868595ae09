import type { Budget } from '../../support/budget';
import { cached, distinct } from '../../support/collections';
import type { Atom, Space } from './atom';
import { WHITESPACE } from './char-set';
import { type AtomClass, Classifier } from './classify';
import {
  ALL_STRINGS,
  both,
  complement,
  either,
  EMPTY_STRING,
  factors,
  type Language,
  literal,
  NO_STRINGS,
  oneOf,
  repeat,
  without,
} from './language';
import { matches } from './matcher';
import { metered } from './meter';
import { approximate } from './predicates';
import { pick, sampleText } from './sample';
import { canonicalText, canonicalTexts, SPACES } from './spaces';

export type { AtomClass } from './classify';

/** Equal construction gives the same object. Different objects may still hold the same atoms. */
export interface AtomSet {
  readonly id: number;
  /** The canonical texts of its atoms, for each space in which it may have some. */
  readonly languages: ReadonlyMap<Space, Language>;
  /** Its strings come from JSON. A question with such a set is about strings of any code points, not just XML's. */
  readonly wide: boolean;
}

const sets = new Map<string, AtomSet>();

function languageIn(set: AtomSet, space: Space): Language {
  return set.languages.get(space) ?? NO_STRINGS;
}

function build(spaces: Iterable<Space>, languageOf: (space: Space) => Language, fromJson = false): AtomSet {
  const entries = Array.from(spaces, (space) => [space, languageOf(space)] as const).filter(
    ([, language]) => language !== NO_STRINGS,
  );
  const wide = fromJson && entries.some(([space]) => space === 'string');
  const key = entries.map(([space, language]) => space + language.id).join() + (wide ? ' wide' : '');
  return cached(sets, key, () => ({ id: sets.size, languages: new Map(entries), wide }));
}

/** The atoms of a space whose canonical text is in the language. */
export function atomsIn(space: Space, language: Language): AtomSet {
  return sets.get(space + language.id) ?? build([space], () => language);
}

export function jsonStringsIn(language: Language): AtomSet {
  return build(['string'], () => language, true);
}

export const NO_ATOMS = build([], () => NO_STRINGS);
export const ALL_ATOMS = build(SPACES, () => ALL_STRINGS);
export const ALL_HOLES = atomsIn('hole', ALL_STRINGS);
export const ALL_TEXT = textAtoms(ALL_STRINGS);
export const EMPTY_TEXT = textAtoms(EMPTY_STRING);
export const BLANK_TEXT = textAtoms(repeat(oneOf(WHITESPACE), 0, Infinity));
export const NON_BLANK_TEXT = textAtoms(complement(textLanguage(BLANK_TEXT)));

export function letter(name: string): AtomSet {
  return atomsIn('letter', literal(name));
}

export function hole(name: string): AtomSet {
  return atomsIn('hole', literal(name));
}

export function textAtoms(language: Language): AtomSet {
  return atomsIn('text', language);
}

export function textLanguage(set: AtomSet): Language {
  return languageIn(set, 'text');
}

const onlyTexts = new Map<AtomSet, string | false>();

/** The one text of a set that is written as a non-empty literal. Undefined proves nothing. */
export function onlyText(set: AtomSet): string | undefined {
  const read = (): string | false => {
    let text = '';
    for (const part of factors(textLanguage(set))) {
      if (part.kind !== 'chars' || part.set.length !== 2 || part.set[1] !== part.set[0] + 1) return false;
      text += String.fromCodePoint(part.set[0]);
    }
    return set.languages.size === 1 && text;
  };
  return cached(onlyTexts, set, read) || undefined;
}

export function unite(members: readonly AtomSet[]): AtomSet {
  if (members.length === 1) return members[0];
  const spaces = SPACES.filter((space) => members.some((set) => set.languages.has(space)));
  return build(
    spaces,
    (space) => either(members.map((set) => languageIn(set, space))),
    members.some((set) => set.wide),
  );
}

export function intersect(a: AtomSet, b: AtomSet): AtomSet {
  return a === b
    ? a
    : build(
        a.languages.keys(),
        (space) => both([languageIn(a, space), languageIn(b, space)]),
        a.wide || b.wide,
      );
}

const complements = new Map<AtomSet, AtomSet>();

export function subtract(a: AtomSet, b: AtomSet): AtomSet {
  const make = (): AtomSet =>
    build(
      a.languages.keys(),
      (space) => without(languageIn(a, space), languageIn(b, space)),
      a.wide || b.wide,
    );
  // A complement visits every space, and a choice of n attributes asks for n² of them.
  return a === ALL_ATOMS ? cached(complements, b, make) : make();
}

/** Always exact. Without a context, a QName's prefix is read by `uriFor`. */
export function contains(set: AtomSet, atom: Atom, context = atom.context): boolean {
  const language = set.languages.get(atom.space);
  if (!language) return false;
  if (atom.space === 'text') return matches(language, atom.text, context);
  const text = canonicalText(atom, context);
  return text !== undefined && matches(language, text);
}

const MOST_ANSWERS = 100_000;
const answers = new Map<string, AtomClass[]>();

/**
 * For the atoms of `left`, each ⊆-minimal set of indices of `tracked` that hold one, with a readable example.
 * Certain classes come first, and an uncertain one never displaces them. The result is shared: do not change it.
 */
export function classify(left: AtomSet, tracked: readonly AtomSet[], budget: Budget): AtomClass[] {
  if (answers.size > MOST_ANSWERS) answers.clear();
  return cached(answers, `${left.id} ${tracked.map((set) => set.id).join()}`, () => {
    const classifier = new Classifier(budget, left.wide || tracked.some((set) => set.wide));
    for (const [space, language] of left.languages) {
      if (classifier.isComplete) break;
      const others = tracked.map((set) => languageIn(set, space));
      metered(budget, () => classifier.addSpace(space, language, others));
    }
    return classifier.classes;
  });
}

const SAMPLE_TRIES = 6;

/** A random member, or undefined when none is known. `random` gives numbers in [0, 1). */
export function sampleAtom(set: AtomSet, random: () => number, budget: Budget): Atom | undefined {
  const example = classify(set, [], budget).find(({ certain }) => certain)?.atom;
  if (!example) return undefined;
  const unnamed = [...set.languages.keys()].filter((space) => space !== 'letter' && space !== 'hole');
  for (let tries = 0; tries < SAMPLE_TRIES; tries++) {
    const space = pick(distinct([example.space, ...unnamed]), random);
    const text = sampleText(
      both([approximate(languageIn(set, space), true), canonicalTexts(space)]),
      random,
      budget,
    );
    if (text !== undefined && contains(set, { space, text })) return { space, text };
  }
  return example;
}
