import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, test } from 'vitest';
import { CLI, folderWith, HARD, hedgecheck, PAPERS } from './harness';

const check = (source, ...options) => hedgecheck(['check', 'a.hedge', ...options], { 'a.hedge': source });
const filesOf = ({ stdout }) => JSON.parse(stdout).files;
/** The rows of the report's excerpts, without their gutter. */
const excerptRows = (source) =>
  [...check(source).stdout.matchAll(/^[ \d…]+\|(?: (.*))?$/gm)].map((row) => row[1]);

describe('exit codes', () => {
  test.each([
    ['all holds', 'assert a[] <: a[]*', 0, 'no errors. 1 assertion: 1 holds.'],
    ['a warning', 'type T = a[T]', 0, 'no errors, 1 warning.'],
    ['an error', 'type T = U\nassert T <: T', 1, '1 error. 1 assertion: 1 skipped.'],
    ['a failure', PAPERS, 1, '1 error. 2 assertions: 1 holds, 1 fails.'],
  ])('%s', (_, source, status, summary) => {
    expect(check(source)).toMatchObject({
      status,
      stdout: expect.stringContaining(`Checked 1 file: ${summary}`),
    });
  });

  test('unknown is 3 unless something failed', () => {
    expect(check(HARD, '--timeout', '0.1')).toMatchObject({
      status: 3,
      stdout: expect.stringContaining('0.1 s'),
    });
    expect(check(`${HARD}assert a[] <: b[]`, '--timeout', '0.1').status).toBe(1);
  });

  test('a decision that fills the memory is unknown, and the next is still made', () => {
    const files = { 'a.hedge': `${HARD}assert a[]{0,9} <: a[]*` };
    const run = hedgecheck(['check', '--format=json', '--timeout=50', '.'], files, [
      '--max-old-space-size=96',
    ]);
    expect(filesOf(run)[0].assertions.map(({ verdict }) => verdict)).toEqual(['unknown', 'holds']);
    expect(filesOf(run)[0].diagnostics[0].message).toContain('memory');
  });
});

describe('the text report', () => {
  test('explains a failed assertion', () => {
    const { stdout } = check(PAPERS);
    expect(stdout).toMatch(/^a\.hedge:7:1: error\[assertion-failed\]: PaperV1 is not a subtype of PaperV2/);
    expect(stdout).toContain('   7 | assert PaperV1 <: PaperV2\n     | ^^^^^^^^^^^^^^^^^^^^^^^^^\n');
    expect(stdout).toMatch(/<paper id=[^]*\/paper\/author\[6\][^]*a\.hedge:3:\d+: /);
  });

  test.each([
    ['tabs', '\ttype T =\tOops', 16],
    ['wide characters', 'type T = 名前[], Oops', 17],
    ['an emoji', 'type T = "😀", Oops', 15],
    ['an emoji sequence', 'type T = "👩‍👩‍👧", Oops', 15],
    ['a combining accent', 'type T = "e\u0301", Oops', 14],
  ])('lines up carets after %s', (_, source, indent) => {
    expect(excerptRows(source)[1]).toBe(`${' '.repeat(indent)}^^^^`);
  });

  test('clips a long line around the marked part', () => {
    const [text, marks] = excerptRows(`type T = ${'a[], '.repeat(500)}Oops${', a[]'.repeat(500)}`);
    expect(text).toMatch(/^….{120}…$/);
    expect(marks.indexOf('^^^^')).toBe(text.indexOf('Oops'));
  });

  test('leaves out the middle of a long declaration', () => {
    expect(check(`assert a[]\n${', a[]\n'.repeat(30)}<: b[]`).stdout).toMatch(
      / 3 \| , a\[\]\n.*\n +… \|\n +32 \| <: b/,
    );
  });

  test.each(['text', 'json'])('lets no control character reach the terminal as %s', (format) => {
    const files = { '\x1b[2J.hedge': 'assert "\x9b\u202e" <: "b" // \x1b[31m' };
    const { stdout, status } = hedgecheck(['check', '.', '--format', format], files);
    expect(status).toBe(1);
    for (const control of '\x1b\x9b\u202e') expect(stdout).not.toContain(control);
  });

  test('has colour only on a terminal without NO_COLOR', () => {
    const files = { 'a.hedge': PAPERS, 'tty.cjs': 'process.stdout.isTTY = true' };
    const run = (node, NO_COLOR) =>
      hedgecheck(['check', '.'], files, node, { NO_COLOR, TERM: 'xterm' }).stdout;
    expect(run(['-r', './tty.cjs'], '')).toContain('\x1b[1;31merror');
    expect(run(['-r', './tty.cjs'], '1')).toBe(run([], ''));
    expect(run([], '')).not.toContain('\x1b');
  });
});

test('JSON has the agreed shape, and paths as they were given', () => {
  const run = hedgecheck(['check', '--format', 'json', './x/../a.hedge'], {
    'x/other': '',
    'a.hedge': 'assert a[] <: a[]\nassert a[b[]] <: a[]',
  });
  expect(filesOf(run)).toMatchObject([
    {
      path: './x/../a.hedge',
      diagnostics: [
        { code: 'assertion-failed', severity: 'error', line: 2, column: 1, endLine: 2, endColumn: 21 },
      ],
      assertions: [
        { line: 1, verdict: 'holds' },
        { line: 2, verdict: 'fails', witness: { value: 'a[b[]]', xml: '<a><b/></a>', size: 2 } },
      ],
    },
  ]);
});

describe('files', () => {
  test('a folder gives its .hedge files in order, each once', () => {
    const names = ['d/b.hedge', 'd/a/z.hedge', 'd/notes.txt', 'd/.git/x.hedge', 'd/node_modules/x.hedge'];
    const run = hedgecheck(
      ['check', '--format=json', 'd/', 'd/b.hedge'],
      Object.fromEntries(names.map((n) => [n, ''])),
    );
    expect(filesOf(run).map(({ path }) => path)).toEqual(['d/a/z.hedge', 'd/b.hedge']);
  });

  test('a path that cannot be checked does not hide the others', () => {
    const files = {
      'a.hedge': PAPERS,
      'binary.hedge': Buffer.from([0x89, 0x50, 0, 0, 0, 0xff]),
      'empty/x': '',
    };
    const run = hedgecheck(['check', 'missing.hedge', 'binary.hedge', 'empty', 'a.hedge'], files);
    expect(run.status).toBe(2);
    expect(run.stdout).toMatch(/PaperV1 is not a subtype[^]*3 paths could not be checked/);
    expect(run.stderr.trim().split('\n')).toEqual([
      'hedgecheck: cannot check missing.hedge: there is no such file',
      expect.stringMatching(/^hedgecheck: cannot check binary.hedge: .*(binary|text)/),
      'hedgecheck: cannot check empty: the folder holds no .hedge file',
    ]);
  });

  test.each([
    ['a BOM', `\ufeff${PAPERS}`],
    ['CRLF', PAPERS.replaceAll('\n', '\r\n')],
    ['UTF-16LE', Buffer.from(`\ufeff${PAPERS}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${PAPERS}`, 'utf16le').swap16()],
  ])('%s changes nothing', (_, source) => {
    expect(check(source).stdout).toBe(check(PAPERS).stdout);
  });
});

describe('pipes', () => {
  const MANY_ERRORS = Array.from({ length: 3000 }, (_, n) => `type T = a${n}[]\n`).join('');

  test('large output arrives whole', () => {
    expect(filesOf(check(MANY_ERRORS, '--format=json'))[0].diagnostics).toHaveLength(2999);
  });

  test('a reader that leaves early causes no noise and keeps the exit code', async () => {
    const child = spawn(process.execPath, [CLI, 'check', folderWith({ 'a.hedge': MANY_ERRORS })]);
    child.stdout.once('data', () => child.stdout.destroy());
    const [stderr, [status]] = await Promise.all([child.stderr.toArray(), once(child, 'exit')]);
    expect({ status, stderr }).toEqual({ status: 1, stderr: [] });
  });
});

test('check does not load the language server', () => {
  const files = {
    'a.hedge': '',
    'spy.cjs': 'process.on("exit", () => console.error(Object.keys(require.cache)))',
  };
  const { stderr } = hedgecheck(['check', '.'], files, ['-r', './spy.cjs']);
  expect(stderr).toContain('cli.js');
  expect(stderr).not.toContain('server.js');
});
