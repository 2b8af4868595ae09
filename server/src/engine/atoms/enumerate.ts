import type { Budget } from '../../support/budget';
import type { Atom } from './atom';
import { ALL_ATOMS, type AtomSet, atomsIn, classify, subtract } from './atom-set';
import { type Language, literal } from './language';
import { canonicalText } from './spaces';

export function justAtom(atom: Atom): AtomSet {
  return atomsIn(atom.space, literal(canonicalText(atom) ?? atom.text));
}

/** False when it is not known. */
export function areDisjoint(a: AtomSet, b: AtomSet, budget: Budget): boolean {
  if (![...a.languages.keys()].some((space) => b.languages.has(space))) return true;
  return classify(a, [subtract(ALL_ATOMS, b)], budget).every(({ members }) => members.length > 0);
}

/** Up to `most` atoms of a set, the most readable first. `all` says that it surely has no other. */
export function someAtoms(set: AtomSet, most: number, budget: Budget): { atoms: Atom[]; all: boolean } {
  const atoms: Atom[] = [];
  for (let rest = set; ;) {
    const classes = classify(rest, [], budget);
    const next = classes.find(({ certain }) => certain)?.atom;
    if (!next || atoms.length === most) return { atoms, all: classes.length === 0 };
    atoms.push(next);
    rest = subtract(rest, justAtom(next));
  }
}

/** A quick look at how a set is written. A wrong answer costs time or a verdict, and never makes one wrong. */
export function mayBeFew({ languages }: AtomSet): boolean {
  const isBounded = (language: Language): boolean => {
    if (language.kind === 'both') return language.parts.some(isBounded);
    if (language.kind === 'not' || language.kind === 'test') return false;
    return (language.kind !== 'repeat' || language.max !== Infinity) && language.parts.every(isBounded);
  };
  return [...languages].every(([space, language]) => space !== 'string' || isBounded(language));
}
