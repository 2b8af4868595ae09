import { expect, test } from 'vitest';
import { checkModule } from '../../server/src/hedge/check';
import { quickFixes } from '../../server/src/ide/quick-fixes';
import { run } from '../helpers/check';
import { edited, projectWith } from './helpers';

const OTHERS = {
  'lib.hedge': 'namespace = "urn:lib"\nprimitive p\ntype T = t[]\ntype P = p',
  'far.hedge': 'import "lib.hedge" as m\ntype P = m::p',
  'v.dtd': '<!ELEMENT a (b)><!ELEMENT b EMPTY>',
};

function fixed(text, others = OTHERS) {
  const { files, module } = projectWith(text, others);
  const fixes = quickFixes(module, { line: 1, endLine: Infinity }, checkModule(module, {}).assertions);
  return fixes.map(({ edits }) => edited(files, edits)['main.hedge']);
}

test("offers a diagnostic's own fixes", () => {
  expect(fixed('type Abc = a[Abd?]')).toEqual([
    'type Abc = a[Abc?]',
    'type Abc = a[Abd?]\ntype Abd = abd[]\n',
    'type Abc = a[Abd[]?]',
  ]);
  expect(fixed('type A = a[] b[]')).toEqual(['type A = a[], b[]', 'type A = a[] | b[]']);
});

test.each([
  ['assert a[]* <: a[]? // why', 'assert a[], a[] <: a[]* - a[]?'],
  ['assert a[] == a[] | b[]', 'assert b[] <: (a[] | b[]) - a[]'],
  ['assert a[]+ disjoint a[]?', 'assert a[] <: a[]+ & a[]?'],
  [
    'type date = a[]\nassert xs:date("2020-01-01") <: date',
    'assert xs:date("2020-01-01") <: xs:date("2020-01-01") - date',
  ],
  ['import "lib.hedge" as m\nassert m::T <: none', 'namespace ns = "urn:lib"\nassert ns:t[] <: m::T - none'],
  ['import "lib.hedge" as m\ntype p = a[]\nassert m::P <: p', 'assert m::p <: m::P - p'],
  ['namespace = "u"\nassert a[] <: none', 'assert a[] <: a[] - none'],
  ['namespace = "u"\nnamespace u = "u"\nassert *[] <: u:*[]', /^namespace ns = ".*"\nassert ns:\w+\[\] <: /],
  [
    'assert xml(n[string]) <: xml(n[int])',
    /^assert n\[.*\] (<:|overlaps) xml\(n\[string\]\) - xml\(n\[int\]\)$/,
  ],
  ['import "far.hedge" as f\nassert f::P <: none', 'primitive p\nassert p <: f::P - none'],
  ['import "v.dtd" as v\nassert v::a <: a[]', /^assert a\[b\[\]\] (<:|overlaps) v::a - a\[\]$/],
  ['assert QName <: none', /assert QName\(/],
])('the counterexample of %j becomes an assertion that holds', (text, expected) => {
  const [after] = fixed(text);
  const added = after.slice(text.length + 1);
  if (typeof expected === 'string') expect(added).toBe(expected);
  else expect(added).toMatch(expected);
  const { diagnostics, assertions } = run(after, OTHERS);
  expect(diagnostics.map(({ code }) => code)).toEqual(['assertion-failed']);
  expect(assertions.map(({ verdict }) => verdict)).toEqual(['fails', 'holds']);
});

test('the new assertion gets a line of its own, with the line ends of the file', () => {
  expect(fixed('assert a[] <: none /// doc\r\ntype A = a[]')).toEqual([
    'assert a[] <: none\r\nassert a[] <: a[] - none\r\n /// doc\r\ntype A = a[]',
  ]);
});

test.each([
  'assert a[]{2000000} <: none',
  'assert a[] !<: a[]',
  'assert a[] !<: b[]',
  'assert deterministic a[]?, a[]',
])('there is no counterexample to add for %j', (text) => expect(fixed(text)).toEqual([]));
