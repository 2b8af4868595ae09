// `hedgecheck.json`, as the editor and the command both read it. People commit this file, so its meaning must not change.
//
//   { "against": "main", "schemas": ["*.xsd", { "path": "order.xsd", "mode": "full" }] }
//
// Here `order.xsd` is compared with `main` in both directions: its own entry lies over the pattern's, and that over the top.
import { dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { type Host, ReadError } from '../support/host';
import { decodeText } from '../support/decode';
import type { Related } from '../support/diagnostic';
import { type Location, Source } from '../support/source';
import { splitSpec } from './open-type';
import { type Acceptance, type Listing, type Overrides, parseProject } from './project-syntax';

export const PROJECT_FILE = 'hedgecheck.json';

/** All paths in it are absolute. */
export interface ProjectFile {
  readonly source: Source;
  readonly folder: string;
  /** With any of these, the other fields may lack parts, and no verdict may rest on them. */
  readonly errors: readonly Related[];
  readonly warnings: readonly Related[];
  readonly defaults: Overrides;
  readonly catalogs: readonly string[];
  readonly schemas: readonly Listing[];
  readonly accepted: readonly Acceptance[];
}

/** Plain data, under the names of the options of `compare`. */
export interface SchemaSettings extends Overrides {
  readonly catalogs: readonly string[];
  readonly accepted: readonly Acceptance[];
  /** The entry of `schemas` that lists it, if one does. */
  readonly listedAt?: Location;
}

/** The nearest one in `folder` or above it. One that cannot be read has an error. */
export function findProjectFile(folder: string, host: Host): ProjectFile | undefined {
  if (!isAbsolute(folder)) return undefined;
  const path = join(folder, PROJECT_FILE);
  try {
    const content = host.read(path);
    return readProjectFile(path, typeof content === 'string' ? content : decodeText(content));
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    if (/no such file|is a folder/.test(error.message))
      return dirname(folder) === folder ? undefined : findProjectFile(dirname(folder), host);
    const empty = readProjectFile(path, '');
    const location = empty.source.locate({ start: 0, end: 0 });
    return { ...empty, errors: [{ message: `Cannot read this file: ${error.message}.`, location }] };
  }
}

export function readProjectFile(path: string, text: string): ProjectFile {
  const source = new Source(path, text.replace(/^\ufeff/, ''));
  return { source, folder: dirname(path), ...parseProject(source) };
}

/** `spec` is an absolute `FILE` or `FILE#Type`. A schema that is not listed gets the settings at the top. */
export function settingsFor(project: ProjectFile, spec: string): SchemaSettings {
  let listings: Listing[] = [];
  for (const listing of project.schemas.filter((each) => matchesPattern(each, spec)))
    listings = listing.excludes ? [] : [...listings, listing];
  listings.push(...project.schemas.filter(({ path, pattern }) => pattern === undefined && path === spec));
  return {
    ...listings.map(({ overrides }) => overrides).reduce(overlay, project.defaults),
    catalogs: project.catalogs,
    accepted: project.accepted.filter(({ schema }) => schema === spec),
    listedAt: listings.at(-1)?.location,
  };
}

/** Each setting that `upper` has wins. `root` and `types` answer one question, so either replaces both. */
export function overlay<Upper extends Pick<Overrides, 'root' | 'types'>>(
  lower: Overrides,
  upper: Upper,
): Overrides & Upper {
  const given = Object.fromEntries(Object.entries(upper).filter(([, value]) => value !== undefined));
  const replaced = upper.root !== undefined || upper.types ? { root: undefined, types: undefined } : {};
  return { ...lower, ...replaced, ...(given as Upper) };
}

/** Wildcards pass over hidden entries and `node_modules`. */
export function matchesPattern({ path: base, pattern }: Listing, spec: string): boolean {
  if (pattern === undefined || splitSpec(spec).type !== undefined) return false;
  const steps = relative(base, spec).split(sep);
  if (steps[0] === '..' || steps.includes('node_modules')) return false;
  return pattern === ''
    ? resolve(spec) === base
    : picomatch.isMatch(steps.join('/'), pattern.replace(/[()|]/g, '\\$&'), { nonegate: true });
}
