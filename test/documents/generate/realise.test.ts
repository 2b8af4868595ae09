import { describe, expect, it } from 'vitest';
import { realise } from '../../../server/src/documents/generate/realise';
import { Algebra } from '../../../server/src/engine/algebra/algebra';
import { arrayOf, entriesOf, isArray, membersOf } from '../../../server/src/engine/algebra/json/values';
import { isElement } from '../../../server/src/engine/algebra/value';
import { findWitness } from '../../../server/src/engine/decide/inclusion';
import { Matcher } from '../../../server/src/engine/decide/matcher';
import * as json from '../../../server/src/model/json';
import { Lowering } from '../../../server/src/model/lowering';
import { Budget } from '../../../server/src/support/budget';
import { Source } from '../../../server/src/support/source';

const at = { source: new Source('', ''), start: 0, end: 0 };
const [string, boolean, nil] = (['string', 'boolean', 'null'] as const).map((kind) =>
  json.anyOfKind(at, kind),
);
const any = json.anyJson(at);
const nothing = json.anyOf(at, []);
const list = (entry, min = 0, max = Infinity) => json.arrayPattern(at, json.repeated(at, entry, min, max));
const tuple = (...operands) => json.arrayPattern(at, { ...at, kind: 'sequence', operands });
const unique = (array) => json.allOf(at, [array, json.distinctEntries(at)]);
const record = (value) =>
  json.objectPattern(at, { listed: [{ place: at, key: 'a', value, required: true }] });

function plain(item) {
  if (!isElement(item)) return item.text;
  if (!isArray(item)) return Object.fromEntries(membersOf(item).map(([key, value]) => [key, plain(value)]));
  expect(item.name).toBe(arrayOf(entriesOf(item)).name);
  return entriesOf(item).map(plain);
}

function witness(left, right = nothing) {
  const lowering = new Lowering(new Algebra(new Budget()), 'located');
  const [holding, refusing] = [left, right].map((pattern) => lowering.term(pattern, false));
  const matcher = new Matcher(lowering.automaton);
  const real = realise(findWitness(lowering.automaton, holding, refusing)!, { matcher, holding, refusing });
  if (!real) return undefined;
  expect([matcher.holds(holding, real), matcher.holds(refusing, real)]).toEqual([true, false]);
  return plain(real.runs[0].item);
}

const differing = (entries) => new Set(entries.map((entry) => JSON.stringify(entry))).size;

describe('a real witness', () => {
  it('keeps equal entries where nothing forbids them', () => {
    expect(witness(list(nil, 2))).toEqual(['#null', '#null']);
  });

  it.each([
    ['strings', string, 40],
    ['objects', record(string), 5],
    ['arrays', list(nil), 4],
    ['sets', unique(list(boolean)), 5],
  ])('has different %s where it must', (_, entry, count) => {
    expect(differing(witness(record(unique(list(entry, count)))).a)).toBe(count);
  });

  it('changes the earlier of two entries when the later is fixed', () => {
    expect(differing(witness(unique(tuple(json.anyOf(at, [nil, record(nil)]), nil))))).toBe(2);
  });

  it('repeats an entry to be refused', () => {
    const entries = witness(
      tuple(json.anyOf(at, [nil, string]), json.anyOf(at, [boolean, string])),
      unique(any),
    );
    expect(differing(entries)).toBe(1);
  });

  it('grows an array whose first entries cannot be equal', () => {
    const entries = witness(tuple(nil, boolean, json.repeated(at, string)), unique(any));
    expect(differing(entries)).toBeLessThan(entries.length);
  });

  it('is not made up when there is none', () => {
    expect(witness(unique(list(record(boolean), 3, 3)))).toBeUndefined();
    expect(witness(tuple(nil, boolean), unique(any))).toBeUndefined();
  });
});
