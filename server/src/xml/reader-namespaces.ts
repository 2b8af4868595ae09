import { XML_NAMESPACE } from '../engine/algebra/names';
import type { TextContext } from '../engine/atoms/atom';
import { interned } from '../support/collections';
import type { Range } from '../support/source';
import { code } from '../support/wording';
import { Malformed } from './reader-errors';
import type { StartTag } from './start-tag';

export const XMLNS_NAMESPACE = 'http://www.w3.org/2000/xmlns/';

export interface ResolvedName {
  readonly namespace: string;
  readonly local: string;
}

interface SharedName extends ResolvedName {
  readonly written: string;
}

export function isDeclaration(written: string): boolean {
  return written.startsWith('xmlns') && (written.length === 5 || written[5] === ':');
}

/** The namespace declarations in force at an element. Elements that declare nothing share their parent's. */
export class NamespaceScope implements TextContext {
  private elements: Map<string, SharedName> | undefined;
  private attributes: Map<string, SharedName> | undefined;

  private constructor(
    /** Its own declarations, and the outer ones that were asked for, so that no chain is walked twice. */
    private readonly known: Map<string, string | undefined>,
    private readonly outer?: NamespaceScope,
  ) {}

  static outermost(): NamespaceScope {
    return new NamespaceScope(new Map([['xml', XML_NAMESPACE]]));
  }

  /** Throws `Malformed`. */
  inside({ attributes }: StartTag): NamespaceScope {
    let declared: Map<string, string | undefined> | undefined;
    for (const attribute of attributes) {
      if (!isDeclaration(attribute.written)) continue;
      const { written, value } = attribute;
      const prefix = written.slice('xmlns:'.length);
      if (written !== 'xmlns' && value === '')
        throw new Malformed(`${code(written)} cannot be empty: a prefix needs a namespace.`, attribute);
      if ((prefix === 'xml') !== (value === XML_NAMESPACE) || prefix === 'xmlns' || value === XMLNS_NAMESPACE)
        throw new Malformed('The prefixes `xml` and `xmlns` and their namespaces are reserved.', attribute);
      if (this.namespaceOf(prefix) !== (value || undefined))
        (declared ??= new Map()).set(prefix, value || undefined);
    }
    return declared ? new NamespaceScope(declared, this) : this;
  }

  /** Undefined for an undeclared prefix, and for `''` where there is no default namespace. */
  namespaceOf(prefix: string): string | undefined {
    if (this.known.has(prefix)) return this.known.get(prefix);
    let scope = this.outer;
    while (scope && !scope.known.has(prefix)) scope = scope.outer;
    const namespace = scope?.known.get(prefix);
    this.known.set(prefix, namespace);
    return namespace;
  }

  /** Each namespace in force, by prefix, innermost first. */
  get all(): Map<string, string> {
    const found = new Map(this.known);
    for (let scope = this.outer; scope; scope = scope.outer)
      for (const [prefix, namespace] of scope.known) if (!found.has(prefix)) found.set(prefix, namespace);
    return new Map([...found].filter((entry): entry is [string, string] => entry[1] !== undefined));
  }

  /** Like `resolve`, but each name is worked out once and kept, which suits a tree and not an endless stream. */
  shared(named: Range & { readonly written: string }, kind: 'element' | 'attribute'): SharedName {
    const names = kind === 'element' ? (this.elements ??= new Map()) : (this.attributes ??= new Map());
    let name = names.get(named.written);
    if (!name) {
      const { namespace, local } = this.resolve(named, kind);
      name = { namespace: interned(namespace), local: interned(local), written: interned(named.written) };
      names.set(name.written, name);
    }
    return name;
  }

  /** Throws `Malformed`. */
  resolve(named: Range & { readonly written: string }, kind: 'element' | 'attribute'): ResolvedName {
    const { written } = named;
    const colon = written.indexOf(':');
    if (colon < 0) return { namespace: (kind === 'element' && this.namespaceOf('')) || '', local: written };
    const prefix = written.slice(0, colon);
    const local = written.slice(colon + 1);
    if (prefix === '' || /^$|^[\d.-]|:/.test(local))
      throw new Malformed(`${code(written)} must be a name, or a prefix, one colon and a name.`, named);
    const namespace = this.namespaceOf(prefix);
    if (namespace !== undefined) return { namespace, local };
    throw new Malformed(
      `The prefix of ${code(written)} is not declared. Add ${code(`xmlns:${prefix}="…"`)} to this element or one around it.`,
      named,
    );
  }
}
