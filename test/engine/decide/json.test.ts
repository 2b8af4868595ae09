// Random JSON types, each with its own plain test of membership, against the matcher, the search and the shortcuts.
import { expect, test } from 'vitest';
import { Separator } from '../../../server/src/compare/separator';
import { Algebra } from '../../../server/src/engine/algebra/algebra';
import {
  arrayOf,
  entriesOf,
  isArray,
  isObject,
  membersOf,
  NULL,
  objectOf,
} from '../../../server/src/engine/algebra/json/values';
import { Aligner } from '../../../server/src/engine/align/aligner';
import { regexDatatype } from '../../../server/src/engine/atoms/datatype';
import { findSeparation } from '../../../server/src/engine/decide/inclusion';
import { Matcher } from '../../../server/src/engine/decide/matcher';
import { Definition, referenceTo } from '../../../server/src/model/definition';
import * as json from '../../../server/src/model/json';
import { Lowering } from '../../../server/src/model/lowering';
import { Budget } from '../../../server/src/support/budget';
import { Source } from '../../../server/src/support/source';

const RUNS = 150 * Number(process.env.PROPERTY_RUNS ?? 1);
const place = { source: new Source('test', ''), start: 0, end: 0 };
const ANY = { pattern: json.anyJson(place), has: () => true };
const KEY_SETS = ['[ab]', 'c', '[b-z].*'];

function randomFrom(seed, changeAt = -1) {
  let draws = 0;
  return (count) => {
    seed = (Math.imul(seed, 1103515245) + 12345) >>> 0;
    return ((seed >>> 12) + Number(draws++ === changeAt)) % count;
  };
}

function randomType(random, depth, self?) {
  const part = () => randomType(random, depth - 1, self);
  const inner = () => (self && random(5) === 0 ? self : part());
  const ofKind = (kind, has) => ({ pattern: json.anyOfKind(place, kind), has });
  const leaves = [
    ANY,
    ofKind('null', (item) => item.text === NULL.text),
    ofKind('boolean', (item) => item.space === 'boolean'),
    ofKind('object', isObject),
  ];
  const combined = (build, rule) => {
    const parts = [part(), part()];
    return {
      pattern: build(
        place,
        parts.map(({ pattern }) => pattern),
      ),
      has: (item) => rule(parts.filter(({ has }) => has(item)).length),
    };
  };
  const record = () => {
    const listed = ['a', 'b']
      .filter(() => random(2))
      .map((key) => ({ key, type: inner(), required: !random(3) }));
    const patterned = random(4) ? [] : [{ keys: KEY_SETS[random(3)], type: inner() }];
    const others = [undefined, ANY, ANY, inner()][random(4)];
    const typeOf = (key) =>
      (
        listed.find((each) => each.key === key) ??
        patterned.find(({ keys }) => new RegExp(`^${keys}$`).test(key))
      )?.type ?? others;
    return {
      pattern: json.objectPattern(place, {
        listed: listed.map((each) => ({ ...each, place, value: each.type.pattern })),
        patterned: patterned.map(({ keys, type }) => ({
          place,
          keys: { ...place, kind: 'data', datatype: regexDatatype(keys) },
          value: type.pattern,
        })),
        others: others && { place, value: others.pattern },
      }),
      has: (item) =>
        isObject(item) &&
        membersOf(item).every(([key, value]) => typeOf(key)?.has(value)) &&
        listed.every(({ key, required }) => !required || membersOf(item).some(([own]) => own === key)),
    };
  };
  const [min, max] = [
    [0, Infinity],
    [1, Infinity],
    [0, 1],
    [2, 2],
  ][random(4)];
  const fits = ({ length }) => min <= length && length <= max;
  const makers = [
    record,
    record,
    record,
    () => combined(json.anyOf, (count) => count > 0),
    () => combined(json.allOf, (count) => count === 2),
    () => combined(json.oneOf, (count) => count === 1),
    () => {
      const { pattern, has } = part();
      return { pattern: json.not(place, pattern), has: (item) => !has(item) };
    },
    () => ({
      pattern: json.countedObject(place, min, max),
      has: (item) => isObject(item) && fits(membersOf(item)),
    }),
    () => {
      const { pattern, has } = inner();
      return {
        pattern: json.arrayPattern(place, json.repeated(place, pattern, min, max)),
        has: (item) => isArray(item) && fits(entriesOf(item)) && entriesOf(item).every(has),
      };
    },
  ];
  return depth === 0 || random(8) === 0 ? leaves[random(4)] : makers[random(makers.length)]();
}

function recursiveType(random) {
  const definition = new Definition({
    name: 'T',
    place,
    extent: place,
    imported: true,
    json: true,
    body: () => type.pattern,
  });
  const self = { pattern: referenceTo(definition), has: (item) => type.has(item) };
  const type = randomType(random, 3, self);
  return self;
}

function randomValue(random, depth) {
  const choice = random(depth === 0 ? 3 : 8);
  if (choice < 3) return [NULL, { space: 'boolean', text: 'true' }, objectOf([])][choice];
  if (choice === 3) return arrayOf(Array.from({ length: random(3) }, () => randomValue(random, depth - 1)));
  const keys = ['a', 'b', 'c', 'd', 'A'].filter(() => random(3) === 0);
  return objectOf(keys.map((key) => [key, randomValue(random, depth - 1)]));
}

test('JSON types are matched, searched, aligned and surveyed as their plain meaning says', () => {
  const values = Array.from({ length: 150 }, (_, seed) =>
    randomValue(randomFrom(seed * 7919), 1 + (seed % 3)),
  );
  const seen = { holds: 0, fails: 0, proved: 0 };
  for (let seed = 1; seed <= RUNS; seed++) {
    const [left, right] = [-1, 2 + (seed % 40)].map((changeAt) =>
      recursiveType(randomFrom(seed * 104729, changeAt)),
    );
    const budget = new Budget({ seconds: 60 });
    const lowering = new Lowering(new Algebra(budget));
    const { automaton } = lowering;
    const [small, large] = [left, right].map(({ pattern }) => lowering.term(pattern, false));
    const matcher = new Matcher(automaton);
    const where = `seed ${seed}`;
    expect(
      values.map((item) => matcher.holdsItem(large, item)),
      where,
    ).toEqual(values.map(right.has));
    const plain = budget.attempt(300_000, () => ({ value: findSeparation(automaton, small, large)?.value }));
    if (!plain) continue;
    const witness = plain.value?.runs[0].item;
    if (witness) expect([left.has(witness), right.has(witness)], where).toEqual([true, false]);
    else
      expect(
        values.filter((item) => left.has(item) && !right.has(item)),
        where,
      ).toEqual([]);
    const aligner = new Aligner(automaton);
    const isProved = aligner.proves(aligner.align(small, large));
    if (isProved) expect(witness, where).toBeUndefined();
    const separator = new Separator(automaton, true);
    expect(separator.bySearch(small, large)?.value.size, where).toBe(plain.value?.size);
    const surveyed = separator.bySurvey(small, large);
    if (surveyed) expect(surveyed.found?.value.size, where).toBe(plain.value?.size);
    seen[witness ? 'fails' : isProved ? 'proved' : 'holds']++;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(0);
}, 300_000);
