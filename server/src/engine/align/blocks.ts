// Cuts two rows of factors into corresponding blocks, as a diff cuts two files into hunks.
//
//     a?, b, c?, d      against      a?, b*, d, e?      gives      a?|a?   b|b*   c?|   d|d   |e?
//
// No name of a left block occurs in another block of the right. So a value fits the whole exactly when each of its
// stretches fits its own block, and a row of n factors costs n small questions instead of n states with n moves.
import { DenseMap } from '../../support/small-maps';
import { attributesOf } from '../algebra/attributes';
import type { Derivatives } from '../algebra/derivatives';
import { type Name, NameClass } from '../algebra/names';
import type { Term } from '../algebra/term';

export interface Row {
  readonly factors: readonly Term[];
  /** False for an interleave, and for attributes. */
  readonly ordered: boolean;
}

export interface Block {
  readonly lefts: Term[];
  readonly rights: Term[];
}

/** The names that a factor can take. */
export type Alphabet = (factor: Term) => readonly NameClass[];

/** The first and last factors of a row that share a name with some other factor. */
interface Span {
  first: number;
  last: number;
}

function widen(span: Span, { first, last }: Span): void {
  if (first < span.first) span.first = first;
  if (last > span.last) span.last = last;
}

/** For each of `factors`, its span among `others`. One that shares no name has `last` below 0. */
function spansOf(factors: readonly Term[], others: readonly Term[], alphabet: Alphabet): Span[] {
  const listed = new Map<Name, Span>();
  const wildcards: (Span & { names: NameClass })[] = [];
  others.forEach((other, at) => {
    for (const names of alphabet(other)) {
      if (!names.finite) {
        wildcards.push({ names, first: at, last: at });
        continue;
      }
      for (const name of names.names) {
        const span = listed.get(name);
        if (span) span.last = at;
        else listed.set(name, { first: at, last: at });
      }
    }
  });
  return factors.map((factor) => {
    const span = { first: others.length, last: -1 };
    for (const names of alphabet(factor)) {
      for (const wildcard of wildcards)
        if (!isMark(names.key) && names.overlaps(wildcard.names)) widen(span, wildcard);
      for (const name of names.finite ? names.names : listed.keys()) {
        const other = listed.get(name);
        if (other && (names.finite || (!isMark(name) && names.has(name)))) widen(span, other);
      }
    }
    return span;
  });
}

function inOrderOf(factors: readonly Term[], others: readonly Term[], alphabet: Alphabet): Term[] {
  const spans = spansOf(factors, others, alphabet);
  return factors
    .map((factor, i) => ({ factor, at: spans[i].first }))
    .sort((a, b) => a.at - b.at)
    .map(({ factor }) => factor);
}

/** The left must not be unordered where the right is ordered. Linear in the names of both rows. */
export function blocksOf(left: Row, right: Row, alphabet: Alphabet): Block[] {
  let [lefts, rights] = [left.factors, right.factors];
  let spans = spansOf(lefts, rights, alphabet);
  const inStep = spans.every(
    ({ first, last }, i) => first === last && (i === 0 || spans[i - 1].last < first),
  );
  if (!inStep && !right.ordered) {
    if (!left.ordered) lefts = inOrderOf(lefts, rights, alphabet);
    rights = inOrderOf(rights, lefts, alphabet);
    spans = spansOf(lefts, rights, alphabet);
  }
  // By left factor: the first right factor that it or a later one shares a name with.
  const earliest = spans.map(({ first }) => first).concat(rights.length);
  for (let i = lefts.length - 1; i >= 0; i--) earliest[i] = Math.min(earliest[i], earliest[i + 1]);

  const blocks: Block[] = [];
  for (let from = 0, other = 0; ;) {
    let to = from;
    while (to < lefts.length && spans[to].last < 0) to++;
    if (to > from || earliest[to] > other)
      addUnmatched(blocks, lefts.slice(from, to), rights.slice(other, earliest[to]), right.ordered);
    if (to === lefts.length) return blocks;
    from = to;
    other = spans[to++].last;
    for (; earliest[to] <= other; to++) other = Math.max(other, spans[to].last);
    blocks.push({ lefts: lefts.slice(from, to), rights: rights.slice(earliest[from], ++other) });
    from = to;
  }
}

/** A required factor that gives way to another required one, in the same place, is one change. */
function addUnmatched(blocks: Block[], lefts: Term[], rights: Term[], ordered: boolean): void {
  let at = 0;
  for (const left of lefts) {
    const replaceable = !left.nullable && !left.hasAttributes && (ordered || lefts.length === 1);
    while (replaceable && rights[at]?.nullable) blocks.push({ lefts: [], rights: [rights[at++]] });
    blocks.push({ lefts: [left], rights: replaceable && at < rights.length ? [rights[at++]] : [] });
  }
  for (; at < rights.length; at++) blocks.push({ lefts: [], rights: [rights[at]] });
}

/** No element has a name that starts like these. */
function isMark(name: Name): boolean {
  return name[0] === '#';
}

/** For the factors of a content. All texts count as one name, and so do all attributes. */
export function itemAlphabet(derivatives: Derivatives): Alphabet {
  const [text, attribute] = [NameClass.of('#text'), NameClass.of('#attribute')];
  const known = new DenseMap<readonly NameClass[]>();
  const namesOf = (factor: Term): NameClass[] => {
    const body = factor.kind === 'repeat' ? factor.first : factor;
    const names =
      body.kind === 'element'
        ? [body.names]
        : derivatives.items(body).leaves.flatMap((leaf) => (leaf.kind === 'element' ? leaf.names : []));
    if (factor.hasAtoms) names.push(text);
    if (factor.hasAttributes) names.push(attribute);
    return names;
  };
  return (factor) => {
    let names = known.get(factor.id);
    if (!names) known.set(factor.id, (names = namesOf(factor)));
    derivatives.algebra.budget.spend(1 + (names.length >> 2));
    return names;
  };
}

/** For factors that hold only attributes. */
export function attributeAlphabet(factor: Term): NameClass[] {
  const body = factor.kind === 'repeat' ? factor.first : factor;
  return body.kind === 'attribute' ? [body.names] : attributesOf(body).map((use) => use.attribute.names);
}

/** The factors of an interleave, or of a sequence and the sequences in it. */
export function rowOf(term: Term): Row {
  if (term.kind === 'interleave') return { factors: term.parts, ordered: false };
  const factors: Term[] = [];
  // A sequence that recurs stays whole, since definitions that double each other would not fit in memory.
  const opened = new Set<Term>();
  for (const pending = [term]; pending.length > 0;) {
    const part = pending.pop() as Term;
    if (part.kind === 'sequence' && !opened.has(part)) {
      opened.add(part);
      pending.push(part.second, part.first);
    } else if (part.kind !== 'empty') factors.push(part);
  }
  return { factors, ordered: true };
}
