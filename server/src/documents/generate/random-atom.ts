import type { Term } from '../../engine/algebra/term';
import type { Atom } from '../../engine/atoms/atom';
import { contains, sampleAtom, subtract, textAtoms } from '../../engine/atoms/atom-set';
import { type Datatype, someWithin } from '../../engine/atoms/datatype';
import { regex } from '../../engine/atoms/regex';
import { normalise } from '../../engine/atoms/whitespace';
import { datatypesOf } from '../../model/typed-text';
import type { Budget } from '../../support/budget';

/** Validators differ on huge years and durations, on years before 1, on the hour 24, and on zones far to the west. */
const DISPUTED_TIMES = String.raw`([\s\S]*([0-9]{5}|24:00:00|-1[34]:[0-9]{2}|\s-[0-9]{4})|-[0-9]{4})[\s\S]*`;

function hasTimes(datatype: Datatype): boolean {
  return someWithin(datatype, ({ space = 'string' }) => /^(date|time|duration|gYear)/.test(space));
}

/** A random atom of an atom or attribute term, if possible one that looks ordinary and that all validators accept. */
export function randomAtom(leaf: Term, random: () => number, budget: Budget): Atom | undefined {
  const { atoms } = leaf;
  const isTime = atoms.languages.has('text') && datatypesOf(leaf).some(hasTimes);
  const usual = isTime
    ? sampleAtom(subtract(atoms, textAtoms(regex(DISPUTED_TIMES))), random, budget)
    : undefined;
  const atom = usual ?? sampleAtom(atoms, random, budget);
  if (atom?.space !== 'text') return atom;
  const tidy = { ...atom, text: normalise('collapse', atom.text) };
  return contains(atoms, tidy) ? tidy : atom;
}
