import { expect, test } from 'vitest';
import { compareTexts } from '../helpers/compare';

const schemaOf = (base, facets = '', namespace = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${namespace && `targetNamespace="${namespace}"`}>
    <xs:element name="r"><xs:simpleType><xs:restriction base="xs:${base}">${facets}</xs:restriction></xs:simpleType></xs:element>
  </xs:schema>`;
const X = '<xs:enumeration value="x"/>';

test('a text with a prefix is no QName where the prefix is not declared', () => {
  const { breaks } = compareTexts(schemaOf('token', '<xs:enumeration value="p:x"/>'), schemaOf('QName'));
  expect(breaks.map(({ xml }) => xml)).toEqual(['<r>p:x</r>']);
});

test.each([
  ['NCName', '', 'QName', ''],
  ['QName', X, 'QName', ''],
  ['QName', X, 'QName', `${X}<xs:enumeration value="xs:int"/>`],
])('%s %s fits %s %s under any declarations', (base, facets, newBase, newFacets) => {
  expect(compareTexts(schemaOf(base, facets), schemaOf(newBase, newFacets)).verdict).toBe('holds');
});

test('a listed QName depends on the default namespace', () => {
  const { breaks } = compareTexts(schemaOf('NCName', X, 'urn:t'), schemaOf('QName', X, 'urn:t'));
  expect(breaks.map(({ xml }) => xml)).toEqual([expect.stringContaining('xmlns="urn:example:other"')]);
});

test('no document gives a default namespace to an element that has none', () => {
  expect(compareTexts(schemaOf('NCName', X), schemaOf('QName', X)).breaks).toEqual([]);
});
