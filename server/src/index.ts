// The library. Each function is one command: its operands and flags go in, and what `--format json` prints comes out.
//
//   const { verdict, breaks } = await compare('old.xsd', 'new.xsd', { root: 'order' });
//
// Programs depend on all that this file exports: add freely, rename and remove nothing.
import { call } from './library/threads';
import type * as Flags from './project/options';
import type {
  CheckResult,
  CompareResult,
  ConvertResult,
  FormatResult,
  ProjectResult,
  ProveResult,
  SampleResult,
  ValidateResult,
} from './report/results';

export { HedgecheckError } from './library/error';
export type {
  Break,
  CheckResult,
  CompareResult,
  ConvertResult,
  Diagnostic,
  FormatResult,
  ProjectResult,
  ProveResult,
  SampleResult,
  ValidateResult,
} from './report/results';

/** What every function takes. */
export interface Options {
  /** Texts by path, which win over the disk. The files need not exist. */
  readonly files?: Readonly<Record<string, string>>;
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export type CheckOptions = Options & Flags.CheckOptions;
export type CompareOptions = Options & Flags.CompareOptions;
export type ValidateOptions = Options & Flags.ValidateOptions;
export type SampleOptions = Options & Flags.SampleOptions;
export type ConvertOptions = Options & Flags.ConvertOptions;
export type ProveOptions = Options & Flags.ProveOptions;

/** The diagnostics of `.hedge` files and folders, and the verdicts of their assertions. */
export function check(paths: string | readonly string[], options?: CheckOptions): Promise<CheckResult> {
  return call('check', [paths], options);
}

/** Is every document of `oldSchema` valid under `newSchema`? Each is `FILE` or `FILE#Type`. */
export function compare(
  oldSchema: string,
  newSchema: string,
  options?: CompareOptions,
): Promise<CompareResult>;
/** Compares a schema with itself at the git revision `against`. */
export function compare(
  schema: string,
  options: CompareOptions & { readonly against: string },
): Promise<CompareResult>;
export function compare(
  first: string,
  second: string | CompareOptions,
  options?: CompareOptions,
): Promise<CompareResult> {
  return typeof second === 'object' && !options
    ? call('compare', [first], second)
    : call('compare', [first, second], options);
}

/** Compares each schema of a project with its baseline. The project is the nearest `hedgecheck.json` in `folder` or above it. */
export function compareProject(folder = '.', options?: CompareOptions): Promise<ProjectResult> {
  return call('compareProject', [folder], options);
}

/** Checks documents against a schema. */
export function validate(
  paths: string | readonly string[],
  options: ValidateOptions,
): Promise<ValidateResult> {
  return call('validate', [paths], options);
}

/** Different examples of `FILE` or `FILE#Type`, a smallest one first. */
export function sample(schema: string, options?: SampleOptions): Promise<SampleResult> {
  return call('sample', [schema], options);
}

/** A schema as `.hedge` text. */
export function convert(schema: string, options?: ConvertOptions): Promise<ConvertResult> {
  return call('convert', [schema], options);
}

/** The derivation of the assertion at `FILE:LINE`. */
export function prove(assertion: string, options?: ProveOptions): Promise<ProveResult> {
  return call('prove', [assertion], options);
}

/** The formatted text of `.hedge` files and folders. No file is written. */
export function format(paths: string | readonly string[], options?: Options): Promise<FormatResult> {
  return call('format', [paths], options);
}
