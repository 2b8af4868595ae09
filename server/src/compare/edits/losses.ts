// The edits that take an element, an attribute or text out of a content.
import { namespaceOf, XSI_NAMESPACE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { isElement } from '../../engine/algebra/value';
import { type NodePattern, originOf } from '../../model/pattern';
import { code, listOf } from '../../support/wording';
import type { Level, Site } from '../survey/route';
import { type Edit, placeKey } from './edit';
import { keyOf, Outline, outwards, type Use } from './outline';
import { aliasOf, containerOf, soleUse } from './structure-edits';
import type { Sides } from './sides';
import { ofArrangement } from './narrowings';

export function ofLostDeclaration(sides: Sides, element: NodePattern, level: Level): Edit {
  const use = sides.old.outlineAt(level).useOf(element);
  const component = sides.old.componentOf(use, level);
  const namesake = component.kind === 'element' ? sides.new.namesakeOf(component) : undefined;
  const name = listOf(sides.naming.describe(element.names, 'element'), 'or');
  const head = containerOf(aliasOf(use))?.component;
  const place = level.element
    ? `stand${head?.kind === 'element' ? ` in for ${code(head.name)}` : ' here'}`
    : 'be the root element';
  return {
    keys: [`declaration ${placeKey(element)}`],
    kind: 'element-not-allowed',
    component: { ...component, name: '' },
    part: sides.ids.part('element', element.names),
    old: element,
    new: namesake?.extent ?? sides.new.declarationAt(level),
    change: `${name} can no longer ${place}`,
  };
}

export function ofLost(
  sides: Sides,
  { route: { level }, stop: { item, attribute } }: Site,
  leaf: Term,
): Edit {
  const pattern = originOf(leaf);
  if (!pattern || (item && !isElement(item))) {
    const isBlank = item !== undefined && !isElement(item) && item.text.trim() === '';
    const what = leaf.kind === 'atom' ? (isBlank ? 'whitespace' : 'text') : sides.names([leaf]);
    const edit = sides.ofContent(
      level,
      `${leaf.kind === 'atom' ? what : leaf.kind}-not-allowed`,
      (title) => `${title} no longer allows ${what}`,
    );
    return { ...edit, isSideEffect: isBlank };
  }
  const element = sides.old.elementAt(level);
  if (attribute && namespaceOf(attribute.name) === XSI_NAMESPACE && element?.type && level.element) {
    return {
      keys: [`nil ${placeKey(element)}`],
      kind: 'attribute-not-allowed',
      component: sides.old.componentOf(undefined, level),
      part: sides.partOf(leaf),
      old: element,
      new: sides.new.elementAt(level) ?? sides.new.declarationAt(level),
      change: `${code(sides.naming.element(level.element.name))} is no longer nillable`,
    };
  }
  const [was, now] = [sides.old.outlineAt(level), sides.new.outlineAt(level)];
  const own = was.useOf(pattern);
  if (now.namesakesOf(pattern).length > 0) return ofArrangement(sides, level, [leaf]);
  const { use, group, isGroupUnknown } = soleUse(own, was, now, ({ component }) =>
    sides.new.namesakeOf(component),
  );
  if (
    pattern.kind === 'element' &&
    !group &&
    (!level.element || (isDeclarationItself(use, own) && !isStillDeclared(sides, own)))
  )
    return ofLostDeclaration(sides, pattern, level);

  const container = containerOf(use);
  const namesake = container && now.definitions.get(keyOf(container));
  // Where the new content no longer refers to the container, that may well be unchanged.
  const isDetached = container !== undefined && !namesake && !isGroupUnknown;
  const elsewhere = isDetached ? sides.new.namesakeOf(container.component) : undefined;
  const owner = sides.old.componentOf(undefined, level);
  const isOwnEdit = elsewhere && new Outline(elsewhere.body).namesakesOf(pattern).length > 0;
  const component =
    isGroupUnknown && group ? group.component : isOwnEdit ? owner : sides.old.componentOf(use, level);
  const title = sides.title(isDetached ? owner : component);
  const noun = leaf.names.finite ? `the ${leaf.kind} ${sides.names([leaf])}` : undefined;
  const example = attribute
    ? sides.naming.attribute(attribute.name)
    : item && isElement(item)
      ? sides.naming.element(item.name)
      : '';
  const lost = noun ?? `every ${leaf.kind} that its wildcard let in, such as ${code(example)}`;
  const [twin] = leaf.names.finite ? [] : now.wildcards(pattern.kind);
  return {
    keys: [
      isGroupUnknown && group
        ? `group ${placeKey(group.extent)}`
        : `lost ${placeKey(use.pattern)} ${component.name} ${group ? '' : leaf.names.key}`,
    ],
    kind: `${group ? 'group' : leaf.kind}-not-allowed`,
    component,
    part: isGroupUnknown ? undefined : group ? group.component.name : sides.partOf(leaf),
    old: isGroupUnknown && group ? group.extent : use.pattern,
    new: twin ?? namesake?.extent ?? sides.new.declarationAt(level),
    change: isGroupUnknown
      ? `${title} is gone, and with it ${lost}`
      : group
        ? `${title} no longer includes ${code(group.component.name)}, which gave it ${lost}`
        : `${title} no longer allows ${lost}`,
  };
}

/** A use in a list that has no text of its own, such as that of a substitution group, stands for the declaration. */
function isDeclarationItself(use: Use, leaf: Use): boolean {
  if (use !== leaf) return placeKey(use.pattern) === placeKey(leaf.pattern);
  const { pattern, parent } = leaf;
  return (
    parent?.pattern.kind === 'reference' &&
    parent.pattern.target.component.kind === 'element' &&
    pattern.kind === 'element'
  );
}

/** An element that a wildcard admitted, and that the new schema still has, was lost by a change to the content. */
function isStillDeclared(sides: Sides, leaf: Use): boolean {
  const declaration = containerOf(leaf);
  const isByWildcard = [...outwards(leaf)].some(
    ({ pattern }) => pattern.kind === 'reference' && pattern.target.component.name === '',
  );
  return (
    isByWildcard && declaration !== undefined && sides.new.namesakeOf(declaration.component) !== undefined
  );
}
