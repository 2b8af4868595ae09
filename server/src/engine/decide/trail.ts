import { cached } from '../../support/collections';
import { components } from '../../support/graph';
import type { Name } from '../algebra/names';
import { type Attribute, type Item, makeValue, type Member, type Run, type Value } from '../algebra/value';
import type { Atom } from '../atoms/atom';

/** An item as the search records it: an element's content is still a trail. */
export type ItemStep = { readonly atom: Atom } | { readonly name: Name; readonly content: Trail };

export type Step =
  ItemStep | { readonly attribute: Attribute } | { readonly key: Name; readonly value: ItemStep };

/** How the search reached a state, last step first. */
export interface Trail {
  readonly previous: Trail | undefined;
  readonly step: Step | undefined;
  readonly count: number;
  readonly size: number;
  /** False when it rests on an atom that may not exist. */
  readonly certain: boolean;
}

export function isText(step: Step): boolean {
  return 'atom' in step && step.atom.space === 'text';
}

export function countAttributes(trail: Trail): number {
  return stepsOf(trail).filter(({ step }) => 'attribute' in step).length;
}

export function keysOf(trail: Trail): Name[] {
  return stepsOf(trail).flatMap(({ step }) => ('key' in step ? step.key : []));
}

function stepsOf(trail: Trail): { step: Step; count: number }[] {
  const steps = [];
  for (let at: Trail | undefined = trail; at; at = at.previous)
    if (at.step) steps.push({ step: at.step, count: at.count });
  return steps.reverse();
}

/** Turns trails into values in which equal items are one object, so that they print as runs. */
export class ValueBuilder {
  private readonly values = new Map<Trail, { value: Value; key: number }>();
  private readonly keys = new Map<string, number>();
  private readonly items = new Map<string, { item: Item; key: number }>();

  valueOf(root: Trail): Value {
    const unbuilt = (trail: Trail): Trail[] =>
      stepsOf(trail)
        .map(({ step }) => ('key' in step ? step.value : step))
        .flatMap((step) => ('content' in step && !this.values.has(step.content) ? step.content : []));
    if (!this.values.has(root))
      for (const [trail] of components([root], unbuilt)) this.values.set(trail, this.build(trail));
    return this.built(root).value;
  }

  private built(trail: Trail): { value: Value; key: number } {
    return this.values.get(trail) as { value: Value; key: number };
  }

  private build(trail: Trail): { value: Value; key: number } {
    const attributes: Attribute[] = [];
    const members: (Member & { key: number })[] = [];
    const runs: (Run & { key: number })[] = [];
    for (const { step, count } of stepsOf(trail)) {
      if ('attribute' in step) attributes.push(step.attribute);
      else if ('key' in step) members.push({ ...this.itemOf(step.value), name: step.key });
      else runs.push({ ...this.itemOf(step), count });
    }
    const text =
      JSON.stringify([attributes, members.map(({ name, key }) => [name, key])]) +
      runs.map(({ key, count }) => `${key}*${count}`).join();
    return {
      value: makeValue(attributes, runs, members),
      key: cached(this.keys, text, () => this.keys.size),
    };
  }

  private itemOf(step: ItemStep): { item: Item; key: number } {
    const text =
      'atom' in step
        ? `${step.atom.space} ${step.atom.text}`
        : `${this.built(step.content).key} ${step.name}`;
    const make = (): Item =>
      'atom' in step ? step.atom : { name: step.name, content: this.built(step.content).value };
    return cached(this.items, text, () => ({ item: make(), key: this.items.size }));
  }
}
