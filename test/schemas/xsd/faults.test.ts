import { expect, test } from 'vitest';
import { derived, errorOf, load, root, sequence, xsd } from './helpers';

const simple = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const group = (name, particles) => `<xs:group name="${name}">${sequence(particles)}</xs:group>`;
const key = (xpath) => `<xs:key name="k"><xs:selector xpath="${xpath}"/><xs:field xpath="."/></xs:key>`;

// Each fault is on the last line of its body.
test.each([
  ['<xs:element name="r" type="xs:strng"/>', 'Did you mean `string`?'],
  ['<xs:element name="r" type="string"/>', 'so check the prefix'],
  ['<xs:element name="r" type="p:T"/>', 'The prefix `p` is not declared'],
  ['<xs:element name="r"/>\n<xs:element name="r"/>', 'declared twice. The other is at main.xsd:2'],
  ['<xs:elemnt name="r"/>', 'Did you mean `element`?'],
  ['<xs:element name="r" minOccurs="0"/>', 'cannot have the attribute `minOccurs` here'],
  ['<xs:element name="r" nillable="yes"/>', 'not `yes`'],
  ['<xs:element name="a b"/>', 'an XML name'],
  ['<xs:element/>', 'needs the attribute `name`'],
  ['<xs:simpleType name="T"/>', 'needs a child `restriction`, `list` or `union`'],
  [root('<xs:attribute name="a"/>\n<xs:sequence/>'), '`xs:sequence` must come before `xs:attribute`'],
  [root('<xs:attribute name="a"/>\n<xs:attribute name="a"/>'), 'The attribute `a` is declared twice'],
  [root(sequence('<xs:element name="a" minOccurs="2"/>')), 'more than `maxOccurs` (1, when it is left out)'],
  [root(sequence('<xs:element name="a" maxOccurs="many"/>')), 'or `unbounded`, not `many`'],
  [root(sequence('<xs:any namespace="##others"/>')), '`##others` cannot stand here'],
  [root(sequence('<xs:element name="a"/>\n<xs:element name="a" type="xs:int"/>')), 'the same named type'],
  [group('g', '<xs:group ref="h"/>') + group('h', '<xs:group ref="g"/>'), '`g` → `h` → `g`'],
  [simple('T', 'T'), '`T` is defined in terms of itself'],
  ['<xs:element name="r" substitutionGroup="r"/>', '`r` is defined in terms of itself'],
  [simple('T', 'xs:int', '\n<xs:maxLength value="1"/>'), '`maxLength` does not apply to `int`'],
  [
    `${simple('T', 'xs:int', '<xs:maxInclusive value="9" fixed="true"/>')}\n${simple('U', 'T', '<xs:maxInclusive value="8"/>')}`,
    '`T` fixes `maxInclusive` at `9`',
  ],
  ['<xs:element name="r" type="xs:int" default="x"/>', 'The default value cannot be `x`'],
  [
    '<xs:element name="h" type="xs:int"/>\n<xs:element name="m" type="xs:date" substitutionGroup="h"/>',
    'not derived',
  ],
  [`<xs:complexType name="B" final="#all"/>\n${derived('D', 'extension', 'B')}`, 'No extension of `B`'],
  [
    `<xs:complexType name="B"/>\n${derived('D', 'restriction', 'B', '<xs:attribute name="a"/>')}`,
    'cannot add',
  ],
  [derived('D', 'extension', 'xs:int'), 'Extend it in `simpleContent`'],
  [`<xs:element name="r">${key('a/@b')}</xs:element>`, '`a/@b` cannot be a selector'],
  ['<xs:include schemaLocation="lost.xsd"/>', 'Cannot read `lost.xsd`'],
  [
    '<xs:import namespace="urn:q" schemaLocation="http://example.org/q.xsd"/>\n<xs:element name="r" type="q:T" xmlns:q="urn:q"/>',
    '<system systemId="http://example.org/q.xsd"',
  ],
  ['<xs:element name="r"><xs:alternative type="xs:int"/></xs:element>', 'belongs to XSD 1.1'],
  ['<xs:element name="r" type="xs:dateTimeStamp"/>', 'belongs to XSD 1.1'],
  [root(sequence('<xs:any notQName="a"/>')), 'belongs to XSD 1.1'],
  [root('<xs:all><xs:element name="a" maxOccurs="2"/></xs:all>'), 'belongs to XSD 1.1'],
])('%s: %s', (body, message) => {
  const error = errorOf(xsd(body));
  expect(error).toContain(message);
  expect(error.split(' ')[0]).toBe(`main.xsd:${1 + body.split('\n').length}`);
});

test('a fault in an included file is placed there', () => {
  const others = { 'part.xsd': xsd('\n<xs:element name="r" type="T"/>') };
  expect(errorOf(xsd('<xs:include schemaLocation="part.xsd"/>'), others)).toMatch(
    /^part.xsd:3 There is no type `T`/,
  );
});

test('a very long chain meets a limit, in whichever order it is written', () => {
  const links = Array.from({ length: 5000 }, (_, i) => group(`g${i + 1}`, `<xs:group ref="g${i}"/>`));
  for (const order of [links, links.toReversed()])
    expect(errorOf(xsd(group('g0', '') + order.join('')))).toContain('more than 400 deep');
});

test('what a comparison leaves out is noted, and so is what validation leaves out', () => {
  const text = xsd(
    `<xs:import namespace="urn:q" schemaLocation="http://example.org/q.xsd"/>
    <xs:element name="r"><xs:complexType><xs:assert test="@a"/></xs:complexType>${key('a')}</xs:element>
    <xs:element name="newer" vc:minVersion="1.1"/>`,
    'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"',
  );
  const notes = (options) => load(text, {}, options).notes.map(({ message }) => message);
  expect(notes({})).toEqual([
    'xs:element with vc:minVersion="1.1" was not compared',
    'The unread schema "http://example.org/q.xsd" was not compared',
  ]);
  expect(load(text).ruleNotes.map(({ message }) => message)).toEqual(['xs:assert "@a"', 'xs:key "k"']);
  expect(notes({ forValidation: true })).toHaveLength(3);
});

test('ambiguous content is imported, with a warning that gives both places', () => {
  const schema = load(
    xsd(root(sequence('<xs:element name="a" minOccurs="0"/>\n<xs:any processContents="lax"/>'))),
  );
  const [warning, ...others] = schema.warnings();
  expect(others).toEqual([]);
  expect(warning.message).toContain('The content of `r` is not deterministic');
  expect(warning.related.map(({ location }) => location.line)).toEqual([2, 3]);
});
