import { basename, isAbsolute } from 'node:path';
import type { Module } from '../hedge/names/module';
import { lineEndOf } from '../hedge/syntax/format/format';
import { isName } from '../hedge/syntax/names';
import type { SyntaxTree } from '../hedge/syntax/tree';
import { isHedgePath } from '../project/workspace';
import { append } from '../support/collections';
import type { Edit } from '../support/diagnostic';
import { reachable } from '../support/graph';
import { siteAt } from './completion-site';
import { importsIn, type ParsedProject, quotedPath } from './import-paths';
import { freshNames, startOfComments } from './rewriting';

/** Beyond this, the list is narrowed to what is typed, and an editor asks again as that grows. */
const MOST_NAMES = 1000;

/** A name that another file declares. */
interface ForeignName {
  readonly name: string;
  readonly kind: 'type' | 'primitive';
  /** `alias::name` */
  readonly text: string;
  /** The import that it needs. */
  readonly detail: string;
  readonly doc?: string;
  /** Adds that import, unless the file has it. */
  readonly edit?: Edit;
}

/** The names of other files that can stand at the cursor. A file that would close a cycle of imports offers none. */
export function foreignNamesAt(
  project: ParsedProject,
  module: Module,
  offset: number,
): { names: ForeignName[]; isIncomplete: boolean } {
  const site = siteAt(module, offset);
  if (!site?.expected.some(({ kind }) => kind === 'type')) return { names: [], isIncomplete: false };
  const imports = importsIn(module.tree);
  const trees = parsedFrom(project, [module.path, ...project.projectPaths()]);
  const importers = new Map<string, string[]>();
  for (const tree of trees)
    for (const { target } of importsIn(tree)) append(importers, target, tree.source.path);
  const dependents = reachable([module.path], (path) => importers.get(path) ?? []);
  const fresh = freshNames(
    module.source.text.slice(0, site.range.start) + module.source.text.slice(site.range.end),
  );
  const addImport = importAdder(module.tree);

  const names = trees.flatMap(({ source: { path }, declarations }) => {
    if (dependents.has(path) || !isAbsolute(path)) return [];
    const known = imports.find(({ target }) => target === path)?.declaration.alias?.text;
    const alias = known ?? fresh(aliasFor(path));
    const detail = `import ${quotedPath(module.path, path, imports.at(-1)?.declaration.path.text)} as ${alias}`;
    const edit = known ? undefined : addImport(detail);
    return declarations.flatMap((declaration) => {
      const { kind, doc } = declaration;
      if (kind !== 'type' && kind !== 'primitive') return [];
      return (kind === 'type' ? [declaration.name] : declaration.names)
        .filter(({ text }) => isName(text))
        .map(({ text: name }) => ({ name, kind, text: `${alias}::${name}`, detail, doc, edit }));
    });
  });
  if (names.length <= MOST_NAMES) return { names, isIncomplete: false };
  const typed = module.source.text.slice(site.range.start, offset).toLowerCase();
  const matches = names.filter(({ name }) => name.toLowerCase().includes(typed));
  return {
    names: matches.sort((a, b) => a.name.length - b.name.length).slice(0, MOST_NAMES),
    isIncomplete: true,
  };
}

function parsedFrom(project: ParsedProject, roots: readonly string[]): SyntaxTree[] {
  const imported = (path: string): string[] => {
    const tree = project.tree(path);
    return (tree ? importsIn(tree) : []).map(({ target }) => target).filter(isHedgePath);
  };
  return [...reachable(roots, imported)].flatMap((path) => project.tree(path) ?? []);
}

function aliasFor(path: string): string {
  const stem = basename(path)
    .replace(/\.hedge$/i, '')
    .replace(/[^\p{L}\p{N}_-]+/gu, '_');
  return [stem, `_${stem}`].find(isName) ?? 'other';
}

/** A new import follows those that open the file. The first goes below the file's heading, and above any doc comment. */
function importAdder(tree: SyntaxTree): (line: string) => Edit {
  const { source, declarations } = tree;
  const lineEnd = lineEndOf(source);
  const at = (start: number, text: string): Edit => ({
    location: source.locate({ start, end: start }),
    text,
  });
  const next = declarations.findIndex(({ kind }) => kind !== 'import');
  const last = declarations[next - 1];
  if (!last) return (line) => at(startOfComments(tree, declarations[0]), line + lineEnd + lineEnd);
  const [rest] = /^[ \t]*(?:\/\/(?!\/).*)?(?=[\r\n])/.exec(source.text.slice(last.end)) ?? [];
  return (line) => at(last.end + (rest?.length ?? 0), lineEnd + line + (rest === undefined ? lineEnd : ''));
}
