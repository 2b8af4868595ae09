import type { Algebra } from '../engine/algebra/algebra';
import { Items } from '../engine/algebra/items';
import { factorsOf, type Term } from '../engine/algebra/term';
import {
  ALL_TEXT,
  type AtomSet,
  BLANK_TEXT,
  classify,
  intersect,
  NO_ATOMS,
  NON_BLANK_TEXT,
  subtract,
  textAtoms,
  textLanguage,
  unite,
} from '../engine/atoms/atom-set';
import {
  both,
  complement,
  concat,
  either,
  EMPTY_STRING,
  type Language,
  NO_STRINGS,
  repeat,
  token,
  tokenList,
} from '../engine/atoms/language';
import { cached } from '../support/collections';
import type { Place } from '../support/source';

/** A type was to be read as XML, but no set of documents means exactly the same. The message says why. */
export class NoXmlForm extends Error {
  constructor(
    readonly place: Place,
    reason: string,
  ) {
    super(reason);
  }
}

function isFreeText(term: Term): boolean {
  return term.kind === 'atom' && term.atoms === NON_BLANK_TEXT;
}

/** The texts whose whitespace-separated tokens are a value of the term. */
export function listOf(root: Term, place: Place): AtomSet {
  const done = new Map<Term, Language>();
  const tokens = (term: Term): Language =>
    cached(done, term, () => {
      switch (term.kind) {
        case 'none':
          return NO_STRINGS;
        case 'empty':
          return EMPTY_STRING;
        case 'atom':
          return token(textLanguage(term.atoms));
        case 'sequence':
          return concat(factorsOf(term).map(tokens));
        case 'union':
          return either(term.parts.map(tokens));
        case 'intersection':
          return both(term.parts.map(tokens));
        case 'difference':
          return both([tokens(term.first), complement(tokens(term.second))]);
        case 'repeat':
          return repeat(tokens(term.first), term.min, term.max);
        default:
          throw new NoXmlForm(
            term.origin ?? place,
            'a list of atoms cannot hold elements, attributes or `~`',
          );
      }
    });
  return textAtoms(tokenList(tokens(root)));
}

/** The single texts that spell a value of the term. */
export function textsOf(term: Term, place: Place): AtomSet {
  const texts = (part: Term): AtomSet => textsOf(part, place);
  if (term.kind === 'atom') return term.atoms;
  if (term.kind === 'union') return unite(term.parts.map(texts));
  if (term.kind === 'intersection') return term.parts.map(texts).reduce((a, b) => intersect(a, b));
  if (term.kind === 'difference') return subtract(texts(term.first), texts(term.second));
  if (!term.hasAtoms) return term.nullable ? BLANK_TEXT : NO_ATOMS;
  if (term.kind === 'repeat' && term.min === 0 && isFreeText(term.first)) return ALL_TEXT;
  if (term.kind === 'repeat' && term.max === 1) return unite([BLANK_TEXT, texts(term.first)]);
  return listOf(term, place);
}

/** The kinds of text that can stand at one end of a value. */
const enum Edge {
  None = 0,
  Free = 1,
  Typed = 2,
}

interface Joined {
  readonly term: Term;
  readonly first: Edge;
  readonly last: Edge;
}

/** Rewrites each run of neighbouring atoms as the one text that spells it. Free text needs no joining. */
export function joinTexts(algebra: Algebra, root: Term, place: Place): Term {
  if (!root.hasAtoms || Items.within(root).atomTerms.every(isFreeText)) return root;
  const done = new Map<number, Joined>();
  const edges = (parts: readonly Joined[], end: 'first' | 'last'): Edge =>
    parts.reduce((all, part) => all | part[end], Edge.None);

  const forbidTouching = (before: Edge, after: Edge): void => {
    if (!before || !after || !((before | after) & Edge.Typed)) return;
    throw new NoXmlForm(
      place,
      'two of its atoms may or may not have an element between them, so their text cannot be told apart. Wrap each in an element',
    );
  };

  /** Beside an element, blank text is ignored, so an atom with a blank spelling may vanish. */
  const text = (term: Term, besideElement: boolean): Joined => {
    const leaves = Items.within(term).atomTerms;
    if (leaves.every(isFreeText) && term.depth === 0) return { term, first: Edge.Free, last: Edge.Free };
    const texts = textsOf(term, place);
    const atom = algebra.atom(besideElement ? subtract(texts, BLANK_TEXT) : texts, leaves[0].origin);
    const vanishes =
      besideElement &&
      classify(intersect(texts, BLANK_TEXT), [], algebra.budget).some(({ certain }) => certain);
    return { term: vanishes ? algebra.optional(atom) : atom, first: Edge.Typed, last: Edge.Typed };
  };

  const sequence = (term: Term, besideElement: boolean): Joined => {
    const runs: Term[][] = [];
    const isText = (factor: Term): boolean => !factor.hasElements && !factor.hasAttributes;
    for (const factor of factorsOf(term)) {
      if (isText(factor) && runs.length > 0 && isText(runs[runs.length - 1][0]))
        runs[runs.length - 1].push(factor);
      else runs.push([factor]);
    }
    const parts = runs.map((run, i) =>
      join(
        algebra.sequenceOf(run),
        besideElement || runs.some((other, j) => j !== i && other[0].hasElements),
      ),
    );
    let [first, last, open] = [Edge.None, Edge.None, true];
    for (const part of parts) {
      forbidTouching(last, part.first);
      const transparent = part.term.nullable || !part.term.hasItems;
      if (open) first |= part.first;
      last = transparent ? last | part.last : part.last;
      open &&= transparent;
    }
    return { term: algebra.sequenceOf(parts.map((part) => part.term)), first, last };
  };

  const repetition = ({ first: body, min, max }: Term, besideElement: boolean): Joined => {
    if (body.isItem && body.kind === 'union' && min <= 1 && max === Infinity) {
      const atoms = algebra.repeat(
        algebra.union(body.parts.filter((part) => !part.hasElements)),
        1,
        Infinity,
      );
      const list = text(atoms, true);
      return {
        ...list,
        term: algebra.repeat(
          algebra.union([list.term, ...body.parts.filter((part) => part.hasElements)]),
          min,
          max,
        ),
      };
    }
    const inner = join(body, besideElement || max > 1);
    if (max > 1) forbidTouching(inner.last, inner.first);
    return { ...inner, term: algebra.repeat(inner.term, min, max) };
  };

  const join = (term: Term, besideElement: boolean): Joined =>
    cached(done, term.id * 2 + Number(besideElement), () => {
      if (!term.hasAtoms) return { term, first: Edge.None, last: Edge.None };
      if (!term.hasElements && !term.hasAttributes && term.kind !== 'union') return text(term, besideElement);
      if (term.kind === 'sequence') return sequence(term, besideElement);
      if (term.kind === 'repeat') return repetition(term, besideElement);
      const shuffled = term.kind === 'interleave';
      const parts = term.operands.map((operand) => join(operand, besideElement || shuffled));
      const terms = parts.map((part) => part.term);
      const [first, last] = [edges(parts, 'first'), edges(parts, 'last')];
      if (shuffled && term.operands.filter((operand) => operand.hasAtoms).length > 1) {
        forbidTouching(Edge.Free, Items.within(term).atomTerms.every(isFreeText) ? Edge.Free : Edge.Typed);
      }
      if (term.kind === 'difference') return { term: algebra.difference(terms[0], terms[1]), first, last };
      return { term: algebra[term.kind as 'union' | 'interleave' | 'intersection'](terms), first, last };
    });

  return join(root, false).term;
}
