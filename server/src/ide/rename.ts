import { basename } from 'node:path';
import type { Module } from '../hedge/names/module';
import { placeOf } from '../hedge/names/names';
import { isName } from '../hedge/syntax/names';
import { isKeyword } from '../hedge/syntax/tokens';
import { isBare, referencesIn } from '../hedge/syntax/tree';
import { append } from '../support/collections';
import type { Edit } from '../support/diagnostic';
import { reachable } from '../support/graph';
import { locate, type Location, type Place } from '../support/source';
import { type Entity, isSameEntity, mentionAt, mentionsIn } from './mentions';
import { declarationAt } from './node-at';
import { modulesOf, type Project, referencesAt } from './references';

/** Why a rename cannot be done, as a sentence for the user. */
export interface Refusal {
  readonly refusal: string;
}

interface Renameable {
  readonly location: Location;
  readonly entity: Entity;
  /** The path of the file that declares it. */
  readonly home: string;
}

export function renameableAt(module: Module, offset: number): Renameable | Refusal {
  const mention = mentionAt(module, offset);
  if (!mention)
    return {
      refusal: 'Only a declared type, parameter, primitive, import or namespace prefix can be renamed.',
    };
  const { entity, range } = mention;
  const written = module.source.slice(range);
  if (!entity.place) return { refusal: `\`${written}\` is predeclared, so it cannot be renamed.` };
  const home = entity.place.source.path;
  if (entity.fromSchema)
    return {
      refusal: `\`${written}\` comes from the schema ${basename(home)}, so it cannot be renamed here.`,
    };
  return { location: module.source.locate(range), entity, home };
}

/** The edits, in all files of the project, that change a name and no meaning. */
export function rename(project: Project, module: Module, offset: number, name: string): Edit[] | Refusal {
  const target = renameableAt(module, offset);
  if ('refusal' in target) return target;
  const { entity } = target;
  if (name === entity.name) return [];
  const home = project.module(target.home) ?? module;
  const refusal =
    whyInvalid(entity, name) ??
    (entity.kind === 'parameter'
      ? whyParameterClashes(home, entity, name)
      : (whyTaken(home, entity, name) ?? whyCaptured(home, entity, name) ?? whyHidden(home, entity, name))) ??
    (entity.kind === 'primitive'
      ? whyShared(modulesOf(project, [module.path]), project, home, entity, name)
      : undefined);
  if (refusal) return { refusal };
  return referencesAt(project, module, offset).map(({ location }) => ({ location, text: name }));
}

function where(place: Place): string {
  const { path, line } = locate(place);
  return `line ${line} of ${basename(path)}`;
}

function whyInvalid({ kind }: Entity, name: string): string | undefined {
  if (!isName(name))
    return `\`${name}\` is not a name. Start with a letter or \`_\`, and go on with letters, digits, \`_\`, \`-\` and \`.\`.`;
  if (isKeyword(name)) return `\`${name}\` is a keyword. Choose another name.`;
  if (kind === 'prefix' && (name === 'xml' || name === 'xmlns'))
    return `XML reserves the prefix \`${name}\`.`;
  return undefined;
}

function whyTaken({ names }: Module, { kind }: Entity, name: string): string | undefined {
  if (kind === 'prefix')
    return names.namespaces.has(name) ? `The prefix \`${name}\` is already declared.` : undefined;
  const binding = names.bindings.get(name);
  const place = kind === 'import' ? names.imports.get(name)?.place : binding && placeOf(binding);
  return place && `\`${name}\` is already declared on ${where(place)}.`;
}

/** A bare name means a declared type or primitive first, then an imported schema, then what is predeclared. */
function whyCaptured(home: Module, entity: Entity, name: string): string | undefined {
  if (entity.kind === 'prefix') return undefined;
  const { source, names } = home;
  const isAlias = entity.kind === 'import';
  const exports = names.imports.get(entity.name)?.exports;
  if (isAlias && exports && !exports.whole) return undefined;
  const losesToOwn = isAlias && names.bindings.has(name);
  const victim = mentionsIn(home).find(
    (mention) =>
      mention.role === 'bare' &&
      mention.entity.kind !== 'parameter' &&
      (losesToOwn ? isSameEntity(mention.entity, entity) : source.slice(mention.range) === name),
  );
  if (!victim) return undefined;
  const use = `\`${source.slice(victim.range)}\` on ${where({ source, ...victim.range })}`;
  return losesToOwn
    ? `The ${use} would come to mean this file's own \`${name}\`. Choose another name.`
    : `The new name would hide the ${use} and change its meaning. Choose another name.`;
}

/** A parameter hides whatever else has its name, within its declaration. */
function whyParameterClashes({ source, tree }: Module, { place }: Entity, name: string): string | undefined {
  const declaration = place && declarationAt(tree, place.start);
  if (declaration?.kind !== 'type') return undefined;
  if (declaration.parameters?.some(({ text }) => text === name))
    return `\`${declaration.name.text}\` already has a parameter \`${name}\`.`;
  const victim = referencesIn(declaration.body).find((use) => isBare(use) && use.name.text === name);
  return (
    victim &&
    `The new name would hide the \`${name}\` on ${where({ source, ...victim.name })} and change its meaning. Choose another name.`
  );
}

function whyHidden(home: Module, entity: Entity, name: string): string | undefined {
  const hiding = home.tree.declarations.filter(
    (declaration) => declaration.kind === 'type' && declaration.parameters?.some(({ text }) => text === name),
  );
  const victim = mentionsIn(home, hiding).find(
    (mention) => mention.role === 'bare' && isSameEntity(mention.entity, entity),
  );
  return (
    victim &&
    `The \`${entity.name}\` on ${where({ source: home.source, ...victim.range })} would come to mean the parameter \`${name}\`. Choose another name.`
  );
}

/** Primitives of one name are one letter, whichever files declare them. */
function whyShared(
  modules: readonly Module[],
  project: Project,
  home: Module,
  entity: Entity,
  name: string,
): string | undefined {
  const importsOf = ({ names }: Module): Module[] =>
    [...names.imports.values()].flatMap(({ exports }) =>
      exports && !exports.whole ? (project.module(exports.path) ?? []) : [],
    );
  const importers = new Map<Module, Module[]>();
  for (const each of reachable(modules, importsOf))
    for (const imported of importsOf(each)) append(importers, imported, each);
  const users = reachable([home], (each) => importers.get(each) ?? []);
  for (const other of reachable(users, importsOf)) {
    if (other === home) continue;
    const [old, taken] = [other.member(entity.name), other.member(name)];
    if (old?.kind === 'primitive')
      return `The \`${entity.name}\` on ${where(old.place)} is the same letter, and would become a different one. Declare it in one file only.`;
    if (taken?.kind === 'primitive')
      return `It would become the same letter as the \`${name}\` on ${where(taken.place)}. Choose another name.`;
  }
  return undefined;
}
