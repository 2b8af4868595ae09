import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { library, runProgram } from './harness';

const manual = readFileSync(new URL('../../docs/library.md', import.meta.url), 'utf8');
const examples = [...manual.matchAll(/^```js\n(.*?)^```/gms)].map(([, program]) => program);

test.each(examples.map((program, index) => [index + 1, program]))(
  'example %i prints what its comments say',
  (_, program) => {
    const lines = [...program.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => `${line}\n`);
    expect(lines).not.toEqual([]);
    expect(runProgram(program)).toMatchObject({ status: 0, stdout: lines.join(''), stderr: '' });
  },
);

test('the examples use every export, and there is no other', () => {
  const imported = examples.flatMap((program) => /import \{ (.*) \}/.exec(program)[1].split(', '));
  expect(new Set(imported)).toEqual(new Set(Object.keys(library)));
});
