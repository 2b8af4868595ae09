// What can be read off a pattern of JSON without a decision: the kinds of its values, and which part speaks for a key or an index.
import { keyName, keyOf, OBJECT } from '../../engine/algebra/names';
import { isElement, type Item } from '../../engine/algebra/value';
import { JSON_KINDS, type JsonKind } from '../../model/json';
import { isJsonNode } from '../../model/json-lowering';
import { type NodePattern, partsOf, type Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { Judge } from './judge';

const KINDS_OF_SPACES: Partial<Record<string, JsonKind>> = {
  string: 'string',
  decimal: 'number',
  boolean: 'boolean',
};

export function kindOf(item: Item): JsonKind {
  if (!isElement(item)) return KINDS_OF_SPACES[item.space] ?? 'null';
  return item.name === OBJECT ? 'object' : 'array';
}

/** Remembers a function of patterns. One that is asked about itself gets `meanwhile`. */
function remembered<T>(meanwhile: T, compute: (pattern: Pattern) => T): (pattern: Pattern) => T {
  const known = new WeakMap<Pattern, T>();
  return (pattern) => {
    if (!known.has(pattern)) known.set(pattern, meanwhile).set(pattern, compute(pattern));
    return known.get(pattern) as T;
  };
}

/** It has no value of another kind. */
export const kindsOf: (pattern: Pattern) => readonly JsonKind[] = remembered<readonly JsonKind[]>(
  JSON_KINDS,
  (pattern) => {
    switch (pattern.kind) {
      case 'none':
        return [];
      case 'letter':
        return ['null'];
      case 'data': {
        const { space } = pattern.datatype;
        return JSON_KINDS.filter((kind) => !space || kind === KINDS_OF_SPACES[space]);
      }
      case 'element':
        return isJsonNode(pattern) ? [pattern.names.has(OBJECT) ? 'object' : 'array'] : [];
      case 'reference':
        return kindsOf(pattern.target.body);
      case 'union':
        return JSON_KINDS.filter((kind) => pattern.operands.some((part) => kindsOf(part).includes(kind)));
      case 'intersection':
        return JSON_KINDS.filter((kind) => pattern.operands.every((part) => kindsOf(part).includes(kind)));
      case 'difference':
        return kindsOf(pattern.operands[0]);
      default:
        return JSON_KINDS;
    }
  },
);

interface Lengths {
  readonly min: number;
  readonly max: number;
}

/** No row of the pattern is shorter or longer. */
export const lengthsOf: (pattern: Pattern) => Lengths = remembered({ min: 0, max: Infinity }, (pattern) => {
  if ('ofJson' in pattern && pattern.ofJson) return { min: 1, max: 1 };
  switch (pattern.kind) {
    case 'empty':
      return { min: 0, max: 0 };
    case 'any':
    case 'after':
    case 'substitution':
      return { min: 0, max: Infinity };
    case 'reference':
      return pattern.target.json ? { min: 1, max: 1 } : lengthsOf(pattern.target.body);
    case 'repetition': {
      const { min, max } = lengthsOf(pattern.body);
      return { min: min * pattern.min, max: max && pattern.max && max * pattern.max };
    }
    case 'sequence':
    case 'interleave':
      return pattern.operands
        .map(lengthsOf)
        .reduce((a, b) => ({ min: a.min + b.min, max: a.max + b.max }), { min: 0, max: 0 });
    case 'union':
      return pattern.operands
        .map(lengthsOf)
        .reduce((a, b) => ({ min: Math.min(a.min, b.min), max: Math.max(a.max, b.max) }), {
          min: Infinity,
          max: 0,
        });
    case 'intersection':
    case 'difference':
      return lengthsOf(pattern.operands[0]);
    default:
      return { min: 1, max: 1 };
  }
});

/** The parts of an array's content that could take the entry at an index, whatever the other entries are. */
export function entryPatterns(content: Pattern, index: number): Pattern[] {
  const found: Pattern[] = [];
  const entered = new Set<Pattern>();
  const visit = (pattern: Pattern, first: number, last: number): void => {
    const { min, max } = lengthsOf(pattern);
    if (last < 0 || first >= max) return;
    if (min === 1 && max === 1 && pattern.kind !== 'repetition' && pattern.kind !== 'sequence') {
      found.push(pattern);
    } else if (pattern.kind === 'sequence') {
      for (const part of pattern.operands) {
        visit(part, Math.max(first, 0), last);
        first -= lengthsOf(part).max;
        last -= lengthsOf(part).min;
      }
    } else if (pattern.kind === 'repetition' && pattern.max > 1) {
      const round = lengthsOf(pattern.body);
      if (first === last && round.min === round.max)
        visit(pattern.body, first % round.max, first % round.max);
      else visit(pattern.body, 0, last);
    } else if (pattern.kind === 'reference') {
      if (entered.has(pattern)) return;
      entered.add(pattern);
      visit(pattern.target.body, 0, Infinity);
    } else if (pattern.kind === 'any') found.push(pattern);
    else for (const part of partsOf(pattern)) visit(part, pattern.kind === 'interleave' ? 0 : first, last);
  };
  visit(content, index, index);
  return found;
}

interface Members {
  readonly listed: Map<string, NodePattern>;
  readonly required: string[];
  readonly others: NodePattern[];
}

const members = new WeakMap<Pattern, Members>();

export function declaredMembers(object: NodePattern): Members {
  return cached(members, object, () => {
    const found: Members = { listed: new Map(), required: [], others: [] };
    const { content } = object;
    for (const part of content.kind === 'sequence' ? content.operands : [content]) {
      const member = part.kind === 'repetition' ? part.body : part;
      if (member.kind !== 'attribute') continue;
      const name = member.names.single;
      if (name === undefined) found.others.push(member);
      else found.listed.set(keyOf(name), member);
      if (name !== undefined && member === part) found.required.push(keyOf(name));
    }
    return found;
  });
}

/** The members of an object's pattern that take a key. */
export function memberPatterns(object: NodePattern, key: string, judge: Judge): NodePattern[] {
  const { listed, others } = declaredMembers(object);
  const own = listed.get(key);
  if (own) return [own];
  return others.filter(
    ({ names, member }) =>
      names.has(keyName(key)) && (!member?.keys || judge.holds(member.keys, { space: 'string', text: key })),
  );
}

/** The member or entry that a step leads to. */
export function partAt(item: Item | undefined, step: string | number): Item | undefined {
  if (!item || !isElement(item)) return undefined;
  const { members: own, runs } = item.content;
  if (typeof step === 'string') return own.find(({ name }) => name === keyName(step))?.item;
  let end = 0;
  return runs.find(({ count }) => step < (end += count))?.item;
}
