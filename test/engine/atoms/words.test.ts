import { expect, test } from 'vitest';
import { concat, factors, literal } from '../../../server/src/engine/atoms/language';
import { matches } from '../../../server/src/engine/atoms/matcher';

test.each(['ab', 'a:b c', 'café au lait', '𝒳y', 'ab'.repeat(64), 'abc'.repeat(50)])(
  '%s is one language however it is cut',
  (text) => {
    const chars = [...text];
    for (let at = 0; at <= chars.length; at++)
      expect(concat([literal(chars.slice(0, at).join('')), literal(chars.slice(at).join(''))])).toBe(
        literal(text),
      );
    expect(factors(literal(text))).toEqual(chars.map(literal));
    expect([text, `${text}a`, text.slice(0, -1)].map((each) => matches(literal(text), each))).toEqual([
      true,
      false,
      false,
    ]);
  },
);
