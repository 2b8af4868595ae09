import { expect, test } from 'vitest';
import { derived, errorOf, load, root, sequence, xsd } from './helpers';

const simple = (name, base, facets = '') =>
  `<xs:simpleType name="${name}"><xs:restriction base="${base}">${facets}</xs:restriction></xs:simpleType>`;
const facet = (name, value) => `<xs:${name} value="${value}"/>`;
const attribute = (name, type, more = '') => `<xs:attribute name="${name}" type="${type}" ${more}/>`;
const element = (name, more = '') => `<xs:element name="${name}" ${more}/>`;
const restricted = (base, own) =>
  `<xs:complexType name="B">${base}</xs:complexType>\n${derived('D', 'restriction', 'B', own)}`;
const narrowed = (type, base, own) => `${simple('B', type, base)}\n${simple('D', 'B', own)}`;
const warningsOf = (main, others = {}) =>
  load(main, others)
    .warnings()
    .map(({ message }) => message);

// Xerces and xmllint refuse each. The fault is on the last line.
test.each([
  [
    restricted(attribute('k', 'xs:int'), attribute('k', 'xs:string')),
    '`xs:string` is not derived from `xs:int`',
  ],
  [restricted('<xs:anyAttribute/>', '<xs:anyAttribute processContents="lax"/>'), 'cannot loosen it to `lax`'],
  [restricted(sequence(element('a')), ''), 'cannot be empty'],
  [root(`${attribute('a', 'xs:ID')}\n${attribute('b', 'xs:ID')}`), 'only one attribute of type `xs:ID`'],
  [attribute('a', 'xs:ID', 'default="x"'), 'cannot have a default value'],
  [element('a', 'type="xs:ID" fixed="x"'), 'cannot have a fixed value'],
  [
    `${attribute('a', 'xs:int', 'fixed="1"')}\n${root('<xs:attribute ref="a" default="1"/>')}`,
    'fixes it at `1`',
  ],
  [root('<xs:attribute ref="xml:lang"/>'), 'does not import'],
  ['<xs:import/>', 'Use `include`'],
  [simple('T', 'xs:anySimpleType'), 'cannot be restricted'],
  [simple('T', 'xs:NOTATION', facet('enumeration', 'n')), 'There is no notation `n`'],
  [simple('T', 'xs:int', facet('minInclusive', 1) + facet('minExclusive', 0)), 'cannot have both'],
  [simple('T', 'xs:string', facet('length', 2) + facet('maxLength', 2)), 'cannot have both'],
  [simple('T', 'xs:string', facet('pattern', '[\\/]')), 'no escape'],
  [narrowed('xs:string', facet('maxLength', 2), facet('maxLength', 3)), 'loosen `maxLength` from 2 to 3'],
  [narrowed('xs:string', facet('minLength', 2), facet('minLength', 1)), 'loosen `minLength` from 2 to 1'],
  [narrowed('xs:int', facet('totalDigits', 2), facet('maxExclusive', 100)), 'must be a value of the type'],
  [`${element('a', 'id="x"')}\n${element('b', 'id="x"')}`, 'used twice'],
  [element('a', 'final="list"'), 'not `list`'],
  ['<xs:annotation><xs:documentation lang="en"/></xs:annotation>', 'cannot have the attribute `lang`'],
  [
    `${derived('B', 'extension', 'xs:int', '', 'simpleContent')}\n` +
      derived(
        'D',
        'restriction',
        'B',
        '<xs:simpleType><xs:restriction base="xs:string"/></xs:simpleType>',
        'simpleContent',
      ),
    'must be derived from `xs:int`',
  ],
])('%s is refused', (body, message) => {
  const error = errorOf(xsd(body));
  expect(error).toContain(message);
  expect(error).toContain(`main.xsd:${body.split('\n').length + 1} `);
});

test.each([
  [simple('s', 'xs:int'), 'itself as its `base`'],
  [`<xs:group name="g">${sequence('<xs:group ref="g"/><xs:group ref="g"/>')}</xs:group>`, 'only once'],
  [`<xs:group name="g">${sequence('<xs:group ref="g" minOccurs="0"/>')}</xs:group>`, 'exactly once'],
  [
    `<xs:attributeGroup name="h">${attribute('z', 'xs:int')}</xs:attributeGroup>`,
    'cannot add the attribute `z`',
  ],
])('the redefinition %s is refused', (body, message) => {
  const original = xsd(
    `${simple('s', 'xs:int')}<xs:group name="g">${sequence('')}</xs:group><xs:attributeGroup name="h"/>`,
  );
  expect(
    errorOf(xsd(`<xs:redefine schemaLocation="o.xsd">${body}</xs:redefine>`), { 'o.xsd': original }),
  ).toContain(message);
});

test.each([
  [
    restricted(attribute('k', 'xs:int', 'fixed="1"'), attribute('k', 'xs:int')),
    'fixes the attribute `k` at `1`',
  ],
  [simple('I', 'xs:ID') + root(attribute('a', 'xs:ID') + attribute('b', 'I')), 'only one attribute'],
  [simple('T', 'xs:string', facet('pattern', '\\d\\/\\d')), 'is read as `/`'],
  [
    restricted(sequence(element('x')), sequence(element('x', 'maxOccurs="2"'))),
    '`D` restricts `B`, but allows the content `<x/>',
  ],
  [restricted(sequence(element('x')), sequence(element('x', 'minOccurs="0"'))), 'allows empty content'],
  [restricted(sequence(element('x') + element('y')), sequence(element('y') + element('x'))), '`<y/><x/>`'],
  [restricted(sequence(element('x', 'type="xs:byte"')), sequence(element('x', 'type="xs:short"'))), '</x>`'],
  [restricted(sequence('<xs:any/>'), sequence('<xs:any processContents="skip"/>')), '`D` restricts `B`'],
  [root(sequence(element('x', 'minOccurs="0"') + '<xs:any/>')), 'not deterministic'],
  [restricted('', sequence(element('x'))), '`<x/>`'],
])('%s gets one warning', (body, message) => {
  expect(warningsOf(xsd(body))).toEqual([expect.stringContaining(message)]);
});

test.each([
  restricted(attribute('k', 'xs:int', 'fixed="1"'), attribute('k', 'xs:short', 'fixed="01"')),
  restricted(sequence(element('x', 'minOccurs="0"') + element('y')), sequence(element('y', 'type="xs:int"'))),
  restricted(sequence(element('x', 'maxOccurs="2"')), sequence(element('x') + element('x'))),
  restricted(sequence('<xs:any maxOccurs="2"/>'), sequence(element('x') + element('y'))),
  narrowed('xs:string', facet('minLength', 1), facet('minLength', 1) + facet('length', 2)),
  simple('T', 'xs:string', facet('pattern', '\\\\/')),
])('%s is in order', (body) => {
  expect(warningsOf(xsd(body))).toEqual([]);
});
