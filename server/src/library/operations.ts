// For each function of the library: its options, the operation that the command runs too, and the command's JSON.
import { IGNORABLE } from '../compare/comparison';
import { MODES } from '../compare/versions';
import { CALCULI } from '../hedge/proofs/derivation';
import type { Environment } from '../project/environment';
import { Failure, UsageError } from '../project/failure';
import { nearestProject } from '../project/nearest-project';
import { check } from '../project/operations/check';
import { comparePair, compareProject, compareWithPast } from '../project/operations/compare-project';
import { convert } from '../project/operations/convert';
import { format } from '../project/operations/format';
import { prove } from '../project/operations/prove';
import { LARGEST_NUMBER, sample } from '../project/operations/sample';
import { validate } from '../project/operations/validate';
import type * as Flags from '../project/options';
import { PROJECT_FILE } from '../project/project-file';
import { checkedJson, compareJson, formattedJson, projectJson, validatedJson } from '../report/json';
import type * as Json from '../report/results';
import { code } from '../support/wording';
import { DRAFTS } from '../schemas/json/drafts';
import {
  checked,
  checkedOptions,
  oneOf,
  oneOrMore,
  type Rules,
  SECONDS,
  SWITCH,
  TEXT,
  wholeNumber,
} from './arguments';
import type { Operation } from './messages';

const CATALOGS: Rules<Flags.CatalogOptions> = { catalog: oneOrMore(TEXT), catalogs: oneOrMore(TEXT) };
const timeout = SECONDS;
const root = TEXT;
const draft = oneOf(DRAFTS);

const CHECK: Rules<Flags.CheckOptions> = { ...CATALOGS, timeout };
const COMPARE: Rules<Flags.CompareOptions> = {
  ...CATALOGS,
  timeout,
  draft,
  root,
  mode: oneOf(MODES),
  types: SWITCH,
  against: TEXT,
  mapNamespace: oneOrMore(TEXT),
  ignore: oneOrMore(oneOf(IGNORABLE)),
};
const VALIDATE: Rules<Flags.ValidateOptions> = {
  ...CATALOGS,
  timeout,
  draft,
  root,
  schemas: oneOrMore(TEXT),
  schema: oneOrMore(TEXT),
  externalEntities: SWITCH,
};
const SAMPLE: Rules<Flags.SampleOptions> = {
  ...CATALOGS,
  timeout,
  draft,
  root,
  count: wholeNumber(1, LARGEST_NUMBER),
  seed: wholeNumber(0, LARGEST_NUMBER),
};
const CONVERT: Rules<Flags.ConvertOptions> = { ...CATALOGS, draft };
const PROVE: Rules<Flags.ProveOptions> = { timeout, calculus: oneOf(CALCULI), allSteps: SWITCH };

const pathsIn = (operand: unknown): string[] =>
  [checked<string | string[]>('the paths', operand, oneOrMore(TEXT))].flat();
const schemaIn = (operand: unknown): string => checked('the path of a schema', operand, TEXT);

type Run = (operands: readonly unknown[], options: object, environment: Environment) => object;

export const OPERATIONS: Readonly<Record<Operation, Run>> = {
  check: ([paths], options, environment): Json.CheckResult => ({
    files: Array.from(check(pathsIn(paths), checkedOptions(options, CHECK), environment), checkedJson),
  }),

  async compare([first, second], given, environment): Promise<Json.CompareResult> {
    const options = checkedOptions(given, COMPARE);
    if (second === undefined && options.against === undefined)
      throw new UsageError('compare needs two schemas, or one and the option `against`');
    return compareJson(
      await (second === undefined
        ? compareWithPast(schemaIn(first), options, environment)
        : comparePair({ old: schemaIn(first), new: schemaIn(second) }, options, environment)),
    );
  },

  async compareProject([given], options, environment): Promise<Json.ProjectResult> {
    const folder = checked<string>('the folder', given, TEXT);
    const project = nearestProject(folder, environment);
    if (!project) throw new Failure('unusable', `there is no ${PROJECT_FILE} in ${code(folder)} or above it`);
    return projectJson(await compareProject(checkedOptions(options, COMPARE), environment, project));
  },

  validate([paths], given, environment): Json.ValidateResult {
    const options = checkedOptions(given, VALIDATE);
    if (!options.schemas?.length && !options.schema?.length)
      throw new UsageError('validate needs the option `schemas`');
    return { files: Array.from(validate(pathsIn(paths), options, environment), validatedJson) };
  },

  sample([schema], options, environment): Json.SampleResult {
    const { empty, samples } = sample(schemaIn(schema), checkedOptions(options, SAMPLE), environment);
    return { empty, samples: [...samples] };
  },

  convert([schema], options, environment): Json.ConvertResult {
    const { text, losses } = convert(schemaIn(schema), checkedOptions(options, CONVERT), environment);
    return { text, losses: [...losses] };
  },

  prove: ([target], options, environment): Json.ProveResult =>
    prove(checked('`FILE:LINE`', target, TEXT), checkedOptions(options, PROVE), environment),

  format([paths], options, environment): Json.FormatResult {
    checkedOptions(options, {});
    return { files: Array.from(format(pathsIn(paths), environment), formattedJson) };
  },
};
