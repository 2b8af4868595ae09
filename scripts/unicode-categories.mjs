// Writes the table of Unicode general categories behind \p{…}, from the data of the running Node.
// A stored table costs nothing at start-up and gives the same verdicts on every Node version.
import { writeFileSync } from 'node:fs';

const names = 'Lu Ll Lt Lm Lo Mn Mc Me Nd Nl No Pc Pd Ps Pe Pi Pf Po Zs Zl Zp Sm Sc Sk So Cc Cf Co Cn'.split(
  ' ',
);
const categories = {};
for (const name of names) {
  const pattern = new RegExp(`\\p{${name}}`, 'u');
  const gaps = [];
  for (let code = 0, last = 0; code <= 0x110000; code++) {
    const inside = code < 0x110000 && pattern.test(String.fromCodePoint(code));
    if (inside === (gaps.length % 2 === 1)) continue;
    gaps.push((code - last).toString(36));
    last = code;
  }
  categories[name] = gaps.join(' ');
}
const table = { unicode: process.versions.unicode, categories };
writeFileSync(
  new URL('../server/src/engine/atoms/categories.json', import.meta.url),
  `${JSON.stringify(table, null, 2)}\n`,
);
