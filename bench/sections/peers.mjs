import { fileWith, readCases, sharedCasesAreThere } from '../files.mjs';
import { timeCheck, wrong } from '../hedgecheck.mjs';
import { availablePeers } from '../peers/peers.mjs';
import { settings } from '../settings.mjs';
import { cost, heading, paragraph, ratio, table } from '../tables.mjs';

/** Every so many of the real regexes, so that the choice favours no one. */
const EVERY_NTH_REGEX = 31;

/** Each assertion over the letters a, b and c alone, with its sides as regexes. */
function wordQuestions({ id, source, assertions }) {
  const [declaration, ...lines] = source.trim().split('\n');
  const matches = lines.map((line) => /^assert ([abc\d\s,|(){}*+?]+) <: ([abc\d\s,|(){}*+?]+)$/.exec(line));
  if (matches.includes(null)) return [];
  return matches.map(([line, ...sides], index) => ({
    id: lines.length > 1 ? `${id} ${index + 1}` : id,
    source: `${declaration}\n${line}\n`,
    verdict: assertions[index].verdict,
    relation: '<:',
    sides: sides.map((side) => side.replace(/,? /g, '')),
  }));
}

function regexQuestion({ id, source, assertions: [{ verdict }] }) {
  const [, left, right, relation] = /^type A = \/(.*)\/\ntype B = \/(.*)\/\nassert A (\S+) B/.exec(source);
  return { id: `regexlib ${id}`, source, verdict, relation, sides: [left, right] };
}

export async function run() {
  heading('Against peers, on word types');
  if (!sharedCasesAreThere()) return;
  const peers = availablePeers();
  const questions = [
    // Those that fail are near copies of these, and each time-out is dear.
    ...readCases('hard.jsonl.gz')
      .flatMap(wordQuestions)
      .filter(({ verdict }) => verdict === 'holds'),
    ...readCases('regexlib.jsonl')
      .filter((_, index) => index % EVERY_NTH_REGEX === 0)
      .map(regexQuestion),
  ];
  await table(['Case', 'hedgecheck', ...peers.map(({ name }) => name)], questions, async (question) => {
    const ours = await timeCheck(fileWith('case.hedge', question.source), [question]);
    const judge = ({ stdout, stderr }) => {
      const verdict = stdout.trim();
      if (verdict === question.verdict) return undefined;
      if (verdict === 'holds' || verdict === 'fails') return wrong(`${verdict}, not ${question.verdict}`);
      if (/out ?of ?memory/i.test(stderr)) return 'out of memory';
      if (/StackOverflow|call stack/.test(stderr)) return 'out of stack';
      return verdict === 'unknown'
        ? verdict
        : `crashed: ${/\w*(Error|Exception).*/.exec(stderr)?.[0] ?? '?'}`;
    };
    const cells = [question.id, cost(ours)];
    for (const peer of peers) {
      const theirs = await peer.time(question, judge, { timeout: settings.peerTimeout });
      cells.push(
        theirs.problem && !theirs.atLeast ? theirs.problem : `${cost(theirs)} (${ratio(theirs, ours)})`,
      );
    }
    return cells;
  });
  paragraph(
    "In brackets is the peer's time over ours. The peers give only a verdict, and no smallest witness.",
  );
}
