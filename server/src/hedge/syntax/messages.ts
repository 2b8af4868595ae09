/** What to say about text that is not part of the language. */
import type { Range } from '../../support/source';
import { insert, remove, replace, type Cursor, type Slip } from './cursor';
import type { BadBlank } from './scanner';

const LONGEST_QUOTE = 40;

function codePointName(text: string): string {
  return `U+${(text.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')}`;
}

/** The user's text as code in a message: short, and with nothing that a terminal or Markdown would act on. */
export function quote(text: string): string {
  if (text === '`') return 'a backtick';
  const shown = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return `\`${shown.replace(/[`\p{C}]/gu, '\ufffd')}\``;
}

export function badBlankSlip(text: string, blank: BadBlank): Slip {
  const { start, end } = blank;
  const opening = (length: number): Range => ({ start, end: start + length });
  switch (blank.kind) {
    case 'unclosed-comment':
      return {
        range: opening(2),
        message: 'This comment is never closed. End it with `*/`.',
        repairs: [insert(end, ' */')],
      };
    case 'hash-comment':
      return {
        range: opening(1),
        message: 'A comment starts with `//`, not `#`.',
        repairs: [replace(opening(1), '//')],
      };
    case 'xml-comment':
      return { range: blank, message: 'A comment is written `// …` or `/* … */`, not `<!-- … -->`.' };
    case 'invisible': {
      const name = codePointName(text.slice(start, end));
      return {
        range: blank,
        message: `There is an invisible character here, ${name}. Remove it.`,
        repairs: [remove(blank, name)],
      };
    }
  }
}

/** Marks that word processors and other notations use for ours. */
const LOOKALIKES = new Map(
  Object.entries({
    '–': '-',
    '—': '-',
    '−': '-',
    '∖': '-',
    '∪': '|',
    '∨': '|',
    '¦': '|',
    '∩': '&',
    '∧': '&',
    '∗': '*',
    '⋅': ',',
    '•': ',',
  }),
);

/** The current token has the kind `stray`. */
export function straySlip(cursor: Cursor): Slip {
  const { token: range, word } = cursor;
  const slip = (message: string, text?: string): Slip => ({
    range,
    message,
    repairs: text ? [replace(range, text)] : [],
  });
  if (word === '#PCDATA') return slip('`#PCDATA` is DTD syntax. Write `string` for text.', 'string');
  if (/^(#[A-Z]|<![A-Z])/.test(word)) {
    return slip(
      `${quote(word)} is DTD syntax. Write a type such as \`type A = a[@id[string]?, b[]*]\`, or load a DTD with \`import "file.dtd" as name\`.`,
    );
  }
  if (/^<[?/]/.test(word) || (word === '<' && /\p{L}/u.test(cursor.text.charAt(range.end)))) {
    return slip('XML tags cannot be used here. Write the element `<a>…</a>` as `a[…]`, and `<a/>` as `a[]`.');
  }
  if (word === '$') return slip('A hole needs a name directly after `$`, as in `$x`.');
  if (word === '!') return slip('`!` is not an operator. For everything but `T`, write `any - T`.');
  if (/^['‘’“”„]$/.test(word))
    return slip('A string is written between straight double quotes, as in `"text"`.');
  const meant = LOOKALIKES.get(word);
  const character =
    [...word].length === 1 ? `The character ${quote(word)} (${codePointName(word)})` : quote(word);
  return meant
    ? slip(`${character} is not an operator. Write \`${meant}\`.`, meant)
    : slip(`${character} has no meaning here. Remove it, or put it in a string.`);
}
