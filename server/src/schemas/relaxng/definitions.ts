import { XML_NAMESPACE } from '../../engine/algebra/names';
import { Definition, type DefinitionOptions } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { suggestion } from '../../support/suggest';
import { code, fileName } from '../../support/wording';
import { Datatypes, TEXT } from './datatypes';
import type { FileSet } from './file-set';
import { type Part, partsByName } from './grammar';
import { nameClassOf } from './name-classes';
import { INHERITED, type Link, type Namespace, START, type Syntax } from './syntax';

/** What names mean inside one grammar, or outside all. */
interface Scope {
  readonly parent?: Scope;
  readonly defines: Map<string, Definition>;
  /** By inherited namespace and pattern, so that a file is expanded once however often it is named. */
  readonly externals: Map<string, Map<Syntax, Definition>>;
}

interface Context {
  readonly scope: Scope;
  readonly inherited: string;
}

const OPERATIONS = { group: 'sequence', choice: 'union', interleave: 'interleave' } as const;

function newScope(parent?: Scope): Scope {
  return { parent, defines: new Map(), externals: new Map() };
}

/** Turns the files of a schema into definitions. Bodies are built one after another, so no chain deepens the stack. */
export class Definitions {
  readonly all: Definition[] = [];
  /** Those that a user named with `define`, outer grammars first. */
  readonly named: Definition[] = [];
  readonly start: Definition;
  readonly datatypes = new Datatypes();

  /** Throws `SchemaError`. */
  constructor(
    private readonly files: FileSet,
    private readonly rename: (uri: string) => string,
  ) {
    const context = { scope: newScope(), inherited: '' };
    const starts = files.roots.map(({ root }) => this.whole(root, context, 'start'));
    const { place } = starts[0];
    const { source, start, end } = place;
    const operands = starts.map((target): Pattern => ({ kind: 'reference', source, start, end, target }));
    const body = (): Pattern => ({ kind: 'union', source, start, end, operands });
    this.start = starts.length === 1 ? starts[0] : this.define({ name: 'start', place, extent: place, body });
    for (const definition of this.all) void definition.body;
  }

  private define(options: DefinitionOptions): Definition {
    const definition = new Definition({ ...options, imported: true });
    this.all.push(definition);
    return definition;
  }

  /** The definition that stands for a whole file or grammar. */
  private whole(syntax: Syntax, context: Context, name: string): Definition {
    const { place, doc } = syntax;
    if (syntax.kind !== 'grammar')
      return this.define({ name, place, extent: place, doc, body: () => this.pattern(syntax, context) });
    const scope = newScope(context.scope);
    for (const [own, parts] of partsByName(syntax, context.inherited, this.files)) {
      const { place, extent, body } = (parts.find(({ define }) => !define.combine) ?? parts[0]).define;
      const definition = this.define({
        name: own === START ? name : own,
        place,
        extent,
        doc: parts.find(({ define }) => define.doc)?.define.doc ?? body.doc,
        body: () => this.combined(parts, scope, place),
      });
      scope.defines.set(own, definition);
      if (own !== START) this.named.push(definition);
    }
    return scope.defines.get(START) as Definition;
  }

  private combined(parts: readonly Part[], scope: Scope, { source, start, end }: Place): Pattern {
    const operands = parts.map(({ define, inherited }) => this.pattern(define.body, { scope, inherited }));
    const kind = parts.some(({ define }) => define.combine === 'choice') ? 'union' : 'interleave';
    return operands.length === 1 ? operands[0] : { kind, source, start, end, operands };
  }

  private namespace(ns: Namespace, { inherited }: Context): string {
    return ns === XML_NAMESPACE ? ns : this.rename(ns === INHERITED ? inherited : ns);
  }

  private pattern(syntax: Syntax, context: Context): Pattern {
    const { source, start, end } = syntax.place;
    switch (syntax.kind) {
      case 'empty':
      case 'notAllowed':
        return { kind: syntax.kind === 'empty' ? 'empty' : 'none', source, start, end };
      case 'text':
        return { kind: 'data', source, start, end, ...TEXT };
      case 'element':
      case 'attribute': {
        const names = nameClassOf(syntax.names, syntax.kind, (ns) => this.namespace(ns, context));
        return { kind: syntax.kind, source, start, end, names, content: this.pattern(syntax.body, context) };
      }
      case 'group':
      case 'choice':
      case 'interleave': {
        const operands = syntax.parts.map((part) => this.pattern(part, context));
        return { kind: OPERATIONS[syntax.kind], source, start, end, operands };
      }
      case 'optional':
      case 'zeroOrMore':
      case 'oneOrMore': {
        const min = syntax.kind === 'oneOrMore' ? 1 : 0;
        const max = syntax.kind === 'optional' ? 1 : Infinity;
        return { kind: 'repetition', source, start, end, body: this.pattern(syntax.body, context), min, max };
      }
      case 'list':
        return { kind: 'list', source, start, end, body: this.pattern(syntax.body, context) };
      case 'mixed': {
        const text: Pattern = { kind: 'data', source, start, end, ...TEXT };
        return {
          kind: 'interleave',
          source,
          start,
          end,
          operands: [text, this.pattern(syntax.body, context)],
        };
      }
      case 'data': {
        const data: Pattern = { kind: 'data', source, start, end, ...this.datatypes.data(syntax) };
        if (!syntax.except) return data;
        return {
          kind: 'difference',
          source,
          start,
          end,
          operands: [data, this.pattern(syntax.except, context)],
        };
      }
      case 'value': {
        const namespaceOf = (prefix: string): string | undefined => {
          const ns = syntax.namespaceOf(prefix);
          return ns === undefined ? undefined : this.namespace(ns, context);
        };
        return { kind: 'data', source, start, end, ...this.datatypes.value(syntax, { namespaceOf }) };
      }
      case 'ref':
      case 'parentRef':
        return { kind: 'reference', source, start, end, target: lookUp(syntax, context.scope) };
      case 'externalRef':
        return { kind: 'reference', source, start, end, target: this.external(syntax.link, context) };
      case 'grammar':
        return { kind: 'reference', source, start, end, target: this.whole(syntax, context, 'grammar') };
    }
  }

  private external(link: Link, { scope, inherited: outer }: Context): Definition {
    const inherited = link.ns === INHERITED ? outer : link.ns;
    const known = cached(scope.externals, inherited, () => new Map<Syntax, Definition>());
    return cached(known, this.files.target(link).root, () => {
      const { root } = this.files.enter(link);
      return this.whole(
        root,
        { scope, inherited },
        fileName(root.place.source.path).replace(/(?<=.)\.\w+$/, ''),
      );
    });
  }
}

function lookUp({ kind, name, place }: Extract<Syntax, { name: string }>, own: Scope): Definition {
  const scope = kind === 'ref' ? own : own.parent;
  if (!scope?.parent)
    fail(
      kind === 'ref'
        ? `${code(name)} is not defined: names have a meaning only inside a grammar.`
        : `${code(name)} is looked for in the grammar around this one, but there is none.`,
      place,
    );
  const found = scope.defines.get(name);
  if (found) return found;
  const hint = own.parent?.defines.has(name)
    ? ' To use the one in the grammar around it, write `parentRef` (`parent` in the compact syntax).'
    : suggestion(name, scope.defines.keys());
  return fail(
    `${code(name)} is not defined in ${kind === 'ref' ? 'this' : 'the outer'} grammar.${hint}`,
    place,
  );
}
