import { expect, test, vi } from 'vitest';
import { PAPERS } from '../cli/harness';
import { userOf } from './user';
import { openInVsCode } from './vscode';

const FILES = {
  // Attributes are outside the calculus of proofs.
  'papers.hedge': PAPERS.replaceAll('@id[int], ', ''),
  'main.hedge':
    'import "shapes.hedge" as m\ntype Drawing   =   drawing[ m::Circle* ]\ntype Page = page[Drawnig]\n',
  'shapes.hedge': '/// A round shape.\ntype Circle = circle[@radius[int]]\n',
  'notes.md': '# Notes\n\n```hedge\ntype Note = note[string]\n```\n\ntype After\n',
  'v1.dtd': '<!ELEMENT a EMPTY>\n',
  'v2.dtd': '<!ELEMENT a (#PCDATA)>\n',
};

/** VS Code is slow to start, so one window serves every step. */
test('the features work in VS Code', async () => {
  const page = await openInVsCode(FILES, { height: 800 });
  for (const step of [lenses, restart, lightTheme, editing, diagram, markdownFence, comparing])
    await step(userOf(page));
});

async function lenses({ page, keyboard, lens, line, webview, shoot }) {
  await lens('✓ holds').waitFor();
  await lens('✗ fails').waitFor();
  await lens('Show proof').click();
  await webview().locator('h2', { hasText: 'This holds' }).waitFor();
  await webview().locator('p code', { hasText: 'PaperV2 <: PaperV1' }).first().waitFor();
  await shoot('proof-dark');
  await lens('✗ fails').click();
  await webview().locator('p code', { hasText: '/paper/author[6]' }).waitFor();
  expect(await webview().locator('body').innerText()).not.toContain('`');
  await shoot('explanation-dark');
  await lens('Open counterexample').click();
  await line('<paper>').click();
  expect(await page.locator('.view-line', { hasText: '<author>a</author>' }).count()).toBe(6);
  await keyboard.type('x');
  await page.locator('.monaco-editor-overlaymessage', { hasText: 'read-only' }).waitFor();
  await keyboard.press('Escape');
}

async function restart({ page, command, lens, open, keyboard }) {
  await command('Close All Editors in Group');
  await open('papers.hedge', 5);
  // The underline goes with the old server and comes back with the new one.
  const underline = page.locator('.squiggly-error');
  await underline.waitFor();
  await Promise.all([
    page.waitForFunction(() => !document.querySelector('.squiggly-error')),
    command('Restart the server'),
  ]);
  await underline.waitFor();
  await keyboard.insertText('assert a[] !<: b[]');
  await lens('Open example').waitFor();
  // VS Code renews the lenses one by one, and an old one still counts the assertions as they were.
  const tab = page.locator('.tab', { hasText: 'counterexample-line-7.xml' });
  await vi.waitFor(
    async () => {
      await lens('Open counterexample').click();
      await tab.waitFor({ timeout: 5000 });
    },
    { timeout: 60_000 },
  );
}

async function lightTheme({ page, command, choose, line, shoot }) {
  await command('Preferences: Color Theme');
  await choose('Light Modern');
  await page.locator('.monaco-workbench.vs').waitFor();
  await line('<paper>').click();
  await shoot('counterexample-light');
  await command('Close All Editors in Group');
}

async function editing({ page, keyboard, command, open, line, shoot }) {
  await open('main.hedge', 3, 20);
  await page.locator('.squiggly-error').waitFor();
  await keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row', { hasText: 'Drawing' }).first().waitFor();
  await shoot('quick-fix-light');
  await keyboard.press('Enter');
  await line('page[Drawing]').waitFor();

  await command('Format Document');
  await line('drawing[m::Circle*]').waitFor();

  await keyboard.press('Control+End');
  await keyboard.type('type Logo = m::');
  await page.locator('.suggest-widget .monaco-list-row', { hasText: 'Circle' }).waitFor();
  await shoot('completion-light');
  await keyboard.press('Enter');
  await line('Logo = m::Circle').waitFor();

  await keyboard.press('F2');
  await page.locator('.rename-box input').fill('Disc');
  await keyboard.press('Enter');
  await line('drawing[m::Disc*]').waitFor();

  await keyboard.press('F12');
  await page.locator('.tab.active', { hasText: 'shapes.hedge' }).waitFor();
  await line('type Disc = circle[').waitFor();
}

async function diagram({ open, command, webview, shoot }) {
  await open('shapes.hedge', 2, 7);
  await command('hedgecheck: Show diagram');
  await webview().locator('svg', { hasText: 'radius' }).first().waitFor();
  await shoot('diagram-light');
  await command('Close All Editors in Group');
}

async function markdownFence({ open, line, shoot }) {
  await open('notes.md');
  const colours = (text) =>
    line(text).evaluate(
      (row) => new Set([...row.querySelectorAll('span span')].map((span) => span.className)).size,
    );
  await expect.poll(() => colours('type Note'), { timeout: 30_000 }).toBeGreaterThan(2);
  expect(await colours('type After')).toBe(1);
  await shoot('markdown-light');
}

async function comparing({ page, command, choose, webview, shoot }) {
  const answer = async (question, label) => {
    await page.locator('.quick-input-title', { hasText: question }).waitFor();
    await choose(label);
  };
  await command('Compare schemas');
  await answer('old schema', 'v1.dtd');
  await answer('new schema', 'v2.dtd');
  await webview()
    .locator('body', { hasText: /every document of \S*v1.dtd is valid/i })
    .waitFor();
  await command('Close All Editors in Group');

  const file = (name) => page.locator('.explorer-folders-view .monaco-list-row', { hasText: name });
  await file('v1.dtd').click();
  await file('v2.dtd').click({ modifiers: ['Control'] });
  await file('v2.dtd').click({ button: 'right' });
  await page.getByRole('menuitem', { name: 'Compare schemas' }).click({ delay: 200 });
  await answer('old schema', 'v2.dtd');
  await webview().locator('body', { hasText: '<a>a</a>' }).waitFor();
  await shoot('compare-light');
}
