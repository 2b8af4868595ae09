import { describe, expect, it } from 'vitest';
import { identityOf } from '../../server/src/engine/algebra/json/values';
import { itemOf, readJson } from '../../server/src/json/tree';
import { Source } from '../../server/src/support/source';

const read = (path, text) => readJson(new Source(path, text));
const identity = (path, text) => identityOf(itemOf(read(path, text)));

function faultOf(path, text) {
  try {
    read(path, text);
  } catch (error) {
    const { message, location } = error;
    return `${location.line}:${location.column} ${message}`;
  }
}

describe('reading JSON and YAML', () => {
  it('keeps every digit', () => {
    for (const path of ['a.json', 'a.yaml'])
      expect(itemOf(read(path, '9223372036854775807'))).toEqual({
        space: 'decimal',
        text: '9223372036854775807',
      });
  });

  it.each([
    ['a.json', '\ufeff// one\n{"a": /* two */ 1e2}', '{"a": 100}'],
    [
      'a.yaml',
      '[0x10, 0o17, +1, .5, 2., 007, ~, no, 2024-01-01, "1"]',
      '[16,15,1,0.5,2,7,null,"no","2024-01-01","1"]',
    ],
    ['a.yaml', '200: a\n1.0: b\n__proto__:', '{"200":"a","1.0":"b","__proto__":null}'],
    ['a.yaml', 'a: 1\rb: 2\r', '{"a":1,"b":2}'],
    ['a.yml', 'a: &x {p: 1, q: 2}\nb: {q: 3, <<: *x}', '{"a":{"p":1,"q":2},"b":{"p":1,"q":3}}'],
  ])('reads %s: %s', (path, text, json) => {
    expect(identity(path, text)).toBe(identity('b.json', json));
  });

  const laughs = Array.from({ length: 30 }, (_, i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`).join('\n');
  it.each([
    ['a.json', '{"a": 1,\n "a": 2}', /^2:2 The key `a` is already in this object, on line 1/],
    ['a.yaml', 'a: 1\n"a": 2', /^2:1 The key `a` is already/],
    ['a.json', '[1,]', /^1:4 .*no `,` may come before `]`/],
    ['a.json', '', /^1:1 .*a value is expected/],
    ['a.json', '['.repeat(100_000), /^1:201 .*nested more than 200/],
    ['a.yaml', '['.repeat(201) + ']'.repeat(201), /^1:201 .*nested more than 200/],
    ['a.yaml', 'a: &x [*x]', /^1:8 .*inside what it names/],
    ['a.yaml', 'a: .inf', /^1:4 JSON has no number/],
    ['a.yaml', 'a: 1\n---\nb: 2', /^2:1 A second YAML document/],
    ['a.yaml', `a0: &a0 x\n${laughs}`, /aliases .* more than 500000 values/],
  ])('refuses bad input %#', (path, text, fault) => {
    expect(faultOf(path, text)).toMatch(fault);
  });
});
