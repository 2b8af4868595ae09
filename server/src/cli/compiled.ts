import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Commands from './main';

export interface Compiled {
  readonly commands: typeof Commands;
  readonly script: Script;
}

/** Bytecode is good only for the engine that made it. Any other finds no file, and compiles the source. */
export function bytecodePath(folder: string): string {
  return join(folder, `commands-${process.versions.v8}-${process.arch}.bin`);
}

function bytecodeIn(folder: string): Buffer | undefined {
  try {
    return readFileSync(bytecodePath(folder));
  } catch {
    return undefined;
  }
}

/** Loads the bundle of all commands with the bytecode that the build saved, as compiling takes much of a short run. */
export function loadCommands(folder: string): Compiled {
  const filename = join(folder, 'commands.js');
  // The build leaves only ASCII in it, which needs no decoding.
  const source = `(function (module, require) {${readFileSync(filename, 'latin1')}\n})`;
  const script = new Script(source, { filename, cachedData: bytecodeIn(folder) });
  const loaded = { exports: {} as typeof Commands };
  script.runInThisContext()(loaded, require);
  return { commands: loaded.exports, script };
}
