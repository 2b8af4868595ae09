import { execFileSync, spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { contributes, icon, version } from '../../package.json';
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

const USE = `
const files = { 'old.dtd': '<!ELEMENT a (a?)>', 'new.dtd': '<!ELEMENT a EMPTY>' };
Promise.all([
  compare('old.dtd', 'new.dtd', { files }).then(({ breaks }) => breaks[0]?.xml),
  compare('old.dtd', 'gone.dtd', { files }).catch((error) => error instanceof HedgecheckError && error.code),
]).then((answers) => console.log(answers.join(' ')));
`;
const IMPORT = "import { compare, HedgecheckError } from 'hedgecheck';";
const MISUSE = `
// @ts-expect-error There is no such mode.
export const wrongOption = () => compare('a', 'b', { mode: 'sideways' });
// @ts-expect-error One schema needs a revision.
export const noRevision = () => compare('a', {});
// @ts-expect-error A verdict is no number.
export const wrongResult = async (): Promise<number> => (await compare('a', 'b')).verdict;
`;

test("the tarball's library works from CommonJS, ES modules and strict TypeScript", () => {
  const compilerOptions = { strict: true, module: 'nodenext', target: 'es2022', types: [], outDir: 'out' };
  const cwd = folderWith({
    'package.json': '{}',
    'tsconfig.json': JSON.stringify({ compilerOptions, include: ['*.cts', '*.mts'] }),
    'plain.cjs': `const { compare, HedgecheckError } = require('hedgecheck');${USE}`,
    'plain.mjs': IMPORT + USE,
    'typed.cts': IMPORT + USE + MISUSE,
    'typed.mts': IMPORT + USE + MISUSE,
  });
  npm('.', 'pack', '--pack-destination', cwd);
  npm(cwd, 'install', `./hedgecheck-${version}.tgz`);
  expect(readdirSync(join(cwd, 'node_modules/hedgecheck/dist'))).not.toContain('extension.js');

  const node = (script) => spawnSync(process.execPath, [script], { cwd, encoding: 'utf8', timeout: 55_000 });
  expect(node(resolve('node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' });
  for (const script of ['plain.cjs', 'plain.mjs', 'out/typed.cjs', 'out/typed.mjs'])
    expect(node(script)).toMatchObject({ status: 0, stdout: '<a><a/></a> unusable\n', stderr: '' });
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
  const { languages, grammars, snippets, jsonValidation, walkthroughs } = contributes;
  const { main } = JSON.parse(Buffer.from(files['extension/package.json']).toString());
  expect(main).toBe('dist/extension.js');
  const named = [main, languages[0].configuration, ...[...grammars, ...snippets].map(({ path }) => path)];
  const pictures = [
    icon,
    ...Object.values(languages[0].icon),
    ...walkthroughs[0].steps.map(({ media }) => media.image),
  ];
  const data = [join(jsonValidation[0].url), 'examples/paper.hedge'];
  const needed = [...named, ...pictures, ...data, 'dist/server.js', 'dist/worker.js', 'package.json'];
  const documents = ['readme.md', 'LICENSE.txt', 'dist/NOTICES.txt'];
  expect(
    Object.keys(files)
      .filter((path) => path.startsWith('extension/'))
      .sort(),
  ).toEqual([...needed, ...documents].map((path) => `extension/${path}`).sort());
  await expectServerToDecide([join(folderWith(files), 'extension/dist/server.js')]);
});
