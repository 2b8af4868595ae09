import { expect, test } from 'vitest';
import { format } from '../../server/src/hedge/syntax/format/format';
import { parse } from '../../server/src/hedge/syntax/parser';
import { completionsAt } from '../../server/src/ide/completion';
import { hoverAt } from '../../server/src/ide/hover';
import { toPlainText } from '../../server/src/ide/markup';
import { Source } from '../../server/src/support/source';
import { check, explain, moduleOf, run } from '../helpers/check';

test('records and arrays are types of one item', () => {
  check(`
    type Tree = {type: "t", kids?: [Tree*], "a b"?: null,}
    assert Tree <: json
    assert {a:int, b?:xs:string} == {"a": int} | {b: string, a: int}
    assert {a: int}{2} == {a: int}, {a: int}
    assert {a: $x, /b+/: $x, ...}{$x = int} == {a: int, /b+/: int, ...}
    assert {a: string, /a|b/: int} == {a: string, b?: int}
    assert [int] <: [int, int] // fails 2
    assert json == null | boolean | decimal | string | [json*] | {...}
    assert {at: date} <: json // fails 2
    assert deterministic {a: [int?, string], b?: {}}
    assert deterministic {a: [int?, int]} // fails
    assert deterministic Tree, json
    assert deterministic Tree?, Tree // fails
    assert deterministic json?, json // fails
  `);
});

test('a file keeps its own `null` and `json`', () => {
  check(`
    primitive null
    type json = json[null[]]
    assert json == json[null[]]
    assert {a: null} <: {...} // fails
  `);
});

test('a member is one item, under a key of its own', () => {
  const { diagnostics } = check(`
    type A = {a: int*}
    //           ^^^^ bad-member \`[int*]\`
    type B = {a: int?}
    //           ^^^^ bad-member key?: int
    type C = {a: int, "a": int}
    //                ^^^ bad-member twice
    type Box<T> = {v: T}
    type D = Box<(int, int)>
    //       ^^^^^^^^^^^^^^^ bad-member exactly one item
    type E = {a: $x}{$x = int+}
    //                    ^^^^ bad-member exactly one item
    type F = {a: int* & item, b: int? - ()}
    type G = {g: G}
    //   ^ empty-type optional member
  `);
  expect(diagnostics.slice(0, 2).map(({ fixes }) => fixes[0].edits[0].text)).toEqual(['[int*]', 'a?: int']);
});

test.each([
  ['{a: int; b: int}', 'separated by `,`'],
  ['{a: int\n  type: int}', 'missing between these members'],
  ['{a = int}', 'written with `:`'],
  ['{$ref: string}', '`"$ref"`'],
  ['{[k: string]: int}', '`{...: T}`'],
  ['{...B}', 'copies none'],
  ['{a: int, string}', 'Expected `:`'],
  ['{a: int', 'never closed'],
  ['{a: }', 'Expected a type'],
  ['{a: int}[]', 'A JSON array'],
  ['a [int]', 'must follow the name directly'],
])('%j gets one error, and the next declaration is read', (type, advice) => {
  const { diagnostics, assertions } = run(`type A = ${type}\nassert {} <: json`);
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
  expect(assertions[0].verdict).toBe('holds');
});

test('records are formatted like brackets', () => {
  const formatted = (text) => format(parse(new Source('main.hedge', text)));
  expect(formatted('type A={ a ? :[ int * ],/x/:{ },... :|b[]|null }')).toBe(
    'type A = {a?: [int*], /x/: {}, ...: b[] | null}\n',
  );
  const commented = 'type A = [{\n  a: int, // first\n  // second\n  b: string | null,\n}*]\n';
  expect(formatted(commented)).toBe(commented);
});

test('a witness is shown as JSON, with the place and the reason', () => {
  const { witness, example, text } = explain('assert {"a b": [{id: string}+]} <: {"a b": [{id: int}*]}');
  expect(Object.keys(JSON.parse(witness.json)['a b'][0])).toEqual(['id']);
  expect(example).toMatch(/"id": .*\/\/ .* refuses this/);
  expect(text).toContain('At `/a b/0/id`');
  check(`assert ${witness.value} <: {"a b": [{id: string}]}`);
});

test.each([
  ['a[{x: 1}] <: a[{x: string}]', 'a[{x: 1}]', '`/x`'],
  ['{a: 1}, {a: 2} <: {a: 1}*', '{a: 1}, {a: 2}', '`/a`'],
  ['{a: b[]} <: json', '{a: b[]}', 'it is `b[]`'],
])('%s has a witness that is no JSON', (claim, value, reason) => {
  const { witness, text } = explain(`assert ${claim}`);
  expect([witness.value, witness.json, witness.xml]).toEqual([value, undefined, undefined]);
  expect(text).toContain(reason);
});

test('a member that takes a date is allowed, and wants one', () => {
  expect(explain('assert {a: "x"} <: {a: date}').text).toContain('`a` must be `date`');
});

test('a JSON Schema is a type, and its witnesses have entries that really differ', () => {
  const schema = { type: 'array', uniqueItems: true, $defs: { Id: { type: 'integer' } } };
  const files = { 's.json': JSON.stringify(schema) };
  const head = 'import "s.json" as m\n';
  check(`${head}assert m::Id == integer\nassert m <: [json*]\nassert [int*] <: m // fails 3`, files);
  const { witness } = explain(`${head}assert m & [int*] <: [int?]`, files);
  expect(new Set(JSON.parse(witness.json)).size).toBe(2);
  expect(run(`${head}assert m & [1*] <: [int?]`, files).assertions[0].verdict).not.toBe('fails');
});

test('JSON is not compared with XML', () => {
  expect(explain('assert json <: xml(a[])').headline).toContain('No JSON value is an XML document');
});

test.each([
  ['{a: ', true],
  ['{a:', true],
  ['{a: int, type?: [', true],
  ['{a: int | ', true],
  ['{...: ', true],
  ['{', false],
  ['{a: int, ', false],
  ['a[]{', false],
])('types are offered after %j: %s', (type, offered) => {
  const text = `type A = ${type}`;
  const { items } = completionsAt(moduleOf(text), text.length, () => []);
  expect(items.some(({ label }) => label === 'json')).toBe(offered);
});

test('the hover tells of a parameter where it is declared, and shows a record as JSON', () => {
  const module = moduleOf('type Box<T> = {v: T}\ntype N = Box<null>');
  const hover = (offset) => toPlainText(hoverAt(module, offset, []).blocks);
  expect(hover(9)).toContain('A parameter of');
  expect(hover(26)).toContain('{"v": null}');
});

test('a slip in a generic is one only if no argument has a part in it', () => {
  check(`
    type Both<A, B> = r[A & B]?
    type Fine = Both<a[], b[]>
    type Slip<T> = r[T | a[] & b[]]?
    //                   ^^^^^^^^^ empty-intersection
    type Given = Both<(a[] & b[])?, c[]>
    //                 ^^^^^^^^^ empty-intersection
  `);
});

test('what follows a record is written as a type', () => {
  const text = 'type A = ({a: int}, [int], {b?: null}*) after {a: 1}';
  const { blocks } = hoverAt(moduleOf(text), text.indexOf('after') + 1, []);
  expect(toPlainText(blocks)).toContain('[int], {b?: null}*');
});
