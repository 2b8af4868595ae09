import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PAPERS } from '../cli/harness';
import { openInVsCode, SCREENSHOTS } from './vscode';

test('a failed assertion is underlined, explained in the hover, and cleared by a fix', async () => {
  const page = await openInVsCode({ 'papers.hedge': PAPERS });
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
  expect(text).toContain('PaperV1 is not a subtype of PaperV2.');
  expect(text).toMatch(/<paper id=[^]*<author>[^]*\/paper\/author\[6\]/);
  await saveScreenshot(page, hover);

  await hover.locator('.rendered-markdown a', { hasText: 'line 3' }).first().click();
  await page.locator('.statusbar', { hasText: 'Ln 3,' }).waitFor();
  await page.keyboard.press('Home');
  for (let column = 0; column < PAPERS.split('\n')[2].indexOf('5}'); column++)
    await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Delete');
  await page.locator('.view-line', { hasText: 'author[string]{1,},' }).waitFor();
  await underline.waitFor({ state: 'detached' });

  await page.mouse.move(x + 12, y + height / 2, { steps: 4 });
  await page.locator('.monaco-hover', { hasText: 'PaperV1 is a subtype of PaperV2' }).waitFor();
});

/** The README's picture: the source and the hover, and nothing else. */
async function saveScreenshot(page, hover) {
  // The hover's code is coloured only once its grammar has loaded.
  await expect
    .poll(() => hover.locator('.monaco-tokenized-source span:not(.mtk1)').count(), { timeout: 30_000 })
    .toBeGreaterThan(0);
  const editor = await page.locator('.editor-group-container').boundingBox();
  const box = await hover.boundingBox();
  const margin = 16;
  const clip = {
    x: editor.x,
    y: editor.y,
    width: box.x + box.width + margin - editor.x,
    height: box.y + box.height + margin - editor.y,
  };
  await page.screenshot({ path: join(SCREENSHOTS, 'hover.png'), clip, animations: 'disabled' });
}
