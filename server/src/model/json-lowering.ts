import type { JsonItems } from '../engine/algebra/json/items';
import { isJsonName } from '../engine/algebra/names';
import { singleAtoms } from '../engine/algebra/single-atoms';
import type { Term } from '../engine/algebra/term';
import type { NodePattern, OperationPattern, Pattern } from './pattern';

/** Whether it is an object, an array or a member. */
export function isJsonNode({ member, names }: NodePattern): boolean {
  return member !== undefined || (names.finite && !names.empty && isJsonName(names.names[0]));
}

export function lowerJsonNode(json: JsonItems, pattern: NodePattern, lower: (part: Pattern) => Term): Term {
  const { algebra } = json.derivatives;
  const { names, content, member } = pattern;
  if (!member) return algebra.element(names, () => lower(content), pattern);
  const keys = member.keys && singleAtoms(lower(member.keys));
  const membership = { keys, isOpen: member.isOpen === true };
  return algebra.member(names, () => json.alone(lower(content)), membership, pattern);
}

export function isChoiceOfJson(json: JsonItems, operands: readonly Term[]): boolean {
  return operands.every((term) => term.isItem) && operands.some((term) => json.hasJson(term));
}

/** A union, intersection or difference of choices of items. */
export function operateOnItems(json: JsonItems, pattern: OperationPattern, operands: readonly Term[]): Term {
  const { algebra } = json.derivatives;
  const { kind, ofJson = false, exclusive } = pattern;
  if (kind === 'union') return exclusive ? json.exclusive(operands) : algebra.union(operands);
  if (kind === 'intersection') return json.meet(operands, ofJson);
  return json.without(operands[0], algebra.union(operands.slice(1)), ofJson);
}
