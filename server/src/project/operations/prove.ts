import { resolve } from 'node:path';
import type { Assertion, Module } from '../../hedge/names/module';
import { type Proof, proveAssertion } from '../../hedge/proofs/proof';
import { proofText } from '../../hedge/proofs/proof-text';
import { Budget } from '../../support/budget';
import { ReadError } from '../../support/host';
import { locate } from '../../support/source';
import { listOf } from '../../support/wording';
import { type Environment, limitsOf } from '../environment';
import { Failure, UsageError } from '../failure';
import { catalogsOf } from '../nearest-project';
import type { ProveOptions } from '../options';
import { Workspace } from '../workspace';

/** Plain data. */
export interface Proved {
  readonly verdict: Proof['verdict'];
  readonly text: string;
}

export const PROVE_USAGE = 'prove needs one file and the line of an assertion, as in types.hedge:7';

/** `target` is `FILE:LINE`, and a column after that is passed over. Throws `Failure`. */
export function prove(target: string, options: ProveOptions, environment: Environment): Proved {
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?$/s.exec(target) ?? [];
  if (!path) throw new UsageError(PROVE_USAGE);
  const module = moduleAt(path, environment);
  const assertion = assertionOn(module, Number(line));
  if (!assertion) {
    const lines = module.assertions.map(({ place }) => `${locate(place).line}`);
    const hint = lines.length > 0 ? `try line ${listOf(lines, 'or')}` : 'the file has none';
    throw new Failure('unusable', `there is no assertion on line ${line} of ${path}; ${hint}`);
  }
  const budget = new Budget(limitsOf(options, environment));
  const proof = proveAssertion(module, assertion, options, budget);
  return { verdict: proof.verdict, text: proofText(proof) };
}

function moduleAt(path: string, environment: Environment): Module {
  const { folder, host } = environment;
  try {
    return new Workspace(host, { catalogs: catalogsOf({}, environment, [path]) }).module(
      resolve(folder, path),
    );
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    throw new Failure('unusable', `cannot read ${path}: ${error.message}`);
  }
}

function assertionOn(module: Module, wanted: number): Assertion | undefined {
  return module.assertions.find(({ place }) => {
    const { line, endLine } = locate(place);
    return line <= wanted && wanted <= endLine;
  });
}
