// The id of a break is `KIND:Component/part`. People store ids to accept breaks, so their form must not change.
import {
  localOf,
  type Name,
  type NameClass,
  namespaceOf,
  XML_NAMESPACE,
  XSI_NAMESPACE,
} from '../../engine/algebra/names';
import { hashText } from '../../engine/atoms/language-node';
import type { Edit } from './edit';

/** Spells names by the old schema alone, so that no edit of the new one changes an id. */
export class Ids {
  private readonly prefixes = new Map([
    [XML_NAMESPACE, 'xml:'],
    [XSI_NAMESPACE, 'xsi:'],
    ['', ''],
  ]);

  /** `namespaces` is by prefix, with the main one under the empty prefix. */
  constructor(namespaces: ReadonlyMap<string, string>) {
    this.prefixes.set(namespaces.get('') ?? '', '');
    for (const [prefix, uri] of namespaces) if (!this.prefixes.has(uri)) this.prefixes.set(uri, `${prefix}:`);
  }

  name(name: Name): string {
    return this.prefixOf(namespaceOf(name)) + localOf(name);
  }

  part(kind: 'element' | 'attribute', names: NameClass): string {
    return (kind === 'attribute' ? '@' : '') + (names.finite ? this.name(names.names[0]) : '*');
  }

  of({ kind, component, part }: Edit): string {
    const owner = component.name && this.prefixOf(component.namespace) + component.name;
    return `${kind}:${[owner, part].filter(Boolean).join('/') || '/'}`;
  }

  private prefixOf(namespace: string): string {
    return this.prefixes.get(namespace) ?? `ns${hashText(namespace).toString(36).slice(-4)}:`;
  }
}

/** Causes that would share an id, as two uses of one element in one type can, are numbered in written order. */
export function withDistinctIds<T extends { readonly id: string; readonly edit?: Edit }>(
  breaks: readonly T[],
): T[] {
  const counts = new Map<string, number>();
  const positionOf = ({ edit }: T): number => edit?.old.start ?? 0;
  return breaks
    .toSorted((a, b) => positionOf(a) - positionOf(b))
    .map((found) => {
      const count = (counts.get(found.id) ?? 0) + 1;
      counts.set(found.id, count);
      return count === 1 ? found : { ...found, id: `${found.id}~${count}` };
    });
}
