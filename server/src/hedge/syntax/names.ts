/** Whether a code point may begin an NCName. */
function isNameStart(code: number): boolean {
  if (code < 0xc0) return (code >= 0x61 && code <= 0x7a) || (code >= 0x41 && code <= 0x5a) || code === 0x5f;
  if (code <= 0x2ff) return code !== 0xd7 && code !== 0xf7;
  if (code <= 0x1fff) return code >= 0x370 && code !== 0x37e;
  return (
    code === 0x200c ||
    code === 0x200d ||
    (code >= 0x2070 && code <= 0x218f) ||
    (code >= 0x2c00 && code <= 0x2fef) ||
    (code >= 0x3001 && code <= 0xd7ff) ||
    (code >= 0xf900 && code <= 0xfdcf) ||
    (code >= 0xfdf0 && code <= 0xfffd) ||
    (code >= 0x10000 && code <= 0xeffff)
  );
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

function isNamePart(code: number): boolean {
  if (isNameStart(code) || isDigit(code) || code === 0x2d || code === 0x2e) return true;
  return code === 0xb7 || (code >= 0x300 && code <= 0x36f) || code === 0x203f || code === 0x2040;
}

const ASCII_NAME_PART = Uint8Array.from({ length: 0x80 }, (_, code) => Number(isNamePart(code)));

export const BYTE_ORDER_MARK = 0xfeff;

/** The end of the run of name characters at `offset`. XML would let an invisible byte order mark be one. */
export function nameEnd(text: string, offset: number): number {
  while (offset < text.length) {
    const unit = text.charCodeAt(offset);
    if (unit < 0x80) {
      if (ASCII_NAME_PART[unit] === 0) break;
      offset++;
    } else {
      const code = text.codePointAt(offset) ?? 0;
      if (!isNamePart(code) || code === BYTE_ORDER_MARK) break;
      offset += code > 0xffff ? 2 : 1;
    }
  }
  return offset;
}

export function startsName(text: string, offset: number): boolean {
  return isNameStart(text.codePointAt(offset) ?? 0);
}

/** Whether the text is an XML NCName that holds no byte order mark. Keywords are. */
export function isName(text: string): boolean {
  return startsName(text, 0) && nameEnd(text, 0) === text.length;
}
