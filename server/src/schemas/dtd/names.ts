import {
  expandedName,
  localOf,
  type Name,
  namespaceOf,
  XML_NAMESPACE,
  XSI_NAMESPACE,
} from '../../engine/algebra/names';
import { prefixOf, type XmlDialect } from '../../explain/xml-writer';
import { cached } from '../../support/collections';
import type { ContentModel } from '../../xml/dtd/content-models';
import type { Dtd } from '../../xml/dtd/parser';
import { XMLNS_NAMESPACE } from '../../xml/reader-namespaces';
import type { ImportOptions } from '../schema';

type Kind = 'element' | 'attribute';

const CUSTOMARY_NAMESPACES = new Map([
  ['xlink', 'http://www.w3.org/1999/xlink'],
  ['xsi', XSI_NAMESPACE],
]);

/** The prefix that an attribute declares: empty for `xmlns`, and undefined for an ordinary attribute. */
export function declaredPrefix(attribute: string): string | undefined {
  return attribute === 'xmlns' || attribute.startsWith('xmlns:')
    ? attribute.slice('xmlns:'.length)
    : undefined;
}

/**
 * Gives namespaces to the names of a DTD, which itself knows only how they are written. Names that are written
 * differently never become one, here or in a companion DTD.
 */
export class DtdNames implements XmlDialect {
  readonly namespaces = new Map<string, string>();
  readonly entities = new Set<string>();
  private readonly companion: DtdNames | undefined;
  private readonly rename: (uri: string) => string;
  /** What the DTD's own defaults say, by prefix and by unprefixed element. */
  private readonly bindings = new Map<string, string>();
  private readonly defaults = new Map<string, string>();
  private readonly meanings = { element: new Map<string, Name>(), attribute: new Map<string, Name>() };
  private readonly spellings = { element: new Map<Name, string>(), attribute: new Map<Name, string>() };

  constructor(
    private readonly dtd: Dtd,
    { companion, renameNamespace }: ImportOptions,
  ) {
    this.companion = companion?.dialect instanceof DtdNames ? companion.dialect : undefined;
    this.rename = renameNamespace ?? ((uri) => uri);
    const { declarations } = dtd.attributeLists;
    for (const { name, value } of declarations) {
      const prefix = declaredPrefix(name);
      if (prefix && value && !this.bindings.has(prefix)) this.bindings.set(prefix, value);
    }
    this.inheritDefaults();
    for (const name of dtd.elements.keys()) this.register(name, 'element');
    for (const { name } of declarations) this.register(name, 'attribute');
    dtd.entities.general.forEach(({ unparsed }, name) => unparsed && this.entities.add(name));
  }

  written(name: Name, kind: Kind): string {
    const known = this.spellings[kind].get(name) ?? this.companion?.spellings[kind].get(name);
    if (known !== undefined) return known;
    const namespace = namespaceOf(name);
    const [prefix] = [...this.namespaces, ['xml', XML_NAMESPACE]].find(
      ([each, uri]) => uri === namespace && (each !== '' || kind === 'element'),
    ) ?? [''];
    return prefix === '' ? localOf(name) : `${prefix}:${localOf(name)}`;
  }

  meant(written: string, kind: Kind): Name {
    const known = this.meanings[kind].get(written);
    if (known !== undefined) return known;
    const prefix = prefixOf(written);
    if (prefix === '' && kind === 'attribute') return written;
    const local = prefix === '' ? written : written.slice(prefix.length + 1);
    const namespace = prefix === '' ? this.defaultNamespace(written) : this.prefixNamespace(prefix);
    const plain = expandedName(namespace, local);
    const apart = expandedName(`${namespace}#${prefix}`, local);
    const owner = this.spellings[kind].get(plain) ?? this.companion?.spellings[kind].get(plain) ?? written;
    return owner !== written || this.companion?.meanings[kind].get(written) === apart ? apart : plain;
  }

  declarations(element: Name): { prefix: string; uri: string; required: boolean }[] {
    const written = this.written(element, 'element');
    const attributes = this.dtd.attributes.get(written)?.byName.values() ?? [];
    return [...attributes].flatMap(({ name, value, type, use }) => {
      const prefix = declaredPrefix(name);
      if (prefix === undefined) return [];
      const uri =
        value ??
        type.values?.[0] ??
        (prefix === '' ? this.defaultNamespace(written) : this.prefixNamespace(prefix));
      return { prefix, uri, required: use === 'required' };
    });
  }

  private register(written: string, kind: Kind): void {
    if (this.meanings[kind].has(written)) return;
    const name = this.meant(written, kind);
    this.meanings[kind].set(written, name);
    this.spellings[kind].set(name, written);
    const prefix = prefixOf(written);
    if (prefix === '' ? kind === 'element' : prefix !== 'xml' && prefix !== 'xmlns')
      cached(this.namespaces, prefix, () => namespaceOf(name));
  }

  /** A prefix that only one of two DTDs binds is the same prefix in both, so the companion's reading holds. */
  private prefixNamespace(prefix: string): string {
    if (prefix === 'xml') return XML_NAMESPACE;
    if (prefix === 'xmlns') return XMLNS_NAMESPACE;
    const own = this.bindings.get(prefix);
    const { companion } = this;
    if (companion?.namespaces.has(prefix) && (own === undefined || !companion.bindings.has(prefix)))
      return companion.prefixNamespace(prefix);
    return this.rename(
      own ?? CUSTOMARY_NAMESPACES.get(prefix) ?? `urn:x-prefix:${encodeURIComponent(prefix)}`,
    );
  }

  private defaultNamespace(element: string): string {
    const own = this.defaults.get(element);
    const { companion } = this;
    if (companion?.dtd.elements.has(element)) {
      if (own === undefined || !companion.defaults.has(element)) return companion.defaultNamespace(element);
    } else if (companion && (own === undefined || companion.defaults.size === 0)) {
      return companion.namespaces.get('') ?? '';
    }
    return this.dtd.elements.has(element) ? this.rename(own ?? '') : (this.namespaces.get('') ?? '');
  }

  /** An element without a default `xmlns` takes that of the nearest element that can hold it. */
  private inheritDefaults(): void {
    const { defaults, dtd } = this;
    for (const name of dtd.elements.keys()) {
      const uri = dtd.attributes.get(name)?.byName.get('xmlns')?.value;
      if (uri !== undefined) defaults.set(name, uri);
    }
    const seen = new Set<ContentModel>();
    const pass = (model: ContentModel | undefined, uri: string): void => {
      if (!model || seen.has(model) || defaults.size === dtd.elements.size) return;
      seen.add(model);
      if (model.kind === 'name' && dtd.elements.has(model.name)) cached(defaults, model.name, () => uri);
      else if (model.kind === 'ANY')
        for (const name of dtd.elements.keys()) cached(defaults, name, () => uri);
      else if (model.kind === 'repetition') pass(model.body, uri);
      else if (model.kind === 'group') for (const part of model.parts) pass(part, uri);
    };
    for (const [name, uri] of defaults) pass(dtd.elements.get(name)?.model, uri);
  }
}
