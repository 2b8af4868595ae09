import fc from 'fast-check';
import MarkdownIt from 'markdown-it';
import { expect, test } from 'vitest';
import { docCommentMarkdown } from '../../server/src/ide/doc-comment';

/** A reader that lets everything through. */
const reader = new MarkdownIt({ html: true, linkify: true });
reader.validateLink = () => true;
reader.linkify.set({ fuzzyLink: false, fuzzyEmail: false });

const HARMLESS = /^(p|ul|ol( start="\d+")?|li|em|strong|blockquote|br|hr|pre|code( class="language-text")?)$/;
const harmfulTags = (comment) =>
  [...reader.render(docCommentMarkdown(comment)).matchAll(/<\/?([^>]*)>/g)]
    .map(([, tag]) => tag)
    .filter((tag) => !HARMLESS.test(tag));

test.each([
  'An *old* **paper**, with `a[]*`.\n\nMore.',
  'Holds:\n\n- a title\n- authors\n  1. first\n  2. second',
  '3. a\n4. b',
  '> quoted\n>\n> twice',
  '- as in\n\n  ```xml\n  <a>\n    <b/>\n  </a>\n  ```',
  'one  \ntwo',
])('%j reads as it was written', (comment) => {
  expect(reader.render(docCommentMarkdown(comment))).toBe(reader.render(comment));
});

test.each([
  ['# Title', '**Title**'],
  ['see [the rules](https://example.org/r)', 'see the rules (`https://example.org/r`)'],
  ['[1]: a.html', '\\[1\\]: a.html'],
  ['a &#x202e; $(zap)', 'a \\\\u{202e} \\$(zap)'],
])('%j keeps its words', (comment, markdown) => {
  expect(docCommentMarkdown(comment)).toBe(markdown);
});

const HOSTILE = [
  '[run](command:workbench.action.quit)',
  '<command:workbench.action.quit>',
  '![x](https://example.org/x.png)',
  '![x][r]\n\n[r]: https://example.org/x.png',
  '<img src=x onerror=alert(1)>',
  '&lt;img src=x&gt; &#91;a&#93;(b)',
  '<script>\nalert(1)\n</script>',
  'https://example.org www.example.org',
  '`a`[``<img src=x>` ``](b)',
  '```mermaid\na\n```',
  '~~~\n```\n<img src=x>\n~~~',
  '- a\n\n  7. ```\n     <img src=x>\n     ```',
  'a | b  \n\\-|-',
];

test.each(HOSTILE)('%j makes no link, image or tag', (comment) => {
  expect(harmfulTags(comment)).toEqual([]);
});

test('nor does any mixture of them', () => {
  const marks = [
    '`',
    '``',
    '```',
    '\\',
    '\n',
    '\n\n',
    '  ',
    '\t',
    '- ',
    '2. ',
    '> ',
    '# ',
    '*',
    '[',
    '](a)',
    '!',
  ];
  const comments = fc.array(fc.constantFrom(...HOSTILE, ...marks, ...marks), { maxLength: 16, size: 'max' });
  fc.assert(
    fc.property(comments, (pieces) => void expect(harmfulTags(pieces.join(''))).toEqual([])),
    { seed: 1, numRuns: 3000 },
  );
});
