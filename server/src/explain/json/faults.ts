// The engine says that a document is refused; this says where and why. It walks the pattern with the document, into
// the parts that the engine refuses too: every such part of an `allOf`, and of a choice the one that fits best.
// `{"qty": 0}` against `{qty: positiveInteger, sku: string}` has two faults, at `/qty` and at `/sku`.
import { entriesOf, membersOf, NULL } from '../../engine/algebra/json/values';
import { type Element, isElement, type Item } from '../../engine/algebra/value';
import { isDistinctEntries } from '../../model/json';
import { keywordOf } from '../../model/json-keywords';
import type { NodePattern, OperationPattern, Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { code, excerpt, listOf, ordinal } from '../../support/wording';
import { demandOf, keyInWords } from './demands';
import type { Fault } from './fault';
import type { Judge } from './judge';
import {
  containing,
  fault,
  itIs,
  notListed,
  repetition,
  unwanted,
  wrongCount,
  wrongKind,
} from './keyword-faults';
import { listedValues, literalOf, ruleOf } from './rules';
import { declaredMembers, entryPatterns, kindOf, kindsOf, memberPatterns } from './shapes';
import { pointerOf } from './writer';

/** One more than is ever shown, so that it is known that there are more. */
const MOST_FAULTS = LIMITS.documentErrors + 1;

/** None if the pattern accepts the item, and else at least one. Throws `LimitExceeded`. */
export function faultsOf(pattern: Pattern, item: Item, judge: Judge): readonly Fault[] {
  return new FaultFinder(judge).faults(pattern, item);
}

/** The faults of a member or entry, as faults of what holds it. `label` is how the schema names that part. */
function under(step: string | number, label: string, faults: readonly Fault[]): Fault[] {
  return faults.map(({ steps, component, ...rest }) => ({
    ...rest,
    steps: [step, ...steps],
    component: component.owner ? component : { keys: [label, ...component.keys] },
  }));
}

/** A member that has none of its listed values, as `"kind": "circle"` in the alternative for squares. */
function isWrongTag({ allowed, steps }: Fault): boolean {
  return allowed !== undefined && steps.length === 1 && typeof steps[0] === 'string';
}

/** The lower, the more likely that the alternative with these faults was meant. */
function distanceOf(faults: readonly Fault[]): number {
  const weight = (each: Fault): number => {
    if (isWrongTag(each) && each.allowed?.length === 1) return 1000;
    return each.steps.length === 0
      ? 20
      : each.kind === 'attribute-not-allowed' && each.steps.length === 1
        ? 12
        : 10 / each.steps.length;
  };
  return faults.reduce((sum, each) => sum + weight(each), 0);
}

class FaultFinder {
  private readonly known = new Map<Pattern, Map<Item, readonly Fault[]>>();

  constructor(private readonly judge: Judge) {}

  faults(pattern: Pattern, item: Item): readonly Fault[] {
    if (this.judge.holds(pattern, item)) return [];
    const byItem = cached(this.known, pattern, () => new Map<Item, readonly Fault[]>());
    const known = byItem.get(item);
    if (known) return known;
    const vague = [fault('text-value', pattern, this.fitting(pattern), { found: itIs(item) })];
    // This is what a type finds that leads back to itself.
    byItem.set(item, vague);
    const found = this.inside(pattern, item).slice(0, MOST_FAULTS);
    const faults = this.owned(pattern, found.length > 0 ? found : vague);
    byItem.set(item, faults);
    return faults;
  }

  private fitting(pattern: Pattern): string {
    const keyword = keywordOf(pattern);
    if (!keyword) return `be ${code(excerpt(pattern))}`;
    return demandOf(pattern) ?? `fit ${keyword.keyword ? code(keyword.keyword) : 'its schema'}`;
  }

  /** The innermost subschema or named type around a fault is its owner. */
  private owned(pattern: Pattern, faults: readonly Fault[]): readonly Fault[] {
    const pointer = keywordOf(pattern)?.pointer;
    const named = pattern.kind === 'reference' && !pattern.target.json ? pattern.target : undefined;
    const name = named?.name ?? (pointer === undefined ? undefined : `#${pointer}`);
    if (name === undefined) return faults;
    const { source, start, end } = named?.place ?? pattern;
    const owner = { source, start, end, name };
    return faults.map((each) =>
      each.component.owner ? each : { ...each, component: { ...each.component, owner } },
    );
  }

  private inside(pattern: Pattern, item: Item): readonly Fault[] {
    const keyword = keywordOf(pattern)?.keyword;
    const literal = keyword === undefined ? literalOf(pattern) : undefined;
    const allowed = literal ? [literal] : listedValues(ruleOf(pattern));
    if (allowed) return [notListed(pattern, item, allowed)];
    if (pattern.kind === 'reference') return this.faults(pattern.target.body, item);
    if (pattern.kind === 'intersection') return this.ofAll(pattern, item);
    if (pattern.kind === 'union') return this.ofChoice(pattern, item);
    if (keyword === 'type' || !kindsOf(pattern).includes(kindOf(item))) return [wrongKind(pattern, item)];
    if (pattern.kind === 'difference') {
      const faults = this.faults(pattern.operands[0], item);
      return faults.length > 0 ? faults : [this.exclusion(pattern, item)];
    }
    if (!isElement(item)) {
      if (!keyword?.endsWith('Length')) return [];
      const found = `it has ${[...item.text].length || 'none'}`;
      return [fault('text-value', pattern, this.fitting(pattern), { found })];
    }
    if (pattern.kind !== 'element') return [];
    return kindOf(item) === 'object' ? this.ofObject(pattern, item) : this.ofArray(pattern, item);
  }

  private ofAll({ operands }: OperationPattern, item: Item): Fault[] {
    const faults = operands.flatMap((operand) => this.faults(operand, item));
    const different = new Map<string, Fault>();
    for (const each of faults)
      cached(different, `${pointerOf(each.steps)} ${each.kind} ${each.demand}`, () => each);
    return [...different.values()];
  }

  private exclusion(pattern: OperationPattern, item: Item): Fault {
    const excluded = pattern.operands.slice(1).find((part) => this.judge.holds(part, item)) ?? pattern;
    if (!keywordOf(pattern)) return fault('excluded', pattern, `not be ${code(excerpt(excluded))}`);
    const { value } = ruleOf(pattern) ?? {};
    const keys = value?.kind === 'object' && value.members.size === 1 && value.members.get('required')?.value;
    if (keys && keys.kind === 'array' && kindOf(item) === 'object') {
      const names = keys.entries.flatMap((key) => ('text' in key ? keyInWords(key.text) : []));
      return fault(
        'excluded',
        pattern,
        `not have ${listOf(names, 'and')}${names.length > 1 ? ' together' : ''}`,
      );
    }
    return fault('excluded', pattern, 'not fit the schema under `not`', { found: 'it does' });
  }

  private ofChoice(pattern: OperationPattern, item: Item): readonly Fault[] {
    const { operands, exclusive } = pattern;
    if (isDistinctEntries(pattern) && kindOf(item) === 'array') return [repetition(pattern, item as Element)];
    const fitting = exclusive
      ? operands.flatMap((part, i) => (this.judge.holds(part, item) ? i + 1 : []))
      : [];
    if (fitting.length > 1) {
      const found = `it fits the ${listOf(fitting.map(ordinal), 'and')}`;
      return [fault('several-alternatives', pattern, 'fit just one alternative of `oneOf`', { found })];
    }
    const conditional = this.ofCondition(pattern, item);
    if (conditional) return conditional;
    const possible = operands.filter((part) => kindsOf(part).includes(kindOf(item)));
    if (possible.length > 0) return this.ofBest(pattern, possible, item);
    const rule = ruleOf(pattern, 'enum') ?? ruleOf(pattern, 'const');
    const allowed = listedValues(rule);
    return [allowed ? notListed(pattern, item, allowed, rule) : wrongKind(pattern, item)];
  }

  /** `if` and the dependencies are choices in which the document has chosen already. */
  private ofCondition(pattern: OperationPattern, item: Item): Fault[] | undefined {
    const keyword = keywordOf(pattern)?.keyword ?? '';
    const when = (condition: string, part: Pattern): Fault[] =>
      this.faults(part, item).map((each) => ({ condition, ...each }));
    if (keyword.startsWith('dependen')) {
      const [absent, ...rest] = pattern.operands;
      const [trigger] = this.faults(absent, item);
      const key = trigger?.kind === 'attribute-not-allowed' && String(trigger.steps[0]);
      return key === false || rest.length !== 1
        ? undefined
        : when(`when ${keyInWords(key)} is there`, rest[0]);
    }
    if (!['if', 'then', 'else'].includes(keyword) || pattern.operands.length !== 2) return undefined;
    const [first, second] = pattern.operands;
    const test = first.kind === 'intersection' ? first.operands[0] : first;
    return this.judge.holds(test, item)
      ? when('when the condition under `if` holds', first)
      : when('when the condition under `if` does not hold', second);
  }

  private ofBest(choice: Pattern, alternatives: readonly Pattern[], item: Item): readonly Fault[] {
    const all = alternatives.map((alternative) => this.faults(alternative, item));
    if (all.length === 1) return all[0];
    const isListing = (each: Fault): boolean => each.allowed !== undefined && each.steps.length <= 1;
    for (const first of all[0].filter(isListing)) {
      const alike = all.map((faults) =>
        faults.find((each) => isListing(each) && each.steps[0] === first.steps[0]),
      );
      if (alike.includes(undefined)) continue;
      const allowed = alike.flatMap((each) => each?.allowed ?? []);
      const merged = notListed(choice, NULL, allowed);
      return [{ ...merged, steps: first.steps, found: first.found, component: { keys: first.steps } }];
    }
    const distances = all.map(distanceOf);
    const best = all[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))];
    // A tag that rules out all the others leaves no doubt.
    const isPlain = all.every((faults) => faults === best || faults.some(isWrongTag));
    const isShared = ({ place }: Fault): boolean =>
      all.every((faults) =>
        faults.some((other) => other.place.start === place.start && other.place.source === place.source),
      );
    return isPlain ? best : best.map((each) => (isShared(each) ? each : { among: all.length, ...each }));
  }

  private ofObject(pattern: NodePattern, object: Element): Fault[] {
    const members = new Map(membersOf(object));
    if (pattern.content.kind === 'repetition') return wrongCount('attribute-count', pattern, members.size);
    const { listed, required } = declaredMembers(pattern);
    const faults: Fault[] = [];
    for (const key of required.filter((each) => !members.has(each))) {
      const member = listed.get(key) as NodePattern;
      const place = keywordOf(member)?.requiredAt ?? member;
      faults.push(...under(key, key, [fault('attribute-required', pattern, '', { place })]));
    }
    for (const [key, value] of members) {
      if (faults.length >= MOST_FAULTS) break;
      const takers = memberPatterns(pattern, key, this.judge);
      if (takers.some(({ content }) => this.judge.holds(content, value))) continue;
      const [taker] = takers.filter(({ content }) => kindsOf(content).length > 0);
      const isListed = listed.has(key);
      if (!taker) faults.push({ ...unwanted(pattern, takers[0]), steps: [key], isListed });
      else {
        const inner = this.faults(taker.content, value);
        const marked = inner.map((each) => (each.steps.length > 0 ? each : { ...each, isListed }));
        faults.push(...under(key, isListed ? key : '*', marked));
      }
    }
    return faults;
  }

  private ofArray(pattern: NodePattern, array: Element): Fault[] {
    const entries = entriesOf(array);
    if (keywordOf(pattern)?.keyword.toLowerCase().endsWith('contains')) return [containing(pattern)];
    const faults = wrongCount('element-count', pattern, entries.length);
    for (const [index, entry] of entries.entries()) {
      if (faults.length >= MOST_FAULTS) break;
      const takers = entryPatterns(pattern.content, index);
      if (takers.length === 0) break;
      if (takers.some((taker) => this.judge.holds(taker, entry))) continue;
      const label = pattern.content.kind === 'repetition' ? '*' : String(index);
      faults.push(...under(index, label, this.ofBest(pattern, takers, entry)));
    }
    if (faults.length > 0 || keywordOf(pattern)) return faults;
    return [fault('element-order', pattern, `have its entries as in ${code(excerpt(pattern))}`)];
  }
}
