import type { Name } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { type Attribute, type Item, makeValue, type Run, type Value } from '../../engine/algebra/value';
import type { Frontier } from '../../engine/decide/frontier';
import type { SmallestValues } from '../../engine/decide/smallest';
import { type Cursor, endOf } from '../../explain/cursor';
import type { Refusal, Standing } from '../../explain/refusal';

/** An old content and the new contents that an element in the same place has. */
export interface ContentPair {
  readonly left: Term;
  readonly start: Frontier;
  /** Absent at the outermost level. */
  readonly parent?: { readonly at: Walk; readonly name: Name; readonly leaf: Term; readonly next: Term };
  /** The size of the smallest document around it, with the penalties on the way. */
  readonly context: number;
  /** The new side's elements for it. */
  owners(): readonly Term[];
}

/** A way into a content: what has been read, last first, and what both sides still allow. */
export interface Walk {
  readonly pair: ContentPair;
  readonly left: Term;
  readonly right: Frontier;
  /** The size of what has been read, with the penalties on the way. */
  readonly cost: number;
  readonly previous?: Walk;
  readonly attribute?: Attribute;
  readonly run?: Run;
  /** The old side's leaf that took the run. */
  readonly leaf?: Term;
}

/** A place where the new side refuses what the old side does next. */
export interface Site {
  readonly at: Walk;
  /** What the old side allows afterwards. */
  readonly rest: Term;
  /** With neither an item nor an attribute, the old side ends here, or leaves out one of `missing`. */
  readonly item?: Item;
  readonly attribute?: Attribute;
  readonly missing?: readonly Term[];
  /** The old side's leaves for the item or attribute. */
  readonly leaves: readonly Term[];
}

export interface SiteDocument {
  readonly value: Value;
  readonly refusal: Refusal;
  readonly allowance: Standing & { readonly leaves: readonly Term[] };
}

/** The smallest document that passes through a site, and where in it the site is. */
export function documentOf(
  site: Site,
  smallest: SmallestValues,
  startOf: (term: Term) => Frontier,
): SiteDocument {
  const { at, attribute, missing, leaves } = site;
  let { value, cursor } = contentOf(at, smallest.of(site.rest) as Value, site.item, attribute);
  const refusedAt = attribute || missing ? undefined : cursor;
  const path: Cursor[] = [];
  for (let { parent } = at.pair; parent; { parent } = parent.at.pair) {
    ({ value, cursor } = contentOf(parent.at, smallest.of(parent.next) as Value, {
      name: parent.name,
      content: value,
    }));
    path.push(cursor);
  }
  const { pair } = at;
  return {
    value,
    refusal: {
      path: path.reverse(),
      cursor: refusedAt,
      attribute,
      missing,
      owners: pair.owners(),
      start: pair.start,
      at: at.right,
    },
    allowance: {
      owners: pair.parent ? [pair.parent.leaf] : [],
      start: startOf(pair.left),
      at: startOf(at.left),
      leaves,
    },
  };
}

function contentOf(
  last: Walk,
  rest: Value,
  item?: Item,
  attribute?: Attribute,
): { value: Value; cursor: Cursor } {
  const walks: Walk[] = [];
  for (let walk: Walk | undefined = last; walk; walk = walk.previous) walks.push(walk);
  walks.reverse();
  const attributes = [...walks, { attribute }].flatMap((walk) => walk.attribute ?? []);
  const before = makeValue(
    [],
    [...walks.flatMap((walk) => walk.run ?? []), ...(item ? [{ item, count: 1 }] : [])],
  );
  const run = before.runs.length - 1;
  return {
    value: makeValue([...attributes, ...rest.attributes], [...before.runs, ...rest.runs]),
    cursor: item ? { run, copy: before.runs[run].count - 1 } : endOf(before),
  };
}
