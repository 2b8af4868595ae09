// What a keyword asks of a value, as the words that follow "must".
import { identityOf } from '../../engine/algebra/json/values';
import type { Item } from '../../engine/algebra/value';
import type { Pattern } from '../../model/pattern';
import { clip, code, listOf } from '../../support/wording';
import { briefJson } from './example';
import { type Rule, ruleOf, settingOf } from './rules';
import type { Steps } from './writer';

const LONGEST_SETTING = 100;

export function counted(count: number | string, one: string, many = `${one}s`): string {
  return `${count} ${String(count) === '1' ? one : many}`;
}

/** "an object or `null`" */
export function kindsInWords(kinds: readonly string[]): string {
  const named = (kind: string): string =>
    kind === 'null' ? code(kind) : `${/^[aio]/.test(kind) ? 'an' : 'a'} ${kind}`;
  return listOf(kinds.map(named), 'or');
}

export function valuesInWords(values: readonly Item[], conjunction: 'or' | 'and'): string {
  const different = new Map(values.map((value) => [identityOf(value), value]));
  return listOf(
    Array.from(different.values(), (value) => code(briefJson(value))),
    conjunction,
  );
}

export function keyInWords(key: string): string {
  return code(/^\S(.*\S)?$/.test(key) ? clip(key) : briefJson({ space: 'string', text: key }));
}

/** What a sentence calls the value at the end of the steps: "`qty`", "an entry of `tags`". */
export function subjectOf(steps: Steps, entry: (index: number) => string = () => 'an entry'): string {
  const last = steps.at(-1);
  if (last === undefined) return 'the document';
  if (typeof last === 'string') return keyInWords(last);
  return `${entry(last)} of ${subjectOf(steps.slice(0, -1), entry)}`;
}

export function settingInWords(rule: Rule | undefined): string | undefined {
  const setting = settingOf(rule);
  if (setting === undefined) return undefined;
  const short = clip(setting, LONGEST_SETTING);
  return rule?.value.kind === 'number' ? short : code(short);
}

/** For the keywords of strings and numbers. */
export function demandOf(pattern: Pattern): string | undefined {
  const rule = ruleOf(pattern);
  const isFlag = rule?.value.kind === 'boolean';
  // In draft 4, `exclusiveMinimum` is a flag beside `minimum`.
  const setting = settingInWords(isFlag ? ruleOf(pattern, rule.keyword.replace('exclusiveM', 'm')) : rule);
  if (setting === undefined) return undefined;
  const isSet = (flag: string): boolean => settingOf(ruleOf(pattern, flag)) === 'true';
  const demands: Partial<Record<string, string>> = {
    minimum: `be ${isSet('exclusiveMinimum') ? 'more than' : 'at least'} ${setting}`,
    maximum: `be ${isSet('exclusiveMaximum') ? 'less than' : 'at most'} ${setting}`,
    exclusiveMinimum: `be more than ${setting}`,
    exclusiveMaximum: `be less than ${setting}`,
    multipleOf: `be a multiple of ${setting}`,
    minLength: `have at least ${counted(setting, 'character')}`,
    maxLength: `have at most ${counted(setting, 'character')}`,
    pattern: `match ${setting}`,
  };
  return demands[rule?.keyword ?? ''];
}
