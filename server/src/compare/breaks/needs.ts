import type { Term } from '../../engine/algebra/term';
import { isElement, type Value } from '../../engine/algebra/value';
import type { Matcher } from '../../engine/decide/matcher';
import { expectedFor } from '../../explain/expectation';
import { type Need, needOf, originOf } from '../../model/pattern';
import { cached } from '../../support/collections';

/** What is unusual about a document of the term, which must come from a `located` lowering. */
export function needsOf(root: Value, term: Term, matcher: Matcher): Need[] {
  const { automaton } = matcher;
  const needs = new Set<Need>();
  const note = (leaves: readonly Term[]): void => {
    const found = leaves.map((leaf) => {
      const origin = originOf(leaf);
      return origin ? needOf(origin) : 'undeclared';
    });
    if (found[0] && !found.includes(undefined)) needs.add(found[0]);
  };
  const seen = new Map<Value, Set<unknown>>();
  const pending = [{ value: root, start: automaton.start([term]) }];
  for (const { value, start } of pending) {
    let at = matcher.opening(start, value);
    for (const { name, atom } of value.attributes) {
      note(matcher.attributesNamed(at, name));
      at = matcher.afterAttribute(at, name, atom);
    }
    at = at.closed;
    for (const { item, count } of value.runs) {
      for (let done = 0; done < count;) {
        automaton.algebra.budget.spend();
        if (isElement(item)) {
          note(expectedFor(automaton, at, item.name));
          const [inner, starts] = [matcher.enter(at, item), cached(seen, item.content, () => new Set())];
          if (!starts.has(inner)) pending.push({ value: item.content, start: inner });
          starts.add(inner);
        }
        const step = matcher.afterItems(at, item, count - done);
        at = step.next;
        done += step.count;
      }
    }
  }
  return [...needs].sort().reverse();
}
