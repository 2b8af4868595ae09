// Schemas name each other by web addresses, and nothing is ever fetched. A catalog says where the local copy of each is.
//
//   <system systemId="http://example.org/order.dtd" uri="copies/order.dtd"/>
import { XML_NAMESPACE } from '../engine/algebra/names';
import { cached } from '../support/collections';
import { SchemaError } from '../support/schema-error';
import type { Source } from '../support/source';
import type { Address, FileResolver } from './file-resolver';
import { parseXmlTree, type XmlElement } from './tree';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

type Space = 'system' | 'public' | 'uri';
type Action = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';
type Query = Partial<Record<Space, string>>;

/** For each kind of entry: what it does, to which identifiers, and the attributes with its key and its target. */
const ENTRY_KINDS = new Map<string, readonly [Action, Space, string, string]>([
  ['system', ['exact', 'system', 'systemId', 'uri']],
  ['rewriteSystem', ['rewrite', 'system', 'systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['suffix', 'system', 'systemIdSuffix', 'uri']],
  ['delegateSystem', ['delegate', 'system', 'systemIdStartString', 'catalog']],
  ['public', ['exact', 'public', 'publicId', 'uri']],
  ['delegatePublic', ['delegate', 'public', 'publicIdStartString', 'catalog']],
  ['uri', ['exact', 'uri', 'name', 'uri']],
  ['rewriteURI', ['rewrite', 'uri', 'uriStartString', 'rewritePrefix']],
  ['uriSuffix', ['suffix', 'uri', 'uriSuffix', 'uri']],
  ['delegateURI', ['delegate', 'uri', 'uriStartString', 'catalog']],
  ['nextCatalog', ['next', 'uri', 'catalog', 'catalog']],
]);

interface Context {
  /** The file that targets are relative to. Undefined under a remote `xml:base`. */
  readonly base: string | undefined;
  readonly prefersPublic: boolean;
}

interface Entry extends Context {
  readonly action: Action;
  readonly space: Space;
  readonly key: string;
  readonly target: string;
}

/** OASIS XML Catalogs 1.1. A catalog is read when a lookup first needs it. */
export class Catalogs {
  private readonly entries = new Map<string, Entry[]>();

  constructor(
    private readonly paths: readonly string[],
    private readonly files: FileResolver,
  ) {}

  /** The local file for an address. Throws `SchemaError` for a catalog that cannot be used. */
  map(address: Address): string | undefined {
    const wrapped = unwrapUrn(address.system);
    const id = unwrapUrn(address.public) ?? address.public ?? wrapped;
    const system = wrapped === undefined && address.system ? normalise(address.system, 'system') : undefined;
    return this.resolve({ system, public: id && normalise(id, 'public') }) ?? this.resolve({ uri: system });
  }

  private resolve(query: Query): string | undefined {
    let pending = this.paths.toReversed();
    const visited = new Set<string>();
    for (let path = pending.pop(); path !== undefined; path = pending.pop()) {
      const visit = `${Object.keys(query).join()} ${path}`;
      if (visited.has(visit)) continue;
      visited.add(visit);
      const entries = this.entriesOf(path);
      let next = entries.filter(({ action }) => action === 'next');
      for (const space of ['system', 'public', 'uri'] as const) {
        const id = query[space];
        if (id === undefined) continue;
        const usable = entries.filter(
          (entry) => entry.space === space && (space !== 'public' || entry.prefersPublic || !query.system),
        );
        const found = this.lookUp(usable, id);
        if (found !== undefined) return found;
        const delegates = matching(usable, 'delegate', id);
        if (delegates.length === 0) continue;
        // Delegation is final, and forgets the other identifier.
        [pending, next, query] = [[], delegates, { [space]: id }];
        break;
      }
      for (const { base, target } of next.reverse()) {
        const catalog = this.local(base, target);
        if (catalog !== undefined) pending.push(catalog);
      }
    }
    return undefined;
  }

  private lookUp(entries: readonly Entry[], id: string): string | undefined {
    for (const action of ['exact', 'rewrite', 'suffix'] as const) {
      for (const { base, key, target } of matching(entries, action, id)) {
        const path = this.local(base, action === 'rewrite' ? target + id.slice(key.length) : target);
        if (path !== undefined) return path;
      }
    }
    return undefined;
  }

  private local(base: string | undefined, reference: string): string | undefined {
    return base === undefined && !/^file:/i.test(reference)
      ? undefined
      : this.files.local(base ?? '', reference);
  }

  private entriesOf(path: string): Entry[] {
    return cached(this.entries, path, () => {
      const source = this.read(path);
      if (!source) return [];
      const root = parseXmlTree(source);
      if (root.namespace !== CATALOG_NAMESPACE || root.local !== 'catalog')
        throw new SchemaError(
          `This is not an XML catalog: its root must be \`<catalog xmlns="${CATALOG_NAMESPACE}">\`.`,
          source.locate(root),
        );
      return this.entriesIn(root, { base: path, prefersPublic: true });
    });
  }

  /** The standard says to pass over a missing catalog, but one that the user named is worth an error. */
  private read(path: string): Source | undefined {
    try {
      return this.files.read(path);
    } catch (error) {
      if (error instanceof SchemaError && !this.paths.includes(path)) return undefined;
      throw error;
    }
  }

  private entriesIn(element: XmlElement, outer: Context): Entry[] {
    if (element.namespace !== CATALOG_NAMESPACE) return [];
    const prefer = element.attribute('prefer')?.value;
    const base = element.attribute('base', XML_NAMESPACE)?.value;
    const context = {
      // Hosts resolve against files, so a folder is given a file to stand for it.
      base:
        base === undefined ? outer.base : this.local(outer.base, base.replace(/\/$|(?<=^|\/)\.\.?$/, '$&/_')),
      prefersPublic: prefer === undefined ? outer.prefersPublic : prefer === 'public',
    };
    const kind = ENTRY_KINDS.get(element.local);
    if (!kind) return element.children.flatMap((child) => this.entriesIn(child, context));
    const [action, space, ...names] = kind;
    const [key, target] = names.map((name) => {
      const attribute = element.attribute(name);
      if (attribute) return attribute.value;
      throw new SchemaError(
        `A \`${element.local}\` entry needs the attribute \`${name}\`.`,
        element.source.locate(element),
      );
    });
    return [{ action, space, key: normalise(key, space), target, ...context }];
  }
}

/** The entries that apply, the longest key first. */
function matching(entries: readonly Entry[], wanted: Action, id: string): Entry[] {
  const applies = ({ action, key }: Entry): boolean =>
    action === wanted &&
    (action === 'exact' ? id === key : action === 'suffix' ? id.endsWith(key) : id.startsWith(key));
  return entries.filter(applies).sort((a, b) => b.key.length - a.key.length);
}

function normalise(id: string, space: Space): string {
  if (space === 'public') return id.replace(/[ \t\r\n]+/g, ' ').trim();
  return id.replace(/[^!-~\p{Surrogate}]|["<>\\^`{|}]/gu, encodeURIComponent);
}

const URN_SIGNS: Readonly<Record<string, string>> = { '+': ' ', ':': '//', ';': '::' };

/** The public identifier that a `urn:publicid:` stands for. */
function unwrapUrn(urn: string | undefined): string | undefined {
  return /^urn:publicid:(.*)/is
    .exec(urn ?? '')?.[1]
    .replace(/[+:;]|%(2[357BF]|3[ABF])/gi, (sign) => URN_SIGNS[sign] ?? decodeURIComponent(sign));
}
