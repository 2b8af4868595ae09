import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { contributes, main, version } from '../../package.json';
import { folderWith, PAPERS } from '../cli/harness';
import { startServer } from '../lsp/client';

const npm = (cwd, ...args) =>
  execFileSync('npm', [...args, '--no-audit', '--no-fund', '--prefer-offline'], { cwd, stdio: 'pipe' });

async function expectServerToDecide(command) {
  const server = await startServer({ command });
  await server.open(PAPERS);
  await server.shows(['assertion-failed']);
}

async function expectToWork(bin) {
  const cwd = folderWith({ 'a.hedge': PAPERS });
  expect(execFileSync(bin, ['--version'], { cwd, encoding: 'utf8' })).toBe(`${version}\n`);
  expect(spawnSync(bin, ['check', 'a.hedge'], { cwd, encoding: 'utf8' })).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('PaperV1 is not a subtype of PaperV2'),
  });
  await expectServerToDecide([bin, 'lsp']);
}

test("npm pack's tarball installs globally, and also runs without its bytecode", async () => {
  const folder = folderWith({});
  npm('.', 'pack', '--pack-destination', folder);
  npm(folder, 'install', '--global', '--prefix', folder, `./hedgecheck-${version}.tgz`);
  await expectToWork(join(folder, 'bin/hedgecheck'));

  const dist = join(folder, 'lib/node_modules/hedgecheck/dist');
  rmSync(
    join(
      dist,
      readdirSync(dist).find((name) => name.endsWith('.bin')),
    ),
  );
  await expectToWork(join(folder, 'bin/hedgecheck'));
});

test('the sources install from a git URL', async () => {
  // A repository of its own holds the files as they are now, committed or not.
  const repository = folderWith({});
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  const git = (...args) => execFileSync('git', [...author, ...args], { cwd: repository, stdio: 'pipe' });
  git('init');
  git('--work-tree', resolve('.'), 'add', '--all');
  git('commit', '--no-gpg-sign', '--message', 'Add the sources');

  const folder = folderWith({ 'package.json': '{}' });
  npm(folder, 'install', `git+${pathToFileURL(repository)}`);
  await expectToWork(join(folder, 'node_modules/.bin/hedgecheck'));
});

test('the packed extension holds what it needs and no more', async () => {
  const files = unzipSync(readFileSync('hedgecheck.vsix'));
  const { languages, grammars, snippets } = contributes;
  const named = [main, languages[0].configuration, ...[...grammars, ...snippets].map(({ path }) => path)];
  const needed = [...named, 'dist/server.js', 'dist/worker.js', 'package.json'];
  const documents = ['readme.md', 'LICENSE.txt', 'dist/NOTICES.txt'];
  expect(
    Object.keys(files)
      .filter((path) => path.startsWith('extension/'))
      .sort(),
  ).toEqual([...needed, ...documents].map((path) => `extension/${path}`).sort());
  await expectServerToDecide([join(folderWith(files), 'extension/dist/server.js')]);
});
