import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, folderWith } from '../cli/harness';

test('Neovim, set up as the manual says, gets diagnostics, hover, lenses, rename and breaks', () => {
  const [, setup] = /```lua\n([^]*?)```/.exec(readFileSync('docs/editors.md', 'utf8'));
  const folder = folderWith({
    'setup.lua': setup,
    'bin/hedgecheck': `#!${process.execPath}\nrequire(${JSON.stringify(CLI)});`,
    'a.hedge': 'import "b.hedge" as m\ntype Many = list[One[]+]\nassert Many <: m::One\n',
    'b.hedge': 'type One = list[One[]]\n',
    'list.dtd': '<!ELEMENT item EMPTY>\n<!ELEMENT list (item*)>\n',
    'use.lua': readFileSync(resolve('test/editor/neovim.lua')),
  });
  chmodSync(join(folder, 'bin/hedgecheck'), 0o755);
  for (const args of ['init', 'add list.dtd', '-c user.name=a -c user.email=a@b commit -m First'])
    execFileSync('git', args.split(' '), { cwd: folder, stdio: 'pipe' });
  const homes = ['CONFIG', 'DATA', 'CACHE', 'STATE'].map((kind) => [`XDG_${kind}_HOME`, folder]);
  const { status, stderr, error } = spawnSync(
    'nvim',
    ['--headless', '--clean', '-n', '-c', 'luafile use.lua'],
    {
      cwd: folder,
      encoding: 'utf8',
      timeout: 200_000,
      env: {
        ...process.env,
        ...Object.fromEntries(homes),
        PATH: join(folder, 'bin') + delimiter + process.env.PATH,
      },
    },
  );
  expect(status, error?.message ?? stderr).toBe(0);
  expect(JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'))).toMatchObject({
    diagnostics: [{ code: 'assertion-failed', lnum: 2, message: expect.stringContaining('not a subtype') }],
    hover: expect.stringContaining('<list>'),
    lenses: ['✗ fails', 'Open counterexample'],
    breaks: [{ code: 'breaking-change', lnum: 1 }],
    project: expect.stringContaining('No list is empty.'),
    renamed: ['assert Many <: m::Single', 'type Single = list[One[]]'],
  });
});
