import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, folderWith, hedgecheck } from './harness';

const UNTIDY = 'type A=é[]';
const TIDY = 'type A = é[]\n';

const formatIn = (cwd, ...args) =>
  spawnSync(process.execPath, [CLI, 'format', ...args], { cwd, encoding: 'utf8' });

test('--check lists the files that would change and writes none; without it they are written', () => {
  const folder = folderWith({ 'a.hedge': UNTIDY, 'b.hedge': TIDY });
  expect(formatIn(folder, '--check', 'a.hedge', './a.hedge', 'b.hedge')).toMatchObject({
    status: 1,
    stdout: 'Would format a.hedge\n',
  });
  expect(readFileSync(join(folder, 'a.hedge'), 'utf8')).toBe(UNTIDY);
  expect(formatIn(folder, '.').status).toBe(0);
  expect(readFileSync(join(folder, 'a.hedge'), 'utf8')).toBe(TIDY);
  expect(formatIn(folder, '--check', '.')).toMatchObject({ status: 0, stdout: '' });
  expect(readdirSync(folder)).toEqual(['a.hedge', 'b.hedge']);
});

test.each([
  ['UTF-8 with a mark', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16LE without a mark', (text) => Buffer.from(text, 'utf16le')],
  ['UTF-16BE', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
  [
    'UTF-32LE',
    (text) => Buffer.from(Uint32Array.from(`\ufeff${text}`, (each) => each.codePointAt(0)).buffer),
  ],
])('keeps %s and CRLF', (_, encode) => {
  const folder = folderWith({ 'a.hedge': encode(`${UNTIDY}\r\n`) });
  expect(formatIn(folder, 'a.hedge').status).toBe(0);
  expect(readFileSync(join(folder, 'a.hedge'))).toEqual(encode(TIDY.replace('\n', '\r\n')));
});

test.skipIf(process.platform === 'win32')('keeps links and permissions', () => {
  const folder = folderWith({ 'a.hedge': UNTIDY });
  chmodSync(join(folder, 'a.hedge'), 0o660);
  symlinkSync('a.hedge', join(folder, 'link.hedge'));
  formatIn(folder, 'link.hedge');
  expect(lstatSync(join(folder, 'link.hedge')).isSymbolicLink()).toBe(true);
  expect(readFileSync(join(folder, 'a.hedge'), 'utf8')).toBe(TIDY);
  expect(statSync(join(folder, 'a.hedge')).mode & 0o777).toBe(0o660);
});

test('reports a syntax error where it now stands, and formats the rest', () => {
  const folder = folderWith({ 'a.hedge': `\n\n${UNTIDY}\ntype B=,` });
  expect(formatIn(folder, 'a.hedge')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a.hedge:2:'),
  });
  expect(readFileSync(join(folder, 'a.hedge'), 'utf8')).toBe(`${TIDY}type B=,`);
});

test('exits with 2 for wrong usage and unreadable files, and goes on with the others', () => {
  expect(hedgecheck(['format']).status).toBe(2);
  expect(hedgecheck(['format', 'none.hedge', 'a.hedge'], { 'a.hedge': UNTIDY })).toMatchObject({
    status: 2,
    stdout: 'Formatted a.hedge\n',
    stderr: 'hedgecheck: cannot format none.hedge: there is no such file\n',
  });
});
