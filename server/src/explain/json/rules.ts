// A rule is a keyword of a JSON Schema as its author wrote it, found again from the pattern that was made of it.
import type { Item } from '../../engine/algebra/value';
import { itemOf, type JsonNode, readJson } from '../../json/tree';
import { keywordOf } from '../../model/json-keywords';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { Place, Source } from '../../support/source';

export interface Rule {
  readonly keyword: string;
  readonly value: JsonNode;
  /** Where its name stands. */
  readonly place: Place;
}

const trees = new WeakMap<Source, JsonNode>();

function subschemaOf(pattern: Pattern): JsonNode | undefined {
  const pointer = keywordOf(pattern)?.pointer;
  if (pointer === undefined) return undefined;
  let node: JsonNode | undefined = cached(trees, pattern.source, () => readJson(pattern.source));
  for (const token of pointer.split('/').slice(1)) {
    const key = token.replaceAll('~1', '/').replaceAll('~0', '~');
    if (node?.kind === 'array') node = node.entries[Number(key)];
    else node = node?.kind === 'object' ? node.members.get(key)?.value : undefined;
  }
  return node;
}

/** The pattern's own keyword, or the named one of the same subschema. */
export function ruleOf(pattern: Pattern, keyword = keywordOf(pattern)?.keyword): Rule | undefined {
  if (!keyword) return undefined;
  const subschema = subschemaOf(pattern);
  const member = subschema?.kind === 'object' ? subschema.members.get(keyword) : undefined;
  return member && { keyword, value: member.value, place: member.keyPlace };
}

/** What an `enum` or `const` lists. */
export function listedValues(rule: Rule | undefined): Item[] | undefined {
  if (rule?.keyword === 'const') return [itemOf(rule.value)];
  return rule?.keyword === 'enum' && rule.value.kind === 'array' ? rule.value.entries.map(itemOf) : undefined;
}

/** The value of a keyword such as `minimum` or `pattern`. */
export function settingOf(rule: Rule | undefined): string | undefined {
  return rule && 'text' in rule.value ? rule.value.text : undefined;
}

/** The one value of a literal in a `.hedge` file. */
export function literalOf(pattern: Pattern): Item | undefined {
  if (pattern.kind !== 'data') return undefined;
  const { space, facets } = pattern.datatype;
  const isLiteral = facets.length === 1 && facets[0].name === 'enumeration';
  return space && isLiteral ? { space, text: facets[0].value } : undefined;
}
