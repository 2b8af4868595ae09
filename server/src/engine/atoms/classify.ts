import type { Budget } from '../../support/budget';
import type { Atom, Space } from './atom';
import { ALL_CHARS, XML_CHARS } from './char-set';
import { covers } from './covers';
import { ALL_STRINGS, both, type Language } from './language';
import { withoutLengthLimit } from './length-limits';
import { literalsAround, literalsOf } from './literals';
import { matches } from './matcher';
import { MinimalSets } from './minimal-sets';
import { withoutKnownDivisors } from './multiples';
import { approximate, assuming, assumptionsFor, knownMembers, probesFor } from './predicates';
import { ADVERSE_CONTEXTS, readsNamespaces } from './qname';
import { searchClasses } from './search';
import { canonicalText, canonicalTexts, examplesIn } from './spaces';

export interface AtomClass {
  readonly atom: Atom;
  /** Ascending indices of the tracked sets that hold the atom. */
  readonly members: number[];
  /** False when the combination was neither realised nor ruled out. The atom is then only a guess. */
  readonly certain: boolean;
}

/** Gathers the classes of one question, space by space. */
export class Classifier {
  private readonly certain = new MinimalSets<AtomClass>();
  private readonly possible = new MinimalSets<AtomClass>();

  constructor(
    private readonly budget: Budget,
    private readonly wide: boolean,
  ) {}

  /** No further atom can add a class. */
  get isComplete(): boolean {
    return this.certain.hasSubsetOf([]);
  }

  get classes(): AtomClass[] {
    const open = this.possible.entries.filter(({ members }) => !this.certain.hasSubsetOf(members));
    return [...this.certain.entries, ...open];
  }

  addSpace(space: Space, left: Language, tracked: readonly Language[]): void {
    const contexts = space === 'text' && tracked.some(readsNamespaces) ? ADVERSE_CONTEXTS : [];
    const tryText = (text: string): void => {
      this.tryAtom({ space, text }, left, tracked);
      for (const context of contexts) this.tryAtom({ space, text, context }, left, tracked);
    };
    const isJson = this.wide && space === 'string';
    const literals = isJson ? literalsAround(left) : literalsOf(left);
    for (const text of literals ?? examplesIn(space)) tryText(text);
    if (literals || this.isComplete) return;

    const languages = [
      left,
      ...tracked.map((language) =>
        covers(language, left) ? ALL_STRINGS : withoutKnownDivisors(language, left),
      ),
    ];
    const probes = probesFor(languages);
    probes.forEach(tryText);
    const guessesIn = (
      regular: (language: Language, isLeft: boolean) => Language,
      among = languages,
    ): AtomClass[] => {
      const [regularLeft, ...regularTracked] = among.map((language, at) => regular(language, at === 0));
      const isKnown = (members: readonly number[]): boolean => this.certain.hasSubsetOf(members);
      const found = searchClasses(
        both([regularLeft, canonicalTexts(space)]),
        regularTracked,
        isKnown,
        this.budget,
        isJson ? ALL_CHARS : XML_CHARS,
      );
      for (const { text } of found) tryText(text);
      return found
        .filter(({ members }) => !isKnown(members))
        .map(({ text, members }) => ({ atom: { space, text }, members, certain: false }));
    };

    const relaxed = isJson && withoutLengthLimit(languages);
    if (relaxed && guessesIn(approximate, relaxed).length === 0) return;

    // Without predicates this first search is exact. With them it misses no class, but may invent some.
    const doubts = guessesIn(approximate);
    if (doubts.length === 0) return;
    guessesIn((language, isLeft) => approximate(language, !isLeft, knownMembers));
    if (space === 'text') for (const probe of probes) tryText(` ${probe}`);
    if (doubts.every(({ members }) => this.certain.hasSubsetOf(members))) return;
    const refined = assumptionsFor(languages, this.budget)?.flatMap((assumption) =>
      guessesIn((language) => assuming(assumption, language)),
    );
    for (const guess of refined ?? doubts) this.possible.add(guess);
  }

  /** The only way to a certain class: an atom that the exact matcher has placed. */
  private tryAtom(atom: Atom, left: Language, tracked: readonly Language[]): void {
    if (this.isComplete) return;
    this.budget.spend(tracked.length + 1);
    const text = canonicalText(atom);
    if (text === undefined || !matches(left, text, atom.context)) return;
    const members = tracked.flatMap((language, index) =>
      matches(language, text, atom.context) ? [index] : [],
    );
    this.certain.add({ atom, members, certain: true });
  }
}
