// The edits that only a wildcard or an `xsi:type` brings to light.
import { localOf, type Name, namespaceOf } from '../../engine/algebra/names';
import type { NodePattern } from '../../model/pattern';
import { XSD_NAMESPACE } from '../../schemas/schema';
import { code } from '../../support/wording';
import type { Admission, Level } from '../survey/route';
import { type Contents, patternOf, typeComponent } from './contents';
import { type Edit, placeKey } from './edit';
import type { Sides } from './sides';
import { ofLostDeclaration } from './losses';

export function ofAdmission(
  sides: Sides,
  { name, level, wildcard, declarations }: Omit<Admission, 'shown'>,
): Edit {
  const [was, now] = [patternOf(wildcard), patternOf(declarations[0])];
  const component = sides.old.componentOf(was && sides.old.outlineAt(level).useOf(was), level);
  const kind = wildcard.kind === 'attribute' ? 'attribute' : 'element';
  const isDeclared = !now || now.names.finite;
  const owner = component.name ? `A wildcard in ${sides.title(component)}` : 'An element without a type';
  return {
    keys: [
      ...(was ? [`wildcard ${kind} ${placeKey(was)}`] : []),
      isDeclared ? `declared ${kind} ${name}` : `wildcard ${kind} ${now && placeKey(now)}`,
    ],
    kind: `${kind}-now-checked`,
    component,
    part: sides.partOf(wildcard),
    old: (component.name && was) || sides.old.elementAt(level) || sides.old.declarationAt(level),
    new: now ?? sides.new.declarationAt(level),
    change: isDeclared
      ? `${owner} let in ${code(sides.naming[kind](name))} without checking it, and the new schema declares that ${kind}`
      : `${owner} let in ${kind}s without checking them, and now checks them`,
  };
}

/**
 * An element that was given another of the schema's types differs in many ways, at any depth, all for that one edit.
 * A type that is new or gone may just have been renamed, so then its differences are taken one by one.
 */
export function ofOtherType(sides: Sides, start: Level): Edit | undefined {
  let edit: Edit | undefined;
  for (let level = start; level.element && !level.branches; level = level.element.route.level) {
    const [was, now] = [sides.old.elementAt(level)?.type, sides.new.elementAt(level)?.type];
    if (
      !was ||
      !now ||
      (was.name !== undefined && now.name !== undefined && localOf(was.name) === localOf(now.name))
    )
      break;
    const component = sides.old.componentOf(undefined, level);
    if (was.name && now.name && isKnown(sides.new, was.name) && isKnown(sides.old, now.name)) {
      const [before, after] = [was.name, now.name].map((name) => code(titleOfType(name)));
      const change = `${sides.title(component)} now has the type ${after}, and had ${before}`;
      edit = {
        keys: [`value ${placeKey(now.place)}`],
        kind: 'type-changed',
        component,
        old: was.place,
        new: now.place,
        change,
      };
    }
    if (component.name === sides.new.componentOf(undefined, level).name) break;
  }
  return edit;
}

function isKnown(side: Contents, type: Name): boolean {
  return namespaceOf(type) === XSD_NAMESPACE || side.namesakeOf(typeComponent(type)) !== undefined;
}

function titleOfType(name: Name): string {
  return (namespaceOf(name) === XSD_NAMESPACE ? 'xs:' : '') + localOf(name);
}

export function ofLostType(sides: Sides, level: Level, name: Name, tag: NodePattern): Edit {
  const [was, now] = [sides.old.elementAt(level), sides.new.elementAt(level)];
  const component = typeComponent(name);
  const namesake = sides.new.namesakeOf(component);
  const title = `The type ${code(localOf(name))}`;
  const ofType = { keys: [`type ${name}`], kind: 'type-not-allowed', component, old: tag };
  if (!namesake)
    return {
      ...ofType,
      new: sides.new.whole,
      change: `${title} is gone, so \`xsi:type\` cannot name it`,
    };
  if (was?.type && now?.type && level.element && was.type.name !== now.type.name) {
    const element = code(sides.naming.element(level.element.name));
    return {
      keys: [`value ${placeKey(now.type.place)}`],
      kind: 'type-changed',
      component: sides.old.componentOf(undefined, level),
      old: was.type.place,
      new: now.type.place,
      change: `${element} has another type, and \`xsi:type\` can no longer name ${code(localOf(name))} on it`,
      isSideEffect: true,
    };
  }
  const base = now?.type?.name ? ` in place of ${code(localOf(now.type.name))}` : '';
  return {
    ...ofType,
    new: namesake.extent,
    change: `${title} can no longer be named by \`xsi:type\`${base}`,
  };
}

/** An abstract type from which no other derives has no content at all, and nor has an empty choice. */
export function ofNoContent(sides: Sides, level: Level): Edit {
  const type = sides.new.elementAt(level)?.type?.name;
  return type !== undefined && sides.new.isAbstract(type)
    ? ofUntyped(sides, level)
    : sides.ofContent(level, 'content-impossible', (title) => `${title} no longer has any valid content`);
}

/** Either the type has become abstract, or a strict wildcard has lost the element's declaration. */
export function ofUntyped(sides: Sides, level: Level): Edit {
  const [was, now] = [sides.old.elementAt(level), sides.new.elementAt(level)];
  const type = now?.type?.name;
  if (was && !now?.names.finite && level.element)
    return ofLostDeclaration(sides, was, level.element.route.level);
  if (!type) return sides.ofContent(level, 'type-required', (title) => `${title} now needs an \`xsi:type\``);
  return {
    ...sides.ofContent(
      level,
      'type-required',
      () => `The type ${code(localOf(type))} is abstract, so an element of it needs an \`xsi:type\``,
    ),
    keys: [`type ${type}`],
    kind: 'type-not-allowed',
    component: typeComponent(type),
    new: sides.new.namesakeOf(typeComponent(type))?.extent ?? sides.new.declarationAt(level),
  };
}
