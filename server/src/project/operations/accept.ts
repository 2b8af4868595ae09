import { dirname, resolve } from 'node:path';
import type { ReportedBreak } from '../../compare/breaks/reported';
import { distinct } from '../../support/collections';
import type { Source } from '../../support/source';
import { suggestion } from '../../support/suggest';
import { code, listOf } from '../../support/wording';
import { acceptEdits, edited } from '../accept-edits';
import type { Environment } from '../environment';
import { Failure, UsageError } from '../failure';
import { nearestProject } from '../nearest-project';
import type { CompareOptions } from '../options';
import { compareProject, compareWithPast, NO_PROJECT } from './compare-project';

interface AcceptOptions extends CompareOptions {
  readonly reason: string;
  /** Only the breaks of this schema. */
  readonly schema?: string;
}

interface Present {
  readonly path: string;
  readonly found: ReportedBreak;
}

interface Accepted {
  /** The project file as it was read, and the text that it is to have. */
  readonly source: Source;
  readonly text: string;
  readonly added: readonly Present[];
  /** The schemas whose lists may lack breaks. */
  readonly incomplete: readonly string[];
}

/** Accepts the breaks with these ids, or all if there are none. It writes nothing. Throws `Failure`. */
export async function accept(
  ids: readonly string[],
  { reason, schema, ...options }: AcceptOptions,
  environment: Environment,
): Promise<Accepted> {
  if (reason.trim() === '')
    throw new UsageError('accept needs a reason, as in --reason "No order lacks it."');
  const project = nearestProject(schema === undefined ? '.' : dirname(schema), environment);
  if (!project) throw new UsageError(`accept needs ${NO_PROJECT}`);
  const { schemas } = await (schema === undefined
    ? compareProject(options, environment, project)
    : compareWithPast(schema, options, environment, project));
  for (const { failure } of schemas) if (failure) throw failure;

  const present = schemas.flatMap(({ path, breaks }) => breaks.map((found) => ({ path, found })));
  const chosen = ids.length === 0 ? present : distinct(ids).flatMap((id) => withId(id, present));
  const added = chosen.filter(({ found }) => found.accepted === undefined);
  const breaks = added.map(({ path, found }) => ({ schema: resolve(environment.folder, path), found }));
  return {
    source: project.source,
    text: edited(project.source, acceptEdits(project, breaks, reason)),
    added,
    incomplete: schemas.filter(({ complete }) => !complete).map(({ path }) => path),
  };
}

/** One id may stand for the breaks of several schemas only if they come from one edit, in a file that all include. */
function withId(id: string, present: readonly Present[]): Present[] {
  const namesakes = present.filter(({ found }) => found.id === id);
  if (namesakes.length === 0) {
    const others = present.map(({ found }) => found.id);
    throw new Failure(
      'unusable',
      `no break has the id ${code(id)}, so nothing was accepted.${suggestion(id, others)}`,
    );
  }
  const open = namesakes.filter(({ found }) => found.accepted === undefined);
  if (distinct(open.map(({ found }) => JSON.stringify([found.old, found.new]))).length < 2) return open;
  const paths = open.map(({ path }) => path);
  throw new UsageError(`${code(id)} names different breaks in ${listOf(paths, 'and')}; choose with --schema`);
}
