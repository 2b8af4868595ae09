import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { compare } from '../../server/src/project/operations/compare';
import { compareHtml } from '../../server/src/report/html/compare';
import { localEnvironment } from '../../server/src/system/environment';
import { folderWith } from '../cli/harness';
import { outcomeOf } from './outcomes';

const OLD = '<!ELEMENT a (#PCDATA)>\n';
const NEW = '<!-- A line above. -->\n<!ELEMENT a EMPTY>\n';

const linksOf = (outcome) =>
  [...compareHtml(outcome, { links: true }).matchAll(/data-line="(\d+)"[^>]* data-side="(\w+)"/g)].map(
    ([, line, side]) => `${side}:${line}`,
  );

test('both of two files are linked', async () => {
  expect(linksOf(await outcomeOf({ 'v1.dtd': OLD, 'v2.dtd': NEW }))).toEqual(['old:1', 'new:2']);
});

test('a line of a git revision is not linked to the working file, where it has moved', async () => {
  const folder = folderWith({ 'a.dtd': OLD });
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [['init'], ['add', '--all'], ['commit', '--no-gpg-sign', '--message', 'Add']])
    execFileSync('git', [...author, ...args], { cwd: folder, stdio: 'pipe' });
  writeFileSync(join(folder, 'a.dtd'), NEW);
  const compared = await compare(
    { old: 'a.dtd', new: 'a.dtd' },
    { against: 'HEAD' },
    localEnvironment(folder),
  );
  const outcome = { verdict: compared.verdict, isProject: false, schemas: [{ ...compared, path: 'a.dtd' }] };
  expect(linksOf(outcome)).toEqual(['new:2']);
});
