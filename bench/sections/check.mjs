import { basename } from 'node:path';
import { pathOf, schemaCases, sharedCasesAreThere } from '../files.mjs';
import { timeCheck } from '../hedgecheck.mjs';
import { heading, table, TARGET_COLUMNS, targetCells } from '../tables.mjs';

const TARGETS = { 'docbook.hedge': { seconds: 1, megabytes: 200 } };

export async function run(bareNode) {
  heading('Checking a file');
  if (!sharedCasesAreThere()) return;
  await table(['Work', ...TARGET_COLUMNS], schemaCases(), async (each) => {
    const name = basename(each.path);
    const measurement = await timeCheck(pathOf(each), each.assertions);
    return [`\`check ${name}\``, ...targetCells(measurement, TARGETS[name], bareNode)];
  });
}
