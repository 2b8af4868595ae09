// Packs hedgecheck.vsix from a copy of the files that VS Code needs, since `main` and `files` in package.json are the npm package's.
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createVSIX } from '@vscode/vsce';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const { languages, walkthroughs } = manifest.contributes;

const FILES = [
  'dist/extension.js',
  'dist/server.js',
  'dist/worker.js',
  'dist/NOTICES.txt',
  'syntaxes',
  'examples/paper.hedge',
  'LICENSE',
  manifest.icon,
  ...Object.values(languages[0].icon),
  ...walkthroughs[0].steps.map(({ media }) => media.image),
];

for (const field of ['bin', 'types', 'exports', 'scripts', 'prettier', 'devDependencies'])
  delete manifest[field];
manifest.main = 'dist/extension.js';
manifest.files = FILES;

const folder = mkdtempSync(join(tmpdir(), 'hedgecheck-vsix-'));
try {
  for (const path of FILES) cpSync(path, join(folder, path), { recursive: true });
  cpSync('client/README.md', join(folder, 'README.md'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, undefined, 2));
  await createVSIX({
    cwd: folder,
    packagePath: resolve('hedgecheck.vsix'),
    dependencies: false,
    allowMissingRepository: true,
  });
} finally {
  rmSync(folder, { recursive: true });
}
