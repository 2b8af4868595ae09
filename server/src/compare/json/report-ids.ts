import { dirname, relative, sep } from 'node:path';
import type { Fault } from '../../explain/json/fault';
import { pointerOf } from '../../explain/json/writer';
import type { Source } from '../../support/source';

/**
 * The kind and the rule that refuses, as in `text-value:#/properties/sku/maxLength`. A property that is not allowed is
 * a cause of its own if the other schema declares it. A rule in another file than `root` has that file's relative path.
 */
export function idOf(
  { kind, steps, rule, component, isListed, condition }: Fault,
  isDeclared: boolean,
  root: Source,
): string {
  const { owner, keys } = component;
  const isElsewhere = owner?.name.startsWith('#') && owner.source.path !== root.path;
  const file =
    owner && isElsewhere ? relative(dirname(root.path), owner.source.path).replaceAll(sep, '/') : '';
  let tail = keys;
  if (kind === 'attribute-not-allowed') tail = [...keys, isDeclared || isListed ? (steps.at(-1) ?? '') : '*'];
  else if (kind === 'attribute-required' && rule) tail = ['required', ...keys];
  else if (rule && (kind === 'text-value' || kind.endsWith('-count')))
    tail = kind === 'text-value' ? [rule.keyword, ...keys] : [rule.keyword];
  // The dependencies of one subschema can require one key for several reasons.
  const trigger = kind === 'attribute-required' && /^when `(.*)` is there$/.exec(condition ?? '')?.[1];
  return `${kind}:${file}${owner?.name ?? ''}${pointerOf(tail)}${trigger ? `:with:${trigger}` : ''}`;
}
