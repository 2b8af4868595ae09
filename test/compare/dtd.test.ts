import { describe, expect, test } from 'vitest';
import { check } from '../helpers/check';
import { compareTexts } from '../helpers/compare';
import { documentTypeOf, validatorOf } from '../documents/helpers';

const TEXT = '<!ELEMENT r (#PCDATA)>';
const EMPTY = '<!ELEMENT r EMPTY>';
const having = (attributes) => `${EMPTY}<!ATTLIST r ${attributes}>`;
const xsd = (type) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="r">${type}</xs:element></xs:schema>`;
const EMPTY_XSD = xsd('<xs:complexType/>');

/** The id and document of each break, or else the verdict. */
function outcome(was, now) {
  const { verdict, breaks } = compareTexts(was, now, { confirm: false });
  return verdict === 'fails' ? breaks.map(({ id, xml }) => `${id} ${xml}`) : verdict;
}

describe('entities', () => {
  const CHILD = '<!ELEMENT r (b?)><!ELEMENT b EMPTY>';
  const GIF = '<!NOTATION gif SYSTEM "gif">';
  test.each([
    [TEXT, '"x"', ['entity-not-declared:DTD/e <r>&e;</r>']],
    [having('a CDATA #IMPLIED'), '"x y"', ['entity-not-declared:DTD/e <r a="&e;"/>']],
    [having('a (on|off) #IMPLIED'), '"ff"', ['entity-not-declared:DTD/e <r a="o&e;"/>']],
    [CHILD, '"<b/>"', ['entity-not-declared:DTD/e <r>&e;</r>']],
    [CHILD, '"x"', 'holds'],
    [having('a NMTOKEN #IMPLIED'), '"!"', 'holds'],
    [TEXT, 'SYSTEM "missing.xml"', 'unknown'],
    [TEXT + GIF, 'SYSTEM "e.gif" NDATA gif', 'holds'],
    [having('a ENTITY #IMPLIED') + GIF, 'SYSTEM "e.gif" NDATA gif', ['entity-not-declared:DTD/e <r a="e"/>']],
  ])('%s loses the entity %s', (dtd, value, expected) => {
    expect(outcome(`${dtd}<!ENTITY e ${value}>`, dtd)).toEqual(expected);
  });

  test.each([
    [TEXT, 'x', 'y', 'holds'],
    [having('a NMTOKEN #IMPLIED'), '4.4', '4.5', 'holds'],
    [having('a NMTOKEN #IMPLIED'), 'x', 'x y', ['entity-value:DTD/e <r a="&e;"/>']],
    [TEXT, 'x', '<b/>', ['entity-value:DTD/e <r>&e;</r>']],
    [having('a ID #IMPLIED'), 'x', 'y', 'unknown'],
  ])('under %s, "%s" becomes "%s"', (dtd, was, now, expected) => {
    expect(outcome(`${dtd}<!ENTITY e "${was}">`, `${dtd}<!ENTITY e "${now}">`)).toEqual(expected);
  });

  test('a whole set is one break, on the line of its first entity', () => {
    const set = Array.from({ length: 2000 }, (_, i) => `\n<!ENTITY e${i} "x">`).join('');
    const { breaks } = compareTexts(TEXT + set, TEXT, { confirm: false });
    expect(breaks).toMatchObject([
      { id: 'entity-not-declared:DTD/*', summary: expect.stringContaining('1997 more'), old: { line: 2 } },
    ]);
  });

  test('no other schema language declares them', () => {
    expect(outcome(`${TEXT}<!ENTITY e "x">`, 'element r { text }')).toEqual([
      'entity-not-declared:DTD/e <r>&e;</r>',
    ]);
  });

  test('a document may use a notation', () => {
    const dtd = having('a ENTITY #IMPLIED');
    expect(outcome(dtd + GIF, dtd)).toEqual([
      expect.stringMatching(/^notation-not-declared:DTD\/gif .*NDATA gif/),
    ]);
  });

  test('a listed value need not name an entity', () => {
    expect(outcome(having('a (x) #IMPLIED'), having('a ENTITY #IMPLIED'))).toEqual([
      expect.stringContaining('<r a="x"/>'),
    ]);
  });
});

describe('namespace declarations', () => {
  const kinds = (was, now) => compareTexts(was, now).breaks.map(({ kind }) => kind);
  test.each([
    [EMPTY, having('xmlns CDATA #REQUIRED'), ['attribute-required']],
    [having('xmlns CDATA "urn:1"'), having('xmlns CDATA #REQUIRED'), ['attribute-required']],
    [having('xmlns CDATA #FIXED "urn:1"'), EMPTY, ['attribute-not-allowed']],
    [having('xmlns:p CDATA #FIXED "urn:1"'), having('xmlns:p CDATA #FIXED "urn:2"'), ['attribute-value']],
    [having('xmlns CDATA "urn:1"'), having('xmlns CDATA "urn:2"'), []],
    [having('xmlns CDATA #IMPLIED'), EMPTY_XSD, ['namespace-declaration']],
    [having('xmlns:p CDATA #IMPLIED'), EMPTY_XSD, []],
    [EMPTY_XSD, EMPTY, ['namespace-declaration']],
  ])('%s against %s', (was, now, expected) => expect(kinds(was, now)).toEqual(expected));

  test('a prefix that is only defaulted can be bound to anything', () => {
    const rnc = 'namespace p = "urn:p" element r { attribute p:a { text }? }';
    const dtd = (use) => having(`xmlns:p CDATA ${use} "urn:p" p:a CDATA #IMPLIED`);
    expect(outcome(dtd('#FIXED'), rnc)).toBe('holds');
    expect(outcome(dtd(''), rnc)).toEqual([
      'namespace-declaration:DTD/@xmlns:p <r xmlns:p="urn:example:other" p:a="a"/>',
    ]);
  });
});

describe('tokens', () => {
  const dtd = having('a NMTOKENS #IMPLIED b (x|y) #IMPLIED');
  test.each([
    ['a=" x\ty "', 'valid'],
    ['a="x&#32;\u0132"', 'valid'],
    ['a="x&#9;y"', 'invalid'],
    ['b="x&#10;"', 'invalid'],
  ])('%s is %s', (attribute, verdict) => {
    expect(validatorOf(documentTypeOf({ 's.dtd': dtd }))(`<r ${attribute}/>`).verdict).toBe(verdict);
  });

  test('no old document has a tab in them', () => {
    const rnc = 'element r { attribute a { xsd:string { pattern = "[^\\t]*" } }? }';
    expect(outcome(having('a NMTOKENS #IMPLIED'), rnc)).toBe('holds');
  });
});

test.each([
  [`${TEXT}<!ENTITY e "x">`, TEXT, 'a !<: b\nassert b <: a\nassert b != a'],
  [EMPTY, having('xmlns CDATA #REQUIRED'), 'a::r !<: b::r\nassert a disjoint b'],
  [having('xmlns CDATA "urn:1"'), having('xmlns CDATA "urn:2"'), 'a == b'],
])('assertions agree on %s and %s', (a, b, claims) => {
  check(`import "a.dtd" as a\nimport "b.dtd" as b\nassert ${claims}`, { 'a.dtd': a, 'b.dtd': b });
});

test('a name is placed where it is used, and not in the entity that spells it', () => {
  const dtd = (model, use) =>
    `<!ENTITY % r "r"><!ENTITY % b "b"><!ELEMENT b EMPTY>\n<!ELEMENT %r; ${model}>\n<!ATTLIST r %b; CDATA ${use}>`;
  const { breaks } = compareTexts(dtd('((%b;)?)', '#IMPLIED'), dtd('(%b;)', '#REQUIRED'));
  expect(breaks.map((found) => found.new.line).sort()).toEqual([2, 3]);
});

test('the prefixes that a DTD cannot list are one break, which hides no other', () => {
  const was = xsd('<xs:complexType><xs:attribute name="a"/></xs:complexType>');
  const { breaks } = compareTexts(was, EMPTY, { confirm: false });
  expect(breaks.map(({ kind }) => kind).sort()).toEqual(['attribute-not-allowed', 'namespace-declaration']);
});
