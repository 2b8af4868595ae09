import { localOf, type Name } from '../../engine/algebra/names';
import { fail } from '../../support/schema-error';
import { code } from '../../support/wording';
import { checkNoIdPreset, checkOneId } from './attribute-rules';
import {
  type ComplexType,
  type Components,
  type ElementDeclaration,
  leavesOf,
  textTypeOf,
} from './components';
import { derivation, isDerived } from './hierarchy';
import { lineOf, placeOf } from './nodes';
import { isEmptiable } from './particles';
import { checkPreset } from './presets';
import type { SchemaSet } from './schema-set';

/** The rules that can be checked only once every element has its type. */
export function checkConsistency(
  set: SchemaSet,
  { allElements, complexTypes, attributeGroups }: Components,
): void {
  for (const element of allElements) {
    checkValue(set, element);
    checkHead(set, element);
  }
  for (const group of attributeGroups) checkOneId(set, group);
  for (const type of complexTypes) {
    checkSameTypes(type);
    checkOneId(set, type.attributes);
  }
}

function checkValue(set: SchemaSet, { preset, typed }: ElementDeclaration): void {
  if (!preset) return;
  const { type } = typed();
  const text = textTypeOf(type);
  if (text) checkNoIdPreset(set, preset, text, text === type);
  if (text) checkPreset(preset, text.datatype);
  else if (type.kind === 'complex' && !(type.mixed && isEmptiable(type.model)))
    fail('Only an element that may hold text alone can have a default or fixed value.', preset.place);
}

function checkHead(set: SchemaSet, { node, head, typed }: ElementDeclaration): void {
  if (!head) return;
  const [type, expected] = [typed().type, head.typed().type];
  if (isDerived(type, expected, set.forbidden(head.node, 'final'))) return;
  const reason = derivation(type, expected)
    ? 'whose `final` forbids the way in which its type is derived'
    : 'because its type is not derived from the type of that element';
  fail(
    `This element cannot stand in for ${code(localOf(head.name))}, ${reason}.`,
    placeOf(node, 'substitutionGroup'),
  );
}

function checkSameTypes({ model }: ComplexType): void {
  const first = new Map<Name, ElementDeclaration>();
  for (const { node, term } of leavesOf(model)) {
    if (term.kind !== 'element') continue;
    const other = first.get(term.name);
    if (!other) first.set(term.name, term);
    else if (other.typed().type !== term.typed().type)
      fail(
        `Two elements called ${code(localOf(term.name))} in one content model must have the same named type. ` +
          `The other is at ${lineOf(other.node)}.`,
        node,
      );
  }
}
