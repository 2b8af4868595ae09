// Bundles each entry point into dist/, so that the package needs no dependency at run time.
import { build } from 'esbuild';

await build({
  entryPoints: {
    cli: 'server/src/cli/main.ts',
  },
  outdir: 'dist',
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: ['vscode'],
  logLevel: 'warning',
});
