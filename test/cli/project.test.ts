import { execFileSync, spawnSync } from 'node:child_process';
import { lstatSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, folderWith, hedgecheck } from './harness';

const ANY_NUMBER = '<!ELEMENT a (b*)> <!ELEMENT b EMPTY>';
const AT_LEAST_ONE = '<!ELEMENT a (b+)> <!ELEMENT b EMPTY>';
const limited = (length, use = 'optional') => `<schema xmlns="http://www.w3.org/2001/XMLSchema">
  <element name="a"><complexType><attribute name="n" use="${use}"/><attribute name="code"><simpleType>
    <restriction base="string"><maxLength value="${length}"/></restriction>
  </simpleType></attribute></complexType></element></schema>`;

/** A repository with these files committed. */
function project(settings, files) {
  const text = typeof settings === 'string' ? settings : JSON.stringify(settings);
  const folder = folderWith({ 'hedgecheck.json': text, ...files });
  const user = ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', '-c', 'commit.gpgSign=false'];
  for (const args of [['init'], ['add', '.'], ['commit', '-m', 'First']])
    execFileSync('git', [...user, ...args], { cwd: folder, stdio: 'pipe' });
  const run = (...args) => spawnSync(process.execPath, [CLI, ...args], { cwd: folder, encoding: 'utf8' });
  return {
    folder,
    run,
    write: (name, content) => writeFileSync(join(folder, name), content),
    read: () => readFileSync(join(folder, 'hedgecheck.json'), 'utf8'),
    compare(...args) {
      const { status, stdout } = run('compare', '--format', 'json', ...args);
      return { exit: status, ...JSON.parse(stdout) };
    },
  };
}

test('a deleted schema is a break, also under a pattern, and a new one is none', async () => {
  const files = {
    's/same.dtd': ANY_NUMBER,
    'gone/deep/a.dtd': ANY_NUMBER,
    'b.dtd': ANY_NUMBER,
    's/x.md': '',
  };
  const { folder, write, compare, run } = project({ schemas: ['s/*', 'gone/**/*.dtd', 'b.dtd'] }, files);
  write('s/new.dtd', ANY_NUMBER);
  expect(compare().exit).toBe(0);
  for (const name of ['gone', 'b.dtd']) rmSync(join(folder, name), { recursive: true });
  const { exit, verdict, schemas } = compare();
  expect([exit, verdict]).toEqual([1, 'fails']);
  expect(schemas.map(({ path, status, verdict }) => [path, status, verdict])).toEqual([
    ['s/new.dtd', 'new', 'holds'],
    ['s/same.dtd', undefined, 'holds'],
    ['gone/deep/a.dtd', 'deleted', 'fails'],
    ['b.dtd', 'deleted', 'fails'],
  ]);
  expect(run('accept', '--reason', 'Unused.').status).toBe(0);
  expect(run('compare')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('4 schemas: 1 compatible, 1 new, 2 with 2 breaks, all accepted.'),
  });
  const { compareProject } = createRequire(import.meta.url)('../../dist/index.js');
  expect((await compareProject(folder)).schemas[3].breaks[0].accepted).toBe('Unused.');
});

test('a schema that cannot be compared fails the run, and does not stop the others', () => {
  const { write, compare } = project({ schemas: ['typo.dtd', 'a.dtd', '*.rng'] }, { 'a.dtd': ANY_NUMBER });
  write('a.dtd', AT_LEAST_ONE);
  expect(compare()).toMatchObject({
    exit: 2,
    schemas: [
      { verdict: 'unknown', error: expect.stringMatching(/^hedgecheck.json:1:13:/) },
      { verdict: 'fails' },
    ],
    warnings: [{ message: 'This pattern matches no schema.' }],
  });
});

test('a flag wins over the file, which also applies to one schema', () => {
  const settings = { against: 'nowhere', schemas: [{ path: 'a.dtd', mode: 'forward' }] };
  const { write, compare } = project(settings, { 'a.dtd': ANY_NUMBER });
  write('a.dtd', AT_LEAST_ONE);
  expect(compare().exit).toBe(2);
  expect(compare('--against', 'HEAD', 'a.dtd').exit).toBe(0);
  expect(compare('--against', 'HEAD', '--mode', 'backward').exit).toBe(1);
});

test('an accepted break hides no other, not even a later edit with the same id', () => {
  const text = '{\n  "schemas": ["*.xsd"] // all\n}\n';
  const { write, read, run, compare } = project(text, { 'a.xsd': limited(10), 'b.xsd': limited(10) });
  const reasons = () => compare().schemas.map(({ breaks }) => breaks.map(({ accepted }) => accepted));
  write('a.xsd', limited(8));
  write('b.xsd', limited(8));
  const [{ id }] = compare().schemas[0].breaks;
  for (const args of [[id], ['--reason', 'r', id], ['--reason', 'r', 'other']])
    expect(run('accept', ...args).status).toBe(2);
  expect(read()).toBe(text);

  expect(run('accept', '--reason', 'Short.', '--schema', 'a.xsd', id).status).toBe(0);
  expect(read()).toContain('["*.xsd"], // all\n');
  write('a.xsd', `\n\n${limited(8, 'required')}`);
  expect(reasons()).toEqual([[undefined, 'Short.'], [undefined]]);
  write('a.xsd', limited(8));
  expect(compare('a.xsd')).toMatchObject({ exit: 0, verdict: 'fails', warnings: [] });
  write('a.xsd', limited(2));
  expect(compare('a.xsd')).toMatchObject({ exit: 1, breaks: [{ id }], warnings: [{ line: 4 }] });
  write('a.xsd', limited(12));
  expect(compare('a.xsd', '--mode', 'full').exit).toBe(1);
  expect(compare('a.xsd')).toMatchObject({ exit: 0, warnings: [{ file: 'hedgecheck.json', line: 4 }] });
});

test('an entry gets no warning while the list may lack its break', () => {
  const accepted = [{ schema: 'a.xsd', id: 'x', reason: 'r' }];
  const rootless = '<schema xmlns="http://www.w3.org/2001/XMLSchema"/>';
  const { compare } = project({ schemas: ['a.xsd'], accepted }, { 'a.xsd': rootless });
  expect(compare()).toMatchObject({ exit: 3, warnings: [] });
});

test.skipIf(process.platform === 'win32')('accepting keeps the encoding, and a link', () => {
  const { folder, write, run } = project({}, { 'a.dtd': ANY_NUMBER });
  mkdirSync(join(folder, 'real'));
  write('real/p.json', Buffer.from('\ufeff{ "schemas": ["a.dtd"] }', 'utf16le'));
  rmSync(join(folder, 'hedgecheck.json'));
  symlinkSync('real/p.json', join(folder, 'hedgecheck.json'));
  write('a.dtd', AT_LEAST_ONE);
  expect(run('accept', '--reason', 'é').status).toBe(0);
  expect(lstatSync(join(folder, 'hedgecheck.json')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, 'real/p.json'), 'utf16le')).toMatch(/^\ufeff[^]*"reason": "é"/);
});

test.each([
  'sample s/a.dtd',
  'convert s/a.dtd',
  'compare s/a.dtd s/a.dtd',
  'validate --schema s/a.dtd a.xml',
  'check s',
])('%s reads the catalogs of the project', (line) => {
  const { status, stderr } = hedgecheck(line.split(' '), {
    'hedgecheck.json': '{ "catalogs": ["c.xml"] }',
    'c.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><system systemId="urn:a" uri="b.dtd"/></catalog>`,
    's/a.dtd': '<!ENTITY % a SYSTEM "urn:a">%a;',
    's/a.hedge': 'import "a.dtd" as a\nassert a <: a',
    'b.dtd': ANY_NUMBER,
    'a.xml': '<a/>',
  });
  expect([status, stderr]).toEqual([0, '']);
});

test('an error in the project file has its place', () => {
  const { status, stderr } = hedgecheck(['compare'], { 'hedgecheck.json': '{\n  "shemas": [] }' });
  expect(status).toBe(2);
  expect(stderr).toContain(
    'hedgecheck.json:2:3: The project file has no setting `shemas`. Did you mean `schemas`?',
  );
});

test.each(['github', 'markdown', 'html', 'sarif', 'junit'])('--format %s covers a project', (format) => {
  const { folder, write, run } = project(
    { schemas: ['*.dtd'] },
    { 'a.dtd': ANY_NUMBER, 'b.dtd': ANY_NUMBER },
  );
  write('a.dtd', AT_LEAST_ONE);
  rmSync(join(folder, 'b.dtd'));
  const { status, stdout } = run('compare', '--format', format);
  expect(status).toBe(1);
  for (const part of ['a.dtd', 'element-required', 'The schema was deleted']) expect(stdout).toContain(part);
});
