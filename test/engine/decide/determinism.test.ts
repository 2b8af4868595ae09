import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parse } from '../../../server/src/hedge/syntax/parser';
import { Source } from '../../../server/src/support/source';
import { check, explain, run } from '../../helpers/check';
import { randomType, seeded } from '../../helpers/random-types';

test('a failure shows a shortest prefix and both places', () => {
  const { headline, related } = explain('assert deterministic r[a[], b[], (c[], d[] | c[])]');
  expect(headline).toContain('in `r`, after `a, b`, `c` can match two occurrences');
  expect(related).toEqual(['1:35', '1:46']);
  expect(explain('assert deterministic a[], a[], b[]?, b[] | c[], d[]?, d[]').headline).toContain(
    'after `c`, `d`',
  );
});

test('only the name of an element, or the value of an atom, chooses', () => {
  check(`
    assert deterministic a[], (b[] | c[])
    assert deterministic a[int] | a[string] // fails
    assert deterministic int | string
    assert deterministic int | 3 // fails
    assert deterministic (a[] | b[])*, a[] // fails`);
});

test('counts', () => {
  check(`
    assert deterministic a[]{2}, a[]
    assert deterministic a[]{2,3}, a[] // fails
    assert deterministic (a[], b[]?){2}, b[] // fails`);
  expect(explain('assert deterministic a[]{5000,5001}, a[]').headline).toContain('after `a{5000}`');
});

test('each use of a name is a copy', () => {
  check(`
    type A = a[]
    assert deterministic A, A
    assert deterministic A?, A // fails`);
  expect(explain('type A = a[]\nassert deterministic A | A').related).toEqual(['1:10']);
});

test('recursion', () => {
  check(`
    type List = a[], List | b[]
    type Late = a[], Late | a[]
    type Tree = n[Tree*, leaf[]?]
    type Deep = n[m[Deep?, n[]]]
    assert deterministic List
    assert deterministic Late // fails
    assert deterministic Tree
    assert deterministic Deep // fails`);
});

test('wildcards', () => {
  check(`
    namespace p = "urn:p"
    assert deterministic p:*[]*, a[]
    assert deterministic p:*[]*, p:a[] // fails
    assert deterministic *[]?, p:*[] // fails
    assert deterministic a[], any
    assert deterministic any, a[] // fails`);
});

/** Glushkov's automaton, with counts unrolled into states that remember their written occurrence. */
function glushkov(type, follow) {
  const link = (from, to) => from.forEach((state) => follow.get(state).push(...to));
  const concatenate = (a, b) => {
    link(a.last, b.first);
    return {
      nullable: a.nullable && b.nullable,
      first: a.nullable ? [...a.first, ...b.first] : a.first,
      last: b.nullable ? [...a.last, ...b.last] : b.last,
    };
  };
  const build = (part) => glushkov(part, follow);
  if (type.kind === 'group') return build(type.body);
  if (type.kind === 'sequence') return type.operands.map(build).reduce(concatenate);
  if (type.kind === 'union') {
    const parts = type.operands.map(build);
    const all = (key) => parts.flatMap((part) => part[key]);
    return { nullable: all('nullable').includes(true), first: all('first'), last: all('last') };
  }
  if (type.kind === 'repetition') {
    const length = type.max === Infinity ? type.min + 1 : type.max;
    const copies = Array.from({ length }, () => build(type.body));
    if (type.max === Infinity) link(copies.at(-1).last, copies.at(-1).first);
    return copies.map((copy, i) => (i < type.min ? copy : { ...copy, nullable: true })).reduce(concatenate);
  }
  const state = { name: type.name.text, place: type.start };
  follow.set(state, []);
  return { nullable: false, first: [state], last: [state] };
}

function isDeterministic(text) {
  const follow = new Map();
  const { first } = glushkov(parse(new Source('t.hedge', `type T = ${text}`)).declarations[0].body, follow);
  const states = [...follow.keys()];
  const keyOf = (set) => states.map((state) => Number(set.includes(state))).join('');
  const seen = new Map([[keyOf(first), first]]);
  for (const set of seen.values()) {
    for (const name of new Set(set.map((state) => state.name))) {
      const matching = set.filter((state) => state.name === name);
      if (matching.some(({ place }) => place !== matching[0].place)) return false;
      const next = [...new Set(matching.flatMap((state) => follow.get(state)))];
      seen.set(keyOf(next), next);
    }
  }
  return true;
}

test("it agrees with Glushkov's automaton", () => {
  const verdicts = new Set();
  fc.assert(
    fc.property(randomType({ leaves: ['a', 'b', 'c'] }), (type) => {
      const [{ verdict }] = run(`primitive a, b, c\nassert deterministic ${type}`).assertions;
      verdicts.add(verdict);
      expect(verdict).toBe(isDeterministic(type) ? 'holds' : 'fails');
    }),
    seeded(400),
  );
  expect(verdicts.size).toBe(2);
});
