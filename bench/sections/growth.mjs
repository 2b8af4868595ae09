import { folderWith, onDisk } from '../files.mjs';
import { timeCheck, timeCompare } from '../hedgecheck.mjs';
import { PROJECTS } from '../projects.mjs';
import { settings } from '../settings.mjs';
import { heading, megabytes, paragraph, ratio, seconds, table } from '../tables.mjs';
import { WIDE_CONTENT } from '../wide-content.mjs';

/** CPU time varies little, so these get a third of the runs. */
const OPTIONS = { runs: Math.ceil(settings.runs / 3), timeout: 20 };

function timeProject({ files, assertions }) {
  return timeCheck(folderWith(files), Array(assertions).fill({ verdict: 'holds' }), OPTIONS);
}

function growthTable(what, makers, measure) {
  const columns = [what, 'CPU at 1×', 'At 10×', 'Ratio', 'Memory at 1×', 'At 10×', 'Ratio'];
  const rows = Object.entries(makers).filter(([title]) => title.includes(settings.match));
  return table(columns, rows, async ([title, make]) => {
    const small = await measure(make(1));
    const large = await measure(make(10));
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

export async function run() {
  heading('Growth');
  paragraph(
    `\`check\` on a generated folder, as the median of ${OPTIONS.runs}. At 10×, each count of types, assertions and files is ten times as large.`,
  );
  await growthTable('Project', PROJECTS, timeProject);
  paragraph(
    '`compare` on one wide element, of which one child is widened. At 10×, it has ten times the children.',
  );
  await growthTable('Content', WIDE_CONTENT, (pair) => timeCompare(onDisk(pair), OPTIONS));
}
