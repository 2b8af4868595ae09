import { expect, test } from 'vitest';
import { loadSchema } from '../../../server/src/schemas/load';
import { SchemaFiles } from '../../../server/src/xml/schema-files';
import { hostOf } from '../../helpers/check';
import { errorOf, load, root, xsd } from './helpers';

const XLINK = 'http://www.w3.org/1999/xlink';
const importing = (namespace, location = '') =>
  `<xs:import namespace="${namespace}" ${location && `schemaLocation="${location}"`}/>`;
const library = (body, namespace = 'urn:l') => xsd(body, `targetNamespace="${namespace}"`);
const messages = (list) => list.map(({ message }) => message);
const TYPE = '<xs:complexType name="T"/>';
const USE = '<xs:element name="r" type="l:T" xmlns:l="urn:l"/>';

test('a namespace must be imported by the file that refers to it', () => {
  const others = { 'l.xsd': library(TYPE), 'm.xsd': library(importing('urn:l', 'l.xsd'), 'urn:m') };
  expect(errorOf(xsd(`${importing('urn:m', 'm.xsd')}\n${USE}`), others)).toMatch(
    /^main.xsd:3 .*<xs:import namespace="urn:l"\/>/,
  );
  expect(errorOf(xsd(importing('urn:m', 'm.xsd') + importing('urn:l') + USE), others)).toBe('no error');
});

test('a file beside the schema stands in for a remote one, if it has the namespace', () => {
  const main = xsd(importing('urn:l', 'https://example.org/v1/l.xsd') + USE);
  expect(messages(load(main, { 'l.xsd': library(TYPE) }).notes)).toEqual([
    '`l.xsd` beside the schema was read in place of https://example.org/v1/l.xsd',
  ]);
  expect(errorOf(main, { 'l.xsd': library(TYPE, 'urn:other') })).toContain('nothing is ever fetched');
});

test.each(['', 'http://www.w3.org/1999/xlink.xsd'])(
  'xlink is built in, for the location "%s"',
  (location) => {
    const body = importing(XLINK, location) + root('<xs:attributeGroup ref="x:simpleAttrs"/>');
    expect(messages(load(xsd(body, `xmlns:x="${XLINK}"`)).notes)).toContainEqual(
      expect.stringContaining('XLink 1.1'),
    );
  },
);

test('a second import gets a warning, unless it is a copy or a part of the first', () => {
  const main = xsd(importing('urn:l', 'a.xsd') + importing('urn:l', 'b.xsd'));
  const warnings = (a, b) => messages(load(main, { 'a.xsd': a, 'b.xsd': b }).warnings());
  expect(warnings(library(''), library(TYPE))).toEqual([
    expect.stringContaining('`b.xsd` is imported for the namespace `urn:l`, for which `a.xsd`'),
  ]);
  expect(warnings(library(TYPE), library(TYPE).replaceAll('\n', '\r\n'))).toEqual([]);
  expect(warnings(library('<xs:include schemaLocation="b.xsd"/>'), library(TYPE))).toEqual([]);
});

const V1 = ['definitions', 'http://schemas.xmlsoap.org/wsdl/'];
const V2 = ['description', 'http://www.w3.org/ns/wsdl'];
const wsdl = ([name, namespace], types, imports = '') =>
  `<${name} xmlns="${namespace}" xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:l="urn:l">${imports}<types>\n${types}</types></${name}>`;
const elementsOf = (files) => [
  ...loadSchema(['s.wsdl'], { files: new SchemaFiles(hostOf(files)) }).elements.keys(),
];
const ASK = `<xs:schema>${importing('urn:l')}<xs:element name="ask" type="l:T"/></xs:schema>`;

test.each([[V1], [V2]])('the schemas in %s import each other, and inherit its prefixes', (version) => {
  expect(elementsOf({ 's.wsdl': wsdl(version, ASK + library(TYPE)) })).toEqual(['ask']);
});

test('a WSDL imports others, in a circle too, and schema files', () => {
  const other = wsdl(V1, library(TYPE), '<import location="s.wsdl"/>');
  expect(elementsOf({ 's.wsdl': wsdl(V1, ASK, '<import location="o.wsdl"/>'), 'o.wsdl': other })).toEqual([
    'ask',
  ]);
  for (const main of [
    wsdl(V1, ASK, '<import location="l.xsd"/>'),
    wsdl(V2, importing('urn:l', 'l.xsd') + ASK),
  ])
    expect(elementsOf({ 's.wsdl': main, 'l.xsd': library(TYPE) })).toEqual(['ask']);
});

test.each([
  ['<html/>', 'not a WSDL'],
  [wsdl(V1, ''), 'has no XML Schema'],
  [wsdl(V1, ASK, '<import location="https://example.org/o.wsdl"/>'), 'nothing is ever fetched'],
  [wsdl(V1, library(TYPE) + library('<xs:complexType name="T" mixed="true"/>')), 'declared twice'],
])('%s is refused', (text, message) => {
  expect(() => elementsOf({ 's.wsdl': text })).toThrow(message);
});
