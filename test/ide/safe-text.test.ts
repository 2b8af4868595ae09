import { expect, test } from 'vitest';
import { toMarkdown, toPlainText } from '../../server/src/ide/markup';

test.each([toMarkdown, toPlainText])('rich text has no reordering mark and no huge name', (render) => {
  const text = `a\u202eb\u200f ${'n'.repeat(5000)}`;
  const blocks = [
    { kind: 'paragraph', sentence: [text, { code: text }] },
    { kind: 'code', language: 'hedge', text },
  ];
  const shown = render(blocks, () => '');
  expect(shown).not.toMatch(/\p{Bidi_Control}/u);
  expect(shown.match(/u\{202e\}/g)).toHaveLength(3);
  expect(shown.length).toBeLessThan(500);
});
