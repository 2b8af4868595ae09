import { realpathSync } from 'node:fs';
import type { Environment } from '../project/environment';
import type { Host } from '../support/host';
import { environmentCatalogs } from './catalogs';
import { readChunks, textChunks } from './chunks';
import { diskHost, reading, sizeOfFile } from './disk';
import { filesUnder, findHedgeFiles } from './find-files';
import type { Baselines } from './git/baselines';
import { outOfMemory } from './memory';

/** This machine's disk and git. `texts`, by absolute path, win over the disk. */
export function localEnvironment(
  folder: string,
  texts: ReadonlyMap<string, string> = new Map(),
): Environment {
  const host: Host = { read: (path) => texts.get(path) ?? diskHost.read(path), resolve: diskHost.resolve };
  let baselines: Baselines | undefined;
  // Few runs need git, and the means to start a process take time to load.
  const git = async (): Promise<Baselines> =>
    (baselines ??= new (await import('./git/baselines')).Baselines(folder, host));
  return {
    folder,
    host,
    catalogs: environmentCatalogs(),
    outOfMemory,
    hedgeFiles: (spelling) => findHedgeFiles(spelling, folder, [...texts.keys()]),
    realPath: (path) => (texts.has(path) ? path : reading(() => realpathSync(path))),
    size: (path) => texts.get(path)?.length ?? sizeOfFile(path),
    chunks(path) {
      const text = texts.get(path);
      return text === undefined ? readChunks(path) : textChunks(text);
    },
    baseline: async (revision, file, catalogs) => (await git()).open(revision, file, catalogs),
    filesUnder: (path, depth) => filesUnder(path, depth, [...texts.keys()]),
    pastFilesUnder: async (revision, path) => (await git()).filesUnder(revision, path),
  };
}
