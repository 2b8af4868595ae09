import { onDisk, readCases, sharedCasesAreThere } from '../files.mjs';
import { timeCompare } from '../hedgecheck.mjs';
import { heading, meets, paragraph, seconds, table, TARGET_COLUMNS, targetCells } from '../tables.mjs';

const HEADLINES = [
  {
    title: 'DocBook 4.4 with 4.5, from the DTDs',
    id: 'dtd docbook/4.4/docbookx.dtd <: docbook/4.5/docbookx.dtd',
    target: { seconds: 0.6 },
  },
  {
    title: 'The reverse, with all breaks',
    id: 'dtd docbook/4.5/docbookx.dtd <: docbook/4.4/docbookx.dtd',
    target: { seconds: 1.5 },
  },
  {
    title: 'XHTML Strict with Transitional',
    id: 'dtd xhtml/xhtml1-strict.dtd <: xhtml/xhtml1-transitional.dtd',
    target: { seconds: 0.3 },
  },
];
const TARGET = { seconds: 3, megabytes: 500 };
const SLOWEST_SHOWN = 3;

export async function run(bareNode) {
  heading('Comparing schemas');
  if (!sharedCasesAreThere()) return;
  const pairs = readCases('real-pairs.jsonl').map(onDisk);
  await table(['Work', ...TARGET_COLUMNS], HEADLINES, async ({ title, id, target }) => [
    title,
    ...targetCells(await timeCompare(pairs.find((pair) => pair.id === id)), target, bareNode),
  ]);

  const others = [];
  for (const pair of pairs.filter(({ id }) => !HEADLINES.some((headline) => headline.id === id)))
    others.push({ pair, measurement: await timeCompare(pair, { runs: 1 }) });
  const ranked = (field) =>
    others.toSorted((a, b) => (b.measurement[field] ?? 0) - (a.measurement[field] ?? 0));
  const missed = () => others.filter(({ measurement }) => !meets(measurement, TARGET));
  const worst = new Set([...missed(), ...ranked('seconds').slice(0, SLOWEST_SHOWN), ranked('megabytes')[0]]);

  paragraph(
    'Each other real pair is run once. The missed, the slowest and the largest are then measured in full.',
  );
  await table(['Pair', ...TARGET_COLUMNS], worst, async (entry) => {
    if (!entry.measurement.problem) entry.measurement = await timeCompare(entry.pair);
    return [`\`${entry.pair.id}\``, ...targetCells(entry.measurement, TARGET, bareNode)];
  });
  const middle = ranked('seconds')[others.length >> 1].measurement;
  paragraph(
    `${others.length - missed().length} of ${others.length} meet the target. The median pair takes ${seconds(middle)}.`,
  );
}
