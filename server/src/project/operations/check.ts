import { resolve } from 'node:path';
import { DecisionCache } from '../../hedge/assertions/decision-cache';
import { checkModule } from '../../hedge/check';
import type { FileResult } from '../../hedge/results';
import { Cancelled } from '../../support/budget';
import { cached } from '../../support/collections';
import { ReadError } from '../../support/host';
import { locate } from '../../support/source';
import { type Environment, type Found, limitsOf } from '../environment';
import { Failure, UsageError } from '../failure';
import { Files } from '../files';
import { catalogsOf } from '../nearest-project';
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
  const workspaces = new Map<string, Workspace>();
  const workspaceOf = (path: string): Workspace => {
    const catalogs = catalogsOf(options, environment, [path]);
    return cached(workspaces, catalogs.join('\0'), () => new Workspace(host, { catalogs }));
  };
  const decisions = DecisionCache.forOneRun();
  const files = new Files(environment);

  const checkFile = (path: string, label: string): Checked => {
    try {
      onActivity?.(() => `reading ${label}`);
      const module = workspaceOf(path).module(files.add(path));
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
      const isWorded = error instanceof ReadError || error instanceof Failure;
      return { path, error: isWorded ? error.message : `internal error: ${String(error)}` };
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
