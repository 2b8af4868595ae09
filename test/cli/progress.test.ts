import { expect, test } from 'vitest';
import { HARD, hedgecheck, PAPERS } from './harness';

const ERASE = '\r\x1b[K';

/** Runs as if standard error were a terminal. The clock moves by `step` ms whenever it is read, and only then. */
function onTerminal(args: string[], files: Record<string, string>, step = 1000, TERM = 'xterm') {
  const setup = `process.stderr.isTTY = true; let now = 0; performance.now = () => (now += ${step});
    process.threadCpuUsage = () => ({ user: now * 1000, system: 0 });`;
  return hedgecheck(args, { ...files, 'setup.cjs': setup }, ['-r', './setup.cjs'], { TERM });
}

test('check names the file, the line and the seconds, and erases them before its report', () => {
  const { stderr, stdout } = onTerminal(['check', '.'], { 'a.hedge': PAPERS, 'b.hedge': `\n\n${HARD}` }, 200);
  const seconds = [...stderr.matchAll(/\[(\d+) s\] checking line 3 of file 2 of 2, \S*b\.hedge/g)];
  expect(new Set(seconds.map((match) => match[1])).size).toBeGreaterThan(5);
  expect(stderr).not.toContain('\n');
  expect(stderr.endsWith(ERASE)).toBe(true);
  expect(stdout).not.toContain('\x1b');
});

test('compare names its phases', () => {
  const files = { 'a.dtd': '<!ELEMENT a EMPTY>', 'b.dtd': '<!ELEMENT a ANY>' };
  const { stderr, status } = onTerminal(['compare', 'a.dtd', 'b.dtd', '--timeout', '1000'], files);
  expect(stderr).toMatch(/reading b\.dtd.*reading a\.dtd.*documents of the old schema that the new one/s);
  expect(status).toBe(0);
});

test('validate counts megabytes', () => {
  const files = { 'a.dtd': '<!ELEMENT a (#PCDATA)>', 'a.xml': `<a>${'x'.repeat(2 ** 20)}</a>` };
  const { stderr, stdout } = onTerminal(
    ['validate', '--schema', 'a.dtd', 'a.xml', '--timeout', '1000'],
    files,
  );
  expect(stderr).toContain('validating a.xml, 0.5 of 1.0 MB');
  expect(stderr.endsWith(ERASE)).toBe(true);
  expect(stdout).toBe('a.xml is valid.\n');
});

test('an error starts on a clean line', () => {
  expect(onTerminal(['check', 'a.hedge', 'gone.hedge'], { 'a.hedge': PAPERS }).stderr).toContain(
    `${ERASE}hedgecheck: `,
  );
  expect(onTerminal(['compare', 'a.dtd', 'b.dtd'], {}).stderr).toContain(`${ERASE}hedgecheck: `);
});

test('quick work, a dumb terminal and a pipe get no progress', () => {
  expect(onTerminal(['check', '.'], { 'a.hedge': PAPERS }, 0.001).stderr).toBe('');
  expect(onTerminal(['check', '.'], { 'a.hedge': HARD }, 1000, 'dumb').stderr).toBe('');
  expect(hedgecheck(['check', '.', '--timeout', '1.5'], { 'a.hedge': HARD }).stderr).toBe('');
});
