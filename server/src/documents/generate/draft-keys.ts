import type { Name } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import type { TextContext } from '../../engine/atoms/atom';
import { uriFor } from '../../engine/atoms/datatype';
import type { Automaton } from '../../engine/decide/frontier';
import { expectedFor } from '../../explain/expectation';
import type { Schema } from '../../schemas/schema';
import type { KeyEntry, WatchedNode } from '../../schemas/watcher';
import type { Range } from '../../support/source';
import type { Draft, DraftElement, Slot } from './draft';

const CONVENTIONAL_PREFIXES: TextContext = { namespaceOf: uriFor };

export interface DraftEntry extends Pick<KeyEntry, 'key' | 'isReference'> {
  readonly element: DraftElement;
  /** Undefined where the value is an attribute's default. */
  readonly fields: readonly (Slot | undefined)[];
}

export interface DraftKeys {
  /** The elements that break an identity constraint, each once for each fault. */
  readonly faults: readonly DraftElement[];
  readonly entries: readonly DraftEntry[];
}

/** Checks a draft as the validator would. An empty element that is a field gets an empty text, to be changed. */
export function keysOf(draft: Draft, schema: Pick<Schema, 'watch'>, automaton: Automaton): DraftKeys {
  // A node's number stands in for its place in a text.
  const nodes: (DraftElement | Slot)[] = [];
  const watched = (node: DraftElement | Slot, name: Name, leaves: Term[]): WatchedNode => {
    const start = nodes.push(node) - 1;
    return { name, leaves, start, end: start };
  };
  const elementAt = ({ start }: Range): DraftElement => nodes[start] as DraftElement;
  const slotAt = ({ start }: Range): Slot | undefined => {
    const node = nodes[start];
    if ('text' in node) return node;
    const leaf = expectedFor(automaton, node.states[0]).find(({ origin }) => origin);
    if (leaf && node.children.length === 0)
      node.children.push(draft.slot({ space: 'text', text: '' }, [leaf]));
    return node.children.find((child) => 'text' in child);
  };
  const faults: DraftElement[] = [];
  const found: KeyEntry[] = [];
  const watcher = schema.watch?.(
    (_, range) => faults.push(elementAt(range)),
    (entry) => found.push(entry),
  );

  const open = [{ element: draft.elements[0], next: 0 }];
  while (watcher && open.length > 0) {
    automaton.algebra.budget.spend();
    const parent = open[open.length - 1];
    const at = parent.element.states[parent.next];
    const child: DraftElement | Slot | undefined = parent.element.children.at(parent.next++);
    if (!child) {
      open.pop();
      if (open.length > 0) watcher.close();
    } else if ('name' in child) {
      const leaves = expectedFor(automaton, at, child.name);
      const attributes = [...child.attributes].map(([name, slot]) => ({
        ...watched(slot, name, []),
        value: slot.text,
      }));
      watcher.open(watched(child, child.name, leaves), attributes, CONVENTIONAL_PREFIXES);
      open.push({ element: child, next: 0 });
    } else {
      watcher.text(child.text, []);
    }
  }
  const entries = found.map(({ key, isReference, element, fields }) => ({
    key,
    isReference,
    element: elementAt(element),
    fields: fields.map((range) => range && slotAt(range)),
  }));
  return { faults, entries };
}
