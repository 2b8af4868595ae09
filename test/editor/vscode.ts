import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { devNull } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { chromium, type Page } from 'playwright-core';
import { onTestFinished, vi } from 'vitest';
import { folderWith } from '../cli/harness';

export const SCREENSHOTS = resolve('.cache/screenshots');

/** A calm window, for tests that are not about the first impression. */
const CALM = {
  'workbench.startupEditor': 'none',
  'workbench.colorTheme': 'Default Dark Modern',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'editor.minimap.enabled': false,
  'editor.hover.above': false,
  'editor.occurrencesHighlight': 'off',
  'editor.renderLineHighlight': 'none',
  'breadcrumbs.enabled': false,
  'files.autoSave': 'off',
};

/** Installs the packed extension in a fresh VS Code and opens the first of `files`, for the rest of the test. */
export async function openInVsCode(
  files: Record<string, string>,
  { height = 900, project = folderWith(files), settings = CALM as object, trusted = true } = {},
): Promise<Page> {
  const address = await startCodeServer(settings, trusted);
  const browser = await chromium.launch({
    executablePath: findChromium(),
    // The editor must reach nothing but its own server.
    args: ['--disable-gpu', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  const page = await browser.newPage({ viewport: { width: 1280, height }, deviceScaleFactor: 2 });
  onTestFinished(async ({ task }) => {
    if (task.result?.state === 'fail') await page.screenshot({ path: join(SCREENSHOTS, 'failure.png') });
    await browser.close();
  });
  page.setDefaultTimeout(60_000);

  address.searchParams.set('folder', project);
  const file = `vscode-remote://${address.host}${join(project, Object.keys(files)[0])}`;
  address.searchParams.set('payload', JSON.stringify([['openFile', file]]));
  await page.goto(address.href);
  return page;
}

async function startCodeServer(settings: object, trusted: boolean): Promise<URL> {
  const executable = process.env.HEDGECHECK_VSCODE;
  if (!executable) throw new Error('Set HEDGECHECK_VSCODE to the path of a code-server executable.');
  const home = folderWith({ 'profile/User/settings.json': JSON.stringify(settings) });
  const env = { ...process.env, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home };
  const profile = [
    `--config=${devNull}`,
    `--user-data-dir=${home}/profile`,
    `--extensions-dir=${home}/extensions`,
  ];
  execFileSync(executable, [...profile, '--install-extension', resolve('hedgecheck.vsix')], { env });

  const quiet = ['telemetry', 'update-check', 'proxy'].map((what) => `--disable-${what}`);
  if (trusted) quiet.push('--disable-workspace-trust');
  // In a process group of its own, so that its extension host ends with it.
  const server = spawn(executable, [...profile, ...quiet, '--auth=none', '--bind-addr=127.0.0.1:0'], {
    env,
    detached: true,
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(async () => {
    if (server.exitCode !== null) return;
    process.kill(-server.pid);
    await once(server, 'exit');
  });
  let log = '';
  server.stdout.on('data', (chunk) => (log += chunk));
  const [address] = await vi.waitUntil(() => /http:\/\/127\.0\.0\.1:\d+\//.exec(log), { timeout: 90_000 });
  return new URL(address);
}

function findChromium(): string {
  const candidates = process.env.PATH.split(delimiter).map((folder) => join(folder, 'chromium'));
  const found = candidates.find((path) => existsSync(path));
  if (!found) throw new Error('The editor tests need `chromium` on the PATH.');
  return found;
}
