import { XSI_TYPE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { isElement } from '../../engine/algebra/value';
import { useWithin } from '../../explain/occurrence';
import { originOf, type Pattern } from '../../model/pattern';
import { append, cached } from '../../support/collections';
import { components } from '../../support/graph';
import type { ContentPair, Site } from '../survey/site';

/** One change between two schemas: the cheapest site at which it shows, and the elements in which it does. */
export interface Cause {
  readonly site: Site;
  readonly parents: readonly string[];
}

/** What is wrong at a site, as far as telling causes apart needs. */
export type Fault =
  /** The new side has no such item, or no such attribute, in this content. */
  | { readonly kind: 'unknown'; readonly leaf: Term }
  /** The new side's leaves want another text. */
  | { readonly kind: 'value'; readonly wanted: readonly Term[] }
  | { readonly kind: 'missing'; readonly wanted: readonly Term[] }
  /** The old side's leaves stand in an order, or a number, that the new side does not allow. */
  | { readonly kind: 'arrangement'; readonly leaves: readonly Term[] };

interface Entry {
  site: Site;
  cost: number;
  readonly pairs: Set<ContentPair>;
}

function placeKey(pattern: Pattern | undefined): string {
  return pattern ? `${pattern.start} ${pattern.source.path}` : '';
}

/** Where a leaf's datatype is written. A named one is a single cause, however many use it. */
function datatypeKey(leaf: Term): string {
  let pattern = originOf(leaf);
  if (pattern?.kind === 'attribute') pattern = pattern.content;
  while (pattern?.kind === 'reference') pattern = pattern.target.body;
  return placeKey(pattern);
}

/** Groups sites by the place in the schemas that brings them about. */
export class Causes {
  private readonly entries = new Map<string, Entry>();
  /** Keys that are one cause: elements that trade places, say. */
  private readonly links = new Map<string, string[]>();
  private readonly uses = new Map<ContentPair, Map<Term, string>>();

  add(site: Site, fault: Fault, cost: number): void {
    const keys = this.keysOf(site, fault);
    for (const other of keys.slice(1)) {
      append(this.links, keys[0], other);
      append(this.links, other, keys[0]);
    }
    const entry = cached(this.entries, keys[0], () => ({ site, cost, pairs: new Set<ContentPair>() }));
    entry.pairs.add(site.at.pair);
    if (cost < entry.cost) Object.assign(entry, { site, cost });
  }

  list(): Cause[] {
    const groups = components(this.entries.keys(), (key) => this.links.get(key) ?? []).map((keys) => {
      const entries = keys.flatMap((key) => this.entries.get(key) ?? []).sort((a, b) => a.cost - b.cost);
      return { site: entries[0].site, pairs: entries.flatMap(({ pairs }) => [...pairs]) };
    });
    // Content that has become empty refuses whitespace too, which is no news.
    const isBlank = ({ item }: Site): boolean =>
      item !== undefined && !isElement(item) && item.text.trim() === '';
    const losingElements = new Set(
      groups.flatMap(({ site, pairs }) => (site.item && isElement(site.item) ? pairs : [])),
    );
    return groups
      .filter(({ site, pairs }) => !isBlank(site) || !pairs.every((pair) => losingElements.has(pair)))
      .map(({ site, pairs }) => ({
        site,
        parents: [...new Set(pairs.flatMap(({ parent }) => parent?.name ?? []))],
      }));
  }

  private keysOf({ at: { pair }, attribute }: Site, fault: Fault): string[] {
    const { parent } = pair;
    // What a wildcard let pass and a declaration now checks differs in every way at once.
    if (parent && !parent.leaf.names.finite)
      return [
        `declared ${pair
          .owners()
          .map((owner) => placeKey(originOf(owner)))
          .join()}`,
      ];
    if (attribute?.name === XSI_TYPE && fault.kind !== 'missing') return [`type ${attribute.atom.text}`];
    const use = (leaf: Term, owners: () => readonly Term[]): string =>
      cached(
        cached(this.uses, pair, () => new Map()),
        leaf,
        () => placeKey(useWithin(owners(), originOf(leaf))),
      );
    switch (fault.kind) {
      case 'unknown':
        return [
          `unknown ${fault.leaf.names.key} ${placeKey(originOf(fault.leaf) ?? (parent && originOf(parent.leaf)))}`,
        ];
      case 'value':
        return [`value ${fault.wanted.map(datatypeKey).join()}`];
      case 'missing':
        return fault.wanted.length === 0
          ? ['missing']
          : fault.wanted.map((leaf) => `missing ${leaf.names.key} ${use(leaf, pair.owners)}`);
      case 'arrangement':
        return fault.leaves.map(
          (leaf) => `arrangement ${leaf.names.key} ${use(leaf, () => (parent ? [parent.leaf] : []))}`,
        );
    }
  }
}
