import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { userOf } from './user';
import { openInVsCode, SCREENSHOTS } from './vscode';

const PAPERS = readFileSync('examples/paper.hedge', 'utf8');
const HOSTILE = `/// - **bold** [run](command:workbench.action.quit) ![picture](picture.png)
///   1. <img src="picture.png"> \`code\` $(zap)
type Documented = a[]`;

test('at default settings a failed assertion is underlined, explained in view, and cleared by a fix', async () => {
  const page = await openInVsCode({ 'paper.hedge': PAPERS, 'doc.hedge': HOSTILE }, { settings: {} });
  const user = userOf(page);
  await user.line('PaperV1').waitFor();
  await user.command('View: Hide Secondary Side Bar');
  const underline = page.locator('.monaco-editor .squiggly-error');
  await underline.waitFor();
  // Lenses push the text down when they come.
  await page.locator('.codelens-decoration', { hasText: 'fails' }).waitFor();

  // The underline lies below the text, so only the mouse can reach it.
  const { x, y, height } = await underline.boundingBox();
  await page.mouse.move(x + 10, y + height / 2, { steps: 4 });
  const hover = page.locator('.monaco-hover', { hasText: '<paper' });
  await hover.waitFor();
  const text = (await hover.innerText()).replaceAll('\u00a0', ' ');
  await saveScreenshot(page, hover);
  expect(text.match(/PaperV1 is not a subtype of PaperV2/g)).toHaveLength(1);
  expect(text).toMatch(/\/paper\/author\[6\][^]*<paper id=[^]*<author>/);
  const bottomOf = (part) => part.evaluate((element) => element.getBoundingClientRect().bottom);
  const example = hover.locator('.monaco-tokenized-source');
  expect(await bottomOf(example)).toBeLessThanOrEqual((await bottomOf(hover)) + 2);

  await hover.locator('.rendered-markdown a', { hasText: 'line 6' }).first().click();
  await page.locator('.statusbar', { hasText: 'Ln 6,' }).waitFor();
  await page.keyboard.press('Home');
  for (let column = 0; column < PAPERS.split('\n')[5].indexOf('5}'); column++)
    await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Delete');
  await page.locator('.view-line', { hasText: 'author[string]{1,},' }).waitFor();
  await underline.waitFor({ state: 'detached' });

  await page.mouse.move(x + 12, y + height / 2, { steps: 4 });
  await page.locator('.monaco-hover', { hasText: 'PaperV1 is a subtype of PaperV2' }).waitFor();

  await user.open('doc.hedge', 3, 8);
  await user.command('Show or Focus Hover');
  const doc = page.locator('.monaco-hover:visible ul', { hasText: 'bold' });
  await doc.locator('strong').waitFor();
  await user.shoot('doc-comment');
  expect(await doc.locator('ol code').innerText()).toBe('code');
  expect(await doc.locator('a, img, .codicon').count()).toBe(0);
});

/** The README's picture: the source and the hover, and nothing else. */
async function saveScreenshot(page, hover) {
  // The hover's code is coloured only once its grammar has loaded.
  await expect
    .poll(() => hover.locator('.monaco-tokenized-source span:not(.mtk1)').count(), { timeout: 30_000 })
    .toBeGreaterThan(0);
  const editor = await page.locator('.editor-group-container').boundingBox();
  const box = await hover.boundingBox();
  const line = await page.locator('.squiggly-error').boundingBox();
  const margin = 16;
  const clip = {
    x: editor.x,
    y: editor.y,
    width: editor.width,
    height: Math.max(box.y + box.height, line.y + line.height) + margin - editor.y,
  };
  await page.screenshot({ path: join(SCREENSHOTS, 'hover.png'), clip, animations: 'disabled' });
}
