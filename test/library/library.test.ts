import { execFileSync } from 'node:child_process';
import { getEventListeners } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, onTestFinished, test } from 'vitest';
import { folderWith, HARD, hedgecheck, PAPERS } from '../cli/harness';
import { library, runProgram } from './harness';

const { check, compare, convert, format, HedgecheckError, prove, sample, validate } = library;

const FILES = {
  'types/a.hedge': PAPERS,
  'types/deep/b.hedge': 'type T=b[Missing]',
  'old.rnc': 'default namespace = "urn:1"\nelement a { element b { text }* }',
  'new.rnc': 'default namespace = "urn:2"\nelement a { element b { xsd:int }+ }',
  'a.xml': '<a xmlns="urn:1">\n<c/></a>',
  'a.dtd': '<!ELEMENT a (a?)>',
  'broken.dtd': '\n<!ELEMENT a (b,,c)>',
};

function workIn(files) {
  const before = process.cwd();
  process.chdir(folderWith(files));
  onTestFinished(() => process.chdir(before));
}

describe.each(['on disk', 'in memory'])('with the files %s', (where) => {
  const asJson = (printed) => JSON.parse(printed);
  const same = (result) => result;
  test.each([
    ['check types gone.hedge --format json', (options) => check(['types', 'gone.hedge'], options), asJson],
    [
      'compare old.rnc new.rnc --mode full --root a --map-namespace urn:1=urn:2 --format json',
      (options) =>
        compare('old.rnc', 'new.rnc', { ...options, mode: 'full', root: 'a', mapNamespace: 'urn:1=urn:2' }),
      asJson,
    ],
    [
      'validate --schema old.rnc a.xml gone.xml --format json',
      (options) => validate(['a.xml', 'gone.xml'], { ...options, schemas: ['old.rnc'] }),
      asJson,
    ],
    [
      'sample new.rnc --count 3 --seed 7',
      async (options) =>
        (await sample('new.rnc', { ...options, count: 3, seed: 7 })).samples
          .map(({ text }) => `${text}\n`)
          .join(''),
      same,
    ],
    ['convert a.dtd', async (options) => (await convert('a.dtd', options)).text, same],
    ['prove types/a.hedge:6', async (options) => (await prove('types/a.hedge:6', options)).text, same],
  ])('the result is that of `%s`', async (line, run, read) => {
    workIn(where === 'on disk' ? FILES : {});
    const result = await run(where === 'on disk' ? {} : { files: FILES });
    expect(result).toStrictEqual(read(hedgecheck(line.split(' '), FILES).stdout));
  });
});

test('a text wins over the disk, for an included file too, and for one call only', async () => {
  workIn({ 'a.rnc': 'element a { external "b.rnc" }', 'b.rnc': 'xsd:int', 'a.xml': '<a>x</a>' });
  const verdict = async (files) => (await validate('a.xml', { schemas: 'a.rnc', files })).files[0].verdict;
  expect(await verdict({ './b.rnc': 'text' })).toBe('valid');
  expect(await verdict({})).toBe('invalid');
  expect(await verdict({ 'a.xml': '<a>1</a>' })).toBe('valid');
});

test('a text is taken as it is, whatever its length and the encoding that it declares', async () => {
  const files = {
    'a.rnc': 'element a { xsd:string { pattern = "(é😀)+" } }',
    'a.xml': `\ufeff<?xml version="1.0" encoding="ISO-8859-1"?><a>${'é😀'.repeat(40_000)}</a>`,
  };
  expect((await validate('a.xml', { schemas: 'a.rnc', files })).files[0].verdict).toBe('valid');
});

test.each([
  { schema: 'a.rnc', catalog: 'catalog.xml' },
  { schemas: ['a.rnc'], catalogs: ['catalog.xml'] },
])('a catalog leads to a text in memory, with %j', async (options) => {
  const files = {
    'catalog.xml':
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:b" uri="b.rnc"/></catalog>',
    'a.rnc': 'element a { external "urn:b" }',
    'b.rnc': 'xsd:int',
    'a.xml': '<a>1</a>',
  };
  expect((await validate('a.xml', { ...options, files })).files[0].verdict).toBe('valid');
});

test('format gives the text and leaves the file', async () => {
  workIn({ 'a.hedge': 'type T=a[]' });
  expect((await format('.', { files: { 'b.hedge': 'type T = a[]\n' } })).files).toEqual([
    { path: './a.hedge', text: 'type T = a[]\n', changed: true, diagnostics: [] },
    { path: './b.hedge', text: 'type T = a[]\n', changed: false, diagnostics: [] },
  ]);
  expect(readFileSync('a.hedge', 'utf8')).toBe('type T=a[]');
});

test('`against` reads the old schema from git, and the new one from a text or the disk', async () => {
  workIn({ 'a.dtd': '<!ELEMENT a (a?)>' });
  const author = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const line of ['init', 'add .', 'commit --no-gpg-sign --message first'])
    execFileSync('git', [...author, ...line.split(' ')], { stdio: 'pipe' });
  writeFileSync('a.dtd', '<!ELEMENT a (a*)>');
  expect(await compare('a.dtd', { against: 'HEAD' })).toMatchObject({ verdict: 'holds' });
  expect(await compare('a.dtd', { against: 'HEAD', files: { 'a.dtd': '<!ELEMENT a EMPTY>' } })).toMatchObject(
    {
      breaks: [{ old: { file: 'HEAD:a.dtd' }, new: { file: 'a.dtd' } }],
    },
  );
  await expect(compare('a.dtd', { against: 'v9' })).rejects.toMatchObject({ code: 'unusable' });
});

test('paths start at the working folder of the moment of the call', async () => {
  workIn(FILES);
  const pending = compare('a.dtd', 'a.dtd');
  process.chdir('types');
  expect((await pending).verdict).toBe('holds');
});

test.each([
  ['compare', () => compare('a.dtd', 'broken.dtd', { files: FILES })],
  ['validate', () => validate('a.xml', { schemas: 'broken.dtd', files: FILES })],
  ['sample', () => sample('broken.dtd', { files: FILES })],
  ['convert', () => convert('broken.dtd', { files: FILES })],
])('%s rejects a broken schema with its place', async (_, run) => {
  const error = await run().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(HedgecheckError);
  expect(error).toMatchObject({ code: 'unusable', file: 'broken.dtd', line: 2, column: 16 });
  expect(error.message).toMatch(/^broken\.dtd:2:16: /);
});

test.each([
  ['did you mean `root`?', () => compare('a.dtd', 'a.dtd', { roots: 'a' })],
  ['`mode` must be `backward`, `forward` or `full`', () => compare('a.dtd', 'a.dtd', { mode: 'up' })],
  ['needs two schemas', () => compare('a.dtd')],
  ['needs two schemas', () => compare('a.dtd', {})],
  ['`timeout` must be a number', () => check('a.hedge', { timeout: 0 })],
  ['the paths must be', () => check([1])],
  ['needs a file', () => check([])],
  ['`files` must be', () => check('a.hedge', { files: new Map([['a.hedge', '']]) })],
  ['plain data', () => check('a.hedge', { files: { 'a.hedge': () => '' } })],
  ['`signal` must be', () => check('a.hedge', { signal: new AbortController() })],
  ['must be an object', () => check('a.hedge', null)],
  ['needs the option `schemas`', () => validate('a.xml')],
  ['`count` must be a whole number', () => sample('a.dtd', { count: 1.5 })],
])('a wrong argument is rejected: %s', async (words, run) => {
  await expect(run()).rejects.toMatchObject({ code: 'usage', message: expect.stringContaining(words) });
});

describe('a signal', () => {
  test('that has fired rejects with its reason, and one that has not is let go', async () => {
    await expect(convert('a.dtd', { files: FILES, signal: AbortSignal.abort('no') })).rejects.toBe('no');
    const { signal } = new AbortController();
    await convert('a.dtd', { files: FILES, signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  // A thread that worked on would keep the process from ending, and one that had left the queue wrongly would block the last call.
  test('stops running and waiting calls, after which others work and the process ends', () => {
    const program = `
      import { availableParallelism } from 'node:os';
      import { check } from 'hedgecheck';
      const files = { 'hard.hedge': ${JSON.stringify(HARD.repeat(50))}, 'easy.hedge': 'assert a[] <: a[]' };
      const calls = Array.from({ length: availableParallelism() + 5 }, () =>
        check('hard.hedge', { files, timeout: 600, signal: AbortSignal.timeout(1000) }).catch(({ name }) => name));
      const last = check('easy.hedge', { files });
      console.log(...new Set(await Promise.all(calls)), (await last).files[0].assertions[0].verdict);`;
    expect(runProgram(program)).toMatchObject({ status: 0, stdout: 'TimeoutError holds\n', stderr: '' });
  });
});

test('`timeout` gives the verdict unknown', async () => {
  const { files } = await check('a.hedge', { files: { 'a.hedge': HARD }, timeout: 0.05 });
  expect(files[0].assertions[0].verdict).toBe('unknown');
});

test('many calls at once each get their own answer', async () => {
  const counts = Array.from({ length: 30 }, (_, index) => index + 1);
  const results = await Promise.all(
    counts.map((n) => check('a.hedge', { files: { 'a.hedge': `assert a[]{${n}} <: none` } })),
  );
  expect(results.map(({ files }) => files[0].assertions[0].witness.size)).toEqual(counts);
});
