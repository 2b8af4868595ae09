// Each shortcut could say a false "holds", so each is held against the plain search.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compare } from '../../server/src/compare/comparison';
import { Separator } from '../../server/src/compare/separator';
import { Algebra } from '../../server/src/engine/algebra/algebra';
import { Aligner } from '../../server/src/engine/align/aligner';
import { findSeparation } from '../../server/src/engine/decide/inclusion';
import { Matcher } from '../../server/src/engine/decide/matcher';
import { SmallestValues } from '../../server/src/engine/decide/smallest';
import { Lowering } from '../../server/src/model/lowering';
import { NoXmlForm } from '../../server/src/model/xml-text';
import { openDocumentType } from '../../server/src/project/open-type';
import { Budget } from '../../server/src/support/budget';
import { SchemaFiles } from '../../server/src/xml/schema-files';
import { hostOf } from '../helpers/check';
import { hedgeTypes, nearEqual, xmlSchema } from '../helpers/near-equal';
import { seeded } from '../helpers/random-types';

const STEPS = 300_000;

function open(name, text, type = '') {
  const host = hostOf({ [name]: text });
  return openDocumentType([name + type], host, { files: new SchemaFiles(host) });
}

/** Says how the pair was settled, so that a test can see that the shortcuts were really taken. */
function crossCheck(was, now, asXml) {
  const run = (work, detail = 'shared') => {
    const budget = new Budget({ seconds: 60 });
    const lowering = new Lowering(new Algebra(budget), detail);
    const sides = [lowering.term(was.pattern, asXml), lowering.term(now.pattern, asXml, true)];
    return budget.attempt(STEPS, () => work(lowering.automaton, ...sides));
  };
  const plain = run((automaton, left, right) => ({ found: findSeparation(automaton, left, right) }));
  if (!plain || plain.found?.smallest === false) return 'too hard';
  const size = plain.found?.value.size;

  run((automaton, left) => {
    const value = new SmallestValues(automaton).of(left);
    expect(value?.size).toBe(findSeparation(automaton, left, automaton.algebra.none)?.value.size);
    if (value) expect(new Matcher(automaton).holds(left, value)).toBe(true);
  });
  const pruned = run((automaton, ...sides) => ({ found: new Separator(automaton, true).bySearch(...sides) }));
  if (pruned?.found?.smallest !== false && pruned) expect(pruned.found?.value.size).toBe(size);
  let way = 'search';
  for (const detail of ['shared', 'located']) {
    const surveyed = run((automaton, ...sides) => new Separator(automaton, true).bySurvey(...sides), detail);
    if (surveyed) expect(surveyed.found?.value.size).toBe(size);
    if (surveyed) way = surveyed.found ? 'survey fails' : 'survey holds';
    const isProved = run((automaton, ...sides) => {
      const aligner = new Aligner(automaton);
      const pair = aligner.align(...sides);
      expect(aligner.provesOnce(pair)).toBe(aligner.proves(pair));
      return aligner.proves(pair);
    }, detail);
    if (isProved) expect(size).toBeUndefined();
    if (isProved) way = 'shapes';
  }
  if (asXml)
    expect(compare(was, now, 'backward', new Budget({ seconds: 2 })).verdict).toBe(
      plain.found ? 'fails' : 'holds',
    );
  return way;
}

function holdsOnPairs(runs, versionsOf, asXml) {
  const ways = new Set();
  const property = fc.property(fc.noShrink(fc.noBias(fc.nat())), (seed) => {
    const [was, now] = versionsOf(seed);
    try {
      ways.add(crossCheck(was, now, asXml)).add(crossCheck(now, was, asXml));
    } catch (error) {
      if (!(error instanceof NoXmlForm)) throw error;
    }
  });
  fc.assert(property, seeded(runs));
  expect([...ways]).toEqual(expect.arrayContaining(['shapes', 'survey fails']));
}

const hedgeVersions = (seed) =>
  nearEqual((pick) => hedgeTypes(pick, 'T'), seed, 40).map((text) => open('a.hedge', text, '#T0'));

test('recursive types as values', () => holdsOnPairs(40, hedgeVersions, false));

test('recursive types as XML', () => holdsOnPairs(40, hedgeVersions, true));

test('XML Schemas with wildcards and derived types', () =>
  holdsOnPairs(25, (seed) => nearEqual(xmlSchema, seed, 40).map((text) => open('a.xsd', text)), true));
