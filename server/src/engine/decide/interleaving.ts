import { cached } from '../../support/collections';
import type { Items } from '../algebra/items';
import type { Term } from '../algebra/term';
import { classify, intersect, NON_BLANK_TEXT, ALL_TEXT, type AtomSet } from '../atoms/atom-set';
import type { Automaton, Frontier } from './frontier';

/** How far into a term these rewrites look. Past it they leave the term alone, which is always right. */
const DEEPEST_LOOK = 12;

function inhabited(automaton: Automaton, atoms: AtomSet): boolean {
  return classify(atoms, [], automaton.algebra.budget).length > 0;
}

/** Whether one item could belong to both, judged by its name or, for an atom, its value. */
export function itemsOverlap(automaton: Automaton, a: Items, b: Items): boolean {
  automaton.algebra.budget.spend();
  if (a.sharesNameWith(b)) return true;
  return (
    a.atomTerms.length > 0 && b.atomTerms.length > 0 && inhabited(automaton, intersect(a.atoms, b.atoms))
  );
}

/** Rewrites the interleaves with which a term can start. */
function mapFrontInterleaves(
  automaton: Automaton,
  term: Term,
  change: (parts: readonly Term[]) => Term,
  depth = 0,
): Term {
  const { algebra } = automaton;
  if (!term.hasInterleave || depth > DEEPEST_LOOK) return term;
  const visit = (part: Term): Term => mapFrontInterleaves(automaton, part, change, depth + 1);
  if (term.kind === 'interleave') return change(automaton.derivatives.wide.trees.operands(term));
  if (term.kind === 'sequence') return algebra.sequence(visit(term.first), term.second);
  if (term.kind === 'union') return algebra.union(term.parts.map(visit));
  return term.kind === 'repeat' && term.max === 1 ? algebra.optional(visit(term.first)) : term;
}

/**
 * Puts the operands of the left side's interleave in a row wherever the right side cannot tell their order.
 * Every value then has a reordering, of the same size and with the same fate, and n operands cost n states, not 2^n.
 */
export function serialise(automaton: Automaton, left: Term, right: Frontier): Term {
  const { algebra, derivatives } = automaton;
  return mapFrontInterleaves(automaton, left, (parts) => {
    // Reordering can join two XML texts into one, which only free text allows.
    const holdsText = (part: Term): boolean =>
      part.hasAtoms && inhabited(automaton, intersect(derivatives.items(part).atoms, ALL_TEXT));
    const minding = (term: Term): boolean =>
      term.kind === 'interleave' &&
      derivatives.items(term).atomTerms.some((atom) => atom.atoms !== NON_BLANK_TEXT);
    const fragile = parts.some(holdsText) ? minding : () => false;
    const blind = new Map<Term, boolean>();
    const isBlind = (term: Term): boolean =>
      cached(blind, term, () => ignoresOrder(automaton, term, fragile));
    const met = new Map<Term, Set<number>>();
    const partsMeeting = (term: Term): Set<number> =>
      cached(met, term, () => {
        const items = derivatives.items(term);
        return new Set(
          [...parts.keys()].filter((i) => itemsOverlap(automaton, items, derivatives.items(parts[i]))),
        );
      });
    const inRow = new Set<number>();
    parts.forEach((_, i) => {
      const own = (term: Term): boolean => partsMeeting(term).has(i);
      const others = (term: Term): boolean => {
        const meeting = partsMeeting(term);
        for (const j of meeting) {
          if (inRow.has(j)) meeting.delete(j);
          else if (j !== i) return true;
        }
        return false;
      };
      if (right.threads.every(({ term }) => commutes(automaton, term, own, others, fragile, isBlind)))
        inRow.add(i);
    });
    const shuffled = algebra.interleave(parts.filter((_, i) => !inRow.has(i)));
    return algebra.sequenceOf([...parts.filter((_, i) => inRow.has(i)), shuffled]);
  });
}

type TermTest = (term: Term) => boolean;

/** Whether it is an interleave of repeated items, as `xs:all` is. No order matters to that. */
function ignoresOrder({ derivatives }: Automaton, term: Term, fragile: TermTest): boolean {
  return (
    term.kind === 'interleave' &&
    !fragile(term) &&
    derivatives.wide.trees.operands(term).every((part) => (part.kind === 'repeat' ? part.first : part).isItem)
  );
}

/**
 * True only if swapping an item of one kind with a neighbour of another never changes whether the term holds a value.
 * `hasA` and `hasB` say whether a term may take an item of each kind.
 */
function commutes(
  automaton: Automaton,
  root: Term,
  hasA: TermTest,
  hasB: TermTest,
  fragile: TermTest,
  isBlind: TermTest,
): boolean {
  const visit = (term: Term, depth: number): boolean => {
    if (term.isItem || isBlind(term) || !hasA(term) || !hasB(term)) return true;
    if (depth > DEEPEST_LOOK || fragile(term)) return false;
    const { first, second } = term;
    if (term.kind === 'variable')
      return automaton.derivatives.wide.trees.isGroup(term) && visit(first, depth);
    if (term.kind === 'repeat' && term.max > 1 && !first.isItem) return false;
    if (term.kind === 'sequence' && ((hasA(first) && hasB(second)) || (hasB(first) && hasA(second))))
      return false;
    return term.operands.every((operand) => visit(operand, depth + 1));
  };
  return visit(root, 0);
}

/**
 * Drops the operands of the right side's interleaves that the left side can no longer use, so that states merge.
 * `keepRequired` spares those that make the match fail, so that a message can name them.
 */
export function project(automaton: Automaton, left: Term, right: Frontier, keepRequired = false): Frontier {
  const { algebra, derivatives } = automaton;
  if (!right.hasInterleave) return right;
  const keepUsable = (part: Term): Term => {
    if (itemsOverlap(automaton, derivatives.items(part), derivatives.items(left))) return part;
    return part.nullable ? algebra.empty : keepRequired ? part : algebra.none;
  };
  return right.map((term) =>
    mapFrontInterleaves(automaton, term, (parts) => algebra.interleave(parts.map(keepUsable))),
  );
}
