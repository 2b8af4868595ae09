import { type Name, NameClass } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { ALL_TEXT, type AtomSet } from '../../engine/atoms/atom-set';
import { builtinDatatype, type Datatype, spellingsOf } from '../../engine/atoms/datatype';
import { datatypesOf } from '../../model/typed-text';
import { textTypeOf } from '../../schemas/xsd/components';
import type { XPath } from '../../schemas/xsd/identity/paths';
import type { XsdRules } from '../../schemas/xsd/identity/rules';
import { identityOf } from '../../schemas/xsd/presets';
import { cached, distinct } from '../../support/collections';
import type { Place } from '../../support/source';
import { agreeOn } from './equality';
import type { Branch, Pair, PairGraph, Way } from './pairs';
import { meaningOf, type Selection } from './selection';

export type Sides<T> = Readonly<Record<'old' | 'new', T>>;

/** How one schema reads an attribute or the text of an element. */
export interface Reading {
  /** Absent for an element that may hold others. */
  readonly datatype?: Datatype;
  readonly texts: AtomSet;
  /** The default or fixed value, and what tells it from others. */
  readonly preset?: { readonly text: string; readonly identity: string };
  readonly nillable?: boolean;
  readonly place?: Place;
}

/** A node that a field may find. A side lacks its reading where it does not see the node. */
export interface Field extends Partial<Sides<Reading>> {
  /** From the selected element to the one that is the field, or has it as an attribute. */
  readonly way: Way;
  readonly branch: Branch;
  readonly attribute?: NameClass;
  /** An attribute that every old document writes, so that no default applies. */
  readonly required?: boolean;
  /** An attribute that the new schema lets in by a wildcard. Validators give it no value. */
  readonly isUndeclared?: boolean;
}

/** Finds the nodes that fields lead to. */
export class Fields {
  private readonly known = new Map<Pair, Map<string, Field[]>>();
  private readonly bySelection = new Map<readonly Way[], Map<string, Field[]>>();
  private readonly byAttribute = new Map<string, Map<Branch, Field[]>>();

  constructor(
    private readonly graph: PairGraph,
    private readonly selection: Selection,
    private readonly rules: Sides<XsdRules | undefined>,
  ) {}

  of(selected: Pair, field: XPath): readonly Field[] {
    const known = cached(this.known, selected, () => new Map<string, Field[]>());
    return cached(known, meaningOf(field), () =>
      field.paths.flatMap((path) =>
        this.selection.along(selected, path).flatMap((way) => this.at(way, path.attribute)),
      ),
    );
  }

  /** The same for many elements, without regard to the way. Those of one type share their attributes, which are listed once. */
  among(selected: readonly Way[], field: XPath): readonly Field[] {
    const known = cached(this.bySelection, selected, () => new Map<string, Field[]>());
    return cached(known, meaningOf(field), () => {
      const found = new Set<Field>();
      for (const path of field.paths) {
        const isOwn = path.steps.length === 0 && !path.anyDepth;
        const ways = isOwn ? selected : selected.flatMap(({ pair }) => this.selection.along(pair, path));
        if (path.attribute) this.addAttributes(ways, path.attribute, found);
        else for (const way of ways) for (const node of this.at(way)) found.add(node);
      }
      return [...found];
    });
  }

  private addAttributes(ways: readonly Way[], wanted: NameClass, found: Set<Field>): void {
    const known = cached(this.byAttribute, wanted.key, () => new Map<Branch, Field[]>());
    const seen = new Set<readonly Branch[]>();
    for (const way of ways) {
      const { branches } = way.pair;
      if (seen.has(branches)) continue;
      seen.add(branches);
      this.graph.automaton.algebra.budget.spend(1 + (branches.length >> 2));
      for (const branch of branches) {
        let nodes = known.get(branch);
        if (!nodes) known.set(branch, (nodes = this.attributes(way, branch, wanted)));
        for (const node of nodes) found.add(node);
      }
    }
  }

  /** Some attributes of an element, or else its text. */
  at(way: Way, attribute?: NameClass): Field[] {
    this.graph.automaton.algebra.budget.spend(1 + way.pair.branches.length);
    return way.pair.branches.flatMap((branch) =>
      attribute ? this.attributes(way, branch, attribute) : this.text(way, branch),
    );
  }

  /** Whether both sides give it the same value, if it is written. */
  keepsValue({ old, new: next }: Field): boolean {
    if (!old?.datatype || !next?.datatype) return !old === !next && old?.datatype === next?.datatype;
    return agreeOn(old.texts, old.datatype, next.datatype, this.graph.automaton.algebra.budget);
  }

  isUnchanged(field: Field): boolean {
    return keepsPreset(field) && this.keepsValue(field);
  }

  private text(way: Way, branch: Branch): Field {
    const read = (side: 'old' | 'new'): Reading | undefined => {
      const [rules, leaf] = [this.rules[side], way.pair[side]];
      const type = rules?.typeOf(leaf, branch.tag);
      if (!type) return undefined;
      const datatype = textTypeOf(type)?.datatype;
      const { preset, nillable, node } = rules?.declarationOf(leaf) ?? {};
      const texts = datatype ? spellingsOf(datatype) : ALL_TEXT;
      return { datatype, texts, preset: presetOf(preset), nillable, place: node };
    };
    return { way, branch, old: read('old'), new: read('new') };
  }

  private attributes(way: Way, branch: Branch, wanted: NameClass): Field[] {
    const { pair } = way;
    const uses = {
      old: this.rules.old?.attributesOn(pair.old, branch.tag),
      new: this.rules.new?.attributesOn(pair.new, branch.tag),
    };
    const read = (side: 'old' | 'new', name: Name | undefined, leaf?: Term): Reading | undefined => {
      const use = name === undefined ? undefined : uses[side]?.get(name);
      if (this.rules[side]?.checks(pair[side]) === false || !(leaf ?? use?.preset)) return undefined;
      const datatype =
        use?.typed.type.datatype ?? (leaf && datatypesOf(leaf).at(0)) ?? builtinDatatype('string');
      const texts = leaf?.atoms ?? ALL_TEXT;
      return { datatype, texts, preset: presetOf(use?.preset), place: use?.node ?? leaf?.origin };
    };
    const field = (attribute: NameClass, leaves?: Sides<Term>): Field => {
      const name = attribute.single;
      const required = name !== undefined && uses.old?.get(name)?.required;
      // An attribute that only one side declares is a value only there.
      const isSeen = (own?: Term, other?: Term): boolean => !own || own.names.finite || !other?.names.finite;
      const old = isSeen(leaves?.old, leaves?.new) ? read('old', name, leaves?.old) : undefined;
      const next = isSeen(leaves?.new, leaves?.old) ? read('new', name, leaves?.new) : undefined;
      return {
        way,
        branch,
        attribute,
        required,
        old,
        new: next,
        isUndeclared: leaves?.new.names.finite === false,
      };
    };
    const written = this.graph
      .attributesIn(branch)
      .filter(({ names }) =>
        wanted.single === undefined ? names.overlaps(wanted) : names.has(wanted.single),
      )
      .map((leaves) => field(leaves.names.intersect(wanted), leaves));
    // A default gives a value even where the other side has no such attribute.
    const names = wanted.finite ? wanted.names : [...(uses.old?.keys() ?? []), ...(uses.new?.keys() ?? [])];
    const supplied = names
      .filter((name) => wanted.has(name) && (uses.old?.get(name)?.preset ?? uses.new?.get(name)?.preset))
      .filter((name) => !written.some(({ attribute }) => attribute?.single === name));
    return [...written, ...distinct(supplied).map((name) => field(NameClass.of(name)))];
  }
}

export function keepsPreset({ old, new: next, required }: Field): boolean {
  return required === true || old?.preset?.identity === next?.preset?.identity;
}

function presetOf(preset: Parameters<typeof identityOf>[0] | undefined): Reading['preset'] {
  if (!preset) return undefined;
  const { text } = preset;
  return { text, identity: text.includes(':') ? identityOf({ ...preset, fixed: false }) : text };
}
