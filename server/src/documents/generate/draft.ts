import type { Name } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { isElement, type Item, makeValue, type Value } from '../../engine/algebra/value';
import type { Atom } from '../../engine/atoms/atom';
import { contains } from '../../engine/atoms/atom-set';
import { type Datatype, spellingsOf } from '../../engine/atoms/datatype';
import type { Frontier } from '../../engine/decide/frontier';
import type { Matcher } from '../../engine/decide/matcher';
import { datatypesOf } from '../../model/typed-text';
import { cached } from '../../support/collections';

/** What a text means beyond its own characters. */
export type Meaning = 'ID' | 'IDREF' | 'ENTITY' | 'QName';

/** An attribute's value or an element's text. */
export interface Slot {
  text: string;
  readonly meaning: Meaning | undefined;
  /** Its atoms are the texts that could stand here. */
  readonly leaf: Term;
  readonly context?: Atom['context'];
}

export function fits({ leaf }: Slot, text: string): boolean {
  return contains(leaf.atoms, { space: 'text', text });
}

export interface DraftElement {
  readonly name: Name;
  readonly attributes: Map<Name, Slot>;
  readonly children: (DraftElement | Slot)[];
  /** The states of the match: at the start, before each child, and at the end. */
  readonly start: Frontier;
  readonly states: Frontier[];
}

const MEANINGS = { ID: 'ID', IDREF: 'IDREF', IDREFS: 'IDREF', ENTITY: 'ENTITY', ENTITIES: 'ENTITY' } as const;

function meaningOf(datatype: Datatype, atom: Atom): Meaning | undefined {
  if (datatype.role) return MEANINGS[datatype.role];
  if (datatype.item?.role) return MEANINGS[datatype.item.role];
  if ((datatype.item ?? datatype).space === 'QName' || datatype.space === 'NOTATION') return 'QName';
  return meaningAmong(datatype.members ?? [], atom);
}

function meaningAmong(datatypes: readonly Datatype[], atom: Atom): Meaning | undefined {
  const first = datatypes.find((datatype) => contains(spellingsOf(datatype), atom));
  return first && meaningOf(first, atom);
}

/** A document whose shared parts are copied out, so that each text can be changed on its own. */
export class Draft {
  /** Parents before children. The first stands for the whole value and has no name. */
  readonly elements: DraftElement[] = [];
  readonly slots: Slot[] = [];
  private readonly datatypes = new Map<Term, Datatype[]>();

  /** The term must hold the value, and come from a `located` lowering. */
  constructor(value: Value, term: Term, matcher: Matcher) {
    const { automaton } = matcher;
    const contents: Value[] = [];
    const open = (name: Name, content: Value, start: Frontier): DraftElement => {
      contents.push(content);
      return this.elements[
        this.elements.push({
          name,
          attributes: new Map(),
          children: [],
          start: matcher.opening(start, content),
          states: [],
        }) - 1
      ];
    };
    open('', value, automaton.start([term]));
    for (const [index, element] of this.elements.entries()) {
      let at = element.start;
      for (const { name, atom } of contents[index].attributes) {
        element.attributes.set(name, this.slot(atom, matcher.attributesNamed(at, name)));
        at = matcher.afterAttribute(at, name, atom);
      }
      element.states.push((at = at.closed));
      for (const { item, count } of contents[index].runs) {
        for (let copy = 0; copy < count; copy++) {
          automaton.algebra.budget.spend();
          const leaves = (): Term[] =>
            at.headsFor().heads.flatMap((head) => automaton.derivatives.items(head).atomTerms);
          element.children.push(
            isElement(item)
              ? open(item.name, item.content, matcher.enter(at, item))
              : this.slot(item, leaves()),
          );
          element.states.push((at = matcher.afterItems(at, item, 1).next));
        }
      }
    }
  }

  /** A new slot for an atom, typed by the first of the leaves that takes it. */
  slot(atom: Atom, leaves: readonly Term[]): Slot {
    const leaf = leaves.find((each) => contains(each.atoms, atom)) ?? leaves[0];
    const meaning = meaningAmong(
      cached(this.datatypes, leaf, () => datatypesOf(leaf)),
      atom,
    );
    return this.slots[this.slots.push({ text: atom.text, meaning, leaf, context: atom.context }) - 1];
  }

  /** `isName` marks the QNames, whose prefixes a writer has to declare. `extra` goes in among an element's children. */
  value(
    isName?: (slot: Slot) => boolean,
    extra?: { parent: DraftElement; index: number; item: Item },
  ): Value {
    const atomOf = (slot: Slot): Atom => ({
      space: !slot.context && isName?.(slot) ? 'QName' : 'text',
      text: slot.text,
      ...(slot.context && { context: slot.context }),
    });
    const values = new Map<DraftElement, Value>();
    for (const element of this.elements.toReversed()) {
      const items = element.children.flatMap((child): Item | Item[] => {
        if ('name' in child) return { name: child.name, content: values.get(child) as Value };
        return child.text === '' ? [] : atomOf(child);
      });
      if (extra?.parent === element) items.splice(extra.index, 0, extra.item);
      const attributes = [...element.attributes].map(([name, slot]) => ({ name, atom: atomOf(slot) }));
      values.set(
        element,
        makeValue(
          attributes,
          items.map((item) => ({ item, count: 1 })),
        ),
      );
    }
    return values.get(this.elements[0]) as Value;
  }
}
