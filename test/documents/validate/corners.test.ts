import { expect, test } from 'vitest';
import { documentTypeOf, validatorOf } from '../helpers';

const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const verdicts = (files, ...documents) => {
  const validate = validatorOf(documentTypeOf(files));
  return documents.map((document) => validate(document).verdict);
};

test('a wildcard lets in one ID, and none beside a declared one', () => {
  const open = (name, own) =>
    `<xs:element name="${name}"><xs:complexType>${own}<xs:anyAttribute/></xs:complexType></xs:element>`;
  const ids = '<xs:attribute name="i" type="xs:ID"/><xs:attribute name="j" type="xs:ID"/>';
  const schema = xsd(ids + open('a', '') + open('b', '<xs:attribute name="k" type="xs:ID"/>'));
  expect(
    verdicts({ 's.xsd': schema }, '<a j="x"/>', '<a i="x" j="y"/>', '<b k="x"/>', '<b k="x" i="y"/>'),
  ).toEqual(['valid', 'invalid', 'valid', 'invalid']);
});

test('the fixed value of an untyped element stays a string under xsi:type', () => {
  const schema = xsd(
    '<xs:element name="a" fixed="1"/><xs:simpleType name="T"><xs:restriction base="xs:int"/></xs:simpleType>',
  );
  const typed = (text) => `<a xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:type="T">${text}</a>`;
  expect(verdicts({ 's.xsd': schema }, ...['', '1', '01'].map(typed))).toEqual(['valid', 'valid', 'invalid']);
});

test.each(['http://example.org/s.dtd', 'missing.dtd'])(
  'the DTD %s is needed only for its entities',
  (dtd) => {
    const schema = (name) =>
      `<!DOCTYPE xs:schema SYSTEM "${dtd}" [<!ENTITY own "a">]>${xsd(`<xs:element name="${name}"/>`)}`;
    expect(verdicts({ 's.xsd': schema('&own;') }, '<a/>')).toEqual(['valid']);
    expect(() => documentTypeOf({ 's.xsd': schema('&other;') })).toThrow(dtd);
  },
);
