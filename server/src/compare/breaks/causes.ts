import { cached } from '../../support/collections';
import { components } from '../../support/graph';
import type { Edit } from '../edits/edit';
import { editAt } from '../edits/edit-finder';
import type { Sides } from '../edits/sides';
import { UNUSUAL } from '../survey/costs';
import type { Level, Site } from '../survey/route';

/** One change between two schemas: the cheapest site at which it shows, and the elements in which it does. */
export interface Cause {
  readonly site: Site;
  readonly edit: Edit;
  /** All the edits that it is made of, as when elements trade places. Its id is the least of theirs. */
  readonly edits: readonly Edit[];
  readonly parents: readonly string[];
}

interface Entry {
  site: Site;
  edit: Edit;
  /** The elements in which it shows, each with the cost of a document. */
  readonly levels: Map<Level['element'], number>;
}

/** Groups sites by the edit that brings them about. */
export class Causes {
  private readonly entries = new Map<string, Entry>();
  private readonly links = new Map<string, Set<string>>();

  constructor(private readonly sides: Sides) {}

  add(site: Site): void {
    const edit = editAt(this.sides, site);
    const [key = '', ...others] = edit.keys;
    for (const other of others) {
      cached(this.links, key, () => new Set()).add(other);
      cached(this.links, other, () => new Set()).add(key);
    }
    const entry = cached(this.entries, key, () => ({
      site,
      edit,
      levels: new Map<Level['element'], number>(),
    }));
    const { element } = site.route.level;
    entry.levels.set(element, Math.min(site.cost, entry.levels.get(element) ?? Infinity));
    if (site.cost < entry.site.cost) Object.assign(entry, { site, edit });
  }

  list(): Cause[] {
    const groups = components(this.entries.keys(), (key) => [...(this.links.get(key) ?? [])]).map((keys) => {
      const entries = keys
        .flatMap((key) => this.entries.get(key) ?? [])
        .sort((a, b) => a.site.cost - b.site.cost);
      return {
        ...entries[0],
        edits: entries.map(({ edit }) => edit),
        // That an `xsi:type` can bring a type into any element is no news.
        levels: entries.flatMap(({ levels }) =>
          [...levels].flatMap(([element, cost]) =>
            cost < entries[0].site.cost + UNUSUAL / 2 ? [element] : [],
          ),
        ),
      };
    });
    const broken = new Set(groups.flatMap(({ edit, levels }) => (edit.isSideEffect ? [] : levels)));
    return groups
      .filter(({ edit, levels }) => !edit.isSideEffect || !levels.every((level) => broken.has(level)))
      .map(({ levels, ...cause }) => ({
        ...cause,
        parents: [...new Set(levels.flatMap((level) => level?.name ?? []))],
      }));
  }
}
