import { expect, test } from 'vitest';
import { BUILTIN_NAMES } from '../../server/src/engine/atoms/datatype';
import { completionsAt, documentationOf } from '../../server/src/ide/completion';
import { toPlainText } from '../../server/src/ide/markup';
import { moduleOf } from '../helpers/check';
import { edited, projectWith } from './helpers';

const HEAD = 'import "lib.hedge" as m\nprimitive p\ntype Own = a[]\n';
const LIBRARY = { 'lib.hedge': '/// A thing.\ntype T = t[]\nprimitive q' };
const DECLARATIONS = ['type', 'assert', 'primitive', 'import', 'namespace'];
const RELATIONS = ['<:', '!<:', '==', '!=', 'disjoint', 'overlaps'];
const FOLDERS = { '': ['a.hedge', 'b.xsd', 'c.txt', '.git/', 'sub/'], 'sub/': ['d.dtd', 'e.rng', 'f.rnc'] };

function complete(text) {
  const { files, module, offset } = projectWith(HEAD + text, LIBRARY);
  const list = (folder) =>
    FOLDERS[folder].map((name) => ({ name: name.replace('/', ''), isFolder: name.endsWith('/') }));
  return { files, module, items: [], ...completionsAt(module, offset, list) };
}
const labels = (text) => complete(text).items.map(({ label }) => label);

test.each([
  'type A = ‸',
  'type A = a[b[], O‸',
  'type A = a[‸]',
  'type A = (Own | ‸\ntype B = b[]',
  'assert Own <: ‸',
  'assert ‸',
  'type A = xml(‸',
  'type A = $x{$x = ‸',
  'type A = a[type‸',
  'type A = /* c */‸',
  'type A = "s", ‸',
])('types are offered in %j', (text) => {
  expect(labels(text)).toEqual(expect.arrayContaining(['Own', 'p', 'm::', 'int', 'any', 'none']));
  expect(labels(text)).not.toContain('assert');
});

test.each([
  ['ty‸', [...DECLARATIONS, 'after']],
  ['type A = B;‸', DECLARATIONS],
  ['type A = a[m::‸', ['T', 'q']],
  ['assert m::type(‸', ['T', 'q']],
  ['assert Own ‸', [...RELATIONS, 'after']],
  ['assert a[Own]* <‸', RELATIONS],
  ['assert Own <: Own ‸', ['after']],
  ['assert deterministic Own ‸', ['after']],
  ['import "lib.hedge" ‸', ['as']],
  ['import "‸"', ['a.hedge', 'b.xsd', 'sub']],
  ['import "sub/‸', ['d.dtd', 'e.rng', 'f.rnc']],
  ['type A = boolean(‸)', ['pattern']],
  ['type A = xs:date(min = "2020-01-01", m‸', ['max', 'minExclusive', 'maxExclusive', 'pattern']],
  ['type A = xs:‸', BUILTIN_NAMES],
])('%j', (text, expected) => expect(labels(text)).toEqual(expected));

test.each([
  '// a ‸',
  '/* ‸ */',
  '/* ‸',
  'type A = "a ‸"',
  'type A = "a ‸',
  'type A = /a‸/',
  'type A = @‸',
  'type A = $‸',
  'type A = 1‸',
  'type ‸',
  'type Ne‸ = a[]',
  'primitive a, ‸',
  'type A = a[]{‸',
  'type A = int(min = ‸',
  'type A = O‸w[]',
  'namespace p = "‸"',
])('nothing is offered in %j', (text) => expect(labels(text)).toEqual([]));

test.each([
  ['type A = Ow‸n-x, b[]', 'Own', 'type A = Own, b[]'],
  ['import "sub/d‸d.x" as n', 'd.dtd', 'import "sub/d.dtd" as n'],
  ['assert Own <‸ Own', '<:', 'assert Own <: Own'],
])('accepting replaces the whole word in %j', (text, label, expected) => {
  const { files, items, location } = complete(text);
  const item = items.find((each) => each.label === label);
  expect(edited(files, [{ location, text: item.text ?? label }])['main.hedge']).toBe(HEAD + expected);
});

test('documentation is found for an item', () => {
  const { module, items } = complete('type A = m::‸');
  expect(toPlainText(documentationOf(module, items[0].documented))).toContain('A thing.');
});

test('each facet that is offered applies to its datatype', () => {
  const refusal = (datatype, facet) =>
    moduleOf(`type A = ${datatype}(${facet} = 1)`).diagnostics[0]?.message ?? '';
  const inapplicable = /has no facet|does not apply|not a facet/;
  expect(refusal('string', 'totalDigits')).toMatch(inapplicable);
  for (const datatype of BUILTIN_NAMES)
    for (const facet of labels(`type A = ${datatype}(‸`))
      expect(refusal(datatype, facet)).not.toMatch(inapplicable);
});
