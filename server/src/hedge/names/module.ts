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
import type {
  AssertDeclaration,
  Expression,
  ImportDeclaration,
  Name,
  NamespaceDeclaration,
  Reference,
  SyntaxTree,
  TypeDeclaration,
} from '../syntax/tree';
import { Wellformedness } from '../wellformedness/wellformedness';
import { withoutConsequences } from './consequences';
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
  /** The definitions that depend on each other, each group after all that it depends on. */
  readonly groups: readonly (readonly Definition[])[];
  private readonly definitions = new Map<TypeDeclaration, Definition>();
  private readonly found: Diagnostic[] = [];

  constructor(
    readonly tree: SyntaxTree,
    importer: Importer,
  ) {
    this.source = tree.source;
    const resolver = new Resolver(this.source, this.names, this.report);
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
    const mayHaveAttributes = this.names.imports.size > 0 || this.source.text.includes('@');
    const wellformedness = new Wellformedness(
      [...this.definitions.values()],
      mayHaveAttributes,
      this.report,
      new Repairs(tree, this.definitions),
    );
    this.groups = wellformedness.groups;
    this.assertions = tree.declarations
      .filter((declaration) => declaration.kind === 'assert')
      .map((declaration) => {
        const sides = [declaration.left, declaration.right ?? []]
          .flat()
          .map((side) => resolve(side, declaration.broken));
        const broken = sides.map((side) => !wellformedness.allows(side) || isBroken(side)).includes(true);
        return { declaration, place: this.place(declaration), left: sides[0], right: sides[1], broken };
      });
    this.diagnostics = inFileOrder([...tree.diagnostics, ...withoutConsequences(tree, this.found)]);
  }

  get path(): string {
    return this.source.path;
  }

  lookup(reference: Reference): Binding | undefined {
    return this.names.lookup(reference);
  }

  definitionOf(declaration: TypeDeclaration): Definition {
    return this.definitions.get(declaration) as Definition;
  }

  /** The pattern of any expression of the file. Its errors are not reported again. */
  patternOf(expression: Expression): Pattern {
    return new Resolver(this.source, this.names, () => {}).pattern(expression);
  }

  member(name: string): Binding | undefined {
    return this.names.bindings.get(name);
  }

  memberNames(): Iterable<string> {
    return this.names.bindings.keys();
  }

  private readonly report: Report = (...details) => {
    this.found.push(diagnosticAt(...details));
  };

  private place({ start, end }: Range): Place {
    return { source: this.source, start, end };
  }

  private declareType(declaration: TypeDeclaration, body: () => Pattern): void {
    const { name, doc } = declaration;
    const definition = new Definition({
      name: name.text,
      place: this.place(name),
      extent: this.place(declaration),
      doc,
      body,
    });
    this.definitions.set(declaration, definition);
    this.declare(name, { kind: 'type', definition });
  }

  private declare(name: Name, binding: Binding): void {
    const earlier = this.names.bindings.get(name.text);
    if (!earlier) {
      this.names.bindings.set(name.text, binding);
      return;
    }
    this.reportDuplicate(name, placeOf(earlier) as Place);
    // Either definition may be the one that is meant, so no verdict should rest on one of them.
    if (earlier.kind === 'type') earlier.definition.broken = true;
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
