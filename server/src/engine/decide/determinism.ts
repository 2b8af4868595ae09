import { LimitExceeded } from '../../support/budget';
import { reachable } from '../../support/graph';
import { Items } from '../algebra/items';
import { distinguishedNamespaces, expandedName, type Name, unusedName } from '../algebra/names';
import type { Term } from '../algebra/term';
import type { Atom } from '../atoms/atom';
import { classify, intersect } from '../atoms/atom-set';
import { advance, likeRounds } from './counts';
import type { Automaton, Frontier } from './frontier';
import { Inexact } from './inclusion';

/** All that determinism looks at in an item. */
type Token = { readonly name: Name } | Atom;

/** Two written occurrences that the next item cannot choose between. */
export interface Ambiguity {
  /** The element in whose content it lies. Absent at the outermost level. */
  readonly owner?: Term;
  /** A shortest prefix, as the leaves that match it. */
  readonly prefix: readonly { readonly leaf: Term; readonly count: number }[];
  readonly next: Token;
  readonly occurrences: readonly [Term, Term];
}

type Clash = Pick<Ambiguity, 'next' | 'occurrences'>;

interface Visit {
  readonly at: Frontier;
  readonly previous?: Visit;
  readonly leaf?: Term;
  readonly count: number;
}

/**
 * The first ambiguity in a term or in the content of an element that it reaches.
 * Each occurrence must be a leaf of its own, as in terms that are lowered as copies.
 */
export function findAmbiguity(automaton: Automaton, root: Term): Ambiguity | undefined {
  const owners = new Map<Term, Term | undefined>([[root, undefined]]);
  for (const [content, owner] of owners) {
    const found = findAmbiguityOnLevel(automaton, content);
    if (found) return { ...found, owner };
    for (const leaf of automaton.derivatives.items(content).leaves) {
      if (leaf.kind === 'element' && !owners.has(leaf.content)) owners.set(leaf.content, leaf);
    }
    for (const member of membersIn(content))
      if (!owners.has(member.content)) owners.set(member.content, owner);
  }
  return undefined;
}

/** The members that the content of an object may have. */
export function membersIn(content: Term): Term[] {
  if (!content.hasAttributes) return [];
  return [...reachable([content], (part) => part.operands)].filter(({ member }) => member);
}

/** The same for the term's own level alone. */
export function findAmbiguityOnLevel(automaton: Automaton, term: Term): Ambiguity | undefined {
  const { algebra, derivatives, attributes, heads } = automaton;
  const sequences = attributes.replace(
    term,
    () => algebra.empty,
    (part) => part.hasAttributes,
  );
  if (!clashAmong(automaton, derivatives.items(sequences).leaves)) return undefined;
  if (
    [...reachable([sequences], (part) => part.operands)].some(
      ({ kind }) => kind === 'intersection' || kind === 'difference',
    )
  ) {
    throw new LimitExceeded(
      '`&`, `-` and `after` match an item against several occurrences at once, so determinism is not defined for them',
    );
  }
  // No state so far was ambiguous, so each item took one leaf, and walking by heads misses no state.
  const visits = new Map<Frontier, Visit>();
  const start = automaton.start([
    derivatives.wide.isWide(sequences) ? contested(automaton, sequences) : sequences,
  ]);
  visits.set(start, { at: start, count: 0 });
  for (const visit of visits.values()) {
    const { at } = visit;
    const leaves = [...new Set(at.heads.heads.flatMap((head) => derivatives.items(head).leaves))];
    const clash = clashAmong(automaton, leaves);
    if (clash) return { ...clash, prefix: prefixOf(visit) };
    for (const leaf of leaves) {
      algebra.budget.spend(at.heads.literals.length);
      let next = at.after(
        heads.outcome(
          at.heads.literals.filter((literal) => derivatives.items(heads.head(literal)).leaves.includes(leaf)),
        ),
      );
      const count =
        leaves.length === 1 && at.threads.length === 1 ? likeRounds(algebra, at.terms, next.terms) : 1;
      if (count > 1) next = at.map((part) => advance(algebra, part, count));
      if (!visits.has(next)) visits.set(next, { at: next, previous: visit, leaf, count });
    }
  }
  return undefined;
}

/** A sequence or interleave without the optional operands whose names occur just once, since those lead to no clash. */
function contested({ algebra, derivatives }: Automaton, term: Term): Term {
  const all = derivatives.items(term);
  const hasRival = ({ kind, names }: Term): boolean =>
    kind === 'atom' || !names.finite || names.names.some((name) => all.named(name).length > 1);
  const matters = (part: Term): boolean => !part.nullable || derivatives.items(part).leaves.some(hasRival);
  if (term.kind === 'interleave') return algebra.interleave(term.parts.filter(matters));
  const factors: Term[] = [];
  const pending = [term];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === 'sequence') pending.push(part.second, part.first);
    else if (matters(part)) factors.push(part);
  }
  return algebra.sequenceOf(factors);
}

function prefixOf(last: Visit): Ambiguity['prefix'] {
  const prefix: { leaf: Term; count: number }[] = [];
  for (let visit = last; visit.previous && visit.leaf; visit = visit.previous) {
    const latest = prefix[prefix.length - 1];
    if (latest?.leaf === visit.leaf) latest.count += visit.count;
    else prefix.push({ leaf: visit.leaf, count: visit.count });
  }
  return prefix.reverse();
}

function clashAmong({ algebra: { budget } }: Automaton, leaves: readonly Term[]): Clash | undefined {
  const items = new Items(leaves);
  budget.spend(leaves.length);
  for (const name of items.names) {
    const [first, second] = items.named(name);
    if (second) return { next: { name }, occurrences: [first, second] };
  }
  for (const [first, second] of pairs(items.wildcards)) {
    const common = first.names.intersect(second.names);
    const unlisted = distinguishedNamespaces([common]).map((uri) =>
      unusedName(expandedName(uri, 'other'), (name) => common.names.includes(name)),
    );
    const name = [...unlisted, ...common.names].find((candidate) => common.has(candidate));
    if (name !== undefined) return { next: { name }, occurrences: [first, second] };
  }
  for (const [first, second] of pairs(items.atomTerms)) {
    budget.spend();
    const [common] = classify(intersect(first.atoms, second.atoms), [], budget);
    if (common && !common.certain) throw new Inexact();
    if (common) return { next: common.atom, occurrences: [first, second] };
  }
  return undefined;
}

function* pairs(terms: readonly Term[]): Generator<[Term, Term]> {
  for (let j = 1; j < terms.length; j++) for (let i = 0; i < j; i++) yield [terms[i], terms[j]];
}
