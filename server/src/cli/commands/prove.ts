import { CALCULI } from '../../hedge/proofs/derivation';
import { UsageError } from '../../project/failure';
import { prove, PROVE_USAGE } from '../../project/operations/prove';
import { neutralise } from '../../support/safe-text';
import { localEnvironment } from '../../system/environment';
import { type Arguments, type Command, EXIT, type ExitCode } from '../command';
import { choiceOf, TIMEOUT, timeoutOf } from '../options';
import { print } from '../terminal';

const EXIT_CODES = {
  holds: EXIT.ok,
  fails: EXIT.failed,
  skipped: EXIT.failed,
  unknown: EXIT.unknown,
} as const;

export const command: Command = {
  usage: '[OPTION…] FILE:LINE',
  description:
    'Prints why the assertion on that line holds or fails, with the rule at each step. antimirov\n' +
    "takes trees, and leaves the rest to the engine's own argument; hovland takes types without\n" +
    'nested content, and may answer that the right side is 1-ambiguous.',
  options: {
    calculus: { value: CALCULI.join('|'), help: `The rules to use (default: ${CALCULI[0]})` },
    'all-steps': { help: 'Also show the attempts that the proof does not rest on' },
    timeout: TIMEOUT,
  },
  run,
};

function run(args: Arguments): ExitCode {
  const options = {
    calculus: args.options.has('calculus') ? choiceOf(args, 'calculus', CALCULI) : undefined,
    allSteps: args.options.has('all-steps'),
    timeout: timeoutOf(args),
  };
  if (args.operands.length !== 1) throw new UsageError(PROVE_USAGE);
  const { verdict, text } = prove(args.operands[0], options, localEnvironment(process.cwd()));
  print(text.trimEnd().split('\n').map(neutralise).join('\n'));
  return EXIT_CODES[verdict];
}
