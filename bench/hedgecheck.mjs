// Times the commands. A wrong verdict or a crash makes the benchmark fail; `unknown` only misses a target.
import { fromBench } from './files.mjs';
import { timeNode } from './measure.mjs';

export function wrong(what) {
  process.exitCode = 1;
  return `**WRONG: ${what}**`;
}

export function judgeVerdicts(verdicts, expected) {
  if (verdicts.length !== expected.length) return wrong(`${verdicts.length} of ${expected.length} verdicts`);
  const at = verdicts.findIndex((verdict, index) => verdict !== 'unknown' && verdict !== expected[index]);
  if (at >= 0) return wrong(`${verdicts[at]}, not ${expected[at]}`);
  return verdicts.includes('unknown') ? 'unknown' : undefined;
}

function timeCommand(args, judgeReport, options) {
  const judge = ({ status, stdout, stderr }) =>
    stdout.startsWith('{') && status !== 2
      ? judgeReport(JSON.parse(stdout))
      : wrong(`exit ${status}, ${stderr.trim().split('\n')[0]}`);
  return timeNode([fromBench('../dist/cli.js'), ...args, '--format', 'json'], judge, options);
}

/** `assertions` holds the expected `verdict` of each, in order. */
export function timeCheck(path, assertions, options) {
  const judge = ({ files }) =>
    judgeVerdicts(
      files.flatMap((file) => file.assertions.map(({ verdict }) => verdict)),
      assertions.map(({ verdict }) => verdict),
    );
  return timeCommand(['check', path], judge, options);
}

/** Takes a pair from `onDisk`. Where it has no known verdict, either will do. */
export function timeCompare(pair, options) {
  const args = ['compare', pair.old, pair.new, '--all', ...(pair.args ?? [])];
  if (pair.root) args.push('--root', pair.root);
  if (pair.catalog) args.push('--catalog', pair.catalog);
  const judge = ({ verdict, breaks }) =>
    (verdict === 'fails') !== breaks.length > 0
      ? wrong(`${verdict} with ${breaks.length} breaks`)
      : judgeVerdicts([verdict], [pair.verdict ?? verdict]);
  return timeCommand(args, judge, options);
}

export function timeValidate(schema, document, options) {
  const judge = ({ files }) => judgeVerdicts([files[0].verdict], ['valid']);
  return timeCommand(['validate', '--schema', schema, document], judge, options);
}
