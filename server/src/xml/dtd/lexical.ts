// A character from U+10000 to U+EFFFF is matched as its two surrogates, which is faster than the `u` flag.
const NAME_START =
  ':A-Z_a-z\\xC0-\\xD6\\xD8-\\xF6\\xF8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F' +
  '\\u2C00-\\u2FEF\\u3001-\\uDB7F\\uF900-\\uFDCF\\uDC00-\\uDFFF\\uFDF0-\\uFFFD';
const NAME_CHAR = `\\u0300-\\u036F${NAME_START}\\-.0-9\\xB7\\u203F\\u2040`;

export const NAME = new RegExp(`[${NAME_START}][${NAME_CHAR}]*`, 'y');
export const NAME_TOKEN = new RegExp(`[${NAME_CHAR}]+`, 'y');

/** Where a match of a sticky regex ends. `start` when there is none. */
export function endOf(sticky: RegExp, chars: string, start: number): number {
  sticky.lastIndex = start;
  return sticky.test(chars) ? sticky.lastIndex : start;
}

export function isSpace(code: number): boolean {
  return code === 32 || code === 10 || code === 9 || code === 13;
}

/** The name in the `%name;` or `&name;` at `start`. */
export function referenceAt(chars: string, start: number): string | undefined {
  const end = endOf(NAME, chars, start + 1);
  return end > start + 1 && chars[end] === ';' ? chars.slice(start + 1, end) : undefined;
}
