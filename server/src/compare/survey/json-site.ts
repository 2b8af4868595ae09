import { identityOf } from '../../engine/algebra/json/values';
import { keyOf, type Name, NameClass, OBJECT } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { type Item, makeValue, type Value } from '../../engine/algebra/value';
import type { Alignment } from '../../engine/align/alignment';
import type { Matcher } from '../../engine/decide/matcher';
import type { Site } from './route';
import { alone, inContent, type Marked } from './site';
import type { Survey } from './survey';

export interface JsonDocument {
  readonly value: Value;
  /** The keys and indices that lead to the site. */
  readonly steps: readonly (string | number)[];
}

/** What a content has on the way to a site: a member, its absence, or an entry. */
interface Point {
  readonly name?: Name;
  readonly item?: Item;
}

/** The smallest document that passes through a site. Undefined when none was found. */
export function jsonDocumentOf(
  { route, stop }: Site,
  survey: Survey,
  matcher: Matcher,
): JsonDocument | undefined {
  if (!stop.value) return undefined;
  const steps: (string | number)[] = [];
  let marked: Marked | undefined = { value: stop.value, offset: 0 };
  let point: Point = route.pair.name ? { name: route.pair.name, item: stop.value.members.at(0)?.item } : {};
  if (route.pair.left.isItem) point = { item: stop.value.runs[0].item };
  for (let at = route; ;) {
    const [focus, { element }] = [point, at.level];
    marked = inContent(at, marked, survey.fillers, (pair, draft) =>
      mended(pair, draft, focus, survey, matcher),
    );
    if (!marked) return undefined;
    if (point.name !== undefined) steps.push(keyOf(point.name));
    else if (point.item && element && !element.left.member && element.name !== OBJECT)
      steps.push(marked.offset);
    if (!element) return { value: marked.value, steps: steps.reverse() };
    const { name, left } = element;
    const item: Item = left.member ? marked.value.runs[0].item : { name, content: marked.value };
    point = left.member ? { name, item } : { item };
    marked = left.member ? { value: makeValue([], [], [{ name, item }]), offset: 0 } : alone(item);
    at = element.route;
  }
}

/** A value that was built for one conjunct or against one branch may not do for the whole. Then a search keeps its point and finds the rest. */
function mended(
  pair: Alignment,
  draft: Marked,
  point: Point,
  { probes }: Survey,
  matcher: Matcher,
): Marked | undefined {
  const { left, right } = pair;
  if (!pair.guessed || (matcher.holds(left, draft.value) && !matcher.holds(right, draft.value))) return draft;
  const { algebra } = matcher.automaton;
  const value = probes.separate(algebra.intersection([left, withPoint(point, matcher)]), right)?.value;
  if (!value) return undefined;
  const wanted = point.item && identityOf(point.item);
  const before = value.runs.slice(
    0,
    Math.max(
      value.runs.findIndex(({ item }) => identityOf(item) === wanted),
      0,
    ),
  );
  return { value, offset: before.reduce((sum, { count }) => sum + count, 0) };
}

/** All contents that have the point. */
function withPoint({ name, item }: Point, { automaton }: Matcher): Term {
  const { algebra, json } = automaton;
  if (name === undefined)
    return item ? algebra.sequenceOf([algebra.anyItems, json.exactly(item), algebra.anyItems]) : algebra.any;
  const own = NameClass.of(name);
  const others = algebra.star(
    algebra.member(NameClass.ANY.subtract(own), () => algebra.anyItem, { isOpen: true }),
  );
  return item
    ? algebra.sequence(
        algebra.member(own, () => json.exactly(item), { isOpen: false }),
        others,
      )
    : others;
}
