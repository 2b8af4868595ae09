import { expect, test } from 'vitest';
import { toMarkdown } from '../../server/src/ide/markup';
import { PAPERS } from '../cli/harness';
import { startServer, URI } from './client';

/** The hover at `$0`. */
async function hover(marked, options?) {
  const lines = marked.slice(0, marked.indexOf('$0')).split('\n');
  const server = await startServer(options);
  await server.open(marked.replace('$0', ''));
  return server.hover(lines.length - 1, lines.at(-1).length);
}

const onFailure = PAPERS.replace('assert PaperV1', '$0$&');

test('a failed assertion shows the counterexample, the reason and links', async () => {
  const text = await hover(onFailure);
  expect(text).toMatch(/^\*\*PaperV1 is not a subtype of PaperV2\.\*\* .*\n\n```xml\n<paper id=/);
  expect(text).toContain('`/paper/author[6]`');
  expect(text).toContain(`](${URI}#L3,`);
});

test('below its diagnostic, the hover leaves out the headline and gives the reason before the example', async () => {
  const capabilities = {
    textDocument: { hover: { contentFormat: ['markdown'] } },
    experimental: { hedgecheckDiagnosticsInHover: true },
  };
  for (const marked of [onFailure, PAPERS.replace('<: PaperV2', '<: Pap$0erV2')]) {
    const text = await hover(marked, { capabilities });
    expect(text).not.toContain('not a subtype');
    expect(text).toMatch(/^\*\*The smallest counterexample is below.*`\/paper\/author\[6\]`.*\n\n```xml/);
  }
  expect(await hover('assert a[] $0<: a[]*', { capabilities })).toContain('is a subtype of');
});

test('a doc comment keeps its list, emphasis and code', async () => {
  expect(await hover('/// Has:\n/// * _one_\n/// * `two`\ntype $0T = a[]')).toContain(
    'Has:\n\n- *one*\n- `two`',
  );
});

test('a name in a failed assertion shows the reason, then the type', async () => {
  expect(await hover(PAPERS.replace('<: PaperV2', '<: Pap$0erV2'))).toMatch(
    /not a subtype[^]*\n---\n[^]*type PaperV2 =/,
  );
});

test.each([
  ['where it is defined', PAPERS.replace('type PaperV1', 'type $0PaperV1')],
  ['in an assertion that holds', PAPERS.replace('<: PaperV1', '<: $0PaperV1')],
])('a type name %s shows the definition, its doc comment and an example', async (_, marked) => {
  expect(await hover(marked)).toMatch(
    /^```hedge\ntype PaperV1 = .*\n```\n\nA paper as version 1 stored it\.\n[^]*<paper /,
  );
});

test.each([
  ['assert a[] $0<: a[]*', 'is a subtype of'],
  ['primitive a\ntype T = $0a', 'primitive a'],
  ['type T = x[$0int]', 'datatype'],
  ['type $0T = a[T]', /^```hedge\ntype T = a\[T\]\n```$/],
  [`type $0T =\n${'| a[]\n'.repeat(100)}`, /^```hedge\ntype T =(\n\| a\[\]){15} …\n```/],
])('hover %#', async (marked, expected) => {
  expect(await hover(marked)).toMatch(expected);
});

test('there is no hover between declarations or past the end', async () => {
  const server = await startServer();
  await server.open(PAPERS);
  expect([await server.hoverNow(4, 0), await server.hoverNow(99, 0)]).toEqual([null, null]);
});

test('a plain client gets no Markdown and no related information', async () => {
  const server = await startServer({ capabilities: {} });
  await server.open(PAPERS);
  expect((await server.shows(['assertion-failed']))[0]).not.toHaveProperty('relatedInformation');
  const { contents } = await server.hoverNow(6, 0);
  expect(contents.kind).toBe('plaintext');
  expect(contents.value).toContain('<paper id=');
  expect(contents.value).not.toMatch(/```|\*\*|\]\(/);
});

test("users' text cannot end a fence or become markup", async () => {
  const text = await hover('/// ![x](https://example.org) <b>\ntype $0T = a[] /*\n```\n*/, b[]');
  expect(text).toMatch(/^````hedge\n[^]*b\[\]\n````\n/);
  expect(text).toContain('\nx (`https://example.org`) \\<b\\>');
});

test.each([
  [[{ code: '`a`\nb' }], '`` `a` b ``'],
  [['- a\n\n# b'], '\\- a \\# b'],
  [['1. a'], '1\\. a'],
  [[{ text: 'a]', link: { path: 'x (1)' } }], '[a\\]](x%20\\(1\\))'],
])('Markdown of %j', (sentence, markdown) => {
  expect(toMarkdown([{ kind: 'paragraph', sentence }], ({ path }) => path)).toBe(markdown);
});
