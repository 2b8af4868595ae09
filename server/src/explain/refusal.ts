// A counterexample says that two types differ; a refusal says where. The value is matched again, step by step, until no state is left.
// `a[b[], c[]]` against `a[b[]]` is refused inside `a`, at `c[]`, where only the end could come.
import { isJsonName } from '../engine/algebra/names';
import type { Term } from '../engine/algebra/term';
import { type Attribute, type Element, isElement, type Value } from '../engine/algebra/value';
import { contains } from '../engine/atoms/atom-set';
import type { Frontier } from '../engine/decide/frontier';
import type { Matcher } from '../engine/decide/matcher';
import { type Cursor, endOf, itemAt } from './cursor';
import { expectedAt, takes } from './expectation';

/** Where a type stands at some place of a value. */
export interface Standing {
  /** The element terms whose content is being matched. Empty at the outermost level. */
  readonly owners: readonly Term[];
  /** The state at the start of that content. */
  readonly start: Frontier;
  /** The state at the place. */
  readonly at: Frontier;
}

/** The place at which a type turns a value down. */
export interface Refusal extends Standing {
  /** The elements that hold the place, outermost first. */
  readonly path: readonly Cursor[];
  /** The item that is refused, or the end. Absent when the attributes are at fault. */
  readonly cursor?: Cursor;
  /** The attribute that is refused. Absent too when one is missing. */
  readonly attribute?: Attribute;
  /** The leaves of which one is missing, when that is known. */
  readonly missing?: readonly Term[];
}

/** The first place, in document order, after which nothing could save a value that the term does not hold. */
export function findRefusal(matcher: Matcher, term: Term, root: Value): Refusal {
  const { automaton } = matcher;
  const path: Cursor[] = [];
  let owners: Term[] = [];
  for (let value = root, start = automaton.start([term]); ;) {
    let at = start;
    for (const attribute of value.attributes) {
      const next = matcher.afterAttribute(at, attribute.name, attribute.atom);
      if (next.dead) return { path, owners, start, at, attribute };
      at = next;
    }
    if (at.closed.dead && !at.dead) return { path, owners, start, at };
    const stop = advanceTo(matcher, at.closed, value, endOf(value));
    const item = itemAt(value, stop.cursor);
    const refusal = { path, owners, start, ...stop };
    // What is wrong inside an object or an array is for `json/faults.ts` to say.
    if (!item || !isElement(item) || isJsonName(item.name)) return refusal;
    owners = expectedAt(automaton, stop.at).filter((leaf) => takes(leaf, item));
    start = automaton.start(owners.map((owner) => owner.content));
    if (owners.length === 0 || matcher.afterValue(start, item.content).accepting.length > 0) return refusal;
    path.push(stop.cursor);
    value = item.content;
  }
}

/** The state before an item of a value, or at its end. Undefined when an earlier item is refused. */
export function stateAt(
  matcher: Matcher,
  start: Frontier,
  value: Value,
  target: Cursor,
): Frontier | undefined {
  const { attributes, algebra } = matcher.automaton;
  const withAnyAttributes = (term: Term): Term =>
    attributes.replace(
      term,
      () => algebra.empty,
      (part) => part.hasAttributes,
    );
  let opened = afterAttributes(matcher, start, value);
  if (opened.dead) opened = matcher.opening(start, value).map(withAnyAttributes);
  const { at, cursor } = advanceTo(matcher, opened, value, target);
  return cursor === target && !at.dead ? at : undefined;
}

function afterAttributes(matcher: Matcher, start: Frontier, value: Value): Frontier {
  return value.attributes.reduce(
    (before, { name, atom }) => matcher.afterAttribute(before, name, atom),
    matcher.opening(start, value),
  ).closed;
}

/** Matches the items up to `target`, or up to the first that leaves nothing to accept. */
function advanceTo(
  matcher: Matcher,
  at: Frontier,
  value: Value,
  target: Cursor,
): { at: Frontier; cursor: Cursor } {
  for (let run = 0; run <= target.run && run < value.runs.length; run++) {
    const { item } = value.runs[run];
    const copies = run === target.run ? target.copy : value.runs[run].count;
    for (let copy = 0; copy < copies;) {
      const { next, count } = matcher.afterItems(at, item, copies - copy);
      if (next.dead) return { at, cursor: { run, copy } };
      at = next;
      copy += count;
    }
  }
  return { at, cursor: target };
}

/** Where a term that holds the value stands at the place of a refusal, and the leaves that take what stands there. */
export function findAllowance(
  matcher: Matcher,
  term: Term,
  root: Value,
  { path, cursor, attribute }: Refusal,
): Standing & { leaves: Term[] } {
  const { automaton } = matcher;
  let owners: Term[] = [];
  let start = automaton.start([term]);
  let value = root;
  const reach = (target: Cursor): { at: Frontier; leaves: Term[] } => {
    const { at } = advanceTo(matcher, afterAttributes(matcher, start, value), value, target);
    const item = itemAt(value, target);
    const holds = (leaf: Term): boolean =>
      item !== undefined &&
      takes(leaf, item) &&
      (!isElement(item) || matcher.holds(leaf.content, item.content));
    return { at, leaves: expectedAt(automaton, at).filter(holds) };
  };
  for (const step of path) {
    owners = reach(step).leaves;
    start = automaton.start(owners.map((owner) => owner.content));
    value = (itemAt(value, step) as Element).content;
  }
  if (cursor) return { owners, start, ...reach(cursor) };
  const leaves = attribute
    ? matcher.attributesNamed(start, attribute.name).filter((leaf) => contains(leaf.atoms, attribute.atom))
    : [];
  return { owners, start, at: start, leaves };
}
