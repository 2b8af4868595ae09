import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Budget } from '../../server/src/support/budget';
import { check, explain } from '../helpers/check';
import { compareTexts, libxmlAccepts } from '../helpers/compare';
import { randomType, seeded } from '../helpers/random-types';

const leaves = (...names) => names.map((name) => `<!ELEMENT ${name} EMPTY>`).join('\n');
const dtd = (model, more = '') => `<!ELEMENT r ${model}>\n${leaves('a', 'b', 'c', 'd', 'e')}\n${more}`;

test.each([
  ['a renamed element', '(a, b, c)', '(a, d, c)', ['element-not-allowed /r/b']],
  ['two new required elements', '(a, b)', '(a, c, b, d)', ['element-required /r/c', 'element-required /r/d']],
  ['a swap', '(a, b)', '(b, a)', ['element-order /r/a']],
  ['two swaps', '(a, b, c, d)', '(b, a, d, c)', ['element-order /r/a', 'element-order /r/c']],
  [
    'a choice that no longer repeats',
    '(a | b | c)*',
    '(a | b | c)?',
    [expect.stringMatching(/^element-(count|order)/)],
  ],
  ['a lower and an upper bound', '(a*, b*)', '(a+, b?)', ['element-count /r/b[2]', 'element-required /r/a']],
  ['content that became empty', '(a?)', 'EMPTY', ['element-not-allowed /r/a']],
  ['text that is no longer allowed', '(#PCDATA | a)*', '(a*)', ['text-not-allowed /r']],
])('%s', (_, was, now, list) => {
  expect(compareTexts(dtd(was), dtd(now)).list).toEqual(list);
});

test('each kind of attribute break, with both lines', () => {
  const { list, breaks } = compareTexts(
    dtd('(a)', '<!ATTLIST a gone CDATA #IMPLIED\nsku CDATA #IMPLIED\nunit (kg | lb) #IMPLIED>'),
    dtd('(a)', '\n<!ATTLIST a\nsku CDATA #REQUIRED\nunit (kg) #IMPLIED>'),
  );
  expect(list).toEqual([
    'attribute-not-allowed /r/a/@gone',
    'attribute-required /r/a/@sku',
    'attribute-value /r/a/@unit',
  ]);
  expect(breaks[0]).toMatchObject({ xml: '<r><a/></r>', old: { line: 8 }, new: { line: 9 } });
  expect(breaks.find(({ kind }) => kind === 'attribute-value').xml).toBe('<r><a sku="a" unit="lb"/></r>');
});

test('a break does not hide those behind it or inside it', () => {
  const { list } = compareTexts(
    '<!ELEMENT r (p)> <!ELEMENT p (x?)> <!ELEMENT x EMPTY>',
    '<!ELEMENT r (h, p)> <!ELEMENT p EMPTY> <!ELEMENT h EMPTY> <!ATTLIST r v CDATA #REQUIRED>',
  );
  expect(list).toEqual(['attribute-required /r/@v', 'element-not-allowed /r/p/x', 'element-required /r/h']);
});

test('one cause on many elements is one break', () => {
  const using = (attributes) =>
    dtd(
      '(a | b | c)',
      `<!ENTITY % common "${attributes}">${['a', 'b', 'c'].map((name) => `<!ATTLIST ${name} %common;>`).join('')}`,
    );
  const { breaks } = compareTexts(using('lang CDATA #IMPLIED'), using(''), { confirm: false });
  expect(breaks).toMatchObject([{ kind: 'attribute-not-allowed', parents: ['a', 'b', 'c'] }]);
});

test('documents have distinct IDs', () => {
  const id = '<!ATTLIST a id ID #REQUIRED>';
  expect(
    compareTexts(dtd('(a*)', id), dtd('(a, a?)?', id).replace('(a, a?)?', '((a, a?)?)')).breaks[0].xml,
  ).toBe('<r><a id="a"/><a id="a1"/><a id="a2"/></r>');
});

test.each([
  ['an element that is there', '<!ATTLIST r id ID #IMPLIED>', '<r id="a"><a to="a"/></r>'],
  ['an element that has to be added', '<!ATTLIST b id ID #IMPLIED>', '<r><a to="a"/><b id="a"/></r>'],
])('an IDREF finds its target in %s', (_, id, xml) => {
  const more = `<!ATTLIST a to IDREF #REQUIRED>${id}`;
  expect(compareTexts(dtd('(a?, b?)', more), dtd('(b?)', more)).breaks.map((found) => found.xml)).toEqual([
    xml,
  ]);
});

test('a difference that no valid document can show is not called a break', () => {
  const more = '<!ATTLIST a to IDREF #REQUIRED>';
  expect(compareTexts(dtd('(a?, b?)', more), dtd('(b?)', more))).toMatchObject({
    verdict: 'unknown',
    breaks: [],
  });
});

test('an ENTITY attribute gets its entity declared', () => {
  const { breaks } = compareTexts(dtd('(a)', '<!ATTLIST a src ENTITY #IMPLIED>'), dtd('(a)'), {
    confirm: false,
  });
  expect(breaks[0].xml).toMatch(
    /^<!DOCTYPE r \[<!NOTATION .*<!ENTITY a SYSTEM "a" NDATA \w+>\]><r><a src="a"\/><\/r>$/,
  );
});

test('libxml2 agrees on random content models', () => {
  const model = randomType({ leaves: ['a', 'b', 'c', 'd'], depth: 2 })
    .map((type) => `(${type.replace(/\{.*?\}/g, '?')})`)
    // libxml2 does not check content against a model that is not deterministic.
    .filter((text) => !/([a-d]).*\1/.test(text));
  const words = ['', 'a', 'b', 'c', 'ab', 'ba', 'aa', 'cd', 'bc', 'abc'].map(
    (word) => `<r>${word.replace(/./g, '<$&/>')}</r>`,
  );
  const property = fc.property(model, model, (was, now) => {
    const { verdict } = compareTexts(dtd(was), dtd(now));
    const separated = words.some((xml) => libxmlAccepts(dtd(was), xml) && !libxmlAccepts(dtd(now), xml));
    expect(separated ? ['fails'] : ['holds', 'fails']).toContain(verdict);
  });
  fc.assert(property, seeded(80));
});

test('a .hedge file imports a schema, and a failed assertion counts the other breaks', () => {
  const files = { 'v1.dtd': dtd('(a?, b?, c?)'), 'v2.dtd': dtd('(a?)') };
  const imports = 'import "v1.dtd" as v1\nimport "v2.dtd" as v2\n';
  check(`${imports}assert v2 <: v1\nassert v2::r == r[a[""]?]\nassert v1 <: v2 // fails`, files);
  expect(explain(`${imports}assert v1::r <: v2::r`, files).text).toContain('There is 1 other break');
  expect(explain(`${imports}assert r[] <: v2`, files).text).toContain('`r[]` is read through `xml(…)`');
});

const xsd = (...lines) =>
  ['<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">', ...lines, '</xs:schema>'].join('\n');
const element = (name, more = '', type = 'xs:string') =>
  `<xs:element name="${name}" type="${type}" ${more}/>`;
const root = (kind, children) => [
  `<xs:element name="r"><xs:complexType><xs:${kind}>`,
  ...children,
  `</xs:${kind}></xs:complexType></xs:element>`,
];
const OPTIONAL = 'minOccurs="0"';

describe('wide content', () => {
  const row = Array.from({ length: 1500 }, (_, i) => element(`f${i}`, OPTIONAL));
  const required = row.with(900, element('f900'));
  test.each([
    [
      'a member of an xs:all is required',
      root('all', row),
      root('all', required),
      ['element-required:r/f900'],
    ],
    [
      'a child is gone',
      root('sequence', row),
      root('sequence', row.toSpliced(7, 1)),
      ['element-not-allowed:r/f7'],
    ],
    [
      'the last child moves to the front',
      root('sequence', row),
      root('sequence', [row.at(-1), ...row.slice(0, -1)]),
      [expect.stringContaining('element-order')],
    ],
    [
      'an xs:all becomes a sequence',
      root('all', row),
      root('sequence', row),
      [expect.stringContaining('group-changed')],
    ],
    ['a sequence becomes an xs:all', root('sequence', row), root('all', row), []],
  ])('%s', (_, was, now, ids) => {
    const { breaks, verdict } = compareTexts(xsd(...was), xsd(...now), { confirm: false });
    expect([verdict, breaks.map(({ id }) => id)]).toEqual([ids.length > 0 ? 'fails' : 'holds', ids]);
  });
});

describe('one edit is one break, on its line', () => {
  const SCHEMA = [
    ...root('sequence', [
      element('a', OPTIONAL, 'A'),
      element('b', OPTIONAL, 'B'),
      element('n', 'minOccurs="0" nillable="true"', 'A'),
    ]),
    '<xs:element name="head" type="xs:string"/>',
    '<xs:element name="member" type="xs:string" substitutionGroup="head"/>',
    '<xs:group name="G"><xs:sequence>',
    '<xs:element name="g" type="Short" minOccurs="0"/>',
    '<xs:element name="h" type="Tiny" minOccurs="0" maxOccurs="9"/>',
    '</xs:sequence></xs:group>',
    '<xs:complexType name="A" mixed="true"><xs:sequence>',
    '<xs:group ref="G"/>',
    '<xs:sequence minOccurs="0"><xs:element name="p" type="Color"/><xs:element ref="head"/></xs:sequence>',
    '</xs:sequence><xs:attribute name="k" type="xs:string"/></xs:complexType>',
    '<xs:complexType name="B"><xs:sequence>',
    '<xs:group ref="G" />',
    '<xs:choice><xs:element name="x" type="Color"/><xs:element name="y" type="xs:token"/></xs:choice>',
    '</xs:sequence></xs:complexType>',
    '<xs:simpleType name="Short"><xs:restriction base="xs:int">',
    '<xs:maxInclusive value="99"/>',
    '</xs:restriction></xs:simpleType>',
    '<xs:simpleType name="Tiny"><xs:restriction base="Short"><xs:minInclusive value="0"/></xs:restriction></xs:simpleType>',
    '<xs:simpleType name="Color"><xs:restriction base="xs:token">',
    '<xs:enumeration value="red"/>',
    '<xs:enumeration value="blue"/>',
    '</xs:restriction></xs:simpleType>',
  ];
  test.each([
    ['"Short" minOccurs="0"', '"Short"', 'element-required:G/g', '`G` now requires the element `g`'],
    ['maxOccurs="9"', 'maxOccurs="2"', 'element-count:G/h', '`G` now allows at most two `h`'],
    [
      '<xs:sequence minOccurs="0">',
      '<xs:sequence>',
      'element-required:A/p',
      '`A` now requires the element `p`',
    ],
    [/choice/g, 'sequence', 'group-changed:B/x', 'now requires the element'],
    ['<xs:group ref="G" />', '', 'group-not-allowed:B/G', '`B` no longer includes `G`'],
    [
      '<xs:element name="g" type="Short" minOccurs="0"/>',
      '',
      'element-not-allowed:G/g',
      '`G` no longer allows the element `g`',
    ],
    ['value="99"', 'value="50"', 'value:Short', '`Short` has changed its `maxInclusive` from `99` to `50`'],
    ['<xs:enumeration value="red"/>', '', 'value:Color', '`Color` no longer allows `"red"`'],
    [
      '"y" type="xs:token"',
      '"y" type="Color"',
      'type-changed:B/y',
      '`y` now has the type `Color`, and had `xs:token`',
    ],
    [
      '"k" type="xs:string"',
      '"k" type="Color"',
      'value:A/@k',
      'the attribute `k` is now `Color`, and was `xs:string`',
    ],
    [' mixed="true"', '', 'text-not-allowed:A', '`A` no longer allows text'],
    [' nillable="true"', '', 'attribute-not-allowed:r/n/@xsi:nil', '`n` is no longer nillable'],
    [
      ' substitutionGroup="head"',
      '',
      'element-not-allowed:member',
      '`member` can no longer stand in for `head`',
    ],
  ])('%s → %s', (from, to, id, change) => {
    const at = SCHEMA.findIndex((line) => line.replace(from, to) !== line);
    const edited = SCHEMA.with(at, SCHEMA[at].replace(from, to));
    const side = edited[at] === '' ? 'old' : 'new';
    const expected = [{ id, change: expect.stringContaining(change), needs: [] }];
    const { breaks } = compareTexts(xsd(...SCHEMA), xsd(...edited));
    expect(breaks.map(({ id, change, needs }) => ({ id, change, needs }))).toEqual(expected);
    expect(breaks[0][side].line).toBe(at + 2);
    // The id survives another layout and an unrelated edit.
    const other = ['', '', element('unrelated'), ...edited].join('\n\n');
    expect(compareTexts(xsd(...SCHEMA), xsd(other)).breaks.map((found) => found.id)).toEqual([id]);
  });
});

test('the same edit in two places is two breaks', () => {
  const holders = (child) => ['p', 'q'].map((name) => `<!ELEMENT ${name} (a?${child})>`).join('\n');
  const { breaks } = compareTexts(dtd('(p, q)', holders(', b?')), dtd('(p, q)', holders('')));
  expect(breaks.map(({ id }) => id).sort()).toEqual(['element-not-allowed:p/b', 'element-not-allowed:q/b']);
});

test.each([
  [
    'attribute pos { text }',
    '((attribute x { text }, attribute y { text }) | attribute angle { text }), attribute pos { text }',
    'requires the attributes `x` and `y`, or `angle`',
  ],
  [
    'attribute was { text }?',
    '(attribute id { text }, attribute was { text }?)?',
    'requires the attribute `id` beside `was`',
  ],
  [
    'attribute a { text }',
    'attribute a { "high" | list { xsd:int+ } }',
    'expects `"high"` or a list of `xsd:int`',
  ],
])('the sentence for %s against %s', (was, now, words) => {
  const { breaks } = compareTexts(`element r { ${was} }`, `element r { ${now} }`, { confirm: false });
  expect(breaks.map(({ change, reason }) => `${change}. ${reason}`)).toEqual([
    expect.stringContaining(words),
  ]);
});

test('when time runs out, the note names the element and --timeout', () => {
  const hard = (last) =>
    `element r { element slow { (element a { empty } | element b { empty })*, element ${last} { empty }, ${Array(26).fill('(element a { empty } | element b { empty })').join(', ')} } }`;
  let time = 0;
  const budget = new Budget({ seconds: 1e-6, clock: () => (time += 1) });
  expect(compareTexts(hard('a'), hard('b'), { confirm: false, budget })).toMatchObject({
    complete: false,
    notes: [expect.stringMatching(/types of `slow` \(old.rnc:1\).*--timeout/)],
  });
});

test('a type that can no longer stand in is one break, whatever attributes it has', () => {
  const derived =
    '<xs:complexType name="D"><xs:simpleContent><xs:extension base="Size"><xs:attribute name="k"/></xs:extension></xs:simpleContent></xs:complexType>';
  const size = '<xs:simpleType name="Size"><xs:restriction base="xs:int"/></xs:simpleType>';
  const other =
    '<xs:complexType name="E"><xs:simpleContent><xs:extension base="Size"/></xs:simpleContent></xs:complexType>';
  const { breaks } = compareTexts(
    xsd(element('r', '', 'Size'), size, derived),
    xsd(element('r', '', 'E'), size, derived, other),
  );
  expect(breaks).toMatchObject([{ id: 'type-changed:r', path: '/r/@xsi:type', needs: ['xsi-type'] }]);
});

describe('a definition with one part, in two places', () => {
  const type = (flag, occurs) =>
    xsd(
      ...root('choice', [element('a', '', 'T'), element('b', '', 'T')]),
      `<xs:complexType name="T" ${flag}><xs:sequence>${element('e', occurs)}</xs:sequence></xs:complexType>`,
    );
  const grammar = (sign) =>
    `start = element r { element a { E } | element b { E } }\nE = element e { empty }${sign}`;
  test.each([
    [type('', OPTIONAL), type('', ''), 'element-required:T/e', 6],
    [type('', OPTIONAL), type('abstract="true"', OPTIONAL), 'type-not-allowed:T', 6],
    [grammar('?'), grammar(''), 'element-required:E/e', 2],
  ])('is one cause: %#', (was, now, id, line) => {
    expect(compareTexts(was, now, { confirm: false }).breaks).toMatchObject([{ id, new: { line } }]);
  });
});
