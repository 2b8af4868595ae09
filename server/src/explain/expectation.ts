import { attributesOf } from '../engine/algebra/attributes';
import { isJsonName, type Name, NameClass, namespaceOf, XSI_NAMESPACE } from '../engine/algebra/names';
import { type Term, termSet } from '../engine/algebra/term';
import { isElement, type Item } from '../engine/algebra/value';
import { NO_NAME } from '../engine/algebra/wide';
import type { Atom, TextContext } from '../engine/atoms/atom';
import { contains, EMPTY_TEXT, NON_BLANK_TEXT } from '../engine/atoms/atom-set';
import { whyNot } from '../engine/atoms/datatype';
import type { Automaton, Frontier } from '../engine/decide/frontier';
import { isNegation } from '../engine/decide/heads';
import { isBuiltIn } from '../model/json-parts';
import { originOf, type Pattern, reachedParts } from '../model/pattern';
import { distinct } from '../support/collections';
import { clip, code, excerpt, listOf } from '../support/wording';
import type { Naming } from './naming';
import { quote } from './notation';

/** How many states the search for a way on may visit. */
const LONGEST_DETOUR = 400;
const HAVE_LITERALS = new Set<string>(['string', 'decimal', 'boolean']);

/** The atom and element terms that can come next, in the order in which they were made. */
export function expectedAt({ derivatives }: Automaton, at: Frontier): Term[] {
  return termSet(
    at.terms
      .flatMap((term) => derivatives.leadingHeads(term))
      .flatMap((head) => derivatives.items(head).leaves),
  );
}

/** Those of `expectedAt` that take an element of this name, or else the atom terms. It is cheap in wide content too. */
export function expectedFor(automaton: Automaton, at: Frontier, name?: Name): Term[] {
  const { derivatives } = automaton;
  const heads = at.terms.flatMap((term) =>
    derivatives.wide.isWide(term)
      ? derivatives.wide.moves(term, name ?? NO_NAME).map(({ head }) => head)
      : derivatives.leadingHeads(term),
  );
  const items = heads.map((head) => derivatives.items(head));
  return termSet(items.flatMap((each) => (name === undefined ? each.atomTerms : each.named(name))));
}

/** Whether a leaf takes the item: an element by its name alone, an atom by its value. */
export function takes(leaf: Term, item: Item | { readonly name: Name }, context?: TextContext): boolean {
  return 'name' in item
    ? leaf.names.has(item.name)
    : leaf.kind === 'atom' && contains(leaf.atoms, item, context);
}

/** The state after an item, if an element's name alone were enough. */
export function afterLeaves(automaton: Automaton, at: Frontier, taken: (leaf: Term) => boolean): Frontier {
  const { heads, derivatives } = automaton;
  const literals = at.heads.literals.filter(
    (literal) => !isNegation(literal) && derivatives.items(heads.head(literal)).leaves.some(taken),
  );
  return at.after(heads.outcome(literals));
}

export interface Detour {
  /** The items of which one has to come first. */
  readonly first: readonly Term[];
  readonly reached: Frontier;
}

/** The fewest items to make up so that a state passes the test. Undefined when no short way is found. */
export function detour(
  automaton: Automaton,
  from: Frontier,
  arrived: (at: Frontier) => boolean,
): Detour | undefined {
  const firsts = new Map<Frontier, Term[]>([[from, []]]);
  for (let level = [from]; level.length > 0 && firsts.size < LONGEST_DETOUR;) {
    const nextLevel = new Map<Frontier, Term[]>();
    for (const at of level) {
      for (const literal of at.heads.literals.filter((each) => !isNegation(each))) {
        const next = at.after(automaton.heads.outcome([literal]));
        const first =
          at === from
            ? automaton.derivatives.items(automaton.heads.head(literal)).leaves
            : (firsts.get(at) ?? []);
        if (!firsts.has(next)) nextLevel.set(next, termSet([...(nextLevel.get(next) ?? []), ...first]));
      }
    }
    level = [...nextLevel.keys()];
    const ends = level.filter(arrived);
    if (ends.length > 0)
      return { first: termSet(ends.flatMap((end) => nextLevel.get(end) ?? [])), reached: ends[0] };
    for (const [next, first] of nextLevel) firsts.set(next, first);
  }
  return undefined;
}

/** The attribute terms of which a state needs at least one more. */
export function requiredAttributes(automaton: Automaton, at: Frontier): Term[] {
  const needed = (term: Term): Term[] => {
    if (automaton.attributes.close(term) !== automaton.algebra.none) return [];
    while (term.kind === 'sequence')
      term = automaton.attributes.close(term.first) === automaton.algebra.none ? term.first : term.second;
    if (term.kind === 'attribute') return [term];
    return term.kind === 'difference' ? needed(term.first) : term.operands.flatMap(needed);
  };
  const found = at.terms.flatMap(needed);
  // Naming a derived type is a way out, but hardly the one that is meant.
  const plain = found.filter(({ names }) => namespaceOf(names.single ?? '') !== XSI_NAMESPACE);
  if (plain.length > 0) return termSet(plain);
  return termSet(
    found.length > 0 ? found : at.terms.flatMap((term) => attributesOf(term).map((use) => use.attribute)),
  );
}

export function describeData(pattern: Pattern): string {
  return listOf(describeAlternatives(pattern), 'or');
}

/** What a text may be. A `.hedge` type is quoted, but the source of a schema would show only a tag. */
export function describeAlternatives(root: Pattern): string[] {
  const quoted = (pattern: Pattern): string =>
    code(
      (pattern.kind === 'data' && pattern.label) ||
        (pattern.kind === 'reference' && pattern.target.name) ||
        excerpt(pattern),
    );
  if (/\.hedge$/i.test(root.source.path)) return [quoted(root)];
  const alternatives = reachedParts([root], (part) => (part.kind === 'union' ? part.operands : []));
  return distinct(
    alternatives.flatMap((part) => {
      if (part.kind === 'union' || part.kind === 'reference' || part.kind === 'none') return [];
      if (part.kind === 'empty' || (part.kind === 'data' && part.label === '""')) return 'an empty text';
      if (part.kind === 'letter') return code('null');
      if (part.kind === 'data' && isBuiltIn(part)) return code(part.datatype.name ?? 'json');
      if (part.kind === 'data') return quoted(part);
      if (part.kind === 'repetition' && part.max === 1)
        return [...describeAlternatives(part.body), 'an empty text'];
      if (part.kind === 'difference')
        return `${describeData(part.operands[0])} other than ${describeData(part.operands[1])}`;
      const tokens = reachedParts([part]).flatMap((each) => (each.kind === 'data' ? quoted(each) : []));
      return `a list of ${listOf(distinct(tokens), 'and')}`;
    }),
  );
}

/** The phrases for some leaves, in written order, each once. */
export function describeLeaves(leaves: readonly Term[], naming: Naming): string[] {
  // An XSD wildcard is the declared elements and a leaf for the rest. Together they are what was written.
  const listed = NameClass.ofAll(leaves.flatMap(({ names }) => names.single ?? []));
  const whole = (names: NameClass): NameClass =>
    names.finite ? names : names.forgetting((name) => listed.has(name) && !names.has(name));
  const wildcards = leaves.filter(({ names }) => !names.finite);
  const isCovered = ({ kind, names: { single } }: Term): boolean =>
    single !== undefined &&
    !isJsonName(single) &&
    wildcards.some(
      (other) =>
        other.kind === kind && !other.names.has(single) && other.names.coversNamespace(namespaceOf(single)),
    );
  return distinct(
    leaves.flatMap((leaf) => {
      if (isCovered(leaf)) return [];
      const origin = originOf(leaf);
      if (leaf.kind !== 'atom')
        return naming.describe(whole(leaf.names), leaf.kind === 'element' ? 'element' : 'attribute');
      if (leaf.atoms === NON_BLANK_TEXT) return 'text';
      // The empty text is no item. It stands for the end, which is named on its own.
      if (leaf.atoms === EMPTY_TEXT) return [];
      return origin ? describeData(origin) : isBlankText(leaf) ? [] : 'any atom';
    }),
  );
}

/** The leaf that lets XML content be whitespace, which nobody wrote. */
function isBlankText(leaf: Term): boolean {
  return !contains(leaf.atoms, { space: 'text', text: 'a' });
}

/** Why the one datatype of a pattern refuses an atom, when there is more to say than that it does. */
export function whyRefused(pattern: Pattern, atom: Atom, context?: TextContext): string | undefined {
  for (let steps = 0; pattern.kind === 'reference' && steps < 100; steps++) pattern = pattern.target.body;
  if (pattern.kind !== 'data') return undefined;
  const { datatype } = pattern;
  if (atom.space === 'text' || atom.space === datatype.space)
    return whyNot(datatype, atom.text, context ?? atom.context);
  if (atom.space === 'letter' || atom.space === 'hole') return undefined;
  const { space } = datatype;
  const mismatch = `it is ${kindOfAtom(atom.space)}, not ${kindOfAtom(space)}`;
  const isRespelled =
    space !== undefined &&
    !HAVE_LITERALS.has(space) &&
    HAVE_LITERALS.has(atom.space) &&
    /\d/.test(atom.text) &&
    !whyNot(datatype, atom.text);
  return isRespelled
    ? `${mismatch}. As ${kindOfAtom(space)} it is written ${code(`${space}(${quote(clip(atom.text))})`)}`
    : mismatch;
}

function kindOfAtom(space: string | undefined): string {
  return space === 'decimal' ? 'a number' : `${/^[aeiou]/.test(space ?? '') ? 'an' : 'a'} ${space ?? 'list'}`;
}

export function sameKind(a: Item, b: Item): boolean {
  return isElement(a) ? isElement(b) && a.name === b.name : a === b;
}
