import fc from 'fast-check';
import { expect, test } from 'vitest';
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
