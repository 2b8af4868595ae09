import { Module } from '../hedge/names/module';
import type { Exports } from '../hedge/names/names';
import { SchemaExports } from '../hedge/names/schema-exports';
import type { Report } from '../hedge/report';
import { parse } from '../hedge/syntax/parser';
import type { ImportDeclaration, SyntaxTree } from '../hedge/syntax/tree';
import { isSchemaPath, loadSchema } from '../schemas/load';
import { append, cached } from '../support/collections';
import { sourceOf } from '../support/decode';
import type { Related } from '../support/diagnostic';
import { components, reachable, shortestPath } from '../support/graph';
import { type Host, ReadError } from '../support/host';
import { SchemaError } from '../support/schema-error';
import type { Source } from '../support/source';
import { code, fileName } from '../support/wording';
import { ParsedFiles } from '../xml/parsed-files';
import { SchemaFiles } from '../xml/schema-files';

export function isHedgePath(path: string): boolean {
  return /\.hedge$/i.test(path);
}

export interface WorkspaceOptions {
  /** The paths of the XML catalogs for imported schemas. */
  readonly catalogs?: readonly string[];
  /** The types will validate documents, so their schemas ignore nothing. */
  readonly forValidation?: boolean;
}

/** The files that have been asked for and all that they import. Each is read and analysed once, until it is invalidated. */
export class Workspace {
  private readonly trees = new Map<string, SyntaxTree | ReadError>();
  private readonly modules = new Map<string, Module>();
  /** By path: the files whose analysis rests on it, even if it could not be read. */
  private readonly dependents = new Map<string, Set<string>>();

  private readonly schemas = new Map<string, SchemaExports | SchemaError>();
  private readonly parsedFiles = new ParsedFiles();

  constructor(
    private readonly host: Host,
    private readonly options: WorkspaceOptions = {},
  ) {}

  /** Throws `ReadError`. */
  module(path: string): Module {
    if (!this.modules.has(path)) {
      const pending = (from: string): string[] =>
        this.importsOf(from).filter((target) => !this.modules.has(target));
      for (const group of components([path], pending))
        for (const member of group) this.analyse(member, group);
    }
    const module = this.modules.get(path);
    if (module) return module;
    const error = this.trees.get(path);
    this.trees.delete(path);
    throw error;
  }

  /** Forgets a file and the analysis of all that import it, and gives their paths, its own first. */
  invalidate(path: string): string[] {
    const stale = [...reachable([path], (file) => this.dependents.get(file) ?? [])];
    this.trees.delete(path);
    for (const file of stale) {
      this.modules.delete(file);
      this.schemas.delete(file);
      this.dependents.delete(file);
    }
    return stale;
  }

  /** The file and all that its analysis rests on. */
  filesOf(path: string): string[] {
    const needs = new Map<string, string[]>();
    for (const [file, dependents] of this.dependents)
      for (const each of dependents) append(needs, each, file);
    return [...reachable([path], (file) => needs.get(file) ?? [])];
  }

  tree(path: string): SyntaxTree | ReadError {
    return cached(this.trees, path, () => {
      try {
        return parse(sourceOf(path, this.host.read(path)));
      } catch (error) {
        if (error instanceof ReadError) return error;
        throw error;
      }
    });
  }

  private depend(dependent: string, file: string): void {
    cached(this.dependents, file, () => new Set()).add(dependent);
  }

  private schema(path: string): SchemaExports | SchemaError {
    return cached(this.schemas, path, () => {
      const files = new SchemaFiles(this.host, this.options.catalogs, this.parsedFiles);
      try {
        return new SchemaExports(loadSchema([path], { files, forValidation: this.options.forValidation }));
      } catch (error) {
        if (error instanceof SchemaError) return error;
        throw error;
      } finally {
        for (const file of files.touched) this.depend(path, file);
      }
    });
  }

  private importsOf(path: string): string[] {
    const tree = this.tree(path);
    if (tree instanceof ReadError) return [];
    return tree.declarations.flatMap((declaration) =>
      declaration.kind === 'import' && !declaration.broken && isHedgePath(declaration.path.text)
        ? this.host.resolve(path, declaration.path.text)
        : [],
    );
  }

  /** `group` holds the files that import each other in a cycle, or this one alone. */
  private analyse(path: string, group: readonly string[]): void {
    const tree = this.tree(path);
    if (tree instanceof ReadError) return;
    this.modules.set(
      path,
      new Module(tree, (declaration, report) => this.load(tree.source, declaration, group, report)),
    );
  }

  private load(
    source: Source,
    { path: written }: ImportDeclaration,
    group: readonly string[],
    report: Report,
  ): Exports | undefined {
    const target = this.host.resolve(source.path, written.text);
    const place = { source, start: written.start, end: written.end };
    const fail = (reason: string, related?: Related[]): undefined => {
      report('import-failed', place, `Cannot import ${code(written.text)}: ${reason.replace(/\.?$/, '.')}`, {
        related,
      });
    };
    if (/^[a-z][a-z0-9+.-]+:\/\//i.test(written.text))
      return fail('nothing is ever fetched. Save a copy, and import it by its path');
    this.depend(source.path, target);
    if (isSchemaPath(target)) {
      const schema = this.schema(target);
      if (schema instanceof SchemaExports) return schema;
      const { message, location } = schema;
      if (!location) return fail(message.replace(/^Cannot read `.*`: /, ''));
      return fail(`${fileName(location.path)}, line ${location.line}: ${message}`, [{ location, message }]);
    }
    if (!isHedgePath(target))
      return fail('its name must end in .hedge, .dtd, .xsd, .wsdl, .rng, .rnc, .json, .yaml or .yml');
    if (group.includes(target)) {
      const cycle = [
        source.path,
        ...(shortestPath(target, source.path, (from) => this.importsOf(from)) ?? []),
      ];
      const names = cycle.map(fileName).join(' → ');
      return fail(`the imports form a cycle (${names}). Move what the files share into a file of its own`);
    }
    const tree = this.tree(target);
    return tree instanceof ReadError ? fail(tree.message) : this.modules.get(target);
  }
}
