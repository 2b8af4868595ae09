// A run of `compare`: two schemas, one schema and its past, or each schema of the project and its past.
import { dirname, relative, resolve, sep } from 'node:path';
import type { ReportedBreak } from '../../compare/breaks/reported';
import type { Related } from '../../support/diagnostic';
import { ReadError } from '../../support/host';
import type { Location } from '../../support/source';
import { code } from '../../support/wording';
import { unmatched, withAccepted } from '../acceptance';
import { type Baseline, NewFile } from '../baseline';
import type { Environment } from '../environment';
import { Failure, UsageError } from '../failure';
import { Files } from '../files';
import { DEFAULT_REVISION, listedSchemas } from '../listed-schemas';
import { catalogsOf, nearestProject } from '../nearest-project';
import { splitSpec } from '../open-type';
import type { CompareOptions } from '../options';
import type { Outcome, SchemaOutcome } from '../outcome';
import { overlay, PROJECT_FILE, type ProjectFile, settingsFor } from '../project-file';
import { compare, type Compared, refuseConflicts } from './compare';

export const NO_PROJECT = `a ${PROJECT_FILE} in this folder or above it, such as { "schemas": ["*.xsd"] }`;

type Settled = CompareOptions & { readonly against: string };

/** The project file gives two schemas only its catalogs. Throws `Failure`. */
export async function comparePair(
  specs: { old: string; new: string },
  options: CompareOptions,
  environment: Environment,
): Promise<Outcome> {
  const compared = await compare(specs, options, environment);
  return { verdict: compared.verdict, isProject: false, schemas: [{ ...compared, path: specs.new }] };
}

/** One schema and its past, with the settings and accepted breaks of the project around it. Throws `Failure`. */
export async function compareWithPast(
  path: string,
  options: CompareOptions,
  environment: Environment,
  project = nearestProject(dirname(path), environment),
): Promise<Outcome> {
  if (!project && options.against === undefined)
    throw new UsageError(`compare needs two schemas, or one and either --against or a ${PROJECT_FILE}`);
  if (!project) return comparePair({ old: path, new: path }, options, environment);
  const spec = resolve(environment.folder, path);
  const { accepted } = settingsFor(project, spec);
  const compared = await compare({ old: path, new: path }, settled(project, spec, options), environment);
  return {
    verdict: compared.verdict,
    isProject: false,
    schemas: [{ ...withAccepted(compared, accepted), path }],
    warnings: named([...project.warnings, ...unmatched(compared, accepted)], environment),
  };
}

/** A schema that cannot be compared does not stop the others. Throws `Failure`. */
export async function compareProject(
  options: CompareOptions,
  environment: Environment,
  project = nearestProject('.', environment),
): Promise<Outcome> {
  if (!project) throw new UsageError(`compare needs two schemas, the old and the new, or ${NO_PROJECT}`);
  refuseConflicts(options);
  const { specs, warnings } = await listedSchemas(project, options.against, environment);
  if (specs.length === 0) {
    const file = new Files(environment).nameOf(project.source.path);
    throw new Failure('unusable', `there is nothing to compare, as \`schemas\` in ${file} names no schema`);
  }
  const schemas: SchemaOutcome[] = [];
  for (const spec of specs) {
    const { accepted, listedAt } = settingsFor(project, spec);
    const path = relative(environment.folder, spec).replaceAll(sep, '/');
    const compared = await compareListed(
      path,
      listedAt as Location,
      settled(project, spec, options),
      environment,
    );
    schemas.push({ ...withAccepted(compared, accepted), path });
    warnings.push(...unmatched(compared, accepted));
  }
  for (const { id, location } of project.accepted.filter(({ schema }) => !specs.includes(schema)))
    warnings.push({
      message: `The accepted ${code(id)} matches no break, as \`schemas\` does not list its schema.`,
      location,
    });
  const gravest = (['fails', 'unknown'] as const).find((word) =>
    schemas.some(({ verdict }) => verdict === word),
  );
  return {
    verdict: gravest ?? 'holds',
    isProject: true,
    schemas,
    warnings: named([...project.warnings, ...warnings], environment),
  };
}

function settled(project: ProjectFile, spec: string, options: CompareOptions): Settled {
  const {
    against = DEFAULT_REVISION,
    root,
    mode,
    types,
    ignore,
    mapNamespace,
    draft,
  } = settingsFor(project, spec);
  const merged: CompareOptions = overlay({ root, mode, types, ignore, mapNamespace, draft }, options);
  const catalogs = [options.catalogs ?? [], project.catalogs].flat();
  return { ...merged, against: options.against ?? against, catalogs };
}

function named(warnings: readonly Related[], environment: Environment): Outcome['warnings'] {
  const files = new Files(environment);
  return warnings.map((warning) => ({ ...warning, file: files.nameOf(warning.location.path) }));
}

async function compareListed(
  path: string,
  listedAt: Location,
  options: Settled,
  environment: Environment,
): Promise<Omit<SchemaOutcome, 'path'>> {
  const { against } = options;
  const file = resolve(environment.folder, splitSpec(path).path);
  const blank = uncompared(path, against, environment);
  try {
    const baseline = await pastOf(file, options, environment);
    const isHere = exists(file, environment);
    if (baseline && isHere) return await compare({ old: path, new: path }, options, environment, baseline);
    if (isHere) return { ...blank, status: 'new' };
    if (!baseline) {
      const spot = { file: blank.files.new.nameOf(listedAt.path), location: listedAt };
      throw new Failure('unusable', `${code(path)} is neither on the disk nor at ${code(against)}.`, spot);
    }
    const old = new Files({ ...environment, host: baseline }, `${against}:`);
    const breaks = [deletion(file, listedAt)];
    return { ...blank, status: 'deleted', verdict: 'fails', breaks, files: { ...blank.files, old } };
  } catch (error) {
    const failure =
      error instanceof ReadError
        ? new Failure('unusable', `cannot read ${path} from git: ${error.message}`)
        : error;
    if (!(failure instanceof Failure) || failure.kind === 'usage') throw failure;
    return { ...blank, failure, verdict: 'unknown', complete: false, notes: [failure.message] };
  }
}

/** Undefined for a file that is new. Throws `ReadError`. */
async function pastOf(
  file: string,
  options: Settled,
  environment: Environment,
): Promise<Baseline | undefined> {
  try {
    return await environment.baseline(options.against, file, catalogsOf(options, environment, [file]));
  } catch (error) {
    if (error instanceof NewFile) return undefined;
    throw error;
  }
}

/** A file that is there but cannot be read exists. */
function exists(file: string, environment: Environment): boolean {
  try {
    environment.size(file);
    return true;
  } catch (error) {
    return !(error instanceof ReadError && error.message.includes('no such file'));
  }
}

function uncompared(path: string, against: string, environment: Environment): Compared {
  const files = new Files(environment);
  return {
    verdict: 'holds',
    complete: true,
    breaks: [],
    notes: [],
    warnings: [],
    ignored: [],
    directions: ['backward'],
    byTypes: [],
    names: { old: `${against}:${path}`, new: path },
    files: { old: files, new: files },
  };
}

function deletion(file: string, listedAt: Location): ReportedBreak {
  return {
    id: 'schema-deleted',
    kind: 'schema-deleted',
    needs: [],
    direction: 'backward',
    path: '/',
    summary: 'this schema is used',
    change: 'The schema was deleted',
    reason: 'The project lists it, and its documents have no schema now.',
    size: 0,
    example: { language: 'xml', text: '' },
    old: { path: file, line: 1, column: 1, endLine: 1, endColumn: 1 },
    new: listedAt,
    parents: [],
  };
}
