import {
  isJsonName,
  localOf,
  type Name,
  type NameClass,
  namespaceOf,
  OBJECT,
  unusedName,
  XML_NAMESPACE,
  XSI_NAMESPACE,
} from '../engine/algebra/names';
import { cached, distinct } from '../support/collections';
import { code, listOf } from '../support/wording';

const USUAL_PREFIXES = new Map([
  [XSI_NAMESPACE, 'xsi'],
  ['http://www.w3.org/2001/XMLSchema', 'xs'],
  ['http://www.w3.org/1999/xlink', 'xlink'],
]);

/** Writes names with the prefixes that the user knows, and makes up the ones that are missing. */
export class Naming {
  readonly defaultNamespace: string;
  private readonly prefixes = new Map([[XML_NAMESPACE, 'xml']]);

  /** `namespaces` is by prefix; the default for element names is under the empty prefix. */
  constructor(private readonly namespaces: ReadonlyMap<string, string> = new Map()) {
    this.defaultNamespace = namespaces.get('') ?? '';
    for (const [prefix, uri] of namespaces)
      if (prefix !== '' && !this.prefixes.has(uri)) this.prefixes.set(uri, prefix);
  }

  /** The same, with the prefixes that only another knows added. */
  including(others: ReadonlyMap<string, string>): Naming {
    return new Naming(new Map([...others, ...this.namespaces]));
  }

  /** Whether the user has given the namespace a prefix. */
  hasPrefix(namespace: string): boolean {
    return (
      namespace === XML_NAMESPACE || this.namespaces.get(this.prefixes.get(namespace) ?? ':') === namespace
    );
  }

  prefixOf(namespace: string): string {
    const taken = (prefix: string): boolean =>
      this.namespaces.has(prefix) || [...this.prefixes.values()].includes(prefix);
    return cached(this.prefixes, namespace, () => unusedName(USUAL_PREFIXES.get(namespace) ?? 'ns', taken));
  }

  element(name: Name): string {
    if (isJsonName(name)) return name === OBJECT ? '{…}' : '[…]';
    return namespaceOf(name) === this.defaultNamespace ? localOf(name) : this.attribute(name);
  }

  attribute(name: Name): string {
    const namespace = namespaceOf(name);
    return namespace === '' ? name : `${this.prefixOf(namespace)}:${localOf(name)}`;
  }

  /** A phrase for each listed name, or one for a wildcard. */
  describe(names: NameClass, kind: 'element' | 'attribute'): string[] {
    if (names.finite) return distinct(names.names.map((name) => code(this[kind](name))));
    const namespaces = names.namespaces.map((namespace) =>
      namespace === '' ? 'no namespace' : code(namespace),
    );
    if (!names.open) return [`any ${kind} in ${listOf(namespaces, 'or')}`];
    if (names.namespaces.includes('')) {
      const others = namespaces.filter((_, i) => names.namespaces[i] !== '');
      return [`any ${kind} in a namespace${others.length > 0 ? ` other than ${listOf(others, 'and')}` : ''}`];
    }
    if (namespaces.length > 0) return [`any ${kind} that is not in ${listOf(namespaces, 'or')}`];
    return [
      names.names.length > 0
        ? `any ${kind} but ${listOf(
            names.names.map((name) => code(this[kind](name))),
            'and',
          )}`
        : `any ${kind}`,
    ];
  }
}
