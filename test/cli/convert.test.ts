import { describe, expect, test } from 'vitest';
import { NameClass } from '../../server/src/engine/algebra/names';
import {
  builtinDatatype,
  listDatatype,
  literalDatatype,
  restrict,
  unionDatatype,
} from '../../server/src/engine/atoms/datatype';
import { convert } from '../../server/src/hedge/convert/convert';
import { Definition } from '../../server/src/model/definition';
import { Source } from '../../server/src/support/source';
import { check } from '../helpers/check';
import { derived, xsd } from '../schemas/xsd/helpers';
import { hedgecheck } from './harness';

const NOTE = `<!ENTITY % common "id ID #IMPLIED xml:lang NMTOKEN #IMPLIED">
<!-- A short message. -->
<!ELEMENT note (name+, document?)>
<!ATTLIST note %common; xmlns CDATA #FIXED "urn:note" xlink:href CDATA #REQUIRED>
<!ELEMENT name (#PCDATA)>
<!ATTLIST name kind (to|from) "to">
<!ELEMENT document EMPTY>
`;

describe('the command', () => {
  test('prints a schema as text that equals it', () => {
    const { stdout, stderr, status } = hedgecheck(['convert', 'note.dtd'], { 'note.dtd': NOTE });
    expect({ stderr, status }).toEqual({ stderr: '', status: 0 });
    expect(stdout).toContain('namespace = "urn:note"\nnamespace xlink = "http://www.w3.org/1999/xlink"\n');
    expect(stdout).toContain(
      '/// A short message.\ntype Note = note[Common, @xlink:href[string], Name2+, Document2?]',
    );
    check(`${stdout}import "note.dtd" as s\nassert s == Document`, { 'note.dtd': NOTE });
  });

  test('says what it cannot express', () => {
    const { stdout, stderr } = hedgecheck(['convert', 'a.dtd'], { 'a.dtd': '<!ELEMENT a:b:c EMPTY>' });
    expect(stdout).toContain('// Not exact: this file cannot express the name `b:c`');
    expect(stderr).toContain('a.dtd:1:1: not exact');
  });

  test('reports a broken schema and a wrong file', () => {
    expect(hedgecheck(['convert', 'a.dtd'], { 'a.dtd': '<!ELEMENT a (b>' })).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining('a.dtd:1:15: Expected'),
    });
    expect(hedgecheck(['convert', 'a.txt']).stderr).toContain('convert needs one schema');
  });
});

describe('patterns that only other formats have', () => {
  const place = { source: new Source('s.rng', ''), start: 0, end: 0 };
  const pattern = (kind, fields = {}) => ({ kind, ...place, ...fields });
  const data = (datatype) => pattern('data', { datatype });
  const [string, int, token] = ['string', 'int', 'token'].map(builtinDatatype);
  const element = (names, content = pattern('empty')) => pattern('element', { names, content });
  const attribute = (names, type = string) => pattern('attribute', { names, content: data(type) });
  const many = (min, body) => pattern('repetition', { body, min, max: Infinity });
  const choice = (...operands) => pattern('union', { operands });
  const narrow = (base, ...facets) =>
    restrict(
      base,
      facets.map(([name, value]) => ({ name, value })),
    );
  const [a, b, p] = [NameClass.of('a'), NameClass.of('b'), NameClass.inNamespace('urn:p')];
  const foreign = NameClass.ANY.subtract(p).subtract(a).union(NameClass.of('<urn:p>ok'));

  function converted(content) {
    const body = () => element(NameClass.of('r'), content);
    const documents = new Definition({ name: 'start', place, extent: place, imported: true, body });
    const namespaces = new Map([['p', 'urn:p']]);
    return convert({
      path: 's.rng',
      documents,
      elements: new Map(),
      types: new Map(),
      namespaces,
      notes: [],
    });
  }

  test.each([
    ['element names', element(foreign), ['b[]', 'p:ok[]'], ['a[]', 'p:x[]']],
    ['no namespace', element(NameClass.inNamespace('')), ['b[]'], ['p:x[]']],
    ['one attribute', attribute(foreign), ['@b["x"]', '@p:ok["x"]'], ['@a["x"]', '@b["x"], @c["x"]']],
    [
      'many attributes',
      pattern('sequence', { operands: [attribute(a, int), many(0, attribute(foreign))] }),
      ['@a[1]', '@a[1], @b["x"], @p:ok["x"]'],
      ['@a["x"]', '@a[1], @b["x"], @p:x["x"]'],
    ],
    [
      'attributes among elements',
      many(1, choice(attribute(p), element(b))),
      ['@p:x[1], @p:y[1]', '@p:x[1], b[]{2}', 'b[]'],
      ['()'],
    ],
    ['ignored parts', choice(element(a), pattern('ignored', { body: element(b) })), ['a[]'], ['b[]']],
    [
      'steps of restriction',
      data(
        narrow(
          narrow(int, ['minExclusive', '0'], ['pattern', '1.*'], ['pattern', '2.*']),
          ['minInclusive', '11'],
          ['pattern', '..'],
        ),
      ),
      ['"11"', '"20"'],
      ['"10"', '"30"', '"111"'],
    ],
    ['a truth value', data(literalDatatype('boolean', 'true')), ['"1"'], ['"false"']],
    ['a regex', data(narrow(string, ['pattern', '/a\\\\/'])), ['"/a\\\\/"'], ['"a"']],
    [
      'a list',
      data(narrow(listDatatype(int), ['maxLength', '2'], ['pattern', '1.*'])),
      ['" 1  2"'],
      ['"2"', '"1 2 3"'],
    ],
    ['listed lists', data(narrow(listDatatype(int), ['enumeration', '1 2'])), ['"01 2"'], ['"2 1"']],
    [
      'a union',
      data(narrow(unionDatatype([int, token]), ['enumeration', '1'], ['enumeration', 'all'])),
      ['"01"', '" all"'],
      ['"2"'],
    ],
  ])('%s', (_, content, accepted, refused) => {
    const { text, losses } = converted(content);
    expect(losses).toEqual([]);
    const assertions = [
      ...accepted.map((value) => `assert r[${value}] overlaps Document`),
      ...refused.map((value) => `assert r[${value}] disjoint Document`),
    ];
    check(`${text}namespace p = "urn:p"\n${assertions.join('\n')}`);
  });
});

test('keeps both of two lower bounds', () => {
  const files = { 'a.rnc': 'element a { xsd:int { minInclusive = "1" minExclusive = "5" } }' };
  const { stdout } = hedgecheck(['convert', 'a.rnc'], files);
  expect(stdout).toContain('int(min = 1, minExclusive = 5)');
  check(`${stdout}import "a.rnc" as s\nassert s == Document`, files);
});

test('says what the prefix in an xsi:type stands for', () => {
  const types = `<xs:element name="r" type="Base"/><xs:complexType name="Base"/>${derived('More', 'extension', 'Base')}`;
  const files = { 'a.xsd': xsd(types, 'targetNamespace="urn:shop:1" xmlns="urn:shop:1"') };
  const { stdout } = hedgecheck(['convert', 'a.xsd'], files);
  const [, prefix] = /@xsi:type\["(shop-\w+):More"\]/.exec(stdout);
  expect(stdout).toContain(`// In an xsi:type, ${prefix} stands for any prefix of urn:shop:1.`);
  check(`${stdout}import "a.xsd" as s\nassert s == Document`, files);
});
