// Measures whole processes of dist/cli.js, checks their verdicts, and prints Markdown.
import { cpus, totalmem } from 'node:os';
import { timeNode } from './measure.mjs';
import { settings, USAGE } from './settings.mjs';
import { megabytes, paragraph, seconds } from './tables.mjs';

const SECTIONS = [
  'check',
  'compare',
  'large',
  'suites',
  'json',
  'validate',
  'documents',
  'thesis',
  'peers',
  'growth',
  'editor',
];

const unknown = settings.sections.find((name) => !SECTIONS.includes(name));
if (unknown !== undefined) {
  console.error(`There is no section "${unknown}". The sections are ${SECTIONS.join(', ')}.\n${USAGE}`);
  process.exit(2);
}

const bareNode = await timeNode(['-e', '0'], ({ status }) => (status === 0 ? undefined : 'failed'), {
  runs: 3 * settings.runs,
});
paragraph('# Benchmark');
paragraph(
  `${cpus().length} × ${cpus()[0]?.model.trim()}, ${(totalmem() / 2 ** 30).toFixed(0)} GB, ` +
    `${process.platform} ${process.arch}, Node ${process.version}. ` +
    `\`node -e 0\` takes ${seconds(bareNode)} and ${megabytes(bareNode)}.\n` +
    `Times are for the whole process in an empty environment, as the median of ${settings.runs}. Memory is the highest peak of those runs.\n` +
    'A run without the right verdict is not repeated.',
);
for (const name of settings.sections.length > 0 ? settings.sections : SECTIONS) {
  const { run } = await import(`./sections/${name}.mjs`);
  await run(bareNode);
}
paragraph(`The benchmark took ${process.uptime().toFixed(0)} s.`);
