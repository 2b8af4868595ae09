import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../cli/harness';
import { userOf } from './user';
import { openInVsCode } from './vscode';

const FILES = { 'order.xsd': readFileSync('examples/schemas/order-v1.xsd', 'utf8') };
const SKU = { line: 12, text: '<xs:attribute name="sku" type="xs:token"' };
const REASON = 'Every stored order has one.';

test('a first run at default settings: a committed XSD is edited, and its break read and accepted', async () => {
  const project = folderWith(FILES);
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  const git = (...args) => execFileSync('git', [...author, ...args], { cwd: project, stdio: 'pipe' });
  git('init');
  git('add', '--all');
  git('commit', '--no-gpg-sign', '--message', 'Add the schema');

  const page = await openInVsCode(FILES, { project, height: 900, settings: {}, trusted: false });
  const user = { ...userOf(page), project, underline: page.locator('.squiggly-warning').first() };
  for (const step of [edit, trust, hover, report, accept, walkthrough]) await step(user);
});

async function edit({ command, keyboard, open, line }) {
  await line('xs:schema').waitFor();
  await command('View: Hide Secondary Side Bar');
  const column = FILES['order.xsd'].split('\n')[SKU.line - 1].indexOf('/>') + 1;
  await open('order.xsd', SKU.line, column);
  await keyboard.insertText(' use="required"');
  await line('use="required"').waitFor();
}

async function trust({ page, underline }) {
  const restricted = page.locator('.statusbar-item', { hasText: 'Restricted Mode' });
  await restricted.click();
  await page
    .locator('.workspace-trust-editor')
    .getByRole('button', { name: /^Trust/ })
    .first()
    .click();
  await restricted.waitFor({ state: 'detached' });
  await page
    .locator('.monaco-modal-editor-block')
    .getByRole('button', { name: /^Close/ })
    .first()
    .click();
  await underline.waitFor();
}

async function hover({ page, underline, lens, line, shoot }) {
  // Lenses push the text down when they come.
  await lens('HEAD').waitFor();
  const { x, y, height } = await underline.boundingBox();
  expect(y).toBeCloseTo((await line('use="required"').boundingBox()).y, -1);
  await page.mouse.move(x + 10, y + height / 2, { steps: 4 });
  const hover = page.locator('.monaco-hover', { hasText: '<order' });
  await hover.waitFor();
  expect(await hover.innerText()).toMatch(/<order>[^]*<item>[^]*<\/order>/);
  await hover.locator('.monaco-tokenized-source span:not(.mtk1)').first().waitFor();
  await shoot('breaking-change-window');
  await shoot('breaking-change', await editorsOf(page, 480));
  await page.mouse.move(0, 0);
}

async function report({ page, lens, webview, command, open, shoot }) {
  await open('order.xsd');
  await command('View: Close Primary Side Bar');
  await lens('HEAD').click();
  await webview()
    .locator('body', { hasText: /<order>[^]*<item>/ })
    .waitFor();
  await webview().locator('svg', { hasText: 'sku' }).first().waitFor();
  await shoot('report-beside', await editorsOf(page));
  await webview()
    .getByRole('link', { name: `order.xsd:${SKU.line}` })
    .last()
    .click();
  await page.locator('.statusbar', { hasText: `Ln ${SKU.line},` }).waitFor();
  await command('Close Editors in Other Groups');
}

async function accept({ page, keyboard, project, underline, shoot }) {
  await keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row', { hasText: 'Accept' }).first().waitFor();
  await shoot('accept', await editorsOf(page, 400));
  await keyboard.press('Enter');
  await page.locator('.quick-input-title', { hasText: 'Accept' }).waitFor();
  await keyboard.type(REASON);
  await shoot('reason');
  await keyboard.press('Enter');

  const path = join(project, 'hedgecheck.json');
  await expect
    .poll(() => existsSync(path) && readFileSync(path, 'utf8'), { timeout: 30_000 })
    .toContain(REASON);
  expect(JSON.parse(readFileSync(path, 'utf8')).accepted).toMatchObject([
    { schema: 'order.xsd', id: expect.stringContaining('sku'), reason: REASON },
  ]);
  await underline.waitFor({ state: 'detached' });
  await shoot('accepted');
}

async function walkthrough({ page, command, choose, lens, shoot }) {
  await command('Welcome: Open Walkthrough');
  await choose('Get started with hedgecheck');
  const picture = page.locator('.getting-started-media img');
  await picture.waitFor();
  await expect
    .poll(() => picture.evaluate((image) => image.naturalWidth), { timeout: 30_000 })
    .toBeGreaterThan(0);
  await shoot('walkthrough');
  await page.locator('.getting-started-step', { hasText: 'Write types' }).click();
  await page.getByRole('button', { name: 'Open an example' }).click();
  await lens('✗ fails').waitFor();
}

/** The part of the window that the manual's pictures show. */
async function editorsOf(page, height?) {
  const box = await page.locator('.part.editor').boundingBox();
  return { ...box, height: height ?? box.height };
}
