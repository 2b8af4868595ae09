import type { Module } from '../hedge/names/module';
import { distinct } from '../support/collections';
import type { Location } from '../support/source';
import { type Entity, isSameEntity, mentionAt, mentionsIn } from './mentions';

/** The files in which to look. */
export interface Project {
  projectPaths(): readonly string[];
  /** Undefined for a file that cannot be read. */
  module(path: string): Module | undefined;
}

export interface Occurrence {
  readonly location: Location;
  readonly declares: boolean;
}

export function modulesOf(project: Project, morePaths: readonly string[] = []): Module[] {
  return distinct([...morePaths, ...project.projectPaths()]).flatMap((path) => project.module(path) ?? []);
}

/** The occurrences, in its own file, of the name at an offset. */
export function highlightsAt(module: Module, offset: number): Occurrence[] {
  const mention = mentionAt(module, offset);
  return mention ? occurrencesIn(module, mention.entity) : [];
}

export function referencesAt(project: Project, module: Module, offset: number): Occurrence[] {
  const entity = mentionAt(module, offset)?.entity;
  if (!entity) return [];
  const { kind, place, fromSchema } = entity;
  if (!place || kind === 'import' || kind === 'prefix' || kind === 'parameter')
    return occurrencesIn(module, entity);
  const home = place.source.path;
  const inSchema = fromSchema ? [{ location: place.source.locate(place), declares: true }] : [];
  // A schema's name may be declared in a file that the imported one includes.
  const mayMention = ({ path, names }: Module): boolean =>
    path === home || [...names.imports.values()].some(({ exports }) => fromSchema || exports?.path === home);
  const modules = modulesOf(project, fromSchema ? [module.path] : [home, module.path]).filter(mayMention);
  return [...inSchema, ...modules.flatMap((each) => occurrencesIn(each, entity))];
}

function occurrencesIn(module: Module, entity: Entity): Occurrence[] {
  return mentionsIn(module)
    .filter((mention) => isSameEntity(mention.entity, entity))
    .map(({ range, role }) => ({ location: module.source.locate(range), declares: role === 'declaration' }));
}
