import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { folderWith, hedgecheck } from './harness';

const FILES = {
  'a.dtd': '<!ELEMENT a (b+)><!ELEMENT b (#PCDATA)>',
  'a.hedge': 'type Lines = a["x\\ny"]\ntype Nothing = a[] & b[]',
};
const sample = (...args: string[]) => hedgecheck(['sample', ...args], FILES);

it('writes one document on each line', () => {
  const lines = sample('a.dtd', '--root', 'a', '--count', '7').stdout.trimEnd().split('\n');
  expect([lines[0], new Set(lines).size]).toEqual(['<a><b/></a>', 7]);
  expect(sample('a.hedge#Lines').stdout).toBe('<a>x&#10;y</a>\n');
});

it('writes files, but never over one', () => {
  const folder = folderWith({ 'sample-2.xml': 'mine' });
  expect(sample('a.dtd', '--out', folder).status).toBe(2);
  expect([1, 2].map((n) => readFileSync(join(folder, `sample-${n}.xml`), 'utf8'))).toEqual([
    '<b/>\n',
    'mine',
  ]);
});

it('says that a type is empty', () => {
  expect(sample('a.hedge#Nothing')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no examples'),
  });
});

it('refuses a count that is no number', () => {
  expect(sample('a.dtd', '--count', 'many')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--count'),
  });
});
