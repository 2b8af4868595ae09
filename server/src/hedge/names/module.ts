// Gives a syntax tree its meaning. All names are declared first, so their order in the file is free. Then each expression
// becomes a pattern, in which a name points at its definition, in this file or an imported one.
//
//   import "order.xsd" as v1
//   type Batch = batch[v1::order+]    `v1::order` points at the definition that the importer made
import { Definition } from '../../model/definition';
import { isBroken, type Pattern } from '../../model/pattern';
import type { Diagnostic } from '../../support/diagnostic';
import { locate, type Place, type Range, type Source } from '../../support/source';
import { Repairs } from '../repairs/repairs';
import { diagnosticAt, inFileOrder, type Report } from '../report';
import {
  expressionsOf,
  parameterOf,
  referencesIn,
  type AssertDeclaration,
  type Expression,
  type ImportDeclaration,
  type Name,
  type NamespaceDeclaration,
  type Reference,
  type SyntaxTree,
  type TypeDeclaration,
} from '../syntax/tree';
import { Wellformedness } from '../wellformedness/wellformedness';
import { resolveApart } from './apart';
import { withoutConsequences } from './consequences';
import { checkRegularity, type Generic } from './generic';
import { Instantiation } from './instantiation';
import { type Binding, type Exports, Names, placeOf } from './names';
import { Resolver } from './resolver';

export interface Assertion {
  readonly declaration: AssertDeclaration;
  readonly place: Place;
  readonly left: Pattern;
  readonly right?: Pattern;
  /** It holds an error, or depends on a definition that does, so it is skipped. */
  readonly broken: boolean;
}

/** Loads what an import names. When it cannot, it reports why and gives undefined. */
export type Importer = (declaration: ImportDeclaration, report: Report) => Exports | undefined;

/** One `.hedge` file with its names resolved and its definitions checked. Making it decides no assertion. */
export class Module implements Exports {
  readonly source: Source;
  readonly names = new Names();
  /** The errors of syntax, names and wellformedness. */
  readonly diagnostics: readonly Diagnostic[];
  readonly assertions: readonly Assertion[];
  /** The declared types that depend on each other, each group after all that it depends on. Generics are no types. */
  readonly groups: readonly (readonly Definition[])[];
  /** The bodies of the generics and of their arguments that have no error, as they are written. */
  readonly genericParts: readonly Pattern[];
  private readonly definitions = new Map<TypeDeclaration, Definition>();
  private readonly found: Diagnostic[] = [];
  private readonly report: Report = (...details) => {
    this.found.push(diagnosticAt(...details));
  };
  private readonly parameterUses = new Map<Reference, Binding>();
  private readonly generics: Generic[] = [];
  private readonly instantiation = new Instantiation(this.report);

  constructor(
    readonly tree: SyntaxTree,
    importer: Importer,
  ) {
    this.source = tree.source;
    const resolver = new Resolver(this.source, this.names, this.report, this.instantiation);
    // The parts of a declaration with a syntax error are guesses, and errors in them would only mislead.
    const resolve = (expression: Expression, broken: boolean): Pattern =>
      broken ? { kind: 'broken', ...this.place(expression) } : resolver.pattern(expression);

    for (const declaration of tree.declarations) {
      if (declaration.kind === 'type')
        this.declareType(declaration, () => resolve(declaration.body, declaration.broken));
      else if (declaration.kind === 'import') this.declareImport(declaration, importer);
      else if (declaration.kind === 'namespace') this.declareNamespace(declaration);
      else if (declaration.kind === 'primitive') {
        for (const name of declaration.names)
          this.declare(name, { kind: 'primitive', place: this.place(name) });
      }
    }
    checkRegularity(this.generics, this.report);
    const claims = tree.declarations
      .filter((declaration) => declaration.kind === 'assert')
      .map((declaration) => ({
        declaration,
        sides: expressionsOf(declaration).map((side) => resolve(side, declaration.broken)),
      }));
    const { instances, faults } = this.instantiation;
    const { origins } = instances;
    for (const definition of this.definitions.values()) void definition.body;
    const all = new Set([...this.definitions.values(), ...this.instantiation.complete()]);

    const mayHaveAttributes = this.names.imports.size > 0 || this.source.text.includes('@');
    const wellformedness = new Wellformedness(
      [...all],
      mayHaveAttributes,
      faults.atPattern,
      new Repairs(tree, this.definitions, (definition) => origins.has(definition)),
    );
    this.groups = wellformedness.groups
      .map((group) => group.filter((member) => !origins.has(member)))
      .filter((group) => group.length > 0);
    this.assertions = claims.map(({ declaration, sides }) => {
      const broken = sides.map((side) => !wellformedness.allows(side) || isBroken(side)).includes(true);
      return { declaration, place: this.place(declaration), left: sides[0], right: sides[1], broken };
    });
    faults.finish(this.generics);
    this.genericParts = [
      ...this.generics.flatMap(({ broken, template }) => (broken ? [] : template.body)),
      ...[...origins].flatMap(([{ broken, body }, { generic }]) => (broken || generic ? [] : body)),
    ];
    this.diagnostics = inFileOrder([...tree.diagnostics, ...withoutConsequences(tree, this.found)]);
  }

  get path(): string {
    return this.source.path;
  }

  /** A reference of this file's tree may be a parameter, and with arguments it gives its instance. */
  lookup(reference: Reference): Binding | undefined {
    const binding = this.parameterUses.get(reference) ?? this.names.lookup(reference);
    const instance = this.instantiation.targets.get(reference);
    return instance && binding?.kind === 'type' ? { ...binding, definition: instance } : binding;
  }

  parameterDeclaredAt(name: Name): Binding | undefined {
    const generic = this.generics.find(({ parameters }) => parameters.includes(name));
    return generic && { kind: 'parameter', place: this.place(name), generic };
  }

  definitionOf(declaration: TypeDeclaration): Definition {
    return this.definitions.get(declaration) as Definition;
  }

  /** The pattern of any expression of the file. Its errors are not reported again. */
  patternOf(expression: Expression): Pattern {
    return resolveApart(this.source, this.names, [expression])[0];
  }

  member(name: string): Binding | undefined {
    return this.names.bindings.get(name);
  }

  memberNames(): Iterable<string> {
    return this.names.bindings.keys();
  }

  /** Whether a stretch of this file mentions a parameter, so that its text means nothing outside its declaration. */
  mentionsParameter({ start, end }: Range): boolean {
    return [...this.parameterUses.keys()].some((use) => start <= use.start && use.end <= end);
  }

  private place({ start, end }: Range): Place {
    return { source: this.source, start, end };
  }

  private declareType(declaration: TypeDeclaration, body: () => Pattern): void {
    const { name, doc, parameters } = declaration;
    const definition: Definition = new Definition({
      name: name.text,
      place: this.place(name),
      extent: this.place(declaration),
      doc,
      body: () => (scope ? this.instantiation.resolve(scope, this.report) : body()),
    });
    this.definitions.set(declaration, definition);
    const generic = parameters && this.declareGeneric(declaration, parameters, definition);
    const scope = generic && this.instantiation.instances.open(generic);
    this.declare(name, { kind: 'type', definition, generic });
  }

  private declareGeneric(
    declaration: TypeDeclaration,
    parameters: readonly Name[],
    template: Definition,
  ): Generic {
    const { source, names } = this;
    const generic = { declaration, parameters, source, names, template, broken: declaration.broken };
    const seen = new Map<string, Name>();
    for (const parameter of declaration.broken ? [] : parameters) {
      const earlier = seen.get(parameter.text);
      if (earlier) this.reportDuplicate(parameter, this.place(earlier));
      else seen.set(parameter.text, parameter);
    }
    generic.broken ||= seen.size < parameters.length;
    for (const use of referencesIn(declaration.body)) {
      const parameter = parameterOf(declaration, use);
      if (parameter)
        this.parameterUses.set(use, { kind: 'parameter', place: this.place(parameter), generic });
    }
    this.generics.push(generic);
    return generic;
  }

  private declare(name: Name, binding: Binding): void {
    const earlier = this.names.bindings.get(name.text);
    if (!earlier) {
      this.names.bindings.set(name.text, binding);
      return;
    }
    this.reportDuplicate(name, placeOf(earlier) as Place);
    // Either definition may be the one that is meant, so no verdict should rest on one of them.
    if (earlier.kind === 'type') (earlier.generic ?? earlier.definition).broken = true;
  }

  private declareImport(declaration: ImportDeclaration, importer: Importer): void {
    const { alias } = declaration;
    if (!alias) return;
    const earlier = this.names.imports.get(alias.text);
    if (earlier) this.reportDuplicate(alias, earlier.place);
    const exports = declaration.broken || earlier ? undefined : importer(declaration, this.report);
    this.names.imports.set(alias.text, { place: earlier?.place ?? this.place(alias), exports });
  }

  private declareNamespace(declaration: NamespaceDeclaration): void {
    const prefix = declaration.prefix?.text ?? '';
    const earlier = this.names.namespaces.get(prefix);
    if (earlier === undefined) {
      this.names.namespaces.set(prefix, declaration.uri.text);
    } else if (earlier !== declaration.uri.text) {
      const what = prefix === '' ? 'The default namespace' : `The prefix \`${prefix}\``;
      this.report(
        'duplicate-type',
        this.place(declaration),
        `${what} is already \`${earlier}\`. Remove one of the two declarations.`,
      );
    }
  }

  private reportDuplicate(name: Name, first: Place): void {
    const location = locate(first);
    this.report(
      'duplicate-type',
      this.place(name),
      `\`${name.text}\` is already declared on line ${location.line}. Rename or remove one of the two.`,
      {
        related: [{ location, message: `The first \`${name.text}\`` }],
      },
    );
  }
}
