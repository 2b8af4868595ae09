import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { folderWith } from '../cli/harness';
import { userOf } from './user';
import { openInVsCode } from './vscode';

const ORDER = {
  $schema: 'https://json-schema.org/draft/2020-12/schema',
  type: 'object',
  required: ['id'],
  properties: { id: { type: 'integer' }, sku: { type: 'string' } },
};
const FILES = { 'order.json': JSON.stringify(ORDER, null, 2), 'data.json': '{"a":1}' };

test('a JSON Schema shows its break, and other JSON keeps its one formatter', async () => {
  const project = folderWith(FILES);
  for (const args of ['init', 'add .', '-c user.name=a -c user.email=a@b commit --no-gpg-sign -m First'])
    execFileSync('git', args.split(' '), { cwd: project, stdio: 'pipe' });
  const page = await openInVsCode(FILES, { project, height: 900 });
  const { command, keyboard, lens, line, open, shoot } = userOf(page);
  await line('json-schema.org').waitFor();
  await open('order.json', 5, 9);
  await lens('No breaking changes').waitFor();
  await keyboard.insertText(', "sku"');
  await lens('1 breaking change').waitFor();
  await command('Show or Focus Hover');
  const hover = page.locator('.monaco-hover', { hasText: 'Breaks old documents' });
  expect(await hover.innerText()).toContain('"id"');
  await shoot('json-break');

  await open('data.json');
  await command('Format Document');
  await line('"a": 1').waitFor();
});
