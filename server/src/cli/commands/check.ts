import { resolve } from 'node:path';
import { DecisionCache } from '../../hedge/assertions/decision-cache';
import { checkModule, type CheckOptions } from '../../hedge/check';
import type { Module } from '../../hedge/names/module';
import type { FileResult } from '../../hedge/results';
import { Files } from '../../project/files';
import { Workspace } from '../../project/workspace';
import { diagnosticTexts, summaryLine } from '../../report/check-text';
import { annotationLine, annotationsOf } from '../../report/github';
import { fileJson, uncheckedFileJson } from '../../report/json';
import { ReadError } from '../../support/host';
import { locate } from '../../support/source';
import { diskHost } from '../../system/disk';
import { findHedgeFiles, type Found } from '../../system/find-files';
import { outOfMemory } from '../../system/memory';
import { type Arguments, type Command, EXIT, type ExitCode, gravest, UsageError } from '../command';
import { ANNOTATING_FORMAT, annotatingFormatOf, TIMEOUT, timeoutOf } from '../options';
import { nowDoing, showProgress } from '../progress';
import { CATALOG, catalogsOf } from '../schemas';
import { complain, print, printJson } from '../terminal';

export const command: Command = {
  usage: '[OPTION…] PATH…',
  description:
    'Reports the errors of .hedge files and decides their assertions. A folder stands for the\n' +
    '.hedge files in it at any depth, except those that are hidden or in node_modules.',
  options: { catalog: CATALOG, format: ANNOTATING_FORMAT, timeout: TIMEOUT },
  run,
};

function run(args: Arguments): ExitCode {
  const format = annotatingFormatOf(args);
  const seconds = timeoutOf(args);
  if (args.operands.length === 0) throw new UsageError('check needs a file or a folder');

  const workspace = new Workspace(diskHost, { catalogs: catalogsOf(args) });
  const options = { seconds, outOfMemory, decisions: DecisionCache.forOneRun() };
  const files = new Files();
  const targets = distinct(args.operands.flatMap(findHedgeFiles));
  const results: FileResult[] = [];
  const entries: object[] = [];
  for (const [index, { path, problem }] of targets.entries()) {
    try {
      if (problem) throw new ReadError(problem);
      const label = targets.length > 1 ? `file ${index + 1} of ${targets.length}, ${path}` : path;
      nowDoing(() => `reading ${label}`);
      const result = checkWithProgress(workspace.module(files.add(path)), label, options);
      results.push(result);
      if (format === 'json') entries.push(fileJson(path, result, files));
      else if (format === 'github')
        for (const annotation of annotationsOf(result)) print(annotationLine(annotation, files));
      else diagnosticTexts(result, files).forEach(print);
    } catch (error) {
      const reason = error instanceof ReadError ? error.message : `internal error: ${String(error)}`;
      complain(`cannot check ${path}: ${reason}`);
      entries.push(uncheckedFileJson(path, reason));
    }
  }

  const unchecked = targets.length - results.length;
  if (format === 'json') printJson({ files: entries });
  else if (results.length > 0) print(summaryLine(results, unchecked));
  return unchecked > 0 ? EXIT.unusable : gravest(results.map(exitCodeOf));
}

function checkWithProgress(module: Module, label: string, options: CheckOptions): FileResult {
  const announce = (index: number): void => {
    const assertion = module.assertions.at(index);
    nowDoing(() => `checking ${assertion ? `line ${locate(assertion.place).line} of ` : ''}${label}`);
  };
  announce(0);
  return checkModule(module, {
    ...options,
    onPoll: showProgress,
    onAssertion: (_, index) => announce(index + 1),
  });
}

/** A file that is named twice is checked once, under its first spelling. */
function distinct(found: readonly Found[]): Found[] {
  const seen = new Set<string>();
  return found.filter(({ path }) => !seen.has(resolve(path)) && seen.add(resolve(path)));
}

function exitCodeOf({ diagnostics, assertions }: FileResult): ExitCode {
  if (diagnostics.some(({ severity, code }) => severity === 'error' && code !== 'assertion-unknown')) {
    return EXIT.failed;
  }
  return assertions.some(({ verdict }) => verdict === 'unknown') ? EXIT.unknown : EXIT.ok;
}
