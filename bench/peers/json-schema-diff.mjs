import { readFileSync } from 'node:fs';
import differ from 'json-schema-diff';

// It would fetch a remote reference, and the benchmark must not depend on the network.
function refuseRemote(key, value) {
  if (key === '$ref' && /^(https?:)?\/\//i.test(value)) throw new Error(`${value} is remote`);
  return value;
}

const [sourceSchema, destinationSchema] = process.argv
  .slice(2)
  .map((path) => JSON.parse(readFileSync(path, 'utf8'), refuseRemote));
const { removalsFound } = await differ.diffSchemas({ sourceSchema, destinationSchema });
console.log(removalsFound ? 'fails' : 'holds');
