import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
  const terms = file
    ? readFileSync(join(folder, file), 'utf8').trim()
    : `By ${author?.name ?? author}. Its package holds no copy of the licence.`;
  return `${name} ${version} (${license})\n\n${terms}\n`;
}

/** The licences of the libraries that these bundled files come from. */
export function noticesFor(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = [...folders].sort().map(noticeOf);
  return ['hedgecheck includes these libraries.\n', ...notices].join(`\n${'-'.repeat(80)}\n\n`);
}
