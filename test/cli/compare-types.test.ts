import { expect, test } from 'vitest';
import { hedgecheck } from './harness';

const xsd = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;
const simple = (name, base) =>
  `<xs:simpleType name="${name}"><xs:restriction base="xs:${base}"/></xs:simpleType>\n`;
const holder = (name, type, occurs = '', attributes = '') =>
  `<xs:complexType name="${name}" ${attributes}><xs:sequence><xs:element name="e" type="${type}" ${occurs}/></xs:sequence></xs:complexType>\n`;

function compare(files, ...args) {
  const operands = Object.keys(files).slice(0, 2);
  const { status, stdout, stderr } = hedgecheck(['compare', ...operands, '--format', 'json', ...args], files);
  return { status, stderr, ...JSON.parse(stdout || '{}') };
}
const schemas = (before, after) => ({ 'a.xsd': xsd(before), 'b.xsd': xsd(after) });

test('a cause that many types reach is shown at the edited type', () => {
  const library = (base, occurs) =>
    holder('A', 'B') + holder('B', 'Edited') + holder('Edited', 'Code', occurs) + simple('Code', base);
  const breaks = (...edit) => compare(schemas(library('string', 'minOccurs="0"'), library(...edit))).breaks;
  expect(breaks('int', 'minOccurs="0"')).toMatchObject([{ xml: expect.stringMatching(/^<Code\b/) }]);
  expect(breaks('string', '')[0].xml).toBe('<Edited/>');
  const pair = (occurs) =>
    library('string', occurs).replace(
      /(type="Code".*?)(?=<\/xs:sequence>)/,
      '$1<xs:element name="f" minOccurs="0"/>',
    );
  expect(compare(schemas(pair('minOccurs="0"'), pair(''))).breaks).toMatchObject([{ xml: '<Edited/>' }]);
});

test('the report says that types were compared', () => {
  const files = schemas(simple('Code', 'int'), simple('Code', 'long') + simple('Added', 'int'));
  expect(compare(files)).toMatchObject({
    status: 0,
    types: true,
    notes: [expect.stringContaining('no global element')],
  });
  expect(hedgecheck(['compare', 'a.xsd', 'b.xsd'], files).stdout).toContain('Compatible: every named type');
  expect(
    compare(files, '--mode', 'forward')
      .breaks.map(({ path }) => path)
      .sort(),
  ).toEqual(['/Added', '/Code']);
});

test('with a global element, types are compared only on request', () => {
  const root = '<xs:element name="r" type="xs:int"/>';
  const files = schemas(root + simple('Gone', 'date') + holder('Lost', 'xs:int'), root);
  expect(compare(files)).toMatchObject({ status: 0, types: false });
  const messages = compare(files, '--types').breaks.map(({ message }) => message);
  expect(messages).toEqual(
    ['Gone', 'Lost'].map((name) => expect.stringMatching(`\`${name}\`.*no type of this name`)),
  );
  expect(compare(files, '--types', '--root', 'r').status).toBe(2);
});

test('a derived type that is gone is one break', () => {
  const kept = '<xs:complexType name="Base"/>' + holder('Holder', 'Base');
  const derived =
    '<xs:complexType name="Derived"><xs:complexContent><xs:extension base="Base"/></xs:complexContent></xs:complexType>';
  expect(compare(schemas(kept + derived, kept)).breaks).toMatchObject([{ xml: '<Derived/>', needs: [] }]);
});

test('abstract types are compared, and becoming abstract is a break', () => {
  const type = (base, abstract) => holder('T', `xs:${base}`, '', `abstract="${abstract}"`);
  expect(compare(schemas(type('int', true), type('int', true))).status).toBe(0);
  expect(compare(schemas(type('int', true), type('byte', true))).breaks).toHaveLength(1);
  expect(compare(schemas(type('int', false), type('int', true))).breaks).toMatchObject([
    { xml: expect.stringMatching(/^<T>/), message: expect.stringContaining('The type `T` is now abstract') },
  ]);
});

test('types with one local name are told apart by namespace', () => {
  const main = (file) =>
    xsd(`<xs:import namespace="urn:o" schemaLocation="${file}"/>${simple('Code', 'int')}`);
  const other = (base) => xsd(simple('Code', base), 'targetNamespace="urn:o"');
  const files = {
    'a.xsd': main('1.xsd'),
    'b.xsd': main('2.xsd'),
    '1.xsd': other('long'),
    '2.xsd': other('byte'),
  };
  expect(compare(files).breaks).toMatchObject([{ new: { file: '2.xsd' } }]);
});

test('a namespace that moved is pointed out, and can be mapped', () => {
  const version = (n) => xsd(simple('Code', 'int'), `targetNamespace="urn:${n}"`);
  const files = { 'a.xsd': version(1), 'b.xsd': version(2) };
  expect(compare(files).notes.join()).toContain('--map-namespace urn:1=urn:2');
  expect(compare(files, '--map-namespace', 'urn:1=urn:2').status).toBe(0);
});

test('nothing to compare is unknown', () => {
  expect(compare(schemas('', ''))).toMatchObject({
    status: 3,
    notes: [expect.stringContaining('nothing was compared')],
  });
});

test('the named patterns of RELAX NG are its types', () => {
  const grammar = (count) =>
    `start = notAllowed  Id = attribute id { text }  Items = element item { Id }${count}`;
  expect(compare({ 'a.rnc': grammar('*'), 'b.rnc': grammar('+') }).breaks).toMatchObject([
    { xml: '<Items/>' },
  ]);
  const mixed = {
    'a.xsd': xsd(simple('Code', 'int'), 'targetNamespace="urn:a"'),
    'b.rnc': 'start = notAllowed Code = xsd:long',
  };
  expect(compare(mixed).status).toBe(0);
});

test('the types of a DTD are its elements', () => {
  const dtd = '<!ELEMENT a ANY>';
  expect(compare({ 'a.dtd': dtd, 'b.dtd': '<!ELEMENT a EMPTY>' }, '--types').status).toBe(1);
  expect(compare({ 'a.xsd': xsd(simple('a', 'int')), 'b.dtd': dtd }).stderr).toContain('`FILE#Type`');
});
