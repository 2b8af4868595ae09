import type { Module } from '../hedge/names/module';
import { type Binding, placeOf } from '../hedge/names/names';
import {
  childrenOf,
  type Declaration,
  type Expression,
  expressionsOf,
  type Name,
  type Reference,
} from '../hedge/syntax/tree';
import { XSD_NAMESPACE } from '../schemas/schema';
import type { Place, Range } from '../support/source';
import { declarationAt, touches } from './node-at';

/** What a name stands for. Element and attribute names stand for nothing. */
export interface Entity {
  readonly kind: Binding['kind'] | 'import' | 'prefix';
  readonly name: string;
  /** Where it is declared. Absent when it is predeclared. */
  readonly place?: Place;
  /** It comes from a DTD, XSD or RELAX NG file. */
  readonly fromSchema?: boolean;
}

export interface Mention {
  readonly range: Range;
  readonly entity: Entity;
  /** A `bare` use has no `m::` or `p:` about it, so another declaration could capture it. */
  readonly role: 'declaration' | 'bare' | 'qualified';
}

export function isSameEntity(a: Entity, b: Entity): boolean {
  return (
    a.name === b.name &&
    a.kind === b.kind &&
    a.place?.start === b.place?.start &&
    a.place?.source.path === b.place?.source.path
  );
}

export function mentionAt(module: Module, offset: number): Mention | undefined {
  const declaration = declarationAt(module.tree, offset);
  return declaration && mentionsIn(module, [declaration]).findLast(({ range }) => touches(range, offset));
}

/** The names that stand for something, in written order. */
export function mentionsIn(module: Module, declarations = module.tree.declarations): Mention[] {
  const collector = new Collector(module);
  for (const declaration of declarations) collector.declaration(declaration);
  return collector.mentions;
}

function entityOf(binding: Binding, written: string): Entity {
  if (binding.kind === 'builtin') return binding;
  if (binding.kind !== 'type') return { kind: binding.kind, name: written, place: placeOf(binding) };
  const { name, place, imported } = binding.generic?.template ?? binding.definition;
  return { kind: 'type', name, place, fromSchema: imported };
}

class Collector {
  readonly mentions: Mention[] = [];
  private readonly prefixes = new Map<string, Place>();

  constructor(private readonly module: Module) {
    for (const each of module.tree.declarations) {
      if (each.kind === 'namespace' && each.prefix && !this.prefixes.has(each.prefix.text))
        this.prefixes.set(each.prefix.text, this.place(each.prefix));
    }
  }

  declaration(declaration: Declaration): void {
    if (declaration.kind === 'type') {
      this.declare('type', declaration.name);
      declaration.parameters?.forEach((name) => this.declare('parameter', name));
    } else if (declaration.kind === 'primitive')
      declaration.names.forEach((name) => this.declare('primitive', name));
    else if (declaration.kind === 'import' && declaration.alias) this.declare('import', declaration.alias);
    else if (declaration.kind === 'namespace' && declaration.prefix)
      this.prefix(declaration.prefix, 'declaration');
    expressionsOf(declaration).forEach(this.expression);
  }

  private readonly expression = (expression: Expression): void => {
    if (expression.kind === 'reference') this.reference(expression);
    if ((expression.kind === 'element' || expression.kind === 'attribute') && expression.name.prefix)
      this.prefix(expression.name.prefix);
    childrenOf(expression).forEach(this.expression);
  };

  private reference(reference: Reference): void {
    const { name, module: alias, prefix } = reference;
    const { names } = this.module;
    const binding = this.module.lookup(reference);
    const isBare = !alias && !prefix;
    if (alias) this.alias(alias, 'qualified');
    // `xs:int` is XML Schema's whatever `xs` is bound to.
    if (prefix && names.namespaces.get(prefix.text) === XSD_NAMESPACE) this.prefix(prefix);
    const isOwn = names.bindings.has(name.text) || binding?.kind === 'parameter';
    if (isBare && !isOwn && binding?.kind !== 'builtin') this.alias(name, 'bare');
    else if (binding)
      this.mentions.push({
        range: name,
        entity: entityOf(binding, name.text),
        role: isBare ? 'bare' : 'qualified',
      });
    if (binding?.kind === 'builtin' && ['QName', 'NOTATION'].includes(binding.name))
      this.quotedPrefixes(reference);
  }

  /** The `p` of `QName("p:name")`. */
  private quotedPrefixes({ facets = [] }: Reference): void {
    for (const { name, value } of facets) {
      const [, before, text] = /^("\s*)([^:"]+):/.exec(this.module.source.slice(value)) ?? [];
      if (text === undefined || name?.text === 'pattern') continue;
      const start = value.start + before.length;
      this.prefix({ start, end: start + text.length, text });
    }
  }

  private declare(kind: Entity['kind'], name: Name): void {
    const entity = { kind, name: name.text, place: this.place(name) };
    this.mentions.push({ range: name, entity, role: 'declaration' });
  }

  private alias(range: Name, role: Mention['role']): void {
    const place = this.module.names.imports.get(range.text)?.place;
    if (place) this.mentions.push({ range, entity: { kind: 'import', name: range.text, place }, role });
  }

  private prefix(range: Name, role: Mention['role'] = 'qualified'): void {
    if (!this.module.names.namespaces.has(range.text)) return;
    const place = this.prefixes.get(range.text);
    this.mentions.push({ range, entity: { kind: 'prefix', name: range.text, place }, role });
  }

  private place({ start, end }: Range): Place {
    return { source: this.module.source, start, end };
  }
}
