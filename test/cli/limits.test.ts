import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { LIMITS } from '../../server/src/support/limits';
import { startServer } from '../lsp/client';
import { HARD, hedgecheck } from './harness';

const HEAP_CAP = '--max-old-space-size=400';

const times = (count, piece) => Array.from({ length: count }, (_, i) => piece(i)).join('');
const filesOf = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, i) => entry(i)));
const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const laughs = (mark, sign) =>
  `<!ENTITY ${mark} e0 "laugh">${times(30, (i) => `<!ENTITY ${mark} e${i + 1} "${`${sign}e${i};`.repeat(3)}">`)}`;

const check = (text, more = {}) => [['check', 'a.hedge'], { 'a.hedge': text, ...more }];
const compare = (name, text, more = {}) => [['compare', name, name], { [name]: text, ...more }];
const validate = (text) => [
  ['validate', '--schema', 'a.dtd', 'a.xml'],
  { 'a.dtd': '<!ELEMENT a (#PCDATA | a)*>', 'a.xml': text },
];

test.each([
  ['file size', 2, 'larger than 64 MB', () => compare('a.dtd', Buffer.alloc(LIMITS.fileBytes + 1, ' '))],
  ['source length', 2, '10 million characters', () => check(' '.repeat(LIMITS.sourceLength + 1))],
  ['syntax errors', 1, 'the rest of this file is not read', () => check('type\n'.repeat(1e6))],
  ['nested brackets', 1, 'more than 1000 levels', () => check(`type T = ${'a['.repeat(1e6)}`)],
  ['nested operators', 1, 'more than 1000 levels', () => check(`type T = a[]${'*'.repeat(1e5)}`)],
  ['a count', 1, 'count is too large', () => check(`type T = a[]{${'9'.repeat(400)}}`)],
  ['a nested regex', 1, 'more than 100 deep', () => check(`type T = /${'('.repeat(1e5)}/`)],
  [
    'witness size',
    1,
    'T0 is not a subtype',
    () => check(`${times(80, (i) => `type T${i} = a[T${i + 1}{2}]\n`)}type T80 = b[]\nassert T0 <: none`),
  ],
  ['entities of a DTD', 2, '20 million characters', () => compare('a.dtd', laughs('%', '%'))],
  ['a nested content model', 2, 'limit of 256', () => compare('a.dtd', `<!ELEMENT a ${'('.repeat(1e5)}`)],
  ['a long content model', 2, '1000000 parts', () => compare('a.dtd', `<!ELEMENT a (${'a,'.repeat(5e6)}`)],
  [
    'nested DTD files',
    2,
    'limit of 64',
    () => {
      const naming = (i) => `<!ENTITY % e${i} SYSTEM "${i}.ent">%e${i};`;
      return compare(
        'a.dtd',
        naming(0),
        filesOf(99, (i) => [`${i}.ent`, naming(i + 1)]),
      );
    },
  ],
  ['a nested XSD', 2, 'more than 500 deep', () => compare('a.xsd', xsd('<xs:sequence>'.repeat(1e5)))],
  ['a long XSD', 2, '250000 elements', () => compare('a.xsd', xsd('<xs:annotation/>'.repeat(2e6)))],
  [
    'derived XSD types',
    2,
    'more than 400 deep',
    () => {
      const step = (i) => `<xs:simpleType name="t${i}"><xs:restriction base="t${i + 1}"/></xs:simpleType>`;
      return compare('a.xsd', xsd(times(5000, step).replace('"t5000"', '"xs:int"')));
    },
  ],
  ['a nested .rnc', 2, 'more than 250 deep', () => compare('a.rnc', 'element a {'.repeat(1e5))],
  ['a long .rnc', 2, '1000000 words', () => compare('a.rnc', `start = ${'a,'.repeat(5e6)}`)],
  ['a nested document', 3, 'more than 100000 deep', () => validate('<a>'.repeat(5e6))],
  [
    'entities of a document',
    3,
    'far more text',
    () => validate(`<!DOCTYPE a [${laughs('', '&')}]><a>&e30;</a>`),
  ],
  ['errors of a document', 1, 'more than 100 errors', () => validate(`<a>${'<b/>'.repeat(1e6)}</a>`)],
])('past the limit on %s, the answer is clear within a small heap', (_, status, words, make) => {
  const run = hedgecheck(...make(), [HEAP_CAP]);
  expect((run.stdout + run.stderr).slice(-5000)).toContain(words);
  expect(run.status).toBe(status);
});

test('a chain of files may be deeper than the call stack', () => {
  const depth = 8000;
  const link = (i) => `import "${i}.hedge" as m\ntype T = m::T\n`;
  const files = filesOf(depth, (i) => [`${i}.hedge`, i + 1 < depth ? link(i + 1) : 'type T = a[]']);
  const run = hedgecheck(...check(`${link(0)}assert T == a[]`, files), [HEAP_CAP]);
  expect(run).toMatchObject({ status: 0, stdout: expect.stringContaining('1 holds') });
});

test('the server outlives a decision that fills its memory, and a file that is too long', async () => {
  const env = { NODE_OPTIONS: '--max-old-space-size=128' };
  const server = await startServer({ env, settings: { timeout: 600 } });
  await server.open(`${HARD}assert a[] <: b[]`);
  expect((await server.shows(['assertion-unknown', 'assertion-failed']))[0].message).toContain('memory');
  await server.edit([0, 0, HARD.length], ' '.repeat(LIMITS.sourceLength));
  expect((await server.shows(['syntax']))[0].message).toContain('10 million characters');
  await server.edit([0, 0, LIMITS.sourceLength], '');
  await server.shows(['assertion-failed']);
});

test('the manual gives the value of each limit', () => {
  const page = readFileSync(new URL('../../docs/limits.md', import.meta.url), 'utf8');
  const listed = [...page.matchAll(/^\|[^|]+\| ([\d,]+)( \|| bytes)/gm)].map(([, value]) => value);
  const values = Object.values(LIMITS).map((value) => value.toLocaleString('en'));
  expect(listed.sort()).toEqual(values.sort());
});
