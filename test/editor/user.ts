import { join } from 'node:path';
import { SCREENSHOTS } from './vscode';

/** What a person does and sees in the window. */
export function userOf(page) {
  const { keyboard } = page;
  const choose = (label) =>
    page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
  const quickOpen = async (text) => {
    await keyboard.press('F1');
    await page.locator('.quick-input-box input').fill(text);
  };
  return {
    page,
    keyboard,
    choose,
    line: (text) => page.locator('.view-line', { hasText: text }).first(),
    lens: (title) => page.locator('.codelens-decoration a', { hasText: title }).first(),
    /** The page of the webview that is in view, which lies two frames deep. */
    webview: () => page.locator('iframe.webview:visible').last().contentFrame().frameLocator('#active-frame'),
    shoot: (name, clip?) =>
      page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), clip, animations: 'disabled' }),
    async command(title) {
      await quickOpen(`>${title}`);
      await choose(title);
    },
    async open(name, line = 1, column = 1) {
      await quickOpen(`${name}:${line}:${column}`);
      await choose(name);
      await page.locator('.tab.active', { hasText: name }).waitFor();
      await page.locator('.statusbar', { hasText: `Ln ${line}, Col ${column}` }).waitFor();
    },
  };
}
