import { distinguishedNamespaces, expandedName, type Name, unusedName } from '../algebra/names';
import type { Term } from '../algebra/term';
import type { Atom } from '../atoms/atom';
import { ALL_TEXT, classify, EMPTY_TEXT, subtract } from '../atoms/atom-set';
import type { Automaton } from './frontier';
import type { HeadSet, Outcome } from './heads';

export interface AtomOutcome {
  readonly atom: Atom;
  readonly outcome: Outcome;
  readonly certain: boolean;
}

/**
 * The least outcomes of the atoms in a head, each with an example.
 * An XML text is never empty and never follows another, as a document could not show either.
 */
export function atomOutcomes(
  automaton: Automaton,
  head: Term,
  heads: HeadSet,
  afterText: boolean,
): AtomOutcome[] {
  const { atoms } = automaton.derivatives.items(head);
  const tests = heads.atomLiterals;
  const offered = subtract(atoms, afterText ? ALL_TEXT : EMPTY_TEXT);
  const tracked = tests.map((test) => test.atoms);
  return classify(offered, tracked, automaton.algebra.budget).map(({ atom, members, certain }) => ({
    atom,
    outcome: automaton.heads.outcome(members.map((index) => tests[index].literal)),
    certain,
  }));
}

/** One name for each way in which an element of the head can be treated by it and by the other heads. */
export function distinguishedNames(automaton: Automaton, head: Term, heads: HeadSet): Iterable<Name> {
  const own = automaton.derivatives.items(head);
  if (own.wildcards.length === 0) return own.names;
  const all = [own, ...heads.heads.map((other) => automaton.derivatives.items(other))];
  const classes = all.flatMap((items) => items.wildcards.map((element) => element.names));
  const listed = new Set([
    ...all.flatMap((items) => [...items.names]),
    ...classes.flatMap((names) => names.names),
  ]);
  const unlisted = distinguishedNamespaces(classes).map((namespace) =>
    unusedName(expandedName(namespace, 'other'), (name) => listed.has(name)),
  );
  return [...unlisted, ...listed].filter((name) => own.named(name).length > 0);
}
