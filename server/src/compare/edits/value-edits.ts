// The edits that narrow a text, or the value of an attribute.
import type { Term } from '../../engine/algebra/term';
import { isElement } from '../../engine/algebra/value';
import { type Datatype, whyNot } from '../../engine/atoms/datatype';
import { describeData } from '../../explain/expectation';
import type { Definition } from '../../model/definition';
import { type DataPattern, exposedPartsOf, type Pattern, reachedParts } from '../../model/pattern';
import { distinct } from '../../support/collections';
import { clip, code, listOf } from '../../support/wording';
import type { Level, Site } from '../survey/route';
import { type Contents, patternOf, typeComponent } from './contents';
import { type DatatypeEdit, datatypeEdit } from './datatype-edits';
import { type Edit, placeKey } from './edit';
import { keyOf, Outline, outwards, type Use } from './outline';
import type { Sides } from './sides';
import { aliasOf, commonUse, containerOf } from './structure-edits';

const datatypeOf = ({ pattern }: Use): Datatype => (pattern as DataPattern).datatype;
const labelOf = ({ pattern }: Use): string | undefined => (pattern as DataPattern).label;

/** The data patterns that an attribute, or else the text of an element, is a choice of. */
function dataOf(side: Contents, level: Level, attributes: readonly Term[] | undefined): Use[] {
  const outline = side.outlineAt(level);
  if (!attributes) return outline.data;
  return distinct(attributes.flatMap((leaf) => patternOf(leaf) ?? [])).flatMap(
    (attribute) => new Outline(attribute.content, outline.useOf(attribute)).data,
  );
}

/** Innermost first. */
function keysAround(use: Use): string[] {
  return [...outwards(use)].flatMap(({ pattern }) =>
    pattern.kind === 'reference' ? keyOf(pattern.target) : [],
  );
}

/** The edit behind a text that the new side's `wanted` leaves refuse. */
export function ofValue(sides: Sides, { route: { level }, stop }: Site, wanted: readonly Term[]): Edit {
  const { attribute, item, leaves } = stop;
  const text = attribute?.atom.text ?? (item && !isElement(item) ? item.text : '');
  const [olds, news] = [
    dataOf(sides.old, level, attribute && leaves),
    dataOf(sides.new, level, attribute && wanted),
  ];
  const was = olds.find((use) => whyNot(datatypeOf(use), text) === undefined);
  if (!attribute && text === '' && (!was || labelOf(was) === '""')) return ofEmptiness(sides, level);
  const part = attribute && sides.ids.part('attribute', wanted[0].names);
  const inAttribute = attribute && `the attribute ${code(sides.naming.attribute(attribute.name))}`;
  if (!was || news.length === 0) {
    const change = (title: string): string =>
      `${title} allows fewer values${inAttribute ? ` of ${inAttribute}` : ''}`;
    const edit = sides.ofContent(level, 'value', change);
    return { ...edit, keys: edit.keys.map((key) => `${key} ${part}`), part };
  }

  // The edit lies within the innermost definition that both sides go through.
  const newKeys = new Set(news.flatMap(keysAround));
  const shared = keysAround(was).filter((key) => newKeys.has(key));
  const isShared = (definition: Definition): boolean => shared.includes(keyOf(definition));
  const within = (uses: Use[]): Use[] =>
    uses.filter((use) => shared.length === 0 || keysAround(use).includes(shared[0]));
  const [before, after] = [within(olds), within(news)].map((uses) => aliasOf(commonUse(uses), isShared));
  const isOneDatatype = before === was && after.pattern.kind === 'data' && datatypeOf(after).declared;
  const step = isOneDatatype ? datatypeEdit(datatypeOf(was), datatypeOf(after), text) : undefined;
  const lost = within(olds).filter(
    (use) => isListed(use) && !news.some((other) => labelOf(other) === labelOf(use)),
  );
  const isValueLost = !step && lost.includes(was) && within(news).length > 1;

  const holder = [...outwards(after.parent)].find(
    ({ pattern: { kind } }) => kind === 'attribute' || kind === 'reference',
  );
  const isInPlace = step?.name === undefined && holder?.pattern.kind === 'attribute';
  const component = step?.name ? typeComponent(step.name) : sides.new.componentOf(after, level);
  const title = isInPlace ? `In ${sides.title(component)}, ${inAttribute}` : sides.title(component);
  const change = step
    ? describeStep(step)
    : isValueLost
      ? `no longer allows ${listOf(distinct(lost.map(({ pattern }) => describeData(pattern))), 'or')}`
      : isText(before.pattern) && isText(after.pattern)
        ? `is now ${describe(after.pattern)}, and was ${describe(before.pattern)}`
        : 'allows fewer texts';
  const container = containerOf(after);
  return {
    keys: [`value ${placeKey(step?.step ?? after.pattern)}`],
    kind: 'value',
    component,
    part: isInPlace ? part : undefined,
    old: step?.old ?? (isValueLost ? was : before).pattern,
    new: step?.new ?? (isValueLost && !isInPlace && container ? container.extent : after.pattern),
    change: `${title} ${change}`,
  };
}

/** An empty element stood for its default, or had no text at all. */
function ofEmptiness(sides: Sides, level: Level): Edit {
  const edit = sides.ofContent(level, 'text-required', (title) => `${title} can no longer be empty`);
  const [was, now] = [sides.old.elementAt(level), sides.new.elementAt(level)];
  if (!was || !now || level.branches || was.type?.name !== now.type?.name) return edit;
  const component = sides.new.componentOf(undefined, level);
  const isInType = sides.old.outlineAt(level).data.length < 2;
  const change = `${sides.title(component)} can no longer be empty`;
  return isInType
    ? edit
    : { ...edit, keys: [`empty ${placeKey(now)}`], component, old: was, new: now, change };
}

function isListed(use: Use): boolean {
  return datatypeOf(use).facets.some(({ name }) => name === 'enumeration');
}

function isText(pattern: Pattern): boolean {
  return !reachedParts([pattern], exposedPartsOf).some(
    ({ kind }) => kind === 'element' || kind === 'attribute',
  );
}

function describe(pattern: Pattern): string {
  return pattern.kind === 'reference' ? code(pattern.target.name) : describeData(pattern);
}

function describeStep({ facet, earlier, bases, lost }: DatatypeEdit): string {
  const quoted = (value: string): string => code(clip(JSON.stringify(value)));
  if (lost.length > 0) return `no longer allows ${listOf(lost.map(quoted), 'or')}`;
  if (facet?.name === 'enumeration') return 'now allows only the values that it lists';
  if (!facet && bases) return `now restricts ${code(bases.new)} in place of ${code(bases.old)}`;
  if (!facet || earlier?.value === facet.value) return 'allows fewer values';
  if (!earlier) return `now has the ${code(facet.name)} ${code(clip(facet.value))}`;
  return `has changed its ${code(facet.name)} from ${code(clip(earlier.value))} to ${code(clip(facet.value))}`;
}
