import type { Range } from '../support/source';

/** The text cannot be read as XML. The message is a sentence; code in it is between backticks. */
export class Malformed extends Error {
  constructor(
    message: string,
    readonly range: Range,
  ) {
    super(message);
  }
}

/** The text may be good XML, but it needs an external file or more than a limit allows. */
export class Unreadable extends Malformed {}

export const BARE_AMPERSAND =
  'This `&` does not start a reference such as `&lt;`. Write `&amp;` for the character itself.';

const PLAIN_WORDS: readonly (readonly [RegExp, string])[] = [
  [/^unmatched closing tag: (.*)\.$/, 'The end tag `</$1>` has no start tag.'],
  [/^duplicate attribute: (.*)\.$/, 'The attribute `$1` is given twice.'],
  [/^(disallowed character in|empty) entity name\.$/, BARE_AMPERSAND],
  [/^malformed character entity\.$/, 'This character reference does not name a character that XML allows.'],
  [/^disallowed character\.$/, 'XML does not allow this character here. In a value, write `&lt;` for `<`.'],
  [
    /^disallowed character in tag name\.?$/,
    'An element name cannot have this character. Write `&lt;` for a `<` that starts no tag.',
  ],
  [/^text data outside of root node\.$/, 'There is text outside the root element.'],
  [/^documents may contain only one root\.$/, 'A document has one root element, and this is a second.'],
  [/^document must contain a root element\.$/, 'There is no root element.'],
  [/^unquoted attribute value\.$/, 'An attribute value must be in quotes.'],
  [/^attribute without value\.$/, 'An attribute needs a value, as in `name="value"`.'],
  [/^malformed comment\.$/, 'A comment cannot hold `--`.'],
  [/^incorrect syntax\.$/, 'After `<!`, expected `--`, `[CDATA[` or `DOCTYPE`.'],
  [/^unexpected end\.$/, 'The text ends in the middle of a tag, comment or reference.'],
];

/** A message of the tokenizer, as a sentence for the user. */
export function inPlainWords(message: string): string {
  const known = PLAIN_WORDS.find(([pattern]) => pattern.test(message));
  return known ? message.replace(...known) : `This is not well-formed XML: ${message}`;
}
