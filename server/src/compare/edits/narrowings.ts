// The edits that keep a content's parts, and ask more of their number or their order.
import { attributesOf } from '../../engine/algebra/attributes';
import type { Term } from '../../engine/algebra/term';
import { describeLeaves, takes } from '../../explain/expectation';
import { originOf, type Pattern } from '../../model/pattern';
import { distinct } from '../../support/collections';
import { code, number } from '../../support/wording';
import type { Level, Site } from '../survey/route';
import { type Step, valueBefore } from '../survey/walk';
import { patternOf } from './contents';
import { type Edit, placeKey } from './edit';
import { keyOf, outwards, type Use } from './outline';
import { aliasOf, commonUse, containerOf, type Narrowing, narrowingAround, soleUse } from './structure-edits';
import type { Sides } from './sides';

export function ofRequired(sides: Sides, site: Site, wanted: readonly Term[]): Edit {
  const { level } = site.route;
  const [was, now] = [sides.old.outlineAt(level), sides.new.outlineAt(level)];
  const patterns = wanted.flatMap((leaf) => originOf(leaf) ?? []);
  if (patterns.length === 0)
    return sides.ofContent(
      level,
      'content-impossible',
      (title) => `${title} no longer has any valid content`,
    );
  const isAttribute = wanted[0].kind === 'attribute';
  const isChoice = describeLeaves(wanted, sides.naming).length > 1;
  const noun = isChoice
    ? `${isAttribute ? 'some' : 'one'} of the ${wanted[0].kind}s ${sides.names(wanted)}`
    : `${wanted.every(({ names }) => names.finite) ? `the ${wanted[0].kind} ` : ''}${sides.names(wanted)}`;
  const part = isChoice
    ? wanted.flatMap((leaf) => sides.partOf(leaf) ?? []).sort()[0]
    : sides.partOf(wanted.find(({ names }) => !names.finite) ?? wanted[0]);
  const narrowing = narrowingOf(sides, level, patterns, 'min');
  if (narrowing) {
    const count =
      narrowing.what === 'bound' && narrowing.min > 1 ? `at least ${number(narrowing.min)} of ` : '';
    const condition = conditionOf(sides, site, narrowing.new, wanted);
    const change = `now requires ${count}${noun}${condition}`;
    return {
      ...ofNarrowing(sides, level, narrowing, `${wanted[0].kind}-required`, part, change),
      isConditional: isAttribute && condition !== '',
    };
  }
  // What the old side had all along, and the document has too, is not missing but has moved.
  const moved = isAttribute
    ? undefined
    : valueBefore(site.stop.at).runs.find(({ item }) => takes(wanted[0], item));
  if (moved && site.stop.leaves.length > 0 && !takes(site.stop.leaves[0], moved.item))
    return ofArrangement(sides, level, [
      ...site.stop.leaves,
      ...leavesBefore(site.stop.at).filter((leaf) => takes(leaf, moved.item)),
    ]);
  const uses = distinct(patterns).map((pattern) => now.useOf(pattern));
  const isNew = was.namesakesOf(patterns[0]).length === 0;
  const { use, group } = isNew
    ? soleUse(commonUse(uses), now, was, ({ component }) => sides.old.namesakeOf(component))
    : { use: aliasOf(commonUse(uses)), group: undefined };
  const component = sides.new.componentOf(use, level);
  const container = containerOf(use);
  const earlier = was.namesakesOf(patterns[0]).at(0);
  const condition = conditionOf(sides, site, use, wanted);
  return {
    keys: [`missing ${placeKey(use.pattern)} ${component.name} ${group || isChoice ? '' : part}`],
    kind: `${group ? 'group' : wanted[0].kind}-required`,
    component,
    part: group ? group.component.name : part,
    old:
      (earlier && aliasOf(earlier).pattern) ??
      (container && was.definitions.get(keyOf(container))?.extent) ??
      sides.old.declarationAt(level),
    new: use.pattern,
    change: `${sides.title(component)} now ${group ? `includes ${code(group.component.name)}, which ` : ''}requires ${noun}${condition}`,
    isConditional: isAttribute && (isChoice || condition !== ''),
  };
}

export function ofArrangement(sides: Sides, level: Level, leaves: readonly Term[]): Edit {
  const [was, now] = [sides.old.outlineAt(level), sides.new.outlineAt(level)];
  const patterns = leaves.flatMap((leaf) => originOf(leaf) ?? []);
  const [first] = leaves;
  const others = leaves.filter(({ names }) => names.key !== first.names.key);
  const name = sides.names([first]);
  const narrowing = narrowingOf(sides, level, patterns.slice(0, 1), 'max');
  if (narrowing) {
    const { what, max } = narrowing;
    const change =
      what === 'bound' && first.names.finite
        ? `now allows at most ${number(max)} ${name}`
        : what !== 'group-kind'
          ? `now allows ${what === 'bound' ? '' : 'the group that holds '}${name} at most ${max === 1 ? 'once' : `${number(max)} times`}`
          : `now has another kind of group around ${name}`;
    return ofNarrowing(sides, level, narrowing, 'element-count', sides.partOf(first), change);
  }
  if (patterns.length === 0)
    return sides.ofContent(level, 'element-order', (title) => `${title} no longer allows ${name} here`);
  const uses = patterns.map((pattern) => aliasOf(was.useOf(pattern)));
  const component = sides.old.componentOf(commonUse(uses), level);
  const twin: Use | undefined = now.namesakesOf(patterns[0]).at(0);
  return {
    keys: uses.map(({ pattern }, i) => `arrangement ${placeKey(pattern)} ${leaves[i].names.key}`),
    kind: first.kind === 'attribute' ? 'attribute-combination' : 'element-order',
    component,
    part: leaves.flatMap((leaf) => sides.partOf(leaf) ?? []).sort()[0],
    old: uses[0].pattern,
    new: twin ? aliasOf(twin).pattern : sides.new.declarationAt(level),
    change:
      first.kind === 'attribute'
        ? `${sides.title(component)} now allows the attribute ${name} in fewer combinations`
        : others.length > 0
          ? `${sides.title(component)} has changed how ${name} and ${sides.names(others)} may follow each other`
          : `${sides.title(component)} no longer allows ${name} in every place that it did`,
  };
}

function narrowingOf(
  sides: Sides,
  level: Level,
  patterns: readonly Pattern[],
  bound: 'min' | 'max',
): Narrowing | undefined {
  const [was, now] = [sides.old.outlineAt(level), sides.new.outlineAt(level)];
  for (const pattern of patterns.slice(0, 4)) {
    const news = now.namesakesOf(pattern);
    for (const [rank, use] of was.namesakesOf(pattern).slice(0, news.length).entries()) {
      const narrowing = narrowingAround(use, news[rank], bound);
      if (narrowing) return narrowing;
    }
  }
  return undefined;
}

function ofNarrowing(
  sides: Sides,
  level: Level,
  narrowing: Narrowing,
  kind: string,
  part: string | undefined,
  change: string,
): Edit {
  const component = sides.new.componentOf(narrowing.new, level);
  const { pattern } = narrowing.new;
  return {
    keys: [
      `${narrowing.what === 'group-kind' ? 'group' : kind} ${placeKey(pattern)} ${pattern.end} ${narrowing.what === 'bound' ? part : ''}`,
    ],
    kind: narrowing.what === 'group-kind' ? 'group-changed' : kind,
    component,
    part,
    old: narrowing.old.pattern,
    new: pattern,
    change: `${sides.title(component)} ${change}`,
  };
}

/** What is required within an optional group, or within one alternative, is required only beside the rest of that. */
function conditionOf(sides: Sides, { route, stop }: Site, use: Use, wanted: readonly Term[]): string {
  const outline = sides.new.outlineAt(route.level);
  // The union of an XSD element's own content and its `xsi:type` branches is nothing that was written.
  const isWritten = ({ parent }: Use): boolean =>
    sides.new.elementAt(route.level)?.type === undefined || (parent !== undefined && parent !== outline.root);
  const group = [...outwards(use.parent)].find((outer) =>
    outer.pattern.kind === 'repetition'
      ? outer.pattern.min === 0
      : outer.pattern.kind === 'union' && isWritten(outer),
  );
  if (!group) return '';
  const siblings = (route.parent?.pair.parts ?? []).map(({ left }) => left);
  const given = valueBefore(stop.at).attributes.flatMap(({ name }) => attributesOf(route.pair.left, name));
  const beside = [
    ...stop.leaves,
    ...leavesBefore(stop.at),
    ...given.map((each) => each.attribute),
    ...siblings,
  ].find((leaf) => {
    const pattern = patternOf(leaf);
    if (!pattern || wanted.some(({ names }) => names.key === leaf.names.key)) return false;
    return outline.namesakesOf(pattern).some((other) => [...outwards(other)].includes(group));
  });
  return beside ? ` beside ${sides.names([beside])}` : ' in some cases';
}

function leavesBefore(last: Step): Term[] {
  const leaves: Term[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) if (step.leaf) leaves.push(step.leaf);
  return leaves;
}
