// Where a reference to a parsed entity can stand, and where another replacement text could matter.
import { normalise } from '../../engine/atoms/whitespace';
import type { ImportedDtd } from '../../schemas/dtd/imported';
import type { AttributeDeclaration } from '../../xml/dtd/attribute-lists';
import type { GeneralEntity } from '../../xml/dtd/general-entity';
import { endOf, NAME_TOKEN } from '../../xml/dtd/lexical';
import { PREDEFINED } from '../../xml/reader-entities';
import type { Prober, Spot } from './prober';
import type { Trial } from './suspect';

export interface Replacement {
  /** Undefined when it has markup or other entities, or cannot be read. */
  readonly characters: string | undefined;
  readonly fitsAttributes: boolean;
}

const CHARACTER = /&(?:#(x[\da-fA-F]{1,5}|\d{1,6})|(lt|gt|amp|quot|apos));/g;

export function replacementOf(entity: GeneralEntity, dtd: ImportedDtd): Replacement {
  const text = dtd.textOf(entity);
  const isPlain = text !== undefined && !/[<&]|\]\]>/.test(text.replace(CHARACTER, ''));
  const decoded = (_: string, code?: string, name = ''): string =>
    code ? String.fromCodePoint(Number(`0${code}`)) : PREDEFINED[name];
  return {
    characters: isPlain ? text.replace(CHARACTER, decoded) : undefined,
    fitsAttributes: !entity.address && !text?.includes('<'),
  };
}

const isBlank = (text: string | undefined): boolean =>
  text !== undefined && normalise('collapse', text) === '';
const isToken = (text = ''): boolean => text !== '' && endOf(NAME_TOKEN, text, 0) === text.length;

function listedValues({ use, value = '', type }: AttributeDeclaration): readonly string[] | undefined {
  return use === 'fixed' ? [value] : type.values;
}

function isFree(attribute: AttributeDeclaration): boolean {
  return attribute.type.keyword === 'CDATA' && attribute.use !== 'fixed';
}

/** False only where no valid document can have the reference. */
export function mayStandAt(
  { element, attribute }: Spot,
  text: Replacement,
  { schema }: ImportedDtd,
): boolean {
  const { characters, fitsAttributes } = text;
  if (!attribute) {
    const kind = schema.contentKind?.(element);
    return kind === 'mixed' || (kind === 'elements' && (characters === undefined || isBlank(characters)));
  }
  if (!fitsAttributes || characters === undefined || isFree(attribute)) return fitsAttributes;
  const words = normalise('collapse', characters);
  const values = listedValues(attribute);
  if (values) return values.some((value) => normalise('collapse', value).includes(words));
  return words === '' || words.split(' ').every(isToken);
}

/** True only if a document that has `was` at the spot stays valid with `now` in its place. */
export function isHarmlessAt(spot: Spot, was: Replacement, now: Replacement, consumer: ImportedDtd): boolean {
  const { element, attribute } = spot;
  if (was.characters === undefined || now.characters === undefined) return false;
  if (!attribute) return consumer.schema.contentKind?.(element) === 'mixed' || isBlank(now.characters);
  const theirs = consumer.dtd.attributes.get(element)?.byName.get(attribute.name);
  // An attribute that is gone is a break of its own.
  if (!theirs) return true;
  if (!now.fitsAttributes) return false;
  if (isFree(theirs) || was.characters === now.characters) return true;
  const takesAnyToken = theirs.use !== 'fixed' && theirs.type.keyword?.startsWith('NMTOKEN') === true;
  return takesAnyToken && isToken(was.characters) && isToken(now.characters);
}

/** Documents that refer to the entity at the spots. Not all of them are valid. */
export function* usesOf(
  name: string,
  { characters }: Replacement,
  spots: readonly Spot[],
  prober: Prober,
): Generator<Pick<Trial, 'path' | 'size' | 'xml'>> {
  const reference = `&${name};`;
  // Text makes the most natural example.
  for (const { element, attribute } of spots.toSorted(
    (a, b) => Number(!!a.attribute) - Number(!!b.attribute),
  )) {
    const template = prober.template(element, attribute?.name);
    if (!template) continue;
    const { path, size, fill } = template;
    const words = normalise('collapse', characters ?? '');
    const listed = attribute && listedValues(attribute)?.find((value) => value.includes(words));
    const documents = attribute
      ? [reference, listed?.replace(words, reference) ?? `a${reference}`].map((value) => fill(value))
      : [fill(reference), fill(reference, 'after'), fill(reference, 'before')];
    for (const xml of new Set(documents)) yield { path, size, xml };
  }
}
