import { UsageError } from '../../project/failure';
import { type Command, EXIT } from '../command';

export const command: Command = {
  usage: '[--stdio]',
  description: 'Runs the language server on standard input and output. An editor starts it for you.',
  options: {
    stdio: { help: 'Use standard input and output (the default)' },
    clientProcessId: { value: 'PID', help: 'Stop when that process ends' },
  },
  async run({ operands }) {
    if (operands.length > 0) throw new UsageError(`lsp takes no file, but got "${operands[0]}"`);
    await import('../../lsp/main');
    return EXIT.ok;
  },
};
