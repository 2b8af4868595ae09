// The fault that each sort of keyword finds in the value that it stands at.
import { entriesOf, identityOf } from '../../engine/algebra/json/values';
import { type Element, isElement, type Item } from '../../engine/algebra/value';
import { keywordOf } from '../../model/json-keywords';
import type { NodePattern, Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { code } from '../../support/wording';
import { counted, kindsInWords, valuesInWords } from './demands';
import { briefJson } from './example';
import type { Fault, FaultKind } from './fault';
import { ruleOf, settingOf } from './rules';
import { declaredMembers, kindOf, kindsOf, lengthsOf } from './shapes';

export function fault(
  kind: FaultKind,
  pattern: Pattern,
  demand: string,
  details: Partial<Fault> = {},
): Fault {
  const rule = details.rule ?? ruleOf(pattern);
  const place = rule?.place ?? pattern;
  return { kind, steps: [], pattern, place, rule, demand, component: { keys: [] }, ...details };
}

export function itIs(item: Item): string {
  return `it is ${isElement(item) ? kindsInWords([kindOf(item)]) : code(briefJson(item))}`;
}

export function notListed(
  pattern: Pattern,
  item: Item,
  allowed: readonly Item[],
  rule = ruleOf(pattern),
): Fault {
  const candidates = allowed.flatMap((each) =>
    !isElement(each) && each.space === 'string' ? each.text : [],
  );
  const demand = allowed.length > 0 ? `be ${valuesInWords(allowed, 'or')}` : 'not be there';
  return fault('text-value', pattern, demand, { allowed, candidates, rule, found: itIs(item) });
}

export function wrongKind(pattern: Pattern, item: Item): Fault {
  const rule = ruleOf(pattern, 'type');
  const written = rule && (rule.value.kind === 'array' ? rule.value.entries : [rule.value]);
  const names = written?.flatMap((node) => ('text' in node ? node.text : []));
  const kinds = kindsOf(pattern).map((kind) =>
    kind === 'number' && names?.includes('integer') && !names.includes(kind) ? 'integer' : kind,
  );
  if (kinds.length === 0) return fault('excluded', pattern, 'not be there');
  // The keyword has the kinds that a part of its pattern lacks, but it may also be one that lets the item pass.
  const isByRule = names && !names.includes(kindOf(item)) && kinds.every((kind) => names.includes(kind));
  const demand = `be ${kindsInWords(isByRule ? names : kinds)}`;
  return fault('value-type', pattern, demand, { rule: isByRule ? rule : undefined, found: itIs(item) });
}

export function wrongCount(kind: FaultKind, pattern: NodePattern, count: number): Fault[] {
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

export function repetition(pattern: Pattern, array: Element): Fault {
  const firsts = new Map<string, number>();
  const identities = entriesOf(array).map(identityOf);
  const again = identities.findIndex((each, index) => cached(firsts, each, () => index) !== index);
  const found = `entries ${firsts.get(identities[again])} and ${again} are equal`;
  return fault('element-repeated', pattern, 'not have two equal entries', { found });
}

/** `refuser` is the member that takes the key and has no value, if there is one. */
export function unwanted(object: NodePattern, refuser: NodePattern | undefined): Fault {
  const keyword = keywordOf(object)?.keyword;
  const component = {
    keys: keyword && keyword !== 'additionalProperties' && !refuser?.names.finite ? [keyword] : [],
  };
  if (keyword === 'propertyNames')
    return fault('attribute-not-allowed', object, 'have a name that fits `propertyNames`', { component });
  if (refuser) return fault('attribute-not-allowed', object, '', { place: refuser, component });
  const candidates = [...declaredMembers(object).listed.keys()];
  return fault('attribute-not-allowed', object, '', { candidates, component });
}

export function containing(pattern: NodePattern): Fault {
  const [min, max] = ['minContains', 'maxContains'].map((name) => settingOf(ruleOf(pattern, name)));
  const count = max === undefined ? `at least ${min ?? 1}` : `${min ?? 1} to ${max}`;
  const entries = (max ?? min ?? '1') === '1' ? 'entry that fits' : 'entries that fit';
  return fault(
    'element-required',
    pattern,
    `have ${count.replace(/^(\d+) to \1$/, 'just $1')} ${entries} \`contains\``,
  );
}
