import { attributesOf } from '../../engine/algebra/attributes';
import { keyName, type Name } from '../../engine/algebra/names';
import { type Term, termSet } from '../../engine/algebra/term';
import {
  type Attribute,
  type Element,
  isElement,
  type Item,
  makeValue,
  type Member,
  type Run,
  type Value,
} from '../../engine/algebra/value';
import type { Atom } from '../../engine/atoms/atom';
import { contains, sampleAtom } from '../../engine/atoms/atom-set';
import { pick } from '../../engine/atoms/sample';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import type { SmallestValues } from '../../engine/decide/smallest';
import type { Matcher } from '../../engine/decide/matcher';
import { detour, expectedAt, expectedFor } from '../../explain/expectation';
import { cached } from '../../support/collections';
import { randomAtom } from './random-atom';

/** Items that one value may choose freely. The rest is filled in as briefly as can be. */
const MOST_CHOICES = 40;
/** A longer way to the leaf that is aimed at is cut short. */
const LONGEST_ROUTE = 50;
const MOST_OPTIONAL_ATTRIBUTES = 4;
const MOST_OPTIONAL_MEMBERS = 6;
const CHANCE_TO_END = 0.3;
/** Of a member that an object allows only by being open, when it also lists some. */
const CHANCE_OF_UNLISTED = 0.1;
const UNLISTED_KEYS = ['a', 'b', 'c', 'key', 'name', 'other', 'extra', 'item'];
/** Combined JSON Schemas are worked out on demand, and can have far more members than they write. */
const MOST_AIMED_MEMBERS = 2000;

/** Makes random values by walking the automaton. Each aims at a leaf that the earlier ones have not used. */
export class RandomWalk {
  private readonly automaton: Automaton;
  private readonly uses = new Map<Term, number>();
  private readonly endings = new Map<Frontier, Value | null>();
  /** Each element, member and atom term, with the element or member through which it is first reached. */
  private readonly holders = new Map<Term, Term | undefined>();

  constructor(
    private readonly term: Term,
    private readonly matcher: Matcher,
    private readonly smallest: SmallestValues,
    private readonly asXml: boolean,
    private readonly random: () => number,
  ) {
    this.automaton = matcher.automaton;
    let room = MOST_AIMED_MEMBERS;
    const enter = (content: Term, holder?: Term): void => {
      for (const leaf of this.automaton.derivatives.items(content).leaves)
        if (!this.holders.has(leaf) && !this.isPadding(leaf)) this.holders.set(leaf, holder);
      for (const leaf of membersIn([content]))
        if (!this.holders.has(leaf) && !leaf.member?.isOpen && room-- > 0) this.holders.set(leaf, holder);
    };
    enter(term);
    for (const leaf of this.holders.keys()) if (leaf.kind !== 'atom') enter(leaf.content, leaf);
  }

  next(): Value | undefined {
    const route: Term[] = [];
    const aim = this.rarest([...this.holders.keys()]);
    for (let leaf = aim; leaf; leaf = this.holders.get(leaf)) route.push(leaf);
    const choices = Math.ceil(this.random() * MOST_CHOICES);
    return this.value(this.term, choices, route.reverse().slice(0, LONGEST_ROUTE));
  }

  private value(term: Term, choices: number, route: readonly Term[]): Value | undefined {
    const start = this.automaton.start([term]);
    if (!this.ending(start)) return undefined;
    const attributes = new Map<Name, Atom>();
    const members = new Map<Name, Item>();
    let at = (
      start.hasMembers
        ? this.addMembers(start, members, choices, route)
        : this.addAttributes(start, attributes)
    ).closed;
    const runs: Run[] = [];
    for (let steps = 0; steps < MOST_CHOICES; steps++) {
      const toward = route.length > 0 && !route[0].member ? this.toward(at, route[0]) : undefined;
      const mayEnd = !toward && at.accepting.length > 0;
      if (mayEnd && this.random() < CHANCE_TO_END / (runs.length > 0 ? 1 : 2)) break;
      // Two texts in a row would be read back as one.
      const afterText = this.asXml && runs.length > 0 && !isElement(runs[runs.length - 1].item);
      const onlyText = !toward && choices <= 0;
      const usable = (leaf: Term): boolean =>
        leaf.kind === 'atom' ? !afterText && !this.isPadding(leaf) : !onlyText;
      const leaf = this.rarest((toward ?? expectedAt(this.automaton, at)).filter(usable));
      if (!leaf || (onlyText && steps > 0)) break;
      const item = this.item(leaf, choices >> 1, leaf === route[0] ? route.slice(1) : []);
      if (!toward || leaf === route[0]) route = [];
      choices -= item && isElement(item) ? 1 + (item.content.size >> 2) : 1;
      const next = item && this.matcher.afterItems(at, item, 1).next;
      if (!next || !this.ending(next)) continue;
      runs.push({ item, count: 1 });
      at = next;
    }
    const rest = this.ending(at);
    const named = [...attributes.keys()].sort().map((name) => ({ name, atom: attributes.get(name) as Atom }));
    const keyed = Array.from(members, ([name, item]) => ({ name, item }));
    return rest && makeValue(named, [...runs, ...rest.runs], keyed);
  }

  private item(leaf: Term, choices: number, route: readonly Term[]): Item | undefined {
    if (leaf.kind === 'atom') return this.atom(leaf);
    const name = this.nameOf(leaf);
    const content = this.value(leaf.content, choices, route);
    return name !== undefined && content ? { name, content } : undefined;
  }

  /** Some optional attributes, and then those that are still needed. */
  private addAttributes(at: Frontier, chosen: Map<Name, Atom>): Frontier {
    const add = (name: Name | undefined, atom: Atom | undefined): boolean => {
      if (name === undefined || !atom || chosen.has(name)) return false;
      const next = this.matcher.afterAttribute(at, name, atom);
      if (!this.ending(next)) return false;
      chosen.set(name, atom);
      at = next;
      return true;
    };
    for (let left = Math.floor(this.random() ** 2 * (MOST_OPTIONAL_ATTRIBUTES + 1)); left > 0; left--) {
      const uses = at.terms.flatMap((term) => attributesOf(term));
      const leaf = this.rarest(termSet(uses.flatMap((use) => (use.negated ? [] : use.attribute))));
      if (leaf) add(this.nameOf(leaf), this.atom(leaf));
    }
    const needed = (): Attribute | undefined =>
      this.ending(at)?.attributes.find(({ name }) => !chosen.has(name));
    for (let attribute = needed(); attribute; attribute = needed()) {
      const leaf = this.rarest(this.matcher.attributesNamed(at, attribute.name));
      if (!add(attribute.name, leaf && this.atom(leaf)) && !add(attribute.name, attribute.atom)) break;
    }
    return at;
  }

  /** The member that is aimed at, some optional ones, and then those that are still needed. */
  private addMembers(
    at: Frontier,
    chosen: Map<Name, Item>,
    choices: number,
    route: readonly Term[],
  ): Frontier {
    const add = (name: Name | undefined, item: Item | undefined): boolean => {
      if (name === undefined || !item || chosen.has(name)) return false;
      const next = this.matcher.afterMember(at, { name, item });
      if (!this.ending(next)) return false;
      chosen.set(name, item);
      at = next;
      return true;
    };
    const valueOf = (leaf: Term | undefined, onward: readonly Term[] = []): Item | undefined =>
      leaf && this.memberValue(leaf, choices >> 1, onward);
    if (route[0]?.member) add(this.keyOf(route[0]), valueOf(route[0], route.slice(1)));
    const optional = Math.min(choices, Math.floor(this.random() * (MOST_OPTIONAL_MEMBERS + 1)));
    for (let left = optional; left > 0; left--) {
      const all = membersIn(at.terms);
      const isBare = chosen.size < 2 && all.every(({ member }) => member?.isOpen);
      const mayBeUnlisted = this.random() < (isBare ? 0.5 : CHANCE_OF_UNLISTED / optional);
      const leaf = this.rarest(mayBeUnlisted ? all : all.filter(({ member }) => !member?.isOpen));
      if (leaf) add(this.keyOf(leaf), valueOf(leaf));
    }
    const needed = (): Member | undefined => this.ending(at)?.members.find(({ name }) => !chosen.has(name));
    for (let member = needed(); member; member = needed()) {
      const leaf = choices > 0 ? this.rarest(this.matcher.attributesNamed(at, member.name)) : undefined;
      if (!add(member.name, valueOf(leaf)) && !add(member.name, member.item)) break;
    }
    return at;
  }

  private memberValue({ content }: Term, choices: number, route: readonly Term[]): Item | undefined {
    const leaf = route[0] ?? this.rarest(this.automaton.derivatives.items(content).leaves);
    return leaf && this.item(leaf, choices, route.slice(1));
  }

  private keyOf({ names, member }: Term): Name | undefined {
    if (names.finite) return pick(names.names, this.random);
    const key = member?.keys
      ? sampleAtom(member.keys, this.random, this.automaton.algebra.budget)?.text
      : pick(UNLISTED_KEYS, this.random);
    return key === undefined ? undefined : keyName(key);
  }

  private nameOf(leaf: Term): Name | undefined {
    if (leaf.names.finite) return pick(leaf.names.names, this.random);
    const example = this.smallest.of(leaf);
    return example && (example.attributes[0] ?? (example.runs[0].item as Element)).name;
  }

  private atom(leaf: Term): Atom | undefined {
    const atom = randomAtom(leaf, this.random, this.automaton.algebra.budget);
    // An empty text is written as no text at all.
    return leaf.kind === 'atom' && atom?.space === 'text' && atom.text === '' ? undefined : atom;
  }

  /** The leaves that can come next on a shortest way to the aim. */
  private toward(from: Frontier, aim: Term): readonly Term[] | undefined {
    const name = aim.names.finite ? aim.names.names.at(0) : undefined;
    const arrived = (at: Frontier): boolean =>
      (aim.names.finite ? expectedFor(this.automaton, at, name) : expectedAt(this.automaton, at)).includes(
        aim,
      );
    return arrived(from) ? [aim] : detour(this.automaton, from, arrived)?.first;
  }

  /** A random leaf, most likely one of those that were chosen least. */
  private rarest(leaves: readonly Term[]): Term | undefined {
    const weights = leaves.map((leaf) => (1 + (this.uses.get(leaf) ?? 0)) ** -3);
    let point = this.random() * weights.reduce((sum, weight) => sum + weight, 0);
    const leaf = leaves.find((_, i) => (point -= weights[i]) <= 0);
    if (leaf) this.uses.set(leaf, (this.uses.get(leaf) ?? 0) + 1);
    return leaf;
  }

  /** The smallest way to finish. Undefined when there is none. */
  private ending(at: Frontier): Value | undefined {
    return (
      cached(this.endings, at, () => this.smallest.of(this.automaton.algebra.union(at.terms)) ?? null) ??
      undefined
    );
  }

  /** The leaf that lets XML content be whitespace. */
  private isPadding(leaf: Term): boolean {
    return (
      this.asXml && leaf.kind === 'atom' && !leaf.origin && contains(leaf.atoms, { space: 'text', text: ' ' })
    );
  }
}

function membersIn(terms: readonly Term[]): readonly Term[] {
  const uses = terms.flatMap((term) => (term.hasMembers ? attributesOf(term) : []));
  return termSet(uses.flatMap(({ attribute, negated }) => (attribute.member && !negated ? attribute : [])));
}
