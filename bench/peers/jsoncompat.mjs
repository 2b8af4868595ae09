// As a "deserializer", the new schema has to accept all that the old one does.
import { readFileSync } from 'node:fs';
import { check_compat as isCompatible, initSync } from 'jsoncompat';

initSync({ module: readFileSync(new URL('jsoncompat_wasm_bg.wasm', import.meta.resolve('jsoncompat'))) });
const [before, after] = process.argv.slice(2).map((path) => readFileSync(path, 'utf8'));
console.log(isCompatible(before, after, 'deserializer') ? 'holds' : 'fails');
