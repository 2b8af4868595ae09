// The HTML report in a real browser.
import { execSync } from 'node:child_process';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { AxeBuilder } from '@axe-core/playwright';
import { type Browser, chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Naming } from '../../server/src/explain/naming';
import { compareHtml } from '../../server/src/report/html/compare';
import { diagramHtml } from '../../server/src/report/html/diagram';
import { folderWith } from '../cli/harness';
import { moduleOf } from '../helpers/check';
import { EVERY_OPERATOR, HOSTILE, hostileOutcome, manyBreaks, ORDERS, outcomeOf } from '../report/outcomes';

let browser: Browser;
beforeAll(async () => {
  const executablePath = execSync('command -v chromium', { encoding: 'utf8' }).trim();
  browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] });
});
afterAll(() => browser.close());

/** The test fails if the page logs an error, as it does when its policy refuses something, or asks for a second file. */
async function open(html, { colorScheme = 'light', inEditor = false, width = 1280 } = {}) {
  const context = await browser.newContext({
    colorScheme: colorScheme as 'light',
    viewport: { width, height: 900 },
    offline: true,
  });
  const page = await context.newPage();
  const url = pathToFileURL(join(folderWith({ 'report.html': html }), 'report.html')).href;
  const faults = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.url() !== url && faults.push(request.url()));
  if (inEditor)
    await page.addInitScript(
      'posted = []; acquireVsCodeApi = () => ({ postMessage: (m) => posted.push(m) })',
    );
  await page.goto(url);
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return page;
}

async function violations(page) {
  const { violations } = await new AxeBuilder({ page }).options({ preload: false }).analyze();
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}

const accepted = { 'element-not-allowed:order/gift': 'Never sold.' };

test.each(['light', 'dark'])('the report passes axe in %s, with everything open', async (colorScheme) => {
  const html = compareHtml(await outcomeOf(ORDERS, { accepted }), { links: true });
  const page = await open(html, { colorScheme, inEditor: true });
  await page.getByRole('button', { name: 'Open all' }).click();
  await page.setViewportSize({ width: 1280, height: 3000 });
  expect(await page.locator('svg:visible').count()).toBe(8);
  expect(await page.locator('h2').last().innerText()).toMatch(/^Only in unusual documents/);
  expect(await page.locator('.accepted summary').innerText()).toContain('Accepted: Never sold.');
  expect(await violations(page)).toEqual([]);
});

test("the editor's theme wins over the system's", async () => {
  const page = await open(compareHtml(await outcomeOf(ORDERS)), { colorScheme: 'light' });
  await page.evaluate(`document.body.className = 'vscode-dark';
    document.documentElement.style.setProperty('--vscode-editor-background', '#1f1f1f');
    document.documentElement.style.setProperty('--vscode-editor-foreground', '#cccccc')`);
  expect(await page.evaluate('getComputedStyle(document.body).backgroundColor')).toBe('rgb(31, 31, 31)');
  expect(await violations(page)).toEqual([]);
});

test('one of 756 breaks is found and opened by keyboard', async () => {
  const page = await open(compareHtml(await manyBreaks(756)));
  expect(await page.locator('#count').innerText()).toBe('756 of 756 shown');
  await page.keyboard.type('/e755');
  expect(await page.locator('#count').innerText()).toBe('1 of 756 shown');
  for (const key of ['Tab', 'Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
  await page.locator('.break[open] .marked').waitFor();
  expect(await page.locator('.break[open] .marked').textContent()).toContain('e755');
});

test('choosing a kind hides the other headings, and a narrow window needs no scrolling', async () => {
  const page = await open(compareHtml(await outcomeOf(ORDERS)), { width: 360 });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
  await page.getByLabel('Kind').selectOption('attribute-required');
  expect(await page.locator('h2:visible').allInnerTexts()).toEqual(['Attribute required (1)']);
});

test('in an editor, a click or Enter opens a place', async () => {
  const outcome = await outcomeOf(ORDERS);
  const page = await open(compareHtml(outcome, { links: true }), { inEditor: true });
  const link = page.getByRole('link', { name: 'v2.xsd:11' });
  await link.click();
  await link.press('Enter');
  const message = { type: 'open', path: join(outcome.folder, 'v2.xsd'), line: 11 };
  expect(await page.evaluate('posted')).toMatchObject([message, message]);
});

test.each([undefined, HOSTILE])("users' text stays text", async (reason) => {
  const page = await open(compareHtml(await hostileOutcome(reason), { links: true }));
  expect(await page.locator('img, a, main script').count()).toBe(0);
  expect(await page.locator('figure pre').first().textContent()).toContain(HOSTILE.slice(0, -2));
  expect(await page.locator('[data-path]').first().getAttribute('data-path')).toContain('old <b>&"\x1b.rnc');
});

test('the diagram of a type passes axe, fits its labels, and leads to the types that it names', async () => {
  const module = moduleOf(EVERY_OPERATOR);
  const all = module.definitionOf(module.tree.declarations.at(-1) as never);
  const page = await open(diagramHtml(all, new Naming()), { inEditor: true });
  expect(await violations(page)).toEqual([]);
  const overflowing = `[...document.querySelectorAll('rect + text')]
    .filter((text) => text.getBBox().width > text.previousSibling.getBBox().width).length`;
  expect(await page.evaluate(overflowing)).toBe(0);
  await page.getByRole('link', { name: 'Name' }).press('Enter');
  expect(await page.evaluate('posted')).toEqual([{ type: 'open', path: 'main.hedge', line: 1, column: 6 }]);
});
