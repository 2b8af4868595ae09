// Random pairs of near-equal JSON Schemas, with @hyperjump/json-schema as the judge of each document.
import { expect, it } from 'vitest';
import { libraryOver, outsideValidator } from '../helpers/json-oracle';
import { nearEqualSchemas, SMALL_DOCUMENTS } from '../helpers/random-json-schemas';
import { seeded } from '../helpers/random-types';

const { seed, numRuns } = seeded(20);
const TIMEOUT = 60_000 + 5000 * numRuns;
const SECONDS = 2;

/** The other validator reads numbers as doubles. */
const isExactInDoubles = (text) => !/\d{15}|\.\d{5}/.test(text);

/** What is amiss with each pair, and the pair with it, so that one run shows all faults. */
async function faultsOf(examine) {
  const faults = [];
  for (let run = 0; run < numRuns; run++) {
    const schemas = nearEqualSchemas(seed + run);
    const judges = [await outsideValidator(schemas[0]), await outsideValidator(schemas[1])];
    const fault = await examine(schemas, judges).catch((error) => `throws ${error.stack}`);
    if (fault)
      faults.push(
        `PROPERTY_SEED=${seed + run}: ${fault}\n${schemas.map((each) => JSON.stringify(each)).join('\n')}`,
      );
  }
  return faults.sort((a, b) => a.length - b.length);
}

function samplesOf(schema) {
  const { samples } = libraryOver({ 's.json': schema })('sample', ['s.json'], { count: 8, timeout: SECONDS });
  return samples
    .map(({ text }) => text)
    .filter(isExactInDoubles)
    .map((text) => JSON.parse(text));
}

it('samples only valid documents, and some whenever there are small ones', { timeout: TIMEOUT }, async () => {
  const faults = await faultsOf(async ([schema], [accepts]) => {
    const samples = samplesOf(schema);
    const invalid = samples.filter((sample) => !accepts(sample));
    if (invalid.length > 0) return `samples ${JSON.stringify(invalid[0])}`;
    return samples.length === 0 && SMALL_DOCUMENTS.some(accepts) && 'has no sample';
  });
  expect(faults).toEqual([]);
});

it('validates as the other validator does', { timeout: TIMEOUT }, async () => {
  let turn = 0;
  const faults = await faultsOf(async ([was, now], [, accepts]) => {
    const documents = [...samplesOf(was), ...SMALL_DOCUMENTS.filter((_, i) => i % 7 === turn % 7)];
    turn++;
    const texts = Object.fromEntries(documents.map((each, i) => [`${i}.json`, JSON.stringify(each)]));
    const { files } = libraryOver({ ...texts, 's.json': now })('validate', [Object.keys(texts)], {
      schema: 's.json',
    });
    const at = documents.findIndex((each, i) => files[i].verdict !== (accepts(each) ? 'valid' : 'invalid'));
    return at >= 0 && `${JSON.stringify(documents[at])} is ${files[at].verdict}`;
  });
  expect(faults).toEqual([]);
});

it('gives no verdict that a document refutes', { timeout: TIMEOUT }, async () => {
  const verdicts = { holds: 0, fails: 0, unknown: 0 };
  const faults = await faultsOf(async ([was, now], [oldAccepts, newAccepts]) => {
    const run = libraryOver({ 'old.json': was, 'new.json': now });
    const { verdict, breaks } = await run('compare', ['old.json', 'new.json'], { timeout: SECONDS });
    verdicts[verdict]++;
    const separates = (document) => oldAccepts(document) && !newAccepts(document);
    if ((verdict === 'fails') !== breaks.length > 0) return `${verdict} with ${breaks.length} breaks`;
    const unconfirmed = breaks.find(({ json }) => isExactInDoubles(json) && !separates(JSON.parse(json)));
    if (unconfirmed) return `fails with ${unconfirmed.json}`;
    const refuting = verdict === 'holds' ? [...SMALL_DOCUMENTS, ...samplesOf(was)].filter(separates) : [];
    return refuting.length > 0 && `holds in spite of ${JSON.stringify(refuting[0])}`;
  });
  expect(faults).toEqual([]);
  expect(Math.min(verdicts.holds, verdicts.fails)).toBeGreaterThan(numRuns / 20);
  expect(verdicts.unknown).toBeLessThan(numRuns / 10);
});
