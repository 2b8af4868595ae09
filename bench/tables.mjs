// Measurements as Markdown.
export function paragraph(text) {
  console.log(`${text}\n`);
}

export function heading(text) {
  paragraph(`## ${text}`);
}

/** Prints the head of a table, and then each row as soon as it is measured. */
export async function table(columns, items, rowOf) {
  const print = (cells) => console.log(`| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`);
  print(columns);
  print(columns.map(() => '---'));
  for (const item of items) print(await rowOf(item));
  console.log();
}

export function seconds(measurement, field = 'seconds') {
  return measurement.problem ?? `${measurement[field].toFixed(2)} s`;
}

export function megabytes(measurement) {
  return measurement.megabytes ? `${measurement.megabytes.toFixed(0)} MB` : '–';
}

export function cost(measurement) {
  return measurement.megabytes ? `${seconds(measurement)}, ${megabytes(measurement)}` : seconds(measurement);
}

/** A time-out above the line gives a lower bound. */
export function ratio(above, below, field = 'seconds') {
  const bounded = field === 'seconds' && above.atLeast !== undefined;
  const value = (bounded ? above.atLeast : above[field]) / below[field];
  return Number.isFinite(value) ? `${bounded ? 'over ' : ''}${value.toFixed(1)}×` : '–';
}

export function meets(measurement, target) {
  return measurement.seconds <= target.seconds && measurement.megabytes <= (target.megabytes ?? Infinity);
}

export const TARGET_COLUMNS = ['Time', 'Memory', 'To `node -e 0`', 'Target', 'Met'];

export function targetCells(measurement, target, bareNode) {
  return [
    seconds(measurement),
    megabytes(measurement),
    ratio(measurement, bareNode),
    ...(target ? [cost(target), meets(measurement, target) ? 'yes' : '**no**'] : ['–', '–']),
  ];
}
