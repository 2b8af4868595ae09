import type { Module } from '../hedge/names/module';
import type { Declaration } from '../hedge/syntax/tree';
import { locate, type Location } from '../support/source';
import { mentionAt } from './mentions';
import { declarationAt, touches } from './node-at';

/** A stretch of a file and where it leads. */
export interface Link {
  readonly origin: Location;
  readonly target: Location;
}

export function definitionAt(module: Module, offset: number): Link | undefined {
  const declaration = declarationAt(module.tree, offset);
  const mention = mentionAt(module, offset);
  if (declaration?.kind === 'import' && (mention || touches(declaration.path, offset))) {
    const link = importLink(module, declaration);
    return link && mention ? { ...link, origin: module.source.locate(mention.range) } : link;
  }
  if (!mention) return undefined;
  const { entity, role, range } = mention;
  const whole =
    entity.kind === 'import' && role === 'bare' && module.names.imports.get(entity.name)?.exports?.whole;
  const place = whole ? whole.place : entity.place;
  return place && { origin: module.source.locate(range), target: locate(place) };
}

/** From the path of each import that worked to the start of its file. */
export function importLinks(module: Module): Link[] {
  return module.tree.declarations.flatMap((declaration) => importLink(module, declaration) ?? []);
}

function importLink({ names, source }: Module, declaration: Declaration): Link | undefined {
  if (declaration.kind !== 'import' || !declaration.alias) return undefined;
  const path = names.imports.get(declaration.alias.text)?.exports?.path;
  if (path === undefined) return undefined;
  const { start, end } = declaration.path;
  return {
    origin: source.locate({ start: start + 1, end: end - 1 }),
    target: { path, line: 1, column: 1, endLine: 1, endColumn: 1 },
  };
}
