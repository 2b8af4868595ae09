import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import type { ImportDeclaration, SyntaxTree } from '../hedge/syntax/tree';
import { isHedgePath } from '../project/workspace';
import { distinct } from '../support/collections';
import type { Edit } from '../support/diagnostic';

/** A project's files, parsed only, so that looking at all of them loads no schema. */
export interface ParsedProject {
  projectPaths(): readonly string[];
  /** Undefined for a file that cannot be read. */
  tree(path: string): SyntaxTree | undefined;
}

/** Of a file or a folder, by absolute paths. */
export interface Move {
  readonly from: string;
  readonly to: string;
}

const URL_SCHEME = /^[a-z][a-z0-9+.-]+:\/\//i;

/** The imports that name a file, each with its absolute path. An unsaved file has no folder to start from. */
export function importsIn(tree: SyntaxTree): { declaration: ImportDeclaration; target: string }[] {
  const { path } = tree.source;
  return tree.declarations.flatMap((declaration) => {
    if (declaration.kind !== 'import') return [];
    const written = declaration.path.text;
    const namesFile = written !== '' && !URL_SCHEME.test(written) && [path, written].some(isAbsolute);
    return namesFile ? { declaration, target: resolve(dirname(path), written) } : [];
  });
}

/** The quoted path by which `importer` reaches `target`. It is absolute, or starts with `./`, if `like` does. */
export function quotedPath(importer: string, target: string, like = ''): string {
  const isRelative = isAbsolute(importer) && !isAbsolute(like);
  const path = (isRelative ? relative(dirname(importer), target) : target).split(sep).join('/');
  const dotted = like.startsWith('./') && !path.startsWith('../') && !isAbsolute(path);
  return JSON.stringify(dotted ? `./${path}` : path);
}

/** The edits, to the files where they are now, after which each import names the same file as before the moves. */
export function importsAfterMoves(project: ParsedProject, moves: readonly Move[]): Edit[] {
  const innermostFirst = moves.toSorted((a, b) => b.from.length - a.from.length);
  const moved = (path: string): string => {
    const move = innermostFirst.find(({ from }) => path === from || path.startsWith(from + sep));
    return move ? move.to + path.slice(move.from.length) : path;
  };
  const movedSources = moves.map(({ from }) => from).filter(isHedgePath);
  return distinct([...project.projectPaths(), ...movedSources]).flatMap((path) => {
    const tree = project.tree(path);
    if (!tree) return [];
    return importsIn(tree).flatMap(({ declaration: { path: written }, target }) => {
      const isQuoted = /^".*"$/.test(tree.source.slice(written));
      if (!isQuoted || resolve(dirname(moved(path)), written.text) === moved(target)) return [];
      const text = quotedPath(moved(path), moved(target), written.text);
      return { location: tree.source.locate(written), text };
    });
  });
}
