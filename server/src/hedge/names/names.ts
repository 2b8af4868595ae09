import { XML_NAMESPACE } from '../../engine/algebra/names';
import { BUILTIN_NAMES, builtinDatatype } from '../../engine/atoms/datatype';
import type { Definition } from '../../model/definition';
import { XSD_NAMESPACE } from '../../schemas/schema';
import type { Place } from '../../support/source';
import type { Reference } from '../syntax/tree';
import type { Generic } from './generic';

export type Binding =
  | { readonly kind: 'type'; readonly definition: Definition; readonly generic?: Generic }
  | { readonly kind: 'primitive'; readonly place: Place }
  | { readonly kind: 'parameter'; readonly place: Place; readonly generic: Generic }
  | { readonly kind: 'builtin'; readonly name: string };

/** What an imported file offers, be it a `.hedge` file or a schema. */
export interface Exports {
  readonly path: string;
  /** What the alias means on its own: every document that a schema accepts. */
  readonly whole?: Definition;
  member(name: string, typeOnly: boolean): Binding | undefined;
  memberNames(): Iterable<string>;
}

export interface Import {
  /** Where its alias stands. */
  readonly place: Place;
  /** Absent when the import failed. */
  readonly exports?: Exports;
}

const JSON_NAMES = ['null', 'json'];

export const PREDECLARED_NAMES: readonly string[] = ['any', 'item', 'str', ...BUILTIN_NAMES, ...JSON_NAMES];

/** The names that one file declares. */
export class Names {
  readonly bindings = new Map<string, Binding>();
  readonly imports = new Map<string, Import>();
  /** By prefix; the default for element names is under the empty prefix. */
  readonly namespaces = new Map<string, string>([['xml', XML_NAMESPACE]]);

  lookup({ name: { text: name }, prefix, module, typeOnly }: Reference): Binding | undefined {
    if (module) return this.imports.get(module.text)?.exports?.member(name, typeOnly ?? false);
    if (prefix) {
      const isXsd = prefix.text === 'xs' || this.namespaces.get(prefix.text) === XSD_NAMESPACE;
      return isXsd && builtinDatatype(name) ? { kind: 'builtin', name } : undefined;
    }
    const own = this.bindings.get(name);
    if (own) return own;
    const whole = this.imports.get(name)?.exports?.whole;
    if (whole) return { kind: 'type', definition: whole };
    return this.isPredeclared(name) ? { kind: 'builtin', name: name === 'str' ? 'string' : name } : undefined;
  }

  /** Whether the name is one of the language's, and the file gives it no meaning of its own. */
  isPredeclared(name: string): boolean {
    const imported = this.imports.get(name);
    const isAlias = JSON_NAMES.includes(name) ? imported : imported?.exports?.whole;
    return PREDECLARED_NAMES.includes(name) && !this.bindings.has(name) && !isAlias;
  }
}

export function placeOf(binding: Binding): Place | undefined {
  return binding.kind === 'type'
    ? binding.definition.place
    : binding.kind === 'builtin'
      ? undefined
      : binding.place;
}
