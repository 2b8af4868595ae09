import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { hedgecheck } from './harness';

const examples = readdirSync('examples', { recursive: true, encoding: 'utf8' }).filter((name) =>
  name.endsWith('.hedge'),
);

test.each(examples)('the assertions of %s hold, unless it says that the last one fails', (name) => {
  const path = resolve('examples', name);
  const lines = readFileSync(path, 'utf8').split('\n');
  const last = lines.findLastIndex((line) => line.startsWith('assert ')) + 1;
  const failing = lines[0].includes('The last assertion fails') ? [`${last} assertion-failed`] : [];
  const { stdout, status } = hedgecheck(['check', path]);
  const reported = [...stdout.matchAll(/:(\d+):\d+: (?:error|warning)\[(.*?)\]/g)];
  expect(reported.map(([, line, code]) => `${line} ${code}`)).toEqual(failing);
  expect(status).toBe(failing.length);
});
