import type { NameClass } from '../../engine/algebra/names';
import type { Atom } from '../../engine/atoms/atom';
import { classify, intersect } from '../../engine/atoms/atom-set';
import type { Budget } from '../../support/budget';
import type { Term, TermOf, Terms } from './terms';

type Head = TermOf<'atom' | 'element'>;

/** A first item and what may follow it. */
export interface Move<First extends Head = Head> {
  readonly head: First;
  readonly rest: Term;
}

/** Those first items of a move that the right side cannot tell apart by name, and the moves that take them. */
export interface Obligation extends Move {
  readonly matches: readonly Move[];
  /** One of the atoms, when the right side tells the atoms of `head` apart. */
  readonly example?: Atom;
  /** False when there may be no such atom. */
  readonly certain: boolean;
}

/** The moves of a term in written order, without those that lead to no value. It has no attributes. */
export function linearForm(terms: Terms, term: Term): Move[] {
  const moves: Move[] = [];
  const seen = new Set<string>();
  const pending: [Term, Term][] = [[term, terms.empty]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    terms.budget.spend();
    const [front, rest] = next;
    const key = `${front.shape} ${rest.shape}`;
    if (!front.inhabited || seen.has(key)) continue;
    seen.add(key);
    if (front.kind === 'atom' || front.kind === 'element') moves.push({ head: front, rest });
    else if (front.kind === 'name') pending.push([front.body(), rest]);
    else if (front.kind === 'repeat') pending.push([front.body, terms.concat(terms.countDown(front), rest)]);
    else if (front.kind === 'union')
      for (const part of [...front.parts].reverse()) pending.push([part, rest]);
    else if (front.kind === 'interleave')
      for (const [index, part] of front.parts.entries())
        for (const move of linearForm(terms, part)) {
          const others = terms.interleave(front.parts.map((other, at) => (at === index ? move.rest : other)));
          moves.push({ head: move.head, rest: terms.concat(others, rest) });
        }
    else if (front.kind === 'sequence') {
      if (front.first.nullable) pending.push([front.rest, rest]);
      pending.push([front.first, terms.concat(front.rest, rest)]);
    }
  }
  return moves;
}

/** Splits a move of the left side by the moves of the right side. */
export function obligationsOf({ head, rest }: Move, right: readonly Move[], budget: Budget): Obligation[] {
  budget.spend(right.length);
  if (head.kind === 'element')
    return splitNames(head.names, right, budget).map((matches) => ({ head, rest, matches, certain: true }));
  const candidates = right.filter((move): move is Move<TermOf<'atom'>> => move.head.kind === 'atom');
  const tracked = candidates.map((move) => move.head.atoms);
  return classify(head.atoms, tracked, budget).map(({ atom, members, certain }) => {
    const matches = members.map((index) => candidates[index]);
    const isSplit = tracked.some(
      (atoms, index) =>
        !members.includes(index) && classify(intersect(head.atoms, atoms), [], budget).length > 0,
    );
    return { head, rest, matches, certain, example: isSplit && certain ? atom : undefined };
  });
}

/** For each part of `names` that the moves tell apart, the moves that take it. */
function splitNames(names: NameClass, moves: readonly Move[], budget: Budget): Move[][] {
  let parts = [{ names, matches: [] as Move[] }];
  for (const move of moves) {
    const { head } = move;
    if (head.kind !== 'element' || (names.single !== undefined && !head.names.has(names.single))) continue;
    budget.spend(parts.length);
    parts = parts
      .flatMap((part) => [
        { names: part.names.intersect(head.names), matches: [...part.matches, move] },
        { names: part.names.subtract(head.names), matches: part.matches },
      ])
      .filter((part) => !part.names.empty);
  }
  return parts.map(({ matches }) => matches);
}
