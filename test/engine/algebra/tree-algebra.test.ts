// Takai and Furusawa, "Monodic tree Kleene algebra".
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { check, checkLaws, run } from '../../helpers/check';
import { seeded } from '../../helpers/random-types';

const ONE = '$x';
const times = (a, b) => `(${a}){$x = ${b}}`;
const star = (a) => `(${a}){$x*}`;

const trees = fc.memo((depth) => {
  const leaf = fc.constantFrom('a[]', 'b[]', ONE, ONE, '$y', 'none');
  if (depth <= 1) return leaf;
  const pair = fc.tuple(trees(depth - 1), trees(depth - 1));
  return fc.oneof(
    leaf,
    pair.map(([a, b]) => `f[${a}, ${b}]`),
    pair.map(([a, b]) => `(g[${a}] | ${b})`),
    pair.map(([a, b]) => `(${a} | ${b})`),
    pair.map(([a, b]) => times(a, b)),
    trees(depth - 1).map(star),
  );
});
const tree = trees(3);
const holds = (claim) => run(`assert ${claim}`).assertions[0].verdict === 'holds';

test.each([
  [1, (a, b, c) => `${a} | (${b} | ${c}) == (${a} | ${b}) | ${c}`],
  [2, (a, b) => `${a} | ${b} == ${b} | ${a}`],
  [3, (a) => `${a} | none == ${a}`],
  [4, (a) => `${a} | ${a} == ${a}`],
  [5, (a, b, c) => `${times(a, times(b, c))} == ${times(times(a, b), c)}`],
  [6, (a) => `${times(ONE, a)} == ${a}`],
  [7, (a) => `${times(a, ONE)} == ${a}`],
  [8, (a, b, c) => `${times(a, c)} | ${times(b, c)} == ${times(`${a} | ${b}`, c)}`],
  [9, (a, b, c) => `${times(a, b)} | ${times(a, c)} <: ${times(a, `${b} | ${c}`)}`],
  [10, (a) => `${times('none', a)} == none`],
  [11, (a) => `${ONE} | ${times(a, star(a))} <: ${star(a)}`],
  [12, (a) => `${ONE} | ${times(star(a), `${a} | ${ONE}`)} <: ${star(a)}`],
])('axiom (%i)', (_, law) => {
  fc.assert(
    fc.property(tree, tree, tree, (a, b, c) => void checkLaws(`assert ${law(a, b, c)}`)),
    seeded(30),
  );
});

// A random x seldom meets a premise, so each law also gets an x that is built to meet it.
test.each([
  [
    13,
    (a, b, c) => times(star(`${a} | ${c}`), `${b} | ${c}`),
    (a, b, x) => [`${b} | ${times(a, x)} <: ${x}`, `${times(star(a), b)} <: ${x}`],
  ],
  [
    14,
    (a, b, c) => times(`${b} | ${c}`, star(`${a} | ${c}`)),
    (a, b, x) => [`${b} | ${times(x, `${a} | ${ONE}`)} <: ${x}`, `${times(b, star(a))} <: ${x}`],
  ],
])('axiom (%i)', (_, closed, law) => {
  fc.assert(
    fc.property(tree, tree, tree, (a, b, c) => {
      for (const claim of law(a, b, closed(a, b, c))) checkLaws(`assert ${claim}`);
      const [premise, conclusion] = law(a, b, c);
      if (holds(premise)) expect(holds(conclusion)).toBe(true);
    }),
    seeded(30),
  );
});

test('substitution does not distribute over a choice on its right', () => {
  check(`
    type Pair = f[$x, $x]
    assert Pair{$x = a[] | b[]} <: Pair{$x = a[]} | Pair{$x = b[]} // fails 3
    assert a[]{$x = none} == a[]`);
});

test('several holes', () => {
  check(`
    type Binary = a[] | f[Binary, Binary]
    type Comb = a[] | f[Comb, Chain]
    type Chain = b[] | g[Chain]
    assert f[$x, $x]{$x*}{$x = a[]} == Binary
    assert f[$x, $y]{$x = a[]} == f[a[], $y]
    assert f[$x, $y]{$x = $y}{$y = b[]} == f[b[], b[]]
    assert f[$x, $y]{$y = b[]}{$x = $y} == f[$y, b[]]
    assert f[$x, $y]{$x*}{$y = g[$y]{$y*}}{$x = a[]}{$y = b[]} == Comb
    assert (a[], $x){$x*}{$x = ()} == a[]*
    assert $x <: $y // fails 1`);
});

test('what cannot be substituted into is an error', () => {
  check(`
    type A = f[any]{$x = a[]}
    //       ^^^^^^^^^^^^^^^^ bad-substitution uses \`any\`
    type B = ($x, a[]){$x*}
    //       ^^^^^^^^^^^^^^ bad-substitution must come last
    type C = f[$x]{$x = g[C]}
    //                    ^ circular-operator
    assert A | B | C <: any // skipped`);
});
