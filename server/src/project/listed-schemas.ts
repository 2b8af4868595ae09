import { basename } from 'node:path';
import { isSchemaPath } from '../schemas/load';
import { distinct } from '../support/collections';
import type { Related } from '../support/diagnostic';
import { ReadError } from '../support/host';
import type { Environment } from './environment';
import { Failure } from './failure';
import { matchesPattern, PROJECT_FILE, type ProjectFile, settingsFor } from './project-file';
import { isHedgePath } from './workspace';

/** The baseline where neither a flag nor the project file names one. */
export const DEFAULT_REVISION = 'HEAD';

/**
 * The absolute `FILE` or `FILE#Type` of each schema, once, in the order of the entries. A pattern also stands for the
 * files that it matched in the baseline, or a deleted one would go unseen. Throws `Failure`.
 */
export async function listedSchemas(
  project: ProjectFile,
  against: string | undefined,
  environment: Environment,
): Promise<{ specs: string[]; warnings: Related[] }> {
  const specs: string[] = [];
  const warnings: Related[] = [];
  const revisionOf = (settings: { against?: string }): string =>
    against ?? settings.against ?? project.defaults.against ?? DEFAULT_REVISION;
  for (const listing of project.schemas.filter(({ excludes }) => !excludes)) {
    const { path, pattern, overrides, location } = listing;
    if (pattern === undefined) {
      specs.push(path);
      continue;
    }
    const revision = revisionOf(overrides);
    try {
      const depth = pattern.includes('**') ? Infinity : pattern.split('/').length;
      const past = await environment.pastFilesUnder(revision, path);
      const matched = distinct([...environment.filesUnder(path, depth), ...past]).filter(
        (file) =>
          (isSchemaPath(file) || isHedgePath(file)) &&
          basename(file) !== PROJECT_FILE &&
          matchesPattern(listing, file),
      );
      if (matched.length === 0) warnings.push({ message: 'This pattern matches no schema.', location });
      specs.push(...matched.filter((file) => settingsFor(project, file).listedAt).sort());
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      throw new Failure('unusable', `cannot list the schemas that match ${pattern}: ${error.message}`);
    }
  }
  return { specs: distinct(specs), warnings };
}
