import { Algebra } from '../engine/algebra/algebra';
import type { Name } from '../engine/algebra/names';
import { findAmbiguityOnLevel } from '../engine/decide/determinism';
import { describeAmbiguity } from '../explain/ambiguity';
import { Naming } from '../explain/naming';
import { Lowering } from '../model/lowering';
import { exposedPartsOf, type Pattern } from '../model/pattern';
import { Budget } from '../support/budget';
import { pushAll } from '../support/collections';
import type { Place } from '../support/source';
import type { SchemaWarning } from '../support/schema-error';

export interface NamedContent {
  /** The element or type that has this content. */
  readonly name: string;
  readonly place: Place;
  readonly content: Pattern;
}

const STEPS_PER_MODEL = 200_000;

/** A warning for each content model that is not deterministic. One that is too costly to check gets none. */
export function ambiguousContent(
  models: Iterable<NamedContent>,
  namespaces: ReadonlyMap<string, string>,
): SchemaWarning[] {
  const naming = new Naming(namespaces);
  const budget = new Budget();
  return [...models].flatMap(({ name, place, content }) => {
    if (hasDistinctNames(content)) return [];
    const ambiguity = budget.attempt(STEPS_PER_MODEL, () => {
      const lowering = new Lowering(new Algebra(budget), 'copied');
      return findAmbiguityOnLevel(lowering.automaton, lowering.term(content, false));
    });
    if (!ambiguity) return [];
    const { summary, occurrences } = describeAmbiguity(ambiguity, naming);
    const message = `The content of \`${name}\` is not deterministic: ${summary}. Other validators may refuse it.`;
    return { message, place, related: occurrences };
  });
}

/** Most models name no element twice, which settles the matter without lowering them. */
function hasDistinctNames(content: Pattern): boolean {
  const seen = new Set<Name | Pattern>();
  const pending = [content];
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === 'any' || part.kind === 'item') return false;
    if (part.kind === 'element' || part.kind === 'reference') {
      const key = part.kind === 'reference' ? part.target.body : part.names.single;
      if (key === undefined || seen.has(key)) return false;
      seen.add(key);
    }
    if (part.kind === 'reference') pending.push(part.target.body);
    else pushAll(pending, exposedPartsOf(part));
  }
  return true;
}
