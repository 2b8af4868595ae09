// From a refusal to the edit behind it. The refusal shows in some element, but the edit may lie in a group that many
// elements share, or in the base of a datatype, and then all its refusals are one cause.
import { type Name, namespaceOf, XSI_TYPE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { isElement } from '../../engine/algebra/value';
import { typeNamed } from '../../explain/xml-writer';
import type { Level, Site } from '../survey/route';
import { patternOf } from './contents';
import type { Edit } from './edit';
import { ofLost } from './losses';
import { ofArrangement, ofRequired } from './narrowings';
import type { Sides } from './sides';
import { ofAdmission, ofLostType, ofNoContent, ofOtherType, ofUntyped } from './type-edits';
import { ofValue } from './value-edits';

export function editAt(sides: Sides, site: Site): Edit {
  const { level, pair } = site.route;
  const edit = level.admission
    ? ofAdmission(sides, level.admission)
    : (ofOtherType(sides, level) ?? ofFault(sides, site));
  // Attributes that now depend on each other are refused in many combinations, all for one reason.
  const isCombination = edit.kind === 'attribute-combination' || edit.isConditional;
  return isCombination
    ? { ...edit, keys: [...edit.keys, `combination ${pair.left.id} ${pair.right.id}`] }
    : edit;
}

function ofFault(sides: Sides, site: Site): Edit {
  const { level } = site.route;
  const { fault, attribute, item, leaves } = site.stop;
  const leaf = patternOf(leaves[0]);
  if (level.element?.rights.every(({ content }) => content.kind === 'none')) return ofNoContent(sides, level);
  if (attribute?.name === XSI_TYPE && leaf?.selects)
    return ofLostType(sides, level, typeNamed(attribute.atom.text), leaf);
  switch (fault.kind) {
    case 'untyped':
      return ofUntyped(sides, level);
    case 'unknown':
      return item && isElement(item) && isNowAbstract(sides, level, item.name, leaves[0])
        ? ofAdmission(sides, { name: item.name, level, wildcard: leaves[0], declarations: [] })
        : ofLost(sides, site, fault.leaf);
    case 'missing':
      return ofRequired(sides, site, fault.wanted);
    case 'arrangement':
      return ofArrangement(sides, level, fault.leaves);
    case 'value':
      return attribute && leaf && !leaf.names.finite
        ? ofAdmission(sides, { name: attribute.name, level, wildcard: leaves[0], declarations: fault.wanted })
        : ofValue(sides, site, fault.wanted);
  }
}

/** An XSD wildcard leaves out the declared names, so an element that is newly declared, and abstract, has no leaf at all. */
function isNowAbstract(sides: Sides, level: Level, name: Name, leaf: Term): boolean {
  if (leaf.names.finite || !sides.new.elementAt(level)?.type) return false;
  const wildcards = sides.new.outlineAt(level).wildcards('element');
  return wildcards.some(({ names }) => names.coversNamespace(namespaceOf(name)) && !names.has(name));
}
