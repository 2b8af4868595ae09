import { spawnSync } from 'node:child_process';
import { folderWith, fromCases, onDisk, readCases, sharedCasesAreThere } from '../files.mjs';
import { timeCompare } from '../hedgecheck.mjs';
import { time } from '../measure.mjs';
import { settings } from '../settings.mjs';
import { heading, megabytes, paragraph, ratio, seconds, table } from '../tables.mjs';

const OPTIONS = { runs: Math.ceil(settings.runs / 3), timeout: settings.largeTimeout };
const COLUMNS = ['Pair', 'Time', 'Memory', 'Verdict', 'Breaks', 'Complete', 'Xerces loads both', 'Ratio'];

/** The folder of the compiled class that runs Xerces, if there is a compiler. */
function compileValidator() {
  const classes = folderWith();
  if (spawnSync('javac', ['-d', classes, fromCases('Validate.java')]).status === 0) return classes;
  paragraph('Skipped: Xerces. `javac` is missing or failed.');
  return undefined;
}

/** Given a folder without documents, the validator only loads its schema. */
async function timeLoading(classes, pair) {
  const judge = ({ status }) => (status === 0 ? undefined : 'failed');
  let total = 0;
  for (const schema of [pair.old, pair.new]) {
    const args = ['-Xss16m', '-cp', classes, 'Validate', schema, folderWith()];
    const loading = await time('java', pair.catalog ? [...args, pair.catalog] : args, judge, OPTIONS);
    if (loading.problem) return loading;
    total += loading.seconds;
  }
  return { seconds: total };
}

function resultCells(measurement) {
  const { problem, spent = measurement } = measurement;
  if (problem) return [seconds(spent), megabytes(spent), spent === measurement ? '–' : problem, '–', '–'];
  const { verdict, breaks, complete } = JSON.parse(measurement.stdout);
  const isComplete = complete === undefined ? '–' : complete ? 'yes' : 'no';
  return [seconds(measurement), megabytes(measurement), verdict, `${breaks.length}`, isComplete];
}

export async function run() {
  heading('Large and wide schemas');
  if (!sharedCasesAreThere()) return;
  const classes = compileValidator();
  paragraph(
    `\`compare --all\`, as the median of ${OPTIONS.runs}. Xerces only loads the two schemas, each in a process of its own, and the times are added.`,
  );
  const cases = [...readCases('large-pairs.jsonl'), ...readCases('wide.jsonl.gz')].filter(({ id }) =>
    id.includes(settings.match),
  );
  await table(COLUMNS, cases, async (each) => {
    const pair = onDisk(each);
    const ours = await timeCompare(pair, OPTIONS);
    const isXsd = [pair.old, pair.new].every((path) => path.endsWith('.xsd'));
    const xerces = classes && isXsd && (await timeLoading(classes, pair));
    return [pair.id, ...resultCells(ours), ...(xerces ? [seconds(xerces), ratio(ours, xerces)] : ['–', '–'])];
  });
}
