import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Algebra } from '../../../server/src/engine/algebra/algebra';
import { NameClass, XSI_TYPE } from '../../../server/src/engine/algebra/names';
import { makeValue } from '../../../server/src/engine/algebra/value';
import { ALL_TEXT, contains } from '../../../server/src/engine/atoms/atom-set';
import { builtinDatatype, restrict, spellingsOf } from '../../../server/src/engine/atoms/datatype';
import { attributeSteps } from '../../../server/src/engine/decide/attribute-steps';
import { Automaton } from '../../../server/src/engine/decide/frontier';
import { Matcher } from '../../../server/src/engine/decide/matcher';
import { expectedAt, expectedFor, takes } from '../../../server/src/explain/expectation';
import { Budget } from '../../../server/src/support/budget';
import { seeded } from '../../helpers/random-types';

const NOTHING = makeValue([], []);
const TEXT = { space: 'text', text: 'x' } as const;
const text = (value) => ({ space: 'text', text: value }) as const;
const itemNamed = (name) => ({ name, content: NOTHING });

/** Over 64 operands, of which a few are required, counted, groups, wildcards or texts, or share a name. */
function wideTerm(algebra, next) {
  const element = () => algebra.element(NameClass.of(`e${next(400)}`), algebra.empty);
  const odd = [
    element,
    () => algebra.repeat(element(), 0, 3),
    () => algebra.optional(algebra.sequence(element(), element())),
    () => algebra.star(algebra.union([element(), element()])),
    () => algebra.optional(algebra.interleave([element(), element()])),
    () => algebra.optional(algebra.atom(ALL_TEXT)),
    () => algebra.optional(algebra.element(NameClass.inNamespace('urn:x'), algebra.empty)),
  ];
  const wide = () => {
    const parts = Array.from({ length: 70 + next(20) }, () =>
      next(12) === 0 ? odd[next(odd.length)]() : algebra.optional(element()),
    );
    return algebra[['sequenceOf', 'interleave', 'interleave', 'union'][next(4)]](parts);
  };
  return [
    wide,
    () => algebra.sequence(wide(), wide()),
    () => algebra.repeat(wide(), 1, 2),
    () => algebra.union([wide(), wide()]),
    () => algebra.interleave([algebra.optional(wide()), element()]),
    () => algebra.sequence(wide(), algebra.difference(algebra.star(element()), algebra.empty)),
  ][next(6)]();
}

test('moves that are found by name agree with the linear form', () => {
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
    const next = (bound) => numbers.next().value % bound;
    const algebra = new Algebra(new Budget());
    const automaton = new Automaton(algebra);
    const { derivatives } = automaton;
    let terms = [wideTerm(algebra, next)];
    let at = automaton.start(terms);
    const matcher = new Matcher(automaton);
    for (let step = 0; step < 25 && terms.length > 0 && terms.length < 20; step++) {
      const leaves = expectedAt(automaton, at);
      const leaf = next(30) > 0 && leaves[next(Math.min(leaves.length, 20) || 1)];
      const name = leaf ? (leaf.names.single ?? '<urn:x>y') : `e${next(400)}`;
      const item = leaf && leaf.kind === 'atom' ? TEXT : itemNamed(name);
      const taking = (head) => derivatives.items(head).leaves.filter((each) => takes(each, item));
      expect(expectedFor(automaton, at, item.name).map(({ id }) => id)).toEqual(
        leaves.filter((each) => takes(each, item)).map(({ id }) => id),
      );
      terms = [
        ...new Set(terms.flatMap((term) => derivatives.derive(term, (head) => taking(head).length > 0))),
      ];
      at = matcher.afterItems(at, item, 1).next;
      const heads = new Set();
      for (const term of terms) derivatives.forEachHead(term, (head) => heads.add(head.id));
      expect(new Set(at.heads.heads.map(({ id }) => id))).toEqual(heads);
      expect(at.accepting.length > 0).toBe(terms.some(({ nullable }) => nullable));
    }
  });
  fc.assert(property, seeded(60));
});

test.each([
  ['sequenceOf', 0],
  ['interleave', 0],
  ['interleave', 1],
])('a match of all 5,000 children takes few steps for each: %s, at least %d', (kind, min) => {
  const budget = new Budget();
  const algebra = new Algebra(budget);
  const names = Array.from({ length: 5000 }, (_, i) => `e${i}`);
  const term = algebra[kind](
    names.map((name) => algebra.repeat(algebra.element(NameClass.of(name), algebra.empty), min, 1)),
  );
  const matcher = new Matcher(new Automaton(algebra));
  const holds = (children) => {
    const runs = children.map((name) => ({ item: itemNamed(name), count: 1 }));
    return budget.attempt(200 * names.length, () => matcher.holds(term, makeValue([], runs)));
  };
  expect(holds(names)).toBe(true);
  expect(holds(names.toReversed())).toBe(kind === 'interleave');
  expect(holds(names.slice(1))).toBe(min === 0);
  expect(holds([...names, 'e7'])).toBe(false);
});

test('looking up `xsi:type` agrees with offering the attribute to every type', () => {
  const property = fc.property(fc.infiniteStream(fc.noBias(fc.nat())), (numbers) => {
    const next = (bound) => numbers.next().value % bound;
    const algebra = new Algebra(new Budget());
    const automaton = new Automaton(algebra);
    const { attributes } = automaton;
    const only = (value) =>
      spellingsOf(restrict(builtinDatatype('string'), [{ name: 'enumeration', value }]));
    const tag = (value) => algebra.attribute(NameClass.of(XSI_TYPE), only(value));
    const body = () =>
      algebra.repeat(
        algebra.attribute(next(4) ? NameClass.of(`a${next(2)}`) : NameClass.of('b'), ALL_TEXT),
        next(2),
        1,
      );
    const choice = (open) =>
      algebra.union([
        algebra.sequence(open ? algebra.star(algebra.anyAttribute) : algebra.empty, body()),
        algebra.union(Array.from({ length: 16 }, () => algebra.sequence(tag(`t${next(14)}`), body()))),
      ]);
    const [left, right] = [choice(false), choice(next(3) === 0)];
    const plain = (term, given) =>
      attributes.close(
        given.reduce(
          (rest, { name, atom }) => attributes.after(rest, name, ({ atoms }) => contains(atoms, atom)),
          term,
        ),
      ).nullable;
    const matcher = new Matcher(automaton);
    const steps = attributeSteps(automaton, left, automaton.start([right]), () => 0);
    for (const type of [undefined, ...Array.from({ length: 15 }, (_, i) => `t${i}`)]) {
      const others = next(3) ? [{ name: `a${next(2)}`, atom: TEXT }] : [];
      const given = [...(type ? [{ name: XSI_TYPE, atom: text(type) }] : []), ...others];
      expect(matcher.holds(right, makeValue(given, []))).toBe(plain(right, given));
      const step = steps.find(({ attribute }) => attribute?.atom.text === type);
      expect(!!step && plain(step.left, others)).toBe(plain(left, given));
      if (step) expect(step.right.terms.some((term) => plain(term, others))).toBe(plain(right, given));
    }
  });
  fc.assert(property, seeded(60));
});
