import { expect, test } from 'vitest';
import { PRIMITIVE_NAMES } from '../../../server/src/engine/atoms/atom';
import { Cancelled } from '../../../server/src/support/budget';
import { check, run } from '../../helpers/check';

const range = (count, make, separator) => Array.from({ length: count }, (_, i) => make(i)).join(separator);
const EXPONENTIAL =
  'primitive a, b\nassert (a | b)* - ((a | b)*, a, (a | b){40}) <: (a | b)* - ((a | b)*, a, (a | b){20}, (b | a){20})';

test('the errors of the thesis are not repeated', () => {
  check(`
    assert a[]{1,3} <: a[]{1,2} // fails 3
    assert a[none] <: b[]
//  ^^^^^^^^^^^^^^^^^^^^^ vacuous-assertion
    assert a[] | b[] <: a[] // fails 1
    assert a[x[]] | b[y[]] <: a[y[]] | b[x[]] // fails 2
    type A = f[A, u[]] | f[v[]]
    type B = f[B, u[]] | f[w[]]
    assert g[A, A] <: g[B, A] | g[A, B] // fails 5`);
});

test('a union on the right is split across contents', () => {
  check(`
    assert p[(a[] | b[]), (c[] | d[])] == p[a[], c[]] | p[a[], d[]] | p[b[], (c[] | d[])]
    assert p[a[] | b[]], q[c[] | d[]] <: p[a[]], q[c[] | d[]] | p[a[] | b[]], q[c[]] // fails 4`);
});

test('any under a repetition does not make the search endless', () => {
  check(`
    assert any - a[] <: (any - a[])*
    assert (a[], any)* <: () | a[], any`);
});

test('a witness of item is never an XML text', () => {
  const primitives = PRIMITIVE_NAMES.join(' | ');
  expect(run(`assert item <: *[any] | ${primitives}`).assertions[0].witness.value).toBe('other');
});

test('counts stay symbolic', () => {
  check(`
    assert a[int]{0,1000000000} <: a[integer]{0,1000000001}
    assert a[int]{5,1000000001} <: a[integer]{0,1000000000} // fails 2000000002
    assert a[]{1000000000}, b[] <: a[]+, b[]
    assert r[(k[], v[int]?){1,999999999}, z[]] <: r[(k[], v[integer]?){0,999999999}, z[]?]
    assert (k[], v[]){0,300}, z[] <: (k[], v[]){0,300} // fails 1
    assert (k[], v[]){0,301} <: (k[], v[]?){0,300} // fails 602
    assert a[]+ <: a[]{1,70}, b[]? // fails 71
    assert a[]{0,90}, a[]{5} <: a[]{0,94} // fails 95
    assert (a[] | b[]){60} <: a[]{0,99}, (a[] | b[]){30,}`);
});

test('an interleave is never expanded into its orders', () => {
  check(`
    type Old = r[${range(40, (i) => `e${i}[int]?`, ' ~ ')}]
    type New = r[${range(41, (i) => `e${40 - i}[integer]?`, ' ~ ')}]
    type Row = r[${range(40, (i) => `e${i}[int]?`, ', ')}]
    assert Old <: New
    assert Row <: Old
    assert New <: Old // fails 3
    assert Old <: Row // fails 5`);
});

test('attributes beside a wildcard are not tried in all their subsets', () => {
  const element = (type) =>
    `r[${range(40, (i) => `@a${i}[${type}]?`, ', ')}, (@*[string] - ${range(40, (i) => `@a${i}[any]`, ' - ')})*]`;
  check(`assert ${element('int')} <: ${element('integer')}`);
});

test('long chains of names need no call stack', () => {
  const chain = (body) => range(20000, (i) => `type T${i} = ${body(`T${i + 1}`)}`, '\n');
  check(`${chain((next) => `e[${next}]`)}\ntype T20000 = ()\nassert T0 <: none // fails 20000`);
  check(`${chain((next) => `${next}, e[]`)}\ntype T20000 = ()\nassert T0 <: e[]{0,19999} // fails 20000`);
  check(`${chain((next) => `e[], ${next} | ()`)}\ntype T20000 = T0\nassert T0 <: e[]*`);
});

test('a witness too large to print is abridged', () => {
  const [{ witness }] = run(
    `${range(40, (i) => `type T${i} = e[T${i + 1}, T${i + 1}]`, '\n')}\ntype T40 = e[]\nassert T0 <: none`,
  ).assertions;
  expect(witness).toMatchObject({ size: 2 ** 41 - 1, abridged: true });
  expect(witness.value).toMatch(/^e\[e\[.{1000,3000}…$/);
});

test('a spent budget gives unknown, and the next assertion is still decided', () => {
  const { diagnostics } = check(`${EXPONENTIAL} // unknown\nassert a <: b // fails`, {}, { seconds: 0.05 });
  expect(diagnostics[0]).toMatchObject({
    code: 'assertion-unknown',
    message: expect.stringContaining('more than 0.05 s'),
  });
});

test('a decision can be cancelled', () => {
  expect(() => run(EXPONENTIAL, {}, { cancelled: () => true })).toThrow(Cancelled);
});

test('a witness does not depend on the assertions before it', () => {
  const last = 'assert r[a[] | b[] | c[]] <: r[]';
  expect(run(`assert c[] | b[] <: none\n${last}`).assertions[1].witness).toEqual(
    run(last).assertions[0].witness,
  );
});
