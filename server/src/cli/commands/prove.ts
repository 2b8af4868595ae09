import { resolve } from 'node:path';
import type { Assertion, Module } from '../../hedge/names/module';
import { CALCULI, type Calculus } from '../../hedge/proofs/derivation';
import { proofText, proveAssertion } from '../../hedge/proofs/proof';
import { Workspace } from '../../project/workspace';
import { Budget } from '../../support/budget';
import { ReadError } from '../../support/host';
import { locate } from '../../support/source';
import { listOf } from '../../support/wording';
import { diskHost } from '../../system/disk';
import { outOfMemory } from '../../system/memory';
import { type Arguments, type Command, EXIT, type ExitCode, UsageError } from '../command';
import { TIMEOUT, timeoutOf } from '../options';
import { complain, neutralise, print } from '../terminal';

const EXIT_CODES = {
  holds: EXIT.ok,
  fails: EXIT.failed,
  skipped: EXIT.failed,
  unknown: EXIT.unknown,
} as const;

export const command: Command = {
  usage: '[OPTION…] FILE:LINE',
  description:
    'Prints the derivation of the assertion on that line, with the rule at each step. It derives\n' +
    '`<:`, `==` and their negations. antimirov takes trees; hovland takes types without nested\n' +
    'content, and may answer that the right side is 1-ambiguous.',
  options: {
    calculus: { value: CALCULI.join('|'), help: `The rules to use (default: ${CALCULI[0]})` },
    timeout: TIMEOUT,
  },
  run,
};

function run(args: Arguments): ExitCode {
  const calculus = calculusOf(args);
  const seconds = timeoutOf(args);
  const target = args.operands.length === 1 ? /^(.+?):(\d+)(?::\d+)?$/s.exec(args.operands[0]) : null;
  if (!target) throw new UsageError('prove needs one file and the line of an assertion, as in types.hedge:7');

  const [, path, line] = target;
  try {
    const module = new Workspace(diskHost).module(resolve(path));
    const assertion = assertionOn(module, Number(line));
    if (!assertion) {
      const lines = module.assertions.map(({ place }) => `${locate(place).line}`);
      const hint = lines.length > 0 ? `try line ${listOf(lines, 'or')}` : 'the file has none';
      complain(`there is no assertion on line ${line} of ${path}; ${hint}`);
      return EXIT.unusable;
    }
    const proof = proveAssertion(module, assertion, calculus, new Budget({ seconds, outOfMemory }));
    print(proofText(proof).trimEnd().split('\n').map(neutralise).join('\n'));
    return EXIT_CODES[proof.verdict];
  } catch (error) {
    if (!(error instanceof ReadError)) throw error;
    complain(`cannot read ${path}: ${error.message}`);
    return EXIT.unusable;
  }
}

function calculusOf({ options }: Arguments): Calculus {
  const written = options.get('calculus')?.at(-1) ?? CALCULI[0];
  const calculus = CALCULI.find((known) => known === written);
  if (calculus) return calculus;
  throw new UsageError(`--calculus is ${listOf(CALCULI, 'or')}, not "${written}"`);
}

function assertionOn(module: Module, wanted: number): Assertion | undefined {
  return module.assertions.find(({ place }) => {
    const { line, endLine } = locate(place);
    return line <= wanted && wanted <= endLine;
  });
}
