import { builtinDatatype, type Datatype, listDatatype, whyNot } from '../../engine/atoms/datatype';
import { constraint } from '../../engine/atoms/datatype-model';
import { derive } from '../../engine/atoms/facets';
import { regex } from '../../engine/atoms/regex';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { AttributeDeclaration, AttributeType } from '../../xml/dtd/attribute-lists';

const ITEM_TYPES = { IDREFS: 'IDREF', ENTITIES: 'ENTITY', NMTOKENS: 'NMTOKEN' } as const;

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

/**
 * How tokens are read. `xsd` is as their namesakes in XML Schema and `.hedge` are. `spaces` parts them by spaces alone,
 * and `xml` also has the name characters of XML's fifth edition, which validators of XML Schema lack.
 */
export type TokenRules = 'xsd' | 'spaces' | 'xml';

const NAME_START =
  ':A-Z_a-z\xC0-\xD6\xD8-\xF6\xF8-\u02FF\u0370-\u037D\u037F-\u1FFF\u200C-\u200D\u2070-\u218F' +
  '\u2C00-\u2FEF\u3001-\uD7FF\uF900-\uFDCF\uFDF0-\uFFFD\u{10000}-\u{EFFFF}';
const NAME_CHAR = `[${NAME_START}\\-.0-9\xB7\u0300-\u036F\u203F\u2040]`;
const FIFTH_EDITION = { Name: `[${NAME_START}]${NAME_CHAR}*`, NMTOKEN: `${NAME_CHAR}+` };

/** Equal types are one object in every DTD, so two DTDs compare them at no cost. */
const datatypes = new Map<string, Datatype>();

function shared(label: string, rules: TokenRules, make: () => Datatype): Datatype {
  return cached(datatypes, `${rules} ${label}`, () => {
    const datatype = make();
    return rules === 'xsd' || datatype.whiteSpace === 'preserve'
      ? datatype
      : { ...datatype, spacesOnly: true };
  });
}

function word(name: keyof typeof FIFTH_EDITION, rules: TokenRules): Datatype {
  const datatype = builtin(name);
  if (rules !== 'xml') return datatype;
  const form = constraint(() => regex(FIFTH_EDITION[name]), datatype.constraints[0].complaint);
  return { ...datatype, constraints: [form] };
}

function keywordDatatype(keyword: NonNullable<AttributeType['keyword']>, rules: TokenRules): Datatype {
  return shared(keyword, rules, () => {
    if (keyword === 'NMTOKENS' && rules !== 'xml') return builtin(keyword);
    if (keyword === 'IDREFS' || keyword === 'ENTITIES' || keyword === 'NMTOKENS') {
      const item = { ...keywordDatatype(ITEM_TYPES[keyword], rules), spacesOnly: false };
      return derive(listDatatype(item), [{ name: 'minLength', value: '1' }]);
    }
    // Unlike their namesakes in XML Schema, these may hold a colon.
    if (keyword === 'ID' || keyword === 'IDREF' || keyword === 'ENTITY')
      return { ...word('Name', rules), role: keyword };
    return keyword === 'NMTOKEN' ? word(keyword, rules) : builtin('string');
  });
}

function datatypeOf(type: AttributeType, rules: TokenRules): Datatype {
  const { keyword, values } = type;
  return values
    ? shared(labelOf(type), rules, () => enumeration(builtin('token'), values))
    : keywordDatatype(keyword ?? 'CDATA', rules);
}

/** Why the default of an attribute is not a value of its type, as a clause. */
export function whyBadDefault(
  { type, value }: AttributeDeclaration,
  rules: TokenRules = 'xml',
): string | undefined {
  if (value === undefined || type.keyword === 'CDATA' || type.values?.includes(value)) return undefined;
  return whyNot(datatypeOf(type, rules), value);
}

export function valuePattern(attribute: AttributeDeclaration, rules: TokenRules): Pattern {
  const { type, use, value = '' } = attribute;
  if (use !== 'fixed')
    return { kind: 'data', datatype: datatypeOf(type, rules), label: labelOf(type), ...type.place };
  if (whyBadDefault(attribute, rules)) return { kind: 'none', ...attribute.place };
  const label = `#FIXED ${JSON.stringify(value)}`;
  const base = type.values ? builtin('token') : datatypeOf(type, rules);
  const datatype = shared(`${type.keyword} ${label}`, rules, () => enumeration(base, [value]));
  return { kind: 'data', datatype, label, ...attribute.place };
}

/** The content of an `EMPTY` element, or the text of any other. */
export function contentDatatype(keyword: 'EMPTY' | '#PCDATA'): Datatype {
  const text = builtin('string');
  return keyword === 'EMPTY' ? cached(datatypes, keyword, () => enumeration(text, [''])) : text;
}
