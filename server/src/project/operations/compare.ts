import { resolve } from 'node:path';
import { compareVersions, type Opener, type Side, type VersionComparison } from '../../compare/versions';
import { Budget } from '../../support/budget';
import { append, distinct } from '../../support/collections';
import { ReadError } from '../../support/host';
import { code } from '../../support/wording';
import { SchemaFiles } from '../../xml/schema-files';
import type { Baseline } from '../baseline';
import { type Environment, limitsOf } from '../environment';
import { Failure, UsageError } from '../failure';
import { Files } from '../files';
import { catalogsOf } from '../nearest-project';
import { openDocumentType, splitSpec, withRoot } from '../open-type';
import type { CompareOptions } from '../options';
import { schemaFailure } from '../schema-failure';

/** A comparison with all that its reports need. */
export interface Compared extends VersionComparison {
  readonly names: Readonly<Record<Side, string>>;
  readonly files: Readonly<Record<Side, Files>>;
  /** Only one version exists. A `new` schema holds. A `deleted` one has one break, whose new place is in the project file. */
  readonly status?: 'new' | 'deleted';
}

interface Version {
  readonly name: string;
  readonly files: Files;
  /** Words its own failures, as only it knows where its files are. */
  readonly open: Opener;
}

/** Each spec is `FILE` or `FILE#Type`. `opened` is the baseline of `against`, if the caller has it. Throws `Failure`. */
export async function compare(
  specs: Readonly<Record<Side, string>>,
  options: CompareOptions,
  environment: Environment,
  opened?: Baseline,
): Promise<Compared> {
  const { against, draft, mapNamespace = [] } = options;
  refuseConflicts(options);
  const namespaces = [mapNamespace].flat().map(namespacePair);
  const catalogs = catalogsOf(options, environment, [specs.new, specs.old]);
  const baseline =
    against === undefined
      ? undefined
      : (opened ?? (await baselineOf(specs.old, against, catalogs, environment)));
  const before = versionOf(
    specs.old,
    against === undefined ? '' : `${against}:`,
    { catalogs, draft },
    {
      ...environment,
      host: baseline ?? environment.host,
    },
  );
  const after = versionOf(specs.new, '', { catalogs, draft }, environment);
  try {
    const comparison = compareVersions(
      { old: before.open, new: after.open },
      { ...options, namespaces, ignore: distinct([options.ignore ?? []].flat()) },
      new Budget(limitsOf(options, environment)),
      environment.onActivity,
    );
    return {
      ...comparison,
      notes: [...diskNotes(baseline, after.files), ...comparison.notes],
      names: { old: before.name, new: after.name },
      files: { old: before.files, new: after.files },
    };
  } catch (error) {
    throw schemaFailure(error, after.files);
  }
}

export function refuseConflicts({ types, root }: CompareOptions): void {
  if (types && root !== undefined)
    throw new UsageError('--types and --root do not go together; to compare one type, write FILE#Type');
}

/** One note for each reason, so that no file's name is lost in a capped list. */
function diskNotes(baseline: Baseline | undefined, files: Files): string[] {
  const byReason = new Map<string, string[]>();
  for (const [path, reason] of baseline?.fromDisk ?? []) append(byReason, reason, code(files.nameOf(path)));
  return [...byReason].map(
    ([reason, names]) =>
      `Read from the disk for both versions, so a change there goes unseen (${reason}): ${names.join(', ')}`,
  );
}

export function namespacePair(written: string): Record<Side, string> {
  const at = written.indexOf('=');
  if (at < 0) throw new UsageError(`--map-namespace is OLD=NEW, with two namespace URIs, not "${written}"`);
  return { old: written.slice(0, at), new: written.slice(at + 1) };
}

async function baselineOf(
  spec: string,
  revision: string,
  catalogs: readonly string[],
  environment: Environment,
): Promise<Baseline> {
  try {
    return await environment.baseline(revision, resolve(environment.folder, splitSpec(spec).path), catalogs);
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new Failure('unusable', `cannot read ${spec} from git: ${error.message}`);
  }
}

function versionOf(
  spec: string,
  prefix: string,
  { catalogs, draft }: { catalogs: readonly string[]; draft: CompareOptions['draft'] },
  environment: Environment,
): Version {
  const { host, onActivity } = environment;
  const files = new Files(environment, prefix);
  const { path, type } = splitSpec(spec);
  const absolute = files.add(path) + (type === undefined ? '' : `#${type}`);
  const schemaFiles = new SchemaFiles(host, catalogs);
  const open: Opener = (options, root) => {
    try {
      onActivity?.(() => `reading ${prefix}${spec}`);
      const documentType = openDocumentType([absolute], host, { ...options, draft, files: schemaFiles });
      return root === undefined ? documentType : withRoot(documentType, root);
    } catch (error) {
      throw schemaFailure(error, files);
    }
  };
  return { name: prefix + spec, files, open };
}
