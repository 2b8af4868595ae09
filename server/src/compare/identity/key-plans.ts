// The documents that may break a new constraint: a selected element that lacks a field or has it twice, two that agree
// in their fields, and a reference whose entry is missing, or is there only for the old schema.
import type { AtomSet } from '../../engine/atoms/atom-set';
import type { Constraint } from '../../schemas/xsd/identity/constraints';
import { someName } from './doubt';
import type { Field } from './fields';
import type { KeyProofs } from './key-proofs';
import { repeatableWay } from './occurrences';
import { joined, type Pair, stepsOf, type Way } from './pairs';
import { partings, type Plan, type Spot } from './plan';
import { commonText, nearSpellings, takes } from './texts';

/** So many selected elements, and nodes for one field, are tried. Those that have changed come first. */
const MOST_TRIED = 4;

/** A selected element, and a node for each field. */
interface Entry {
  /** From the root. */
  readonly way: Way;
  readonly fields: readonly (Field | undefined)[];
}

/** By field. Undefined leaves it out. */
type Texts = readonly (string | undefined)[];

export class KeyPlans {
  private readonly top: Way;
  private readonly depth: number;

  /** `former` is the old rule that this one seems to replace. */
  constructor(
    private readonly proofs: KeyProofs,
    private readonly scope: Pair,
    private readonly rule: Constraint,
    private readonly former: Constraint | undefined,
  ) {
    this.top = proofs.graph.wayTo(scope);
    this.depth = stepsOf(this.top).length;
  }

  *all(): Generator<Plan> {
    const { scope, rule, former, proofs } = this;
    const entries = this.entries(scope, rule, 'new', former);
    if (rule.kind !== 'unique') yield* this.alone(entries);
    const oldKey = former?.key;
    const targets = oldKey
      ? proofs.holdersOf(oldKey, scope).flatMap((holder) => this.entries(holder, oldKey, 'old', rule.key))
      : [];
    for (const [i, entry] of entries.entries())
      for (const other of rule.key ? targets : entries.slice(i)) yield* this.together(entry, other);
    if (rule.kind === 'unique') yield* this.alone(entries);
    for (const entry of entries) yield* this.doubled(entry);
    if (rule.key || !rule.selector.paths.some(({ anyDepth }) => anyDepth)) return;
    for (const { way, fields } of entries) {
      const other = repeatableWay(proofs.graph, scope, way.pair);
      const entry = other && { way: joined(this.top, other), fields };
      if (entry) yield* this.together(entry, entry);
    }
  }

  private entries(holder: Pair, rule: Constraint, side: 'old' | 'new', other?: Constraint): Entry[] {
    const { graph, selection, fields } = this.proofs;
    const ways = this.proofs.selected(holder, rule, side);
    const beyond: Way[] = [];
    for (const way of other ? selection.beyond(holder, other.selector, rule.selector) : [])
      if (beyond.push(way) === MOST_TRIED) break;
    const isChanged = (node: Field | undefined): boolean => node !== undefined && !fields.isUnchanged(node);
    const start =
      holder === this.scope ? this.top : joined(this.top, graph.below(this.scope).get(holder) as Way);
    const entriesAt = (way: Way): Entry[] => {
      const found = rule.fields.map((field) =>
        fields
          .of(way.pair, field)
          .filter((node) => !(node.isUndeclared && node.new))
          .toSorted((a, b) => Number(isChanged(b)) - Number(isChanged(a))),
      );
      const count = Math.min(Math.max(1, ...found.map(({ length }) => length)), 2);
      return Array.from({ length: count }, (_, i) => ({
        way: joined(start, way),
        fields: found.map((nodes) => nodes.at(i) ?? nodes.at(0)),
      }));
    };
    const usual = ways.flatMap(entriesAt);
    const changed = usual.filter((entry) => entry.fields.some(isChanged));
    const odd = [...beyond.flatMap(entriesAt), ...changed].slice(0, MOST_TRIED);
    return [...odd, ...usual.filter((entry) => !odd.includes(entry)).slice(0, MOST_TRIED)];
  }

  private *alone(entries: readonly Entry[]): Generator<Plan> {
    for (const entry of entries) {
      const texts = this.common(entry, entry);
      if (this.rule.key) yield { groups: [spotsOf(entry, this.varied(entry, texts))], shared: 0 };
      const lacking = texts.map((_, i) => texts.with(i, undefined));
      for (const each of this.rule.key ? [texts, ...lacking] : [[], ...lacking, texts])
        yield { groups: [spotsOf(entry, each)], shared: 0 };
    }
  }

  private *together(first: Entry, second: Entry): Generator<Plan> {
    const texts = this.common(first, second);
    const choices: [Texts, Texts][] = [[texts, texts]];
    const varied = this.varied(first, texts);
    if (this.rule.key) choices.push([varied, varied]);
    texts.forEach((text, i) => {
      const nodes = [first.fields[i], second.fields.at(i)];
      if (nodes.every((node) => !node || this.proofs.fields.isUnchanged(node))) return;
      const presets = nodes.flatMap((node) =>
        [node?.old?.preset?.text ?? [], node?.new?.preset?.text ?? []].flat(),
      );
      const pairs: Texts[] = [
        ...presets.flatMap((preset) => [
          [undefined, undefined],
          [undefined, preset],
          [preset, undefined],
        ]),
        ...nearSpellings(text ?? ''),
      ];
      for (const pair of pairs)
        if (pair.every((each, k) => each === undefined || setsOf(nodes[k]).every((set) => takes(set, each))))
          choices.push([texts.with(i, pair[0]), texts.with(i, pair[1])]);
    });
    for (const [own, other] of choices)
      yield* partings(spotsOf(first, own), spotsOf(second, other), [first.way, second.way], this.depth);
  }

  private *doubled(entry: Entry): Generator<Plan> {
    const { budget } = this.proofs.graph.automaton.algebra;
    for (const field of this.rule.fields) {
      const spots = this.proofs.fields
        .of(entry.way.pair, field)
        .filter((node) => !node.isUndeclared)
        .slice(0, MOST_TRIED)
        .map((node) => spotOf(entry, node, commonText(setsOf(node), budget)));
      for (const [i, first] of spots.entries())
        for (const second of spots.slice(i))
          yield* partings([first], [second], [first.way, second.way], stepsOf(entry.way).length);
    }
  }

  /** Texts that no other node has by chance, so that a reference finds no entry but the one that is meant. */
  private varied({ fields }: Entry, texts: Texts): Texts {
    const fits = (text: string, i: number): boolean => setsOf(fields[i]).every((set) => takes(set, text));
    return texts.map((text, i) => [`${i + 2}`, `b${i + 1}`].find((other) => fits(other, i)) ?? text);
  }

  private common(first: Entry, second: Entry): Texts {
    const { budget } = this.proofs.graph.automaton.algebra;
    return first.fields.map((node, i) => {
      const sets = [...setsOf(node), ...setsOf(second.fields.at(i))];
      return sets.length > 0 ? commonText(sets, budget) : undefined;
    });
  }
}

function setsOf(node: Field | undefined): AtomSet[] {
  return [node?.old?.texts ?? [], node?.new?.texts ?? []].flat();
}

function spotOf(entry: Entry, { way, branch, attribute, new: next }: Field, text: string | undefined): Spot {
  return {
    way: joined(entry.way, way),
    branch,
    attribute: attribute && someName(attribute),
    text: next && !next.datatype ? undefined : text,
  };
}

/** An element with a default has its value when it is empty, and an attribute when it is absent. */
function spotsOf(entry: Entry, texts: Texts): Spot[] {
  const spots = entry.fields.flatMap((node, i) => {
    const text = texts.at(i);
    const isNeeded = text !== undefined || (node?.old?.preset ?? node?.new?.preset) !== undefined;
    return node && isNeeded ? spotOf(entry, node, text) : [];
  });
  return [{ way: entry.way }, ...spots];
}
