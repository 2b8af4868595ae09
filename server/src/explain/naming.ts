import { localOf, type Name, type NameClass, namespaceOf, unusedName, XML_NAMESPACE } from '../algebra/names';
import { cached } from '../support/collections';
import { code, listOf } from './wording';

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

  /** Whether the user, or an earlier call, has given the namespace a prefix. */
  hasPrefix(namespace: string): boolean {
    return this.prefixes.has(namespace);
  }

  prefixOf(namespace: string): string {
    const taken = (prefix: string): boolean =>
      this.namespaces.has(prefix) || [...this.prefixes.values()].includes(prefix);
    return cached(this.prefixes, namespace, () => unusedName('ns', taken));
  }

  element(name: Name): string {
    return namespaceOf(name) === this.defaultNamespace ? localOf(name) : this.attribute(name);
  }

  attribute(name: Name): string {
    const namespace = namespaceOf(name);
    return namespace === '' ? name : `${this.prefixOf(namespace)}:${localOf(name)}`;
  }

  /** A phrase for each listed name, or one for a wildcard. */
  describe(names: NameClass, kind: 'element' | 'attribute'): string[] {
    if (names.finite) return names.names.map((name) => code(this[kind](name)));
    const namespaces = names.namespaces.map((namespace) =>
      namespace === '' ? 'no namespace' : code(namespace),
    );
    if (!names.open) return [`any ${kind} in ${listOf(namespaces, 'or')}`];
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
