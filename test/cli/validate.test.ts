import { expect, it } from 'vitest';
import { hedgecheck } from './harness';

const FILES = {
  'a.dtd': '<!ELEMENT a (b)><!ELEMENT b (#PCDATA)>',
  'broken.dtd': '<!ELEMENT a (b>',
  'good.xml': '<a><b/></a>',
  'bad.xml': Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<a><b>é</b><c/></a>', 'latin1'),
  'bytes.xml': Buffer.from('<a>\n<b>é</b></a>', 'latin1'),
  'entity.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "part.xml">]><a>&e;</a>',
  'part.xml': '<b/>',
};
const validate = (...args: string[]) => hedgecheck(['validate', '--schema', 'a.dtd', ...args], FILES);

it('reports each document as JSON', () => {
  const { status, stdout } = validate('--format', 'json', 'good.xml', 'bad.xml', 'bytes.xml');
  expect(status).toBe(1);
  expect(JSON.parse(stdout).files).toMatchObject([
    { path: 'good.xml', verdict: 'valid', diagnostics: [] },
    { path: 'bad.xml', verdict: 'invalid', diagnostics: [{ line: 2, column: 12 }] },
    { verdict: 'invalid', diagnostics: [{ line: 2, column: 4, message: expect.stringContaining('UTF-8') }] },
  ]);
});

it('shows the line of an error', () => {
  const { stdout } = validate('bad.xml');
  expect(stdout).toContain('bad.xml:2:12: error: `c` is not allowed in `a`. Expected the end of `a`.');
  expect(stdout).toContain('<a><b>é</b><c/></a>');
});

it.each([
  [['good.xml'], 0],
  [['entity.xml'], 3],
  [['--external-entities', 'entity.xml'], 0],
  [['--root', 'b', 'good.xml'], 1],
  [['good.xml', 'lost.xml'], 2],
  [[], 2],
])('exits as it should for %j', (args, status) => {
  expect(validate(...args).status).toBe(status);
});

it('points at the fault of a bad schema', () => {
  const { status, stderr } = hedgecheck(['validate', '--schema', 'broken.dtd', 'good.xml'], FILES);
  expect([status, stderr]).toEqual([2, expect.stringContaining('broken.dtd:1:15')]);
});
