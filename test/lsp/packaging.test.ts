import { listFiles, PackageManager } from '@vscode/vsce';
import { expect, test } from 'vitest';
import { contributes, main } from '../../package.json';

test('the packed extension holds the server, its worker and every file that the manifest names', async () => {
  const named = [...contributes.grammars, ...contributes.snippets].map(({ path }) => path);
  const needed = [main, 'dist/cli.js', 'dist/server.js', 'dist/worker.js', ...named];
  expect(await listFiles({ packageManager: PackageManager.None })).toEqual(expect.arrayContaining(needed));
});
