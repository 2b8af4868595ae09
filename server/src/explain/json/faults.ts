// The engine says that a document is refused; this says where and why. It walks the pattern with the document, into
// the parts that the engine refuses too: every such part of an `allOf`, and of a choice the one that fits best.
// `{"qty": 0}` against `{qty: positiveInteger, sku: string}` has two faults, at `/qty` and at `/sku`.
import { entriesOf, identityOf, membersOf, NULL } from '../../engine/algebra/json/values';
import { type Element, isElement, type Item } from '../../engine/algebra/value';
import { isDistinctEntries } from '../../model/json';
import { keywordOf } from '../../model/json-keywords';
import type { NodePattern, OperationPattern, Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { code, excerpt, listOf, ordinal } from '../../support/wording';
import { counted, demandOf, keyInWords, kindsInWords, valuesInWords } from './demands';
import { briefJson } from './example';
import type { Fault, FaultKind } from './fault';
import type { Judge } from './judge';
import { listedValues, literalOf, ruleOf, settingOf } from './rules';
import { declaredMembers, entryPatterns, kindOf, kindsOf, lengthsOf, memberPatterns } from './shapes';
import { pointerOf } from './writer';

/** One more than is ever shown, so that it is known that there are more. */
const MOST_FAULTS = LIMITS.documentErrors + 1;

/** None if the pattern accepts the item, and else at least one. Throws `LimitExceeded`. */
export function faultsOf(pattern: Pattern, item: Item, judge: Judge): readonly Fault[] {
  return new FaultFinder(judge).faults(pattern, item);
}

function fault(kind: FaultKind, pattern: Pattern, demand: string, details: Partial<Fault> = {}): Fault {
  const rule = details.rule ?? ruleOf(pattern);
  const place = rule?.place ?? pattern;
  return { kind, steps: [], pattern, place, rule, demand, component: { keys: [] }, ...details };
}

function itIs(item: Item): string {
  return `it is ${isElement(item) ? kindsInWords([kindOf(item)]) : code(briefJson(item))}`;
}

/** The faults of a member or entry, as faults of what holds it. `label` is how the schema names that part. */
function under(step: string | number, label: string, faults: readonly Fault[]): Fault[] {
  return faults.map(({ steps, component, ...rest }) => ({
    ...rest,
    steps: [step, ...steps],
    component: component.owner ? component : { keys: [label, ...component.keys] },
  }));
}

function notListed(pattern: Pattern, item: Item, allowed: readonly Item[], rule = ruleOf(pattern)): Fault {
  const candidates = allowed.flatMap((each) =>
    !isElement(each) && each.space === 'string' ? each.text : [],
  );
  const demand = allowed.length > 0 ? `be ${valuesInWords(allowed, 'or')}` : 'not be there';
  return fault('text-value', pattern, demand, { allowed, candidates, rule, found: itIs(item) });
}

function wrongKind(pattern: Pattern, item: Item): Fault {
  const rule = ruleOf(pattern, 'type');
  const written = rule && (rule.value.kind === 'array' ? rule.value.entries : [rule.value]);
  const names = written?.flatMap((node) => ('text' in node ? node.text : []));
  const kinds = kindsOf(pattern).map((kind) =>
    kind === 'number' && names?.includes('integer') && !names.includes(kind) ? 'integer' : kind,
  );
  if (kinds.length === 0) return fault('excluded', pattern, 'not be there');
  // The keyword has the kinds that a part of its pattern lacks.
  const all = names && kinds.every((kind) => names.includes(kind)) ? names : kinds;
  return fault('value-type', pattern, `be ${kindsInWords(all)}`, { rule, found: itIs(item) });
}

function wrongCount(kind: FaultKind, pattern: NodePattern, count: number): Fault[] {
  const { min, max } = lengthsOf(pattern.content);
  if (count >= min && count <= max) return [];
  const [one, many, suffix] =
    kind === 'element-count' ? ['entry', 'entries', 'Items'] : ['property', 'properties', 'Properties'];
  const [end, words, bound] = count < min ? ['min', 'at least', min] : ['max', 'at most', max];
  const own = ruleOf(pattern, end + suffix);
  return [
    fault(kind, pattern, `have ${words} ${counted(bound, one, many)}`, {
      rule: Number(settingOf(own)) === bound ? own : ruleOf(pattern),
      found: `it has ${count || 'none'}`,
      component: { keys: [end] },
    }),
  ];
}

function repetition(pattern: Pattern, array: Element): Fault {
  const firsts = new Map<string, number>();
  const identities = entriesOf(array).map(identityOf);
  const again = identities.findIndex((each, index) => cached(firsts, each, () => index) !== index);
  const found = `entries ${firsts.get(identities[again])} and ${again} are equal`;
  return fault('element-repeated', pattern, 'not have two equal entries', { found });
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
    return isPlain ? best : best.map((each) => ({ among: all.length, ...each }));
  }

  private ofObject(pattern: NodePattern, object: Element): Fault[] {
    const members = new Map(membersOf(object));
    if (pattern.content.kind === 'repetition') return wrongCount('attribute-count', pattern, members.size);
    const { listed, required } = declaredMembers(pattern);
    const faults: Fault[] = [];
    for (const key of required.filter((each) => !members.has(each))) {
      const member = listed.get(key) as NodePattern;
      const place = keywordOf(member)?.requiredAt ?? member;
      faults.push(
        ...under(key, key, [fault('attribute-required', pattern, '', { place, found: 'it is missing' })]),
      );
    }
    for (const [key, value] of members) {
      if (faults.length >= MOST_FAULTS) break;
      const takers = memberPatterns(pattern, key, this.judge);
      if (takers.some(({ content }) => this.judge.holds(content, value))) continue;
      const [taker] = takers.filter(({ content }) => kindsOf(content).length > 0);
      if (taker) faults.push(...under(key, listed.has(key) ? key : '*', this.faults(taker.content, value)));
      else faults.push({ ...this.unwanted(pattern, takers[0]), steps: [key] });
    }
    return faults;
  }

  private unwanted(object: NodePattern, refuser: NodePattern | undefined): Fault {
    if (keywordOf(object)?.keyword === 'propertyNames')
      return fault('attribute-not-allowed', object, 'have a name that fits `propertyNames`');
    const rule = ruleOf(
      object,
      keywordOf(object)?.keyword === 'unevaluatedProperties' ? undefined : 'additionalProperties',
    );
    const isListed = refuser?.names.finite;
    return fault('attribute-not-allowed', object, '', {
      rule,
      place: isListed ? refuser : (rule?.place ?? refuser ?? object),
      candidates: isListed ? [] : [...declaredMembers(object).listed.keys()],
    });
  }

  private ofArray(pattern: NodePattern, array: Element): Fault[] {
    const entries = entriesOf(array);
    if (keywordOf(pattern)?.keyword.toLowerCase().endsWith('contains')) return [this.containing(pattern)];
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

  private containing(pattern: NodePattern): Fault {
    const [min, max] = ['minContains', 'maxContains'].map((name) => settingOf(ruleOf(pattern, name)));
    const count = max === undefined ? `at least ${min ?? 1}` : `${min ?? 1} to ${max}`;
    const entries = (max ?? min ?? '1') === '1' ? 'entry that fits' : 'entries that fit';
    return fault(
      'element-required',
      pattern,
      `have ${count.replace(/^(\d+) to \1$/, 'just $1')} ${entries} \`contains\``,
    );
  }
}
