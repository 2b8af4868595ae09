// Pairs of JSON Schemas, each run once by each tool: right answers as well as times.
import { onDisk, readCases, sharedCasesAreThere } from '../files.mjs';
import { timeCompare } from '../hedgecheck.mjs';
import { median } from '../measure.mjs';
import { jsonPeers } from '../peers/peers.mjs';
import { settings } from '../settings.mjs';
import { heading, megabytes, paragraph, seconds, table } from '../tables.mjs';

const SUITES = [
  { title: 'Small changes to JSON Schemas', file: 'json-small.jsonl' },
  { title: 'Released versions of real JSON Schemas', file: 'json-real.jsonl' },
];
const COLUMNS = ['Tool', 'Decided', 'Right', 'False "holds"', 'False "fails"', 'Unconfirmed'];
const VERDICTS = ['holds', 'fails'];

export async function run() {
  const peers = settings.withoutPeers ? [] : jsonPeers();
  for (const { title, file } of SUITES) {
    heading(title);
    if (!sharedCasesAreThere()) continue;
    const pairs = readCases(file)
      .filter(({ id }) => id.includes(settings.match))
      .map(onDisk);
    if (pairs.length === 0) paragraph('No pair matches.');
    else await measure(pairs, peers);
  }
}

async function measure(pairs, peers) {
  const own = await inTurn(pairs, ownAnswer);
  // Where no verdict is recorded, a counterexample settles it. A "holds" has no such proof.
  const known = pairs.map(({ verdict }, i) => verdict ?? (own[i].verdict === 'fails' ? 'fails' : undefined));
  const tools = [
    { name: 'hedgecheck', answers: () => own },
    ...peers.map((peer) => ({
      name: peer.name,
      answers: () => inTurn(pairs, (pair) => peerAnswer(peer, pair)),
    })),
  ];
  await table([...COLUMNS, 'Median', 'Slowest', 'Most memory'], tools, async ({ name, answers }) => {
    const given = await answers();
    return [name, ...answerCells(given, known), ...costCells(given)];
  });
  paragraph(
    'Each pair is run once. Without a recorded verdict, only a counterexample from hedgecheck confirms one.\n' +
      'Times and memory are of the pairs that a tool decides.',
  );
  const notable = pairs
    .map(({ id }, i) => ({ id, ...own[i] }))
    .sort((a, b) => (b.seconds ?? Infinity) - (a.seconds ?? Infinity))
    .filter(({ problem }, i, all) => problem || i < all.filter((each) => each.problem).length + 3);
  await table(['Undecided or slowest for hedgecheck', 'Time', 'Memory'], notable, (each) => [
    each.id,
    seconds(each),
    megabytes(each),
  ]);
}

async function inTurn(pairs, answer) {
  const answers = [];
  for (const pair of pairs) answers.push(await answer(pair));
  return answers;
}

async function ownAnswer(pair) {
  const args = [...(pair.args ?? []), ...(pair.draft ? ['--draft', pair.draft] : [])];
  // The verdict is judged here, so that a wrong one is counted in its column.
  const measurement = await timeCompare({ ...pair, args, verdict: undefined }, { runs: 1 });
  const verdict = measurement.stdout && JSON.parse(measurement.stdout).verdict;
  if (verdict && pair.verdict && verdict !== pair.verdict) process.exitCode = 1;
  return { ...measurement, stdout: undefined, verdict };
}

async function peerAnswer(peer, pair) {
  const judge = ({ stdout }) => (VERDICTS.includes(stdout.trim()) ? undefined : 'no answer');
  const measurement = await peer.time(pair, judge, { runs: 1, timeout: settings.peerTimeout });
  return { ...measurement, verdict: measurement.stdout?.trim() };
}

function answerCells(answers, known) {
  const count = (test) => answers.filter(({ verdict }, i) => verdict && test(verdict, known[i])).length;
  const decided = count(() => true);
  const isFalse = (claim) => (verdict, right) => verdict === claim && right && right !== claim;
  return [
    `${decided} of ${answers.length} (${((100 * decided) / answers.length).toFixed(0)}%)`,
    count((verdict, right) => verdict === right),
    ...VERDICTS.map((claim) => count(isFalse(claim))),
    count((_, right) => !right),
  ].map(String);
}

function costCells(answers) {
  const decided = answers.filter(({ verdict }) => verdict);
  if (decided.length === 0) return ['–', '–', '–'];
  const times = decided.map((each) => each.seconds);
  return [
    seconds({ seconds: median(times) }),
    seconds({ seconds: Math.max(...times) }),
    megabytes({ megabytes: Math.max(...decided.map((each) => each.megabytes)) }),
  ];
}
