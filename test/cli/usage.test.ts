import { expect, test } from 'vitest';
import { version } from '../../package.json';
import { hedgecheck } from './harness';

test('--version', () => {
  expect(hedgecheck(['--version'])).toMatchObject({ status: 0, stdout: `${version}\n` });
});

test.each([
  [['--help'], /check [^]*compare [^]*lsp [^]*Exit codes/],
  [['check', '--help'], /Usage: hedgecheck check [^]*--format[^]*--timeout SECONDS/],
  [['lsp', '-h'], /Usage: hedgecheck lsp [^]*--stdio/],
])('%j gives help', (args, text) => {
  expect(hedgecheck(args)).toMatchObject({ status: 0, stderr: '', stdout: expect.stringMatching(text) });
});

test.each([
  [[], 'a command is needed'],
  [['chek'], 'there is no command "chek"; the commands are check'],
  [['check'], 'check needs a file or a folder'],
  [['check', '--constructor', 'a'], 'there is no option --constructor'],
  [['check', 'a', '--format'], '--format needs a value'],
  [['check', '--format=xml', 'a'], '--format is text, json or github, not "xml"'],
  [['check', '--timeout', 'soon', 'a'], '--timeout is a number of seconds above 0, not "soon"'],
  [['check', '--timeout=0', 'a'], 'above 0, not "0"'],
  [['lsp', '--stdio=yes'], '--stdio takes no value'],
  [['lsp', 'a.hedge'], 'lsp takes no file'],
])('%j is wrong usage', (args, message) => {
  expect(hedgecheck(args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

test('V8 accepts the bytecode that the build saved', () => {
  const spy = `const vm = require('node:vm');
    vm.Script = class extends vm.Script {
      constructor(...args) { super(...args); console.error('rejected:', this.cachedDataRejected); }
    };`;
  const { stderr } = hedgecheck(['--version'], { 'spy.cjs': spy }, ['-r', './spy.cjs']);
  expect(stderr).toBe('rejected: false\n');
});
