import { pathOf, readCases, sharedCasesAreThere } from '../files.mjs';
import { timeCheck } from '../hedgecheck.mjs';
import { heading, meets, paragraph, table, TARGET_COLUMNS, targetCells } from '../tables.mjs';

const SUITES = [
  { title: 'Hard cases', file: 'hard.jsonl.gz', targetOf: () => ({ seconds: 2 }) },
  {
    title: "Tree automata, within 0.3 s plus 3 times libvata's recorded time",
    file: 'tree-automata.jsonl.gz',
    targetOf: ({ libvataMs }) => ({ seconds: 0.3 + (3 * libvataMs) / 1000 }),
  },
];

export async function run(bareNode) {
  for (const { title, file, targetOf } of SUITES) {
    heading(title);
    if (!sharedCasesAreThere()) continue;
    const cases = readCases(file);
    let met = 0;
    await table(['Case', ...TARGET_COLUMNS], cases, async (each) => {
      const measurement = await timeCheck(pathOf(each), each.assertions);
      if (meets(measurement, targetOf(each))) met++;
      return [each.id, ...targetCells(measurement, targetOf(each), bareNode)];
    });
    paragraph(`${met} of ${cases.length} meet the target.`);
  }
}
