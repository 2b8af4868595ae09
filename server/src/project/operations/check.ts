import { resolve } from 'node:path';
import { DecisionCache } from '../../hedge/assertions/decision-cache';
import { checkModule } from '../../hedge/check';
import type { FileResult } from '../../hedge/results';
import { Cancelled } from '../../support/budget';
import { ReadError } from '../../support/host';
import { locate } from '../../support/source';
import { catalogsOf, type Environment, type Found, limitsOf } from '../environment';
import { UsageError } from '../failure';
import { Files } from '../files';
import type { CheckOptions } from '../options';
import { Workspace } from '../workspace';

/** One file, or why it could not be checked. */
export type Checked =
  | { readonly path: string; readonly result: FileResult; readonly files: Files }
  | { readonly path: string; readonly error: string };

/** Gives each file as soon as it is done. Throws `UsageError`. */
export function* check(
  paths: readonly string[],
  options: CheckOptions,
  environment: Environment,
): Generator<Checked> {
  if (paths.length === 0) throw new UsageError('check needs a file or a folder');
  const { host, onActivity } = environment;
  const workspace = new Workspace(host, { catalogs: catalogsOf(options, environment) });
  const decisions = DecisionCache.forOneRun();
  const files = new Files(environment);

  const checkFile = (path: string, label: string): Checked => {
    try {
      onActivity?.(() => `reading ${label}`);
      const module = workspace.module(files.add(path));
      const announce = (index: number): void => {
        const assertion = module.assertions.at(index);
        onActivity?.(() => `checking ${assertion ? `line ${locate(assertion.place).line} of ` : ''}${label}`);
      };
      announce(0);
      const result = checkModule(module, {
        ...limitsOf(options, environment),
        decisions,
        onAssertion: (_, index) => announce(index + 1),
      });
      return { path, result, files };
    } catch (error) {
      if (error instanceof Cancelled) throw error;
      return { path, error: error instanceof ReadError ? error.message : `internal error: ${String(error)}` };
    }
  };

  const targets = targetsOf(paths, environment);
  for (const [index, { path, problem }] of targets.entries()) {
    const label = targets.length > 1 ? `file ${index + 1} of ${targets.length}, ${path}` : path;
    yield problem ? { path, error: problem } : checkFile(path, label);
  }
}

/** A file that is named twice is checked once, under its first spelling. */
function targetsOf(paths: readonly string[], { folder, hedgeFiles }: Environment): Found[] {
  const seen = new Set<string>();
  return paths
    .flatMap((path) => hedgeFiles(path))
    .filter(({ path }) => !seen.has(resolve(folder, path)) && seen.add(resolve(folder, path)));
}
