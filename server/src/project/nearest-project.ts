// The project file, as the operations need it: whole or not at all.
import { dirname, resolve } from 'node:path';
import { distinct } from '../support/collections';
import type { Environment } from './environment';
import { Failure } from './failure';
import { Files } from './files';
import type { CatalogOptions } from './options';
import { findProjectFile, type ProjectFile } from './project-file';

/** The nearest one in `folder` or above it. Throws `Failure` at its first error. */
export function nearestProject(folder: string, environment: Environment): ProjectFile | undefined {
  const project = findProjectFile(resolve(environment.folder, folder), environment.host);
  if (!project?.errors.length) return project;
  const { source, errors } = project;
  const [{ message, location }] = errors;
  const more = errors.length > 1 ? ` The file has ${errors.length} errors in all.` : '';
  const file = new Files(environment).nameOf(source.path);
  throw new Failure('unusable', message + more, { file, location, source });
}

/** Those of the options, then those of the projects around `schemas`, then the machine's. Throws `Failure`. */
export function catalogsOf(
  { catalog = [], catalogs = [] }: CatalogOptions,
  environment: Environment,
  schemas: readonly string[],
): string[] {
  const ofProjects = schemas.flatMap((path) => nearestProject(dirname(path), environment)?.catalogs ?? []);
  const all = [catalog, catalogs, ofProjects, environment.catalogs].flat();
  return distinct(all.map((path) => resolve(environment.folder, path)));
}
