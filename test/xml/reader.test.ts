import { describe, expect, it } from 'vitest';
import { Source } from '../../server/src/support/source';
import { decodeXml, decodeXmlChunks } from '../../server/src/xml/encoding';
import { parseXmlTree } from '../../server/src/xml/tree';

const declared = (encoding: string, ...bytes: number[]) =>
  Buffer.concat([Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>\n`), Buffer.from(bytes)]);
const utf32 = (text: string) => Buffer.from(Uint32Array.from(text, (each) => each.codePointAt(0)!).buffer);
const inChunks = (bytes: Uint8Array, size: number) => () =>
  Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));

describe('encodings', () => {
  const text = '<a>é€😀\ufeff\r\n</a>';
  const forms = {
    'UTF-8': (each: string) => Buffer.from(each),
    'UTF-16LE': (each: string) => Buffer.from(each, 'utf16le'),
    'UTF-16BE': (each: string) => Buffer.from(each, 'utf16le').swap16(),
    'UTF-32LE': utf32,
    'UTF-32BE': (each: string) => utf32(each).swap32(),
  };

  it.each(Object.entries(forms))('reads %s with and without a mark, however it is cut', (_, encode) => {
    for (const bytes of [encode(text), encode(`\ufeff${text}`)]) {
      expect(decodeXml(bytes)).toBe(text);
      for (const size of [4, 5, 6, 7])
        expect([...decodeXmlChunks(inChunks(bytes, size))].join('')).toBe(text);
    }
  });

  it.each([
    ['ISO-8859-1', [0x80, 0xe9], '\x80é'],
    ['windows-1252', [0x80, 0xe9], '€é'],
    ['windows-1251', [0xe6], 'ж'],
    ['Shift_JIS', [0x93, 0xfa], '日'],
  ])('follows the declaration of %s', (encoding, bytes, expected) => {
    expect(decodeXml(declared(encoding, ...bytes)).split('\n')[1]).toBe(expected);
  });

  it.each([
    [declared('UTF-8', 0x0d, 0x0a, 0xe9, 0x41), 'line 3 is not valid UTF-8'],
    [declared('UTF-8', 0xe2, 0x82), 'line 2 is not valid UTF-8'],
    [declared('US-ASCII', 0xe9), 'line 2 is not valid US-ASCII'],
    [declared('UTF-16'), 'not saved in it'],
    [declared('klingon'), 'klingon is not supported'],
  ])('says what is wrong with bad bytes (%#)', (bytes, message) => {
    expect(() => decodeXml(bytes)).toThrow(message);
    expect(() => [...decodeXmlChunks(inChunks(bytes, 40 + (bytes.length % 3)))]).toThrow(message);
  });
});

const parse = (text: string) => parseXmlTree(new Source('a.xml', text));

function faultOf(text: string) {
  try {
    parse(text);
  } catch ({ message, location }) {
    return `${location.line}:${location.column} ${message}`;
  }
}

describe('trees', () => {
  it('keeps names, texts and places', () => {
    const root = parse(
      `\n <r xmlns="urn:d" xmlns:p="urn:p">a<!-- c --><p:e\r\n x='1'  p:x = "2"/><![CDATA[<]]><f xmlns=""/></r>`,
    );
    const [e, f] = root.children;
    expect([root.namespace, e.namespace, f.namespace]).toEqual(['urn:d', 'urn:p', '']);
    expect(root.text).toBe('a<');
    expect([root, e, ...e.attributes].map((place) => root.source.slice(place))).toEqual([
      '<r xmlns="urn:d" xmlns:p="urn:p">',
      `<p:e\r\n x='1'  p:x = "2"/>`,
      "x='1'",
      'p:x = "2"',
    ]);
    expect([e.attribute('x')?.value, e.attribute('x', 'urn:p')?.value]).toEqual(['1', '2']);
    expect([...f.namespaces.keys()].sort()).toEqual(['p', 'xml']);
  });

  it('expands entities in texts and attributes', () => {
    const root = parse(
      `<!DOCTYPE r [<!ENTITY t "x\n&#38;#60;"><!ENTITY m "<e a='&t;'>&t;</e>">]><r a="1&t;2">(&m;&amp;&t;)</r>`,
    );
    const [e] = root.children;
    expect([root.attribute('a')?.value, root.text]).toEqual(['1x <2', '(&x\n<)']);
    expect([e.attribute('a')?.value, e.text, root.source.slice(e)]).toEqual(['x <', 'x\n<', '&m;']);
  });

  const doubling = Array.from({ length: 30 }, (_, i) => `<!ENTITY e${i} "&e${i + 1};&e${i + 1};">`).join('');
  it.each([
    ['', '1:1 There is no root element'],
    ['<a>\n<b></a>', '2:4 Expected `</b>`'],
    ['<a><b>', '1:7 The text ends before `</b>`'],
    ['<a>R & D</a>', '1:6 This `&`'],
    ['<a>R & D; x</a>', '1:6 This `&`'],
    ['<a b="?x&y"/>', '1:9 This `&`'],
    ['<a>&ampp;</a>', '1:4 The entity `&ampp;` is not declared. Did you mean `&amp;`?'],
    ['<a>&constructor;</a>', 'is not declared'],
    ['<a/><b/>', '1:5 A document has one root'],
    ['<a x="1" x="2"/>', '`x` is given twice'],
    ['<p:a/>', '1:1 The prefix of `p:a`'],
    ['<!DOCTYPE a [<!ENTITY e "&e;">]><a>&e;</a>', '1:36 The entity `&e;` refers to itself'],
    ['<!DOCTYPE a [<!ENTITY e "<b>">]><a>&e;</b></a>', 'in the entity `&e;`'],
    ['<!DOCTYPE a [<!ENTITY e "<b/>">]><a x="&e;"/>', 'cannot stand in an attribute'],
    [`<!DOCTYPE a [${doubling}<!ENTITY e30 "${'x'.repeat(500)}">]><a>&e0;</a>`, 'expand to far more text'],
    ['<a>'.repeat(600), 'nested more than 500 deep'],
  ])('refuses bad XML with its place (%#)', (text, expected) => {
    expect(faultOf(text)).toContain(expected);
  });
});
