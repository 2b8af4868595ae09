import { folderWith } from '../files.mjs';
import { timeCheck } from '../hedgecheck.mjs';
import { PROJECTS } from '../projects.mjs';
import { settings } from '../settings.mjs';
import { heading, megabytes, paragraph, ratio, seconds, table } from '../tables.mjs';

/** CPU time varies little, so these get a third of the runs. */
const OPTIONS = { runs: Math.ceil(settings.runs / 3), timeout: 20 };

function timeProject({ files, assertions }) {
  return timeCheck(folderWith(files), Array(assertions).fill({ verdict: 'holds' }), OPTIONS);
}

export async function run() {
  heading('Growth');
  paragraph(
    `\`check\` on a generated folder, as the median of ${OPTIONS.runs}. At 10×, each count of types, assertions and files is ten times as large.`,
  );
  const columns = ['Project', 'CPU at 1×', 'At 10×', 'Ratio', 'Memory at 1×', 'At 10×', 'Ratio'];
  await table(columns, Object.entries(PROJECTS), async ([title, make]) => {
    const small = await timeProject(make(1));
    const large = await timeProject(make(10));
    return [
      title,
      seconds(small, 'cpu'),
      seconds(large, 'cpu'),
      ratio(large, small, 'cpu'),
      megabytes(small),
      megabytes(large),
      ratio(large, small, 'megabytes'),
    ];
  });
}
