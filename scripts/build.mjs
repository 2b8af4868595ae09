// Bundles each entry point into dist/, so that the package needs no dependency at run time.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { writeDeclarations } from './declarations.mjs';
import { noticesFor } from './notices.mjs';

/** Keeps the protocol's libraries out of the commands, where each run would pay to load them. */
const serverLoadedOnDemand = {
  name: 'server-loaded-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\..*\/lsp\/main$/ }, () => ({ path: './server.js', external: true }));
  },
};

const OPTIONS = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  // `require` starts faster than the loader of ES modules.
  supported: { 'dynamic-import': false },
  external: ['vscode'],
  // Its main file hides its imports from a bundler.
  alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' },
  plugins: [serverLoadedOnDemand],
  legalComments: 'none',
  minifyWhitespace: true,
  logLevel: 'warning',
};

rmSync('dist', { recursive: true, force: true });

const { metafile } = await build({
  ...OPTIONS,
  entryPoints: {
    cli: 'server/src/cli/launch.ts',
    commands: 'server/src/cli/main.ts',
    index: 'server/src/index.ts',
    'library-worker': 'server/src/library/worker.ts',
    server: 'server/src/lsp/main.ts',
    worker: 'server/src/lsp/worker.ts',
    extension: 'client/src/extension.ts',
  },
  outdir: 'dist',
  metafile: true,
});
// ASCII loads faster. esbuild has escaped all but regexes and the raw templates that make them, where an escape means the same.
const escaped = (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(
  'dist/commands.js',
  readFileSync('dist/commands.js', 'utf8').replace(/[\x80-\uffff]/g, escaped),
);
writeFileSync('dist/NOTICES.txt', noticesFor(Object.keys(metafile.inputs)));
writeDeclarations('dist/types');

const { outputFiles } = await build({ ...OPTIONS, entryPoints: ['scripts/save-bytecode.mjs'], write: false });
execFileSync(process.execPath, { input: outputFiles[0].text, stdio: ['pipe', 'ignore', 'inherit'] });
