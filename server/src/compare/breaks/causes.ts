import { XSI_TYPE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { isElement } from '../../engine/algebra/value';
import { useWithin } from '../../explain/occurrence';
import { originOf, type Pattern } from '../../model/pattern';
import { append, cached } from '../../support/collections';
import { components } from '../../support/graph';
import type { Level, Site } from '../survey/route';

/** One change between two schemas: the cheapest site at which it shows, and the elements in which it does. */
export interface Cause {
  readonly site: Site;
  readonly parents: readonly string[];
}

interface Entry {
  site: Site;
  readonly pairs: Set<Level>;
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
  private readonly uses = new Map<Level, Map<Term, string>>();

  add(site: Site): void {
    const keys = this.keysOf(site);
    for (const other of keys.slice(1)) {
      append(this.links, keys[0], other);
      append(this.links, other, keys[0]);
    }
    const entry = cached(this.entries, keys[0], () => ({ site, pairs: new Set<Level>() }));
    entry.pairs.add(site.route.level);
    if (site.cost < entry.site.cost) entry.site = site;
  }

  list(): Cause[] {
    const groups = components(this.entries.keys(), (key) => this.links.get(key) ?? []).map((keys) => {
      const entries = keys
        .flatMap((key) => this.entries.get(key) ?? [])
        .sort((a, b) => a.site.cost - b.site.cost);
      return { site: entries[0].site, pairs: entries.flatMap(({ pairs }) => [...pairs]) };
    });
    // Content that has become empty refuses whitespace too, which is no news.
    const isBlank = ({ stop: { item } }: Site): boolean =>
      item !== undefined && !isElement(item) && item.text.trim() === '';
    const losingElements = new Set(
      groups.flatMap(({ site, pairs }) => (site.stop.item && isElement(site.stop.item) ? pairs : [])),
    );
    return groups
      .filter(({ site, pairs }) => !isBlank(site) || !pairs.every((pair) => losingElements.has(pair)))
      .map(({ site, pairs }) => ({
        site,
        parents: [...new Set(pairs.flatMap(({ element }) => element?.name ?? []))],
      }));
  }

  private keysOf({ route: { level: pair }, stop: { attribute, fault } }: Site): string[] {
    const { element, admission } = pair;
    if (admission)
      return [admission.wildcard, ...admission.declarations].map(
        (leaf) => `declared ${placeKey(originOf(leaf))}`,
      );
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
          `unknown ${fault.leaf.names.key} ${placeKey(originOf(fault.leaf) ?? (element && originOf(element.left)))}`,
        ];
      case 'untyped':
        return [`unknown ${element?.name} ${placeKey(element && originOf(element.left))}`];
      case 'value':
        return [`value ${fault.wanted.map(datatypeKey).join()}`];
      case 'missing':
        return fault.wanted.length === 0
          ? ['missing']
          : fault.wanted.map((leaf) => `missing ${leaf.names.key} ${use(leaf, () => element?.rights ?? [])}`);
      case 'arrangement':
        return fault.leaves.map(
          (leaf) => `arrangement ${leaf.names.key} ${use(leaf, () => (element ? [element.left] : []))}`,
        );
    }
  }
}
