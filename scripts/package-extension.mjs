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

/**
 * VS Code shows only pictures from the web on an extension's page: it drops `data:` and packed ones. So they stay only
 * if this script is given the HTTPS address of docs/images. The walkthrough shows the same ones offline.
 */
function extensionPage(imagesUrl) {
  return readFileSync('client/README.md', 'utf8').replace(
    /^(!\[.*\])\(\.\.\/docs\/images\/(.*)\)\n\n/gm,
    (_, label, name) => (imagesUrl ? `${label}(${imagesUrl.replace(/\/$/, '')}/${name})\n\n` : ''),
  );
}

const folder = mkdtempSync(join(tmpdir(), 'hedgecheck-vsix-'));
try {
  for (const path of FILES) cpSync(path, join(folder, path), { recursive: true });
  writeFileSync(join(folder, 'README.md'), extensionPage(process.argv[2]));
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
