import { cached, distinct } from '../../support/collections';
import { PRIMITIVE_NAMES, type PrimitiveName } from './atom';
import { hasChar, codeOf, XML_CHARS } from './char-set';
import { constraint, type Datatype, type Facet, FacetError, quoted, type Role } from './datatype-model';
import { checkFacets } from './facet-checks';
import { derive } from './facets';
import { either, repeat, token, tokenList } from './language';
import { primitive } from './primitives';
import { NCNAME_PATTERN } from './qname';
import { regex } from './regex';
import { rawTexts, whyNot } from './spellings';
import { tokensOf } from './whitespace';

export { type Datatype, type Facet, FacetError, someWithin } from './datatype-model';
export { prefixFor, uriFor } from './qname';
export { spellingsAmong, spellingsOf, valuesOf, whyNot } from './spellings';

/** One derivation step. Several patterns, or several enumerations, are alternatives. Throws `FacetError`. */
export function restrict(base: Datatype, facets: readonly Facet[]): Datatype {
  checkFacets(base, facets);
  return derive(base, facets);
}

const LIST_ROLES: Partial<Record<Role, Role>> = { IDREF: 'IDREFS', ENTITY: 'ENTITIES' };

export function listDatatype(item: Datatype): Datatype {
  const form = constraint(
    () => tokenList(repeat(token(rawTexts(item)), 0, Infinity)),
    (text, context) => {
      const word = tokensOf(text).find((each) => whyNot(item, each, context)) ?? text;
      return `its item ${quoted(word)} does not fit: ${whyNot(item, word, context)}`;
    },
  );
  return {
    item,
    role: item.role && LIST_ROLES[item.role],
    facets: [],
    whiteSpace: 'collapse',
    constraints: [form],
  };
}

const MOST_REASONS = 3;

export function unionDatatype(members: readonly Datatype[]): Datatype {
  const form = constraint(
    () => either(members.map(rawTexts)),
    (text, context) => {
      const reasons = distinct(members.map((member) => whyNot(member, text, context)));
      return reasons.length > 0 && reasons.length <= MOST_REASONS
        ? reasons.join(', and ')
        : `it fits none of the ${members.length} types of the union`;
    },
  );
  return { members, facets: [], whiteSpace: 'preserve', constraints: [form] };
}

/** Throws `FacetError`. */
export function regexDatatype(pattern: string): Datatype {
  return restrict(builtin('string'), [{ name: 'pattern', value: pattern }]);
}

/** Throws `FacetError` for a string that holds a character which XML cannot. */
export function literalDatatype(form: 'string' | 'number' | 'boolean', text: string): Datatype {
  const stray = /[^ -~]/.test(text)
    ? [...text].map(codeOf).find((code) => !hasChar(XML_CHARS, code))
    : undefined;
  if (stray !== undefined) {
    const name = `U+${stray.toString(16).toUpperCase().padStart(4, '0')}`;
    throw new FacetError(
      0,
      'bad-facet',
      `A string cannot hold the character ${name}, because XML does not allow it.`,
    );
  }
  return derive(builtin(form === 'number' ? 'decimal' : form), [{ name: 'enumeration', value: text }]);
}

function primitiveDatatype(space: PrimitiveName): Datatype {
  const form = constraint(
    () => primitive(space).lexical,
    () => `it is not ${primitive(space).description}`,
  );
  return { space, facets: [], whiteSpace: space === 'string' ? 'preserve' : 'collapse', constraints: [form] };
}

function narrowed(base: string, facets: Record<string, string | bigint>): Datatype {
  return derive(
    builtin(base),
    Object.entries(facets).map(([name, value]) => ({ name, value: String(value) })),
  );
}

/** Replaces the form of a datatype by a narrower one that has a better description. */
function shaped(datatype: Datatype, pattern: string, description: string): Datatype {
  const form = constraint(
    () => regex(pattern),
    () => `it is not ${description}`,
  );
  return { ...datatype, constraints: [form, ...datatype.constraints.slice(1)] };
}

/** A machine integer. Its bounds replace the wider ones of its base. */
function ranged(base: string, minInclusive: bigint, maxInclusive: bigint): Datatype {
  return { ...narrowed('integer', { minInclusive, maxInclusive }), base: builtin(base) };
}

const signed = (base: string, bits: bigint): Datatype =>
  ranged(base, -(2n ** (bits - 1n)), 2n ** (bits - 1n) - 1n);
const unsigned = (base: string, bits: bigint): Datatype => ranged(base, 0n, 2n ** bits - 1n);
const withRole = (role: Role): Datatype => ({ ...narrowed('NCName', {}), role });
const nonEmptyList = (item: string): Datatype =>
  derive(listDatatype(builtin(item)), [{ name: 'minLength', value: '1' }]);

const RECIPES: Record<string, () => Datatype> = {
  ...Object.fromEntries(PRIMITIVE_NAMES.map((name) => [name, () => primitiveDatatype(name)])),
  anySimpleType: () => ({ ...primitiveDatatype('string'), space: undefined }),
  normalizedString: () => narrowed('string', { whiteSpace: 'replace' }),
  token: () => narrowed('normalizedString', { whiteSpace: 'collapse' }),
  language: () =>
    shaped(narrowed('token', {}), '[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*', 'a language code such as en-GB'),
  NMTOKEN: () => shaped(narrowed('token', {}), '\\c+', 'one word of letters, digits, `.`, `-`, `_` and `:`'),
  Name: () => shaped(narrowed('token', {}), '\\i\\c*', 'an XML name such as `a1`'),
  NCName: () => shaped(narrowed('Name', {}), NCNAME_PATTERN, 'an XML name without a colon, such as `a1`'),
  ID: () => withRole('ID'),
  IDREF: () => withRole('IDREF'),
  ENTITY: () => withRole('ENTITY'),
  NMTOKENS: () => nonEmptyList('NMTOKEN'),
  IDREFS: () => nonEmptyList('IDREF'),
  ENTITIES: () => nonEmptyList('ENTITY'),
  integer: () =>
    shaped(narrowed('decimal', { fractionDigits: 0n }), '[+-]?[0-9]+', 'a whole number such as 42'),
  nonPositiveInteger: () => narrowed('integer', { maxInclusive: 0n }),
  negativeInteger: () => ({
    ...narrowed('integer', { maxInclusive: -1n }),
    base: builtin('nonPositiveInteger'),
  }),
  nonNegativeInteger: () => narrowed('integer', { minInclusive: 0n }),
  positiveInteger: () => ({
    ...narrowed('integer', { minInclusive: 1n }),
    base: builtin('nonNegativeInteger'),
  }),
  long: () => signed('integer', 64n),
  int: () => signed('long', 32n),
  short: () => signed('int', 16n),
  byte: () => signed('short', 8n),
  unsignedLong: () => unsigned('nonNegativeInteger', 64n),
  unsignedInt: () => unsigned('unsignedLong', 32n),
  unsignedShort: () => unsigned('unsignedInt', 16n),
  unsignedByte: () => unsigned('unsignedShort', 8n),
};

/** Every built-in datatype of XML Schema 1.0. */
export const BUILTIN_NAMES: readonly string[] = Object.keys(RECIPES);

const builtins = new Map<string, Datatype>();

function builtin(name: string): Datatype {
  return cached(builtins, name, () => ({ ...RECIPES[name](), name }));
}

export function builtinDatatype(name: string): Datatype | undefined {
  return Object.hasOwn(RECIPES, name) ? builtin(name) : undefined;
}
