import { posix } from 'node:path';
import { expect } from 'vitest';
import { plainText } from '../../server/src/explain/explanation';
import { checkModule } from '../../server/src/hedge/check';
import { Workspace } from '../../server/src/project/workspace';
import { ReadError } from '../../server/src/support/host';

/** A host over files in memory, by path. */
export function hostOf(files) {
  return {
    read(path) {
      if (!(path in files)) throw new ReadError('there is no such file');
      return files[path];
    },
    resolve: (from, relative) => posix.join(posix.dirname(from), relative),
  };
}

export function moduleOf(source, files = {}) {
  return new Workspace(hostOf({ 'main.hedge': source, ...files })).module('main.hedge');
}

export function run(source, files = {}, options = {}) {
  return checkModule(moduleOf(source, files), options);
}

/**
 * Checks a source against its own comments. `// ^^^ code` under a line marks a diagnostic, and any text after the code
 * must be in its message. An assertion holds unless it ends in `// fails`, `// skipped` or `// unknown`; a number after
 * the verdict is the size of its witness.
 */
export function check(source, files = {}, options = {}) {
  const lines = source.split('\n');
  const result = run(source, files, options);
  const marks = [];
  let line = 0;
  lines.forEach((text, index) => {
    const mark = /^(\s*\/\/\s*)(\^+) (\S+) ?(.*)/.exec(text);
    if (!mark) line = index + 1;
    else
      marks.push({
        at: `${line}:${mark[1].length + 1}+${mark[2].length}`,
        code: mark[3],
        message: expect.stringContaining(mark[4]),
      });
  });
  const found = result.diagnostics
    .filter(({ code }) => !code.startsWith('assertion-'))
    .map(({ code, message, location: { line, column, endColumn } }) => ({
      at: `${line}:${column}+${endColumn - column}`,
      code,
      message,
    }));
  expect(found).toEqual(marks);
  for (const { location, verdict, witness } of result.assertions) {
    const text = lines[location.endLine - 1];
    const [, expected = 'holds', size] = /\/\/ (holds|fails|skipped|unknown) ?(\d+)?/.exec(text) ?? [];
    expect({ text, verdict, size: size && witness?.size }).toEqual({
      text,
      verdict: expected,
      size: size && Number(size),
    });
  }
  return result;
}

/** What a user reads about the last assertion of a source. */
export function explain(source, files = {}) {
  const { diagnostic, explanation, witness } = run(source, files).assertions.at(-1);
  return {
    headline: diagnostic?.message,
    example: explanation.example?.text,
    text: explanation.paragraphs.map(plainText).join('\n'),
    related: explanation.related.map(({ location }) => `${location.line}:${location.column}`),
    witness,
  };
}

/** For generated sources, which may well earn a warning: there is no error, and every assertion holds. */
export function checkLaws(source) {
  const { diagnostics, assertions } = run(source);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(new Set(assertions.map(({ verdict }) => verdict))).toEqual(new Set(['holds']));
}
