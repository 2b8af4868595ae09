// Bundles each entry point into dist/, so that the package needs no dependency at run time.
import { build } from 'esbuild';

/** Keeps the protocol's libraries out of dist/cli.js, where every command would pay to parse them. */
const serverLoadedOnDemand = {
  name: 'server-loaded-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\..*\/lsp\/server$/ }, () => ({ path: './server.js', external: true }));
  },
};

await build({
  entryPoints: {
    cli: 'server/src/cli/main.ts',
    server: 'server/src/lsp/server.ts',
    worker: 'server/src/lsp/worker.ts',
    extension: 'client/src/extension.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  // `require` starts faster than the loader of ES modules.
  supported: { 'dynamic-import': false },
  external: ['vscode'],
  plugins: [serverLoadedOnDemand],
  logLevel: 'warning',
});
