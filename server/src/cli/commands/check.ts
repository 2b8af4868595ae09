import type { FileResult } from '../../hedge/results';
import { check } from '../../project/operations/check';
import { diagnosticTexts, summaryLine } from '../../report/check-text';
import { checkAnnotations } from '../../report/github';
import { checkedJson } from '../../report/json';
import type { CheckResult } from '../../report/results';
import { jsonText } from '../../report/style';
import { localEnvironment } from '../../system/environment';
import { type Arguments, type Command, EXIT, type ExitCode, gravest } from '../command';
import { ANNOTATING_FORMAT, CATALOG, choiceOf, TIMEOUT, timeoutOf } from '../options';
import { withProgress } from '../progress';
import { complain, paint, print } from '../terminal';

export const command: Command = {
  usage: '[OPTION…] PATH…',
  description:
    'Reports the errors of .hedge files and decides their assertions. A folder stands for the\n' +
    '.hedge files in it at any depth, except those that are hidden or in node_modules.',
  options: { catalog: CATALOG, format: ANNOTATING_FORMAT, timeout: TIMEOUT },
  run,
};

function run(args: Arguments): ExitCode {
  const format = choiceOf(args, 'format', ['text', 'json', 'github']);
  const options = { timeout: timeoutOf(args), catalog: args.options.get('catalog') };
  const json: CheckResult = { files: [] };
  const results: FileResult[] = [];
  let unchecked = 0;
  for (const checked of check(args.operands, options, withProgress(localEnvironment(process.cwd())))) {
    if (format === 'json') json.files.push(checkedJson(checked));
    if ('error' in checked) {
      complain(`cannot check ${checked.path}: ${checked.error}`);
      unchecked++;
      continue;
    }
    results.push(checked.result);
    if (format === 'github') checkAnnotations(checked.result, checked.files).forEach(print);
    if (format === 'text') diagnosticTexts(checked.result, checked.files, paint).forEach(print);
  }
  if (format === 'json') print(jsonText(json));
  else if (results.length > 0) print(summaryLine(results, unchecked, paint));
  return unchecked > 0 ? EXIT.unusable : gravest(results.map(exitCodeOf));
}

function exitCodeOf({ diagnostics, assertions }: FileResult): ExitCode {
  if (diagnostics.some(({ severity, code }) => severity === 'error' && code !== 'assertion-unknown')) {
    return EXIT.failed;
  }
  return assertions.some(({ verdict }) => verdict === 'unknown') ? EXIT.unknown : EXIT.ok;
}
