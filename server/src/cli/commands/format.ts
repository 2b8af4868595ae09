import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { format } from '../../hedge/syntax/format/format';
import { parse } from '../../hedge/syntax/parser';
import { sourceOf } from '../../support/decode';
import { ReadError } from '../../support/host';
import { Source } from '../../support/source';
import { diskHost, reading } from '../../system/disk';
import { findHedgeFiles, type Found } from '../../system/find-files';
import { type Arguments, type Command, EXIT, type ExitCode, gravest, UsageError } from '../command';
import { complain, neutralise, print } from '../terminal';

export const command: Command = {
  usage: '[--check] PATH…',
  description:
    'Formats .hedge files in place, as the editor does, and lists those that changed. A folder stands\n' +
    'for the .hedge files in it. A declaration with a syntax error is reported and left as it is.',
  options: {
    check: { help: 'Write nothing; list the files that would change, and exit with 1 if any would' },
  },
  run,
};

function run({ operands, options }: Arguments): ExitCode {
  if (operands.length === 0) throw new UsageError('format needs a file or a folder');
  const seen = new Set<string>();
  const formatOnce = ({ path, problem }: Found): ExitCode => {
    try {
      if (problem) throw new ReadError(problem);
      const real = reading(() => fs.realpathSync(path));
      if (seen.has(real)) return EXIT.ok;
      seen.add(real);
      return formatFile(path, real, options.has('check'));
    } catch (error) {
      if (!(error instanceof ReadError)) throw error;
      complain(`cannot format ${path}: ${error.message}`);
      return EXIT.unusable;
    }
  };
  return gravest(operands.flatMap(findHedgeFiles).map(formatOnce));
}

function formatFile(name: string, path: string, checkOnly: boolean): ExitCode {
  const bytes = diskHost.read(path);
  const tree = parse(sourceOf(path, bytes));
  const { text } = tree.source;
  const formatted = format(tree);
  const differs = formatted !== text;
  if (differs && !checkOnly) {
    const encoded = encodeLike(bytes, text, formatted);
    reading(() => replaceFile(path, encoded));
  }
  if (differs) print(neutralise(`${checkOnly ? 'Would format' : 'Formatted'} ${name}`));
  // The positions are those of the file as it is now.
  const { diagnostics } =
    differs && !checkOnly && tree.diagnostics.length > 0 ? parse(new Source(path, formatted)) : tree;
  for (const { location, message } of diagnostics)
    complain(`${name}:${location.line}:${location.column}: not formatted: ${message.split('\n')[0]}`);
  return diagnostics.length > 0 || (differs && checkOnly) ? EXIT.failed : EXIT.ok;
}

const utf32 = (text: string): Buffer => {
  const codes = [...text];
  const bytes = Buffer.alloc(4 * codes.length);
  codes.forEach((character, index) => bytes.writeUInt32LE(character.codePointAt(0) ?? 0, 4 * index));
  return bytes;
};

const ENCODERS: readonly ((text: string) => Buffer)[] = [
  (text) => Buffer.from(text),
  (text) => Buffer.from(text, 'utf16le'),
  (text) => Buffer.from(text, 'utf16le').swap16(),
  utf32,
  (text) => utf32(text).swap32(),
];

/** Encodes `after` in the way that turns `before` into `bytes`. */
function encodeLike(bytes: Uint8Array, before: string, after: string): Uint8Array {
  for (const encode of ENCODERS) {
    for (const mark of ['', '\ufeff']) if (encode(mark + before).equals(bytes)) return encode(mark + after);
  }
  throw new ReadError('its encoding cannot be kept; save it as UTF-8');
}

/** The file holds its old or its new content at every moment, even when the disk is full. */
function replaceFile(path: string, content: Uint8Array): void {
  fs.accessSync(path, fs.constants.W_OK);
  const { mode, uid, gid } = fs.statSync(path);
  const temporary = join(dirname(path), `.hedgecheck-${randomUUID()}`);
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', mode, flush: true });
    if (process.getuid?.() === 0) fs.chownSync(temporary, uid, gid);
    fs.chmodSync(temporary, mode);
    fs.renameSync(temporary, path);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}
