// Which schemas include a file? Loading every schema of a repository would take minutes, so this goes by the file names that
// they quote. A wrong guess costs only time: the comparison tells which files it really read.
import { basename, dirname, resolve, sep } from 'node:path';
import { append, cached } from '../../support/collections';
import { reachable } from '../../support/graph';
import { type Host, ReadError } from '../../support/host';
import { decodeXml } from '../../xml/encoding';
import { kindOf, mayBelongToSchema } from '../file-kind';
import { namesMetaschema } from './metaschema';

const MOST_FILES_READ = 2000;
const QUOTED_FILE = /["']([^"'<>\n]{1,300}\.\w{3,4})(?=["'])/g;
const REFERRED_FILE = /\$ref["']?\s*:\s*["']?([^"'#\s,}]{1,300})/g;
const ADDRESS = /^[a-z][a-z0-9+.-]+:/i;

export interface Including {
  /** The file itself if it is a schema, and each schema that includes it at any depth, the nearest first. */
  readonly all: readonly string[];
  /** Those that no other includes. Of several that include each other, one. */
  readonly outermost: readonly string[];
}

interface Glance {
  readonly quoted: readonly string[];
  /** By its name, or by its `$schema`. */
  readonly isSchema: boolean;
}

export class Includers {
  private readonly glances = new Map<string, Glance>();

  constructor(private readonly host: Host) {}

  invalidate(path: string): void {
    this.glances.delete(path);
  }

  isSchema(path: string): boolean {
    return this.glance(path).isSchema;
  }

  /** `isListed` tells whether a project names the file, which makes it a schema. */
  of(path: string, files: readonly string[], isListed: (file: string) => boolean): Including {
    const akin = files.filter((file) => (kindOf(file) === 'data') === (kindOf(path) === 'data'));
    const candidates = nearestFirst(path, [...new Set([path, ...akin])]).slice(0, MOST_FILES_READ);
    const byName = new Map<string, string[]>();
    for (const file of candidates) append(byName, basename(file), file);
    const includers = new Map<string, string[]>();
    for (const file of candidates) {
      for (const written of this.glance(file).quoted) {
        // A catalog may map an address to any copy of that name.
        const targets = ADDRESS.test(written)
          ? byName.get(basename(written))
          : [resolve(dirname(file), written)];
        for (const target of targets ?? []) append(includers, target, file);
      }
    }
    const known = new Map<string, Set<string>>();
    const above = (file: string): Set<string> =>
      cached(known, file, () => new Set(reachable([file], (each) => includers.get(each) ?? [])));
    const all = candidates.filter(
      (file) => above(path).has(file) && (this.isSchema(file) || (kindOf(file) === 'data' && isListed(file))),
    );
    const outranks = (other: string, file: string): boolean =>
      above(file).has(other) && (!above(other).has(file) || all.indexOf(other) < all.indexOf(file));
    return { all, outermost: all.filter((file) => !all.some((other) => outranks(other, file))) };
  }

  private glance(path: string): Glance {
    return cached(this.glances, path, () => {
      const kind = kindOf(path);
      const text = this.textOf(path);
      const matches =
        kind === 'data'
          ? text.matchAll(REFERRED_FILE)
          : text.replace(/<!--[^]*?(-->|$)/g, '').matchAll(QUOTED_FILE);
      const names = [...matches].map(([, name]) => name.replaceAll('%20', ' ')).filter(mayBelongToSchema);
      return {
        // A copy, since a slice would keep the whole text alive.
        quoted: structuredClone(names),
        isSchema: kind === 'data' ? namesMetaschema(text) : kind === 'schema',
      };
    });
  }

  private textOf(path: string): string {
    try {
      const content = this.host.read(path);
      return typeof content === 'string' ? content : decodeXml(content);
    } catch (error) {
      if (error instanceof ReadError) return '';
      throw error;
    }
  }
}

function nearestFirst(path: string, files: readonly string[]): string[] {
  const steps = path.split(sep);
  const nearness = (file: string): number =>
    file === path ? steps.length : file.split(sep).findIndex((step, at) => step !== steps[at]);
  return files
    .map((file) => ({ file, nearness: nearness(file) }))
    .sort((a, b) => b.nearness - a.nearness)
    .map(({ file }) => file);
}
