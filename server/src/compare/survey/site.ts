import { contentsOfElements, type Term } from '../../engine/algebra/term';
import { type Item, makeValue, type Value } from '../../engine/algebra/value';
import type { Alignment } from '../../engine/align/alignment';
import type { Matcher } from '../../engine/decide/matcher';
import { type Cursor, endOf, itemAt } from '../../explain/cursor';
import { expectedAt, takes } from '../../explain/expectation';
import { type Refusal, stateAt, type Standing } from '../../explain/refusal';
import { concatenated, type Fillers } from './fillers';
import { valueBefore } from './walk';
import type { Route, Site } from './route';

/** A value, and how many of its items come before the point of it. */
export interface Marked {
  readonly value: Value;
  readonly offset: number;
}

export interface SiteDocument {
  readonly value: Value;
  /** The elements that hold the site, outermost first, and the site's place in the content of the last. */
  readonly path: readonly Cursor[];
  readonly content: Value;
  readonly cursor: Cursor;
}

function lengthOf({ runs }: Value): number {
  return runs.reduce((sum, { count }) => sum + count, 0);
}

function cursorOf({ value, offset }: Marked): Cursor {
  let copy = offset;
  for (const [run, { count }] of value.runs.entries()) {
    if (copy < count) return { run, copy };
    copy -= count;
  }
  return endOf(value);
}

function between(
  before: Value | undefined,
  inner: Marked | undefined,
  after: Value | undefined,
): Marked | undefined {
  if (!before || !inner || !after) return undefined;
  return { value: concatenated([before, inner.value, after]), offset: lengthOf(before) + inner.offset };
}

export function alone(item: Item): Marked {
  return { value: makeValue([], [{ item, count: 1 }]), offset: 0 };
}

/** The whole content in which a value of the route's pair stands. `mend` sees it at each pair on the way. */
export function inContent(
  route: Route,
  start: Marked | undefined,
  fillers: Fillers,
  mend?: (pair: Alignment, draft: Marked) => Marked | undefined,
): Marked | undefined {
  const anyWillDo = route.level.admission !== undefined;
  let marked = start;
  for (let { parent, index } = route; parent; { parent, index } = parent) {
    const { rule, parts, left } = parent.pair;
    if (rule === 'product')
      marked = between(
        fillers.ofAll(parts.slice(0, index), anyWillDo),
        marked,
        fillers.ofAll(parts.slice(index + 1), anyWillDo),
      );
    else if (rule === 'repeat' && left.min > 1)
      marked = between(makeValue([], []), marked, fillers.repeated(parts[0], left.min - 1, anyWillDo));
    if (mend) marked &&= mend(parent.pair, marked);
  }
  return marked;
}

/** The smallest document that passes through a site. Undefined in the rare case that a part of it has no value. */
export function documentOf({ route, stop }: Site, fillers: Fillers): SiteDocument | undefined {
  const point = stop.item
    ? alone(stop.item)
    : { value: makeValue(stop.attribute ? [stop.attribute] : [], []), offset: 0 };
  const inner = inContent(route, between(valueBefore(stop.at), point, fillers.ofTerm(stop.rest)), fillers);
  const path: Cursor[] = [];
  let outer = inner;
  for (let { element } = route.level; element && outer; { element } = element.route.level) {
    const { name, child } = element;
    const item = alone({ name, content: outer.value });
    outer = inContent(
      element.route,
      child ? between(valueBefore(child.at), item, fillers.ofTerm(child.rest)) : item,
      fillers,
    );
    if (outer) path.push(cursorOf(outer));
  }
  return (
    inner &&
    outer && { value: outer.value, path: path.reverse(), content: inner.value, cursor: cursorOf(inner) }
  );
}

/** Where both sides stand at a site. The document may have other breaks, which a replay would meet first. */
export function standingsAt(
  { route, stop }: Site,
  { path, content, cursor }: SiteDocument,
  matcher: Matcher,
): { refusal: Refusal; allowance: Standing & { readonly leaves: readonly Term[] } } {
  const { automaton } = matcher;
  const { element, branches } = route.level;
  let whole = route;
  while (whole.parent) whole = whole.parent;
  const owners = element?.rights ?? [];
  const start = automaton.start(
    branches ? [branches.right] : element ? contentsOfElements(owners) : [whole.pair.right],
  );
  const { fault, attribute, item, leaves } = stop;
  const missing = fault.kind === 'missing' ? fault.wanted : fault.kind === 'untyped' ? [] : undefined;
  const isOnAttributes =
    attribute !== undefined || (!item && (stop.at.left.hasAttributes || stop.at.right.hasAttributes));
  const allowance = {
    owners: element ? [element.left] : [],
    start: automaton.start([(branches ?? whole.pair).left]),
    at: automaton.start([stop.at.left]),
    leaves,
  };
  if (isOnAttributes)
    return { refusal: { path, owners, start, at: stop.at.right, attribute, missing }, allowance };
  const standAt = (place: Cursor): Refusal => ({
    path,
    owners,
    start,
    at: stateAt(matcher, start, content, place) ?? stop.at.right,
    cursor: place,
    missing,
  });
  const refusal = standAt(cursor);
  // In an interleave, what is missing could still come after the next item.
  const next = item ? undefined : itemAt(content, cursor);
  const goesOn = next && expectedAt(automaton, refusal.at).some((leaf) => takes(leaf, next));
  return { refusal: goesOn ? standAt(endOf(content)) : refusal, allowance };
}
