// Runs the commands on the examples, then saves the bytecode of all functions that they used.
import { writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { bytecodePath, loadCommands } from '../server/src/cli/compiled';

const RUNS = [
  'check examples',
  'compare examples/schemas/order-v1.xsd examples/schemas/order-v2.xsd',
  'compare examples/schemas/order.dtd examples/schemas/order.rnc --format json',
  'validate --schema examples/schemas/order-v1.xsd examples/schemas/order.xml',
];

async function save(folder) {
  const { commands, script } = loadCommands(folder);
  for (const line of RUNS) await commands.main(line.split(' '));
  writeFileSync(bytecodePath(folder), script.createCachedData());
}

save(resolve('dist'));
