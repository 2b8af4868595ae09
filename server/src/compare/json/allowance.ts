import type { Item } from '../../engine/algebra/value';
import type { Judge } from '../../explain/json/judge';
import { entryPatterns, kindOf, memberPatterns, partAt } from '../../explain/json/shapes';
import type { Steps } from '../../explain/json/writer';
import { isAnyJson } from '../../model/json';
import type { NodePattern, Pattern } from '../../model/pattern';
import { reachable } from '../../support/graph';

/** How a schema that accepts a document lets in one part of it. */
export interface Allowance {
  /** The patterns that the part fits, outermost first. None if it is missing, or nothing is said of it. */
  readonly patterns: readonly Pattern[];
  /** The members that take it, or would if it were there. */
  readonly members: readonly NodePattern[];
  /** The innermost pattern that says anything on the way to it. */
  readonly nearest: Pattern;
}

export function allowanceOf(root: Pattern, document: Item, steps: Steps, judge: Judge): Allowance {
  const fitting = (starts: readonly Pattern[], item: Item): Pattern[] => {
    const fits = (part: Pattern): boolean => !isAnyJson(part) && judge.holds(part, item);
    return [...reachable(starts.filter(fits), (part) => conjunctsOf(part).filter(fits))];
  };
  let item: Item | undefined = document;
  let patterns = fitting([root], document);
  let members: NodePattern[] = [];
  let nearest = root;
  for (const step of steps) {
    const isObject = item !== undefined && kindOf(item) === 'object';
    const nodes = patterns.filter((part): part is NodePattern => part.kind === 'element');
    members = isObject ? nodes.flatMap((node) => memberPatterns(node, String(step), judge)) : [];
    const starts = isObject
      ? members.map(({ content }) => content)
      : nodes.flatMap(({ content }) => entryPatterns(content, Number(step)));
    item = partAt(item, step);
    patterns = item ? fitting(starts, item) : [];
    nearest = members.find(({ names }) => names.finite) ?? patterns[0] ?? nodes[0] ?? nearest;
  }
  return { patterns, members, nearest };
}

function conjunctsOf(pattern: Pattern): readonly Pattern[] {
  if (pattern.kind === 'reference') return [pattern.target.body];
  if (pattern.kind === 'difference') return pattern.operands.slice(0, 1);
  return pattern.kind === 'union' || pattern.kind === 'intersection' ? pattern.operands : [];
}
