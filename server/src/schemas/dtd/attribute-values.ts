import { builtinDatatype, type Datatype, listDatatype, whyNot } from '../../engine/atoms/datatype';
import { derive } from '../../engine/atoms/facets';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { AttributeDeclaration, AttributeType } from '../../xml/dtd/attribute-lists';

const ITEM_TYPES = { IDREFS: 'IDREF', ENTITIES: 'ENTITY' } as const;

function builtin(name: string): Datatype {
  return builtinDatatype(name) as Datatype;
}

function enumeration(base: Datatype, values: readonly string[]): Datatype {
  return derive(
    base,
    values.map((value) => ({ name: 'enumeration', value })),
  );
}

function labelOf({ keyword, values }: AttributeType): string {
  return values ? `${keyword ? `${keyword} ` : ''}(${values.join(' | ')})` : (keyword as string);
}

/** Equal types are one object in every DTD, so two DTDs compare them at no cost. */
const datatypes = new Map<string, Datatype>();

function keywordDatatype(keyword: NonNullable<AttributeType['keyword']>): Datatype {
  return cached(datatypes, keyword, () => {
    if (keyword === 'IDREFS' || keyword === 'ENTITIES')
      return derive(listDatatype(keywordDatatype(ITEM_TYPES[keyword])), [{ name: 'minLength', value: '1' }]);
    // Unlike their namesakes in XML Schema, these may hold a colon.
    if (keyword === 'ID' || keyword === 'IDREF' || keyword === 'ENTITY')
      return { ...builtin('Name'), role: keyword };
    return builtin(keyword === 'CDATA' ? 'string' : keyword);
  });
}

function datatypeOf(type: AttributeType): Datatype {
  const { keyword, values } = type;
  return values
    ? cached(datatypes, labelOf(type), () => enumeration(builtin('token'), values))
    : keywordDatatype(keyword ?? 'CDATA');
}

/** Why the default of an attribute is not a value of its type, as a clause. */
export function whyBadDefault({ type, value }: AttributeDeclaration): string | undefined {
  if (value === undefined || type.keyword === 'CDATA' || type.values?.includes(value)) return undefined;
  return whyNot(datatypeOf(type), value);
}

export function valuePattern(attribute: AttributeDeclaration): Pattern {
  const { type, use, value = '' } = attribute;
  if (use !== 'fixed')
    return { kind: 'data', datatype: datatypeOf(type), label: labelOf(type), ...type.place };
  if (whyBadDefault(attribute)) return { kind: 'none', ...attribute.place };
  const label = `#FIXED ${JSON.stringify(value)}`;
  const base = type.values ? builtin('token') : datatypeOf(type);
  const datatype = cached(datatypes, `${type.keyword} ${label}`, () => enumeration(base, [value]));
  return { kind: 'data', datatype, label, ...attribute.place };
}

/** The content of an `EMPTY` element, or the text of any other. */
export function contentDatatype(keyword: 'EMPTY' | '#PCDATA'): Datatype {
  const text = builtin('string');
  return keyword === 'EMPTY' ? cached(datatypes, keyword, () => enumeration(text, [''])) : text;
}
