import { expect, it } from 'vitest';
import { decodeText } from '../../server/src/support/decode';
import { ReadError } from '../../server/src/support/host';

const TEXT = 'type É = a["😀\ufffd"]\r\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (each) => each.codePointAt(0)).buffer);

it.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a BOM', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['UTF-16LE with a BOM', utf16(`\ufeff${TEXT}`)],
  ['UTF-16BE with a BOM', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-32LE with a BOM', utf32(`\ufeff${TEXT}`)],
  ['UTF-32BE with a BOM', utf32(`\ufeff${TEXT}`).swap32()],
])('decodes %s', (_, bytes) => {
  expect(decodeText(bytes)).toBe(TEXT);
});

it('decodes an empty file', () => {
  expect(decodeText(new Uint8Array())).toBe('');
});

it.each([
  [Buffer.from('89504e470d0a1a0a0000000d49484452', 'hex'), 'binary file'],
  [Buffer.from('a\r\ncaf\xe9 x', 'latin1'), 'not valid UTF-8 (byte 0xE9 on line 2); save it as UTF-8'],
  [Buffer.from('a\xef\xbf', 'latin1'), 'byte 0xEF on line 1'],
  [utf16('\ufeffab').subarray(0, 5), 'not valid UTF-16'],
  [utf32('\ufeff\ud800'), 'not valid UTF-32'],
])('refuses bad bytes (%#)', (bytes, reason) => {
  expect(() => decodeText(bytes)).toThrow(ReadError);
  expect(() => decodeText(bytes)).toThrow(reason);
});
