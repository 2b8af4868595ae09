import type { Budget } from '../../support/budget';
import type { Atom } from './atom';
import { ALL_ATOMS, type AtomSet, atomsIn, classify, contains, subtract } from './atom-set';
import { type Language, literal } from './language';
import { literalsAround } from './literals';
import { matches } from './matcher';
import { canonicalText } from './spaces';

export function justAtom(atom: Atom): AtomSet {
  return atomsIn(atom.space, literal(canonicalText(atom) ?? atom.text));
}

/** Up to `most` atoms of a set that is written as literals, perhaps with further conditions. */
function listedAtoms(set: AtomSet, most: number, budget: Budget): Atom[] | undefined {
  const atoms: Atom[] = [];
  for (const [space, language] of set.languages) {
    const texts = literalsAround(language);
    if (!texts) return undefined;
    for (const text of texts) {
      if (atoms.length === most) return atoms;
      budget.spend(1);
      if (canonicalText({ space, text }) === text && contains(set, { space, text }))
        atoms.push({ space, text });
    }
  }
  return atoms;
}

/** False when it is not known. */
export function areDisjoint(a: AtomSet, b: AtomSet, budget: Budget): boolean {
  if (![...a.languages.keys()].some((space) => b.languages.has(space))) return true;
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    const listed = one.languages.has('text') ? undefined : listedAtoms(one, Infinity, budget);
    if (listed) return !listed.some((atom) => contains(other, atom));
  }
  return classify(a, [subtract(ALL_ATOMS, b)], budget).every(({ members }) => members.length > 0);
}

/** Up to `most` atoms of a set, the most readable first. `all` says that it surely has no other. */
export function someAtoms(set: AtomSet, most: number, budget: Budget): { atoms: Atom[]; all: boolean } {
  const listed = listedAtoms(set, most + 1, budget);
  if (listed) return { atoms: listed.slice(0, most), all: listed.length <= most };
  const atoms: Atom[] = [];
  for (let rest = set; ;) {
    const classes = classify(rest, [], budget);
    const next = classes.find(({ certain }) => certain)?.atom;
    if (!next || atoms.length === most) return { atoms, all: classes.length === 0 };
    atoms.push(next);
    rest = subtract(rest, justAtom(next));
  }
}

/** 7207200 is a multiple of most divisors in use. A set with one of these is taken to have many numbers. */
const FAR_NUMBERS = [
  '7207200000000000000',
  '-7207200000000000000',
  '7207200000',
  '0.123456789',
  '1.123456789',
];

/** A quick look at how a set is written. A wrong answer costs time or a verdict, and never makes one wrong. */
export function mayBeFew({ languages }: AtomSet): boolean {
  const isBounded = (language: Language): boolean => {
    if (language.word !== undefined) return true;
    if (language.kind === 'both') return language.parts.some(isBounded);
    if (language.kind === 'not' || language.kind === 'test' || language.kind === 'deferred') return false;
    return (language.kind !== 'repeat' || language.max !== Infinity) && language.parts.every(isBounded);
  };
  return [...languages].every(([space, language]) => {
    if (space === 'string') return isBounded(language);
    return space !== 'decimal' || isBounded(language) || !FAR_NUMBERS.some((text) => matches(language, text));
  });
}
