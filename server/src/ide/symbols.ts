import type { Module } from '../hedge/names/module';
import type { Declaration } from '../hedge/syntax/tree';
import type { Location, Range } from '../support/source';
import { clip } from '../support/wording';
import { modulesOf, type Project } from './references';

export interface DeclaredSymbol {
  readonly kind: Declaration['kind'];
  readonly name: string;
  readonly detail?: string;
  /** Where its name stands. */
  readonly location: Location;
  readonly extent: Location;
}

const LONGEST_LABEL = 60;
/** An editor asks again as the query grows. */
const MOST_MATCHES = 500;

/** The outline of a file. */
export function documentSymbols({ source, tree }: Module): DeclaredSymbol[] {
  const label = (range: Range): string =>
    clip(
      source
        .slice(range)
        .slice(0, 10 * LONGEST_LABEL)
        .replace(/\s+/g, ' '),
      LONGEST_LABEL,
    );
  return tree.declarations.flatMap((declaration) => {
    const symbol = (
      range: Range,
      name: string,
      detail?: Range,
      extent: Range = declaration,
    ): DeclaredSymbol => ({
      kind: declaration.kind,
      name,
      detail: detail && label(detail),
      location: source.locate(range),
      extent: source.locate(extent),
    });
    switch (declaration.kind) {
      case 'type':
        return symbol(
          declaration.name,
          declaration.name.text +
            (declaration.parameters ? `<${declaration.parameters.map(({ text }) => text).join(', ')}>` : ''),
          declaration.body,
        );
      case 'primitive':
        return declaration.names.map((name) => symbol(name, name.text, undefined, name));
      case 'import':
        return declaration.alias ? symbol(declaration.alias, declaration.alias.text, declaration.path) : [];
      case 'namespace':
        return symbol(
          declaration.prefix ?? declaration,
          declaration.prefix?.text ?? '(default)',
          declaration.uri,
        );
      case 'assert':
        return symbol(declaration, label(declaration));
    }
  });
}

/** The types and primitives whose names hold the query's characters in order, the closest first. */
export function workspaceSymbols(project: Project, query: string): DeclaredSymbol[] {
  const wanted = query.toLowerCase().replace(/\s+/g, '');
  const matches = modulesOf(project).flatMap(({ source, tree }) =>
    tree.declarations.flatMap((declaration) => {
      const { kind } = declaration;
      const names = kind === 'type' ? [declaration.name] : kind === 'primitive' ? declaration.names : [];
      return names.flatMap((name) => {
        const rank = rankOf(name.text.toLowerCase(), wanted);
        return rank === undefined ? [] : { rank, source, name, declaration };
      });
    }),
  );
  return matches
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_MATCHES)
    .map(({ source, name, declaration }) => ({
      kind: declaration.kind,
      name: name.text,
      location: source.locate(name),
      extent: source.locate(declaration),
    }));
}

function rankOf(name: string, query: string): number | undefined {
  if (name.includes(query)) return name === query ? 0 : name.startsWith(query) ? 1 : 2;
  let from = 0;
  for (const character of query) {
    from = name.indexOf(character, from) + 1;
    if (from === 0) return undefined;
  }
  return 3;
}
