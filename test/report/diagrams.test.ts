import { expect, test } from 'vitest';
import { Naming } from '../../server/src/explain/naming';
import { compareHtml } from '../../server/src/report/html/compare';
import { diagramHtml } from '../../server/src/report/html/diagram';
import { hedgecheck } from '../cli/harness';
import { moduleOf } from '../helpers/check';
import { EVERY_OPERATOR, names, ORDERS, outcomeOf } from './outcomes';

/** Each diagram of a page, as a screen reader is told it. */
const spokenIn = (html) =>
  [...html.matchAll(/<svg [^>]*aria-label="([^"]*)"/g)].map(([, text]) => text.replaceAll('&quot;', '"'));

async function drawn(was, now, options = {}) {
  const schema = (content) =>
    `start = element r { ${content.replace(/\b[a-z]\d*\b/g, 'element $& { empty }')} }`;
  return spokenIn(compareHtml(await outcomeOf({ '1.rnc': schema(was), '2.rnc': schema(now) }, options)));
}

test('marks the step on both sides', async () => {
  expect(await drawn('a, b?', 'a, b')).toEqual(['(a, then b (marked) optional)', '(a, then b (marked))']);
});

test('keeps old and new apart in a forward comparison', async () => {
  expect(await drawn('a', 'a, b?', { mode: 'forward' })).toEqual(['a', '(a, then b (marked) optional)']);
});

test('folds a choice of 300 around the lost step, and the other side around its place', async () => {
  const all = names(300);
  expect(await drawn(all.join('|'), all.filter((name) => name !== 'e150').join('|'))).toEqual([
    '(149 more or e149 or e150 (marked) or e151 or 148 more)',
    '(149 more or e149 or e151 or 148 more)',
  ]);
});

test('marks the refused value of an attribute', async () => {
  expect(await drawn('attribute size { "S" | "M" | "L" }', 'attribute size { "S" | "M" }')).toEqual([
    '@size (marked) [("S" or "M" or "L" (marked))]',
    '@size (marked) [("S" or "M")]',
  ]);
});

test('shows the choice of an xsi:type only in the break that is about it', async () => {
  const spoken = spokenIn(compareHtml(await outcomeOf(ORDERS)));
  expect(spoken).toHaveLength(8);
  expect(spoken.slice(0, 6).join()).not.toContain('xsi');
  expect(spoken[6]).toContain('@xsi:type="Firm" (marked)');
});

test('diagrams are plain data, made only when asked for', async () => {
  const [{ breaks }] = (await outcomeOf(ORDERS)).schemas;
  expect(structuredClone(breaks)).toEqual(breaks);
  const [without] = (await outcomeOf(ORDERS, { diagrams: false })).schemas;
  expect(breaks.filter(({ diagrams }) => diagrams)).toHaveLength(4);
  expect(without.breaks.map((found) => 'diagrams' in found)).toEqual([false, false, false, false]);
});

test('draws every operator of a type, and then the types that it uses', () => {
  const module = moduleOf(EVERY_OPERATOR);
  const all = module.definitionOf(module.tree.declarations.at(-1) as never);
  expect(spokenIn(diagramHtml(all, new Naming()))).toMatchInlineSnapshot(`
    [
      "(doc [(@id [int], then Name 2 to 5 times, then all, in any order [(a; b)], then fits each of [(any item; any element [any value])], then difference [(string; but not ["no"])], then (no value or c 1 or more times) optional, then one text, a list of [int 0 or more times])] or read as XML [p [/[a-z]+/]] or nested in itself at $h [t [$h optional]] or with $k filled [(u [$k]; where $k is [1])] or the rest of [((a, then b); after [a])])",
      "string",
    ]
  `);
});

test('the command asks for diagrams', () => {
  const { stdout } = hedgecheck(['compare', 'v1.xsd', 'v2.xsd', '--format', 'html'], ORDERS);
  expect(spokenIn(stdout)).toHaveLength(8);
});
