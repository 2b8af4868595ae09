import { XML_NAMESPACE } from '../../engine/algebra/names';
import { cached } from '../../support/collections';
import { components } from '../../support/graph';
import { fail, SchemaError } from '../../support/schema-error';
import type { Place, Source } from '../../support/source';
import { code, fileName } from '../../support/wording';
import type { SchemaFiles } from '../../xml/schema-files';
import { parseXmlTree, type XmlElement } from '../../xml/tree';
import { isWsdlPath, schemasOfService } from '../wsdl/schemas';
import { childrenOf, inWords, placeOf, setting } from './nodes';
import { checkSyntax, type Omit } from './syntax';
import { checkWrittenValues } from './written-values';

/** One `xs:schema`, as read into one namespace. */
export interface SchemaDocument {
  readonly root: XmlElement;
  /** As written, or as taken from the file that includes it. */
  readonly target: string;
  /** It stands in a WSDL. */
  readonly embedded: boolean;
  /** What each of its includes, redefines and imports brought in. */
  readonly links: Map<XmlElement, SchemaDocument>;
}

interface Remarks {
  readonly omit: Omit;
  note(message: string, place: Place): void;
}

/** Whether two documents have the same text, but for their line ends. */
export function areCopies(a: SchemaDocument, b: SchemaDocument): boolean {
  const textOf = ({ root, embedded }: SchemaDocument): string => {
    let last = root;
    while (last.children.length > 0) last = last.children[last.children.length - 1];
    const { text } = root.source;
    return (embedded ? text.slice(root.start, last.end) : text).replace(/\r\n?/g, '\n').trimEnd();
  };
  return a !== b && textOf(a) === textOf(b);
}

/** Finds and parses the files of a schema. */
export class SchemaDocuments {
  /** By root element. The first is the one that the user named. */
  readonly all = new Map<XmlElement, SchemaDocument>();
  /** The imports whose files could not be read, by namespace. */
  readonly unread = new Map<string, { node: XmlElement; error?: SchemaError }>();
  /** Those that the user named. */
  readonly named: readonly SchemaDocument[];
  /** Each group comes after those that it needs, so that it can redefine what they declare. */
  readonly groups: SchemaDocument[][];
  private readonly byPath = new Map<string, SchemaDocument>();

  constructor(
    paths: readonly string[],
    private readonly files: SchemaFiles,
    private readonly remarks: Remarks,
  ) {
    const services = new Set<Source>();
    this.named = paths.flatMap((path) =>
      isWsdlPath(path) ? this.openService(files.read(path), services) : this.open(files.read(path)),
    );
    this.groups = components(this.named, (document) => this.needs(document));
  }

  covers(namespace: string): boolean {
    return [...this.all.values()].some(({ target }) => target === namespace);
  }

  /** A file without a target namespace takes that of the file that includes it. */
  open(source: Source, inherited = ''): SchemaDocument {
    const own = cached(this.byPath, source.path, () => this.parse(source, inherited, 'xsd'));
    if (own.target === inherited || own.root.attribute('targetNamespace')) return own;
    return cached(this.byPath, `${source.path}\n${inherited}`, () =>
      this.parse(source, inherited, `xsd in ${inherited}`),
    );
  }

  private openService(source: Source, seen: Set<Source>): SchemaDocument[] {
    const { service, embedded, imported } = schemasOfService(source, this.files, seen);
    const documents = embedded.map((root) => {
      checkSyntax(root, this.remarks.omit);
      checkWrittenValues(root);
      return this.add(root, '', true);
    });
    documents.push(...imported.map((file) => this.open(file)));
    if (this.all.size === 0) fail('This WSDL has no XML Schema in its `types`, and imports none.', service);
    this.remarks.omit('What the WSDL says of messages, operations and bindings', service);
    return documents;
  }

  /** A document is known by its root, so each reading of one file needs a `role` and a tree of its own. */
  private parse(source: Source, inherited: string, role: string): SchemaDocument {
    const { files } = this;
    const { root, omitted } = files.parsed(source, role, () => {
      const checked = { root: parseXmlTree(source, files), omitted: [] as Parameters<Omit>[] };
      checkSyntax(checked.root, (...omission) => checked.omitted.push(omission));
      checkWrittenValues(checked.root);
      return checked;
    });
    for (const omission of omitted) this.remarks.omit(...omission);
    return this.add(root, inherited, false);
  }

  private add(root: XmlElement, inherited: string, embedded: boolean): SchemaDocument {
    const document = {
      root,
      target: setting(root, 'targetNamespace') ?? inherited,
      embedded,
      links: new Map(),
    };
    this.all.set(root, document);
    return document;
  }

  private needs({ root, target, links }: SchemaDocument): SchemaDocument[] {
    for (const node of childrenOf(root, 'include', 'redefine', 'import')) {
      const imports = node.local === 'import';
      const expected = imports ? (setting(node, 'namespace') ?? '') : target;
      if (imports && setting(node, 'namespace') === setting(root, 'targetNamespace'))
        fail(
          `An import is for another namespace, but this schema is itself for ${inWords(expected)}. Use \`include\`.`,
          node,
        );
      const source = imports ? this.imported(node, expected) : this.follow(node);
      if (!source) continue;
      const document = this.open(source, imports ? '' : target);
      if (document.target !== expected)
        fail(
          `${code(source.path)} is a schema for ${inWords(document.target)}, but this ${node.local} needs one for ${inWords(expected)}.`,
          node,
        );
      links.set(node, document);
    }
    return [...links.values()];
  }

  private follow(node: XmlElement): Source {
    const system = setting(node, 'schemaLocation');
    return this.files.follow({ system }, placeOf(node, 'schemaLocation'));
  }

  /** An import that cannot be read is an error only once something is needed from it. */
  private imported(node: XmlElement, namespace: string): Source | undefined {
    if (namespace === XML_NAMESPACE && this.covers(namespace)) return undefined;
    const { files } = this;
    let error: SchemaError | undefined;
    try {
      if (node.attribute('schemaLocation')) return this.follow(node);
    } catch (thrown) {
      if (!(thrown instanceof SchemaError)) throw thrown;
      error = thrown;
    }
    if (this.named.some(({ embedded, target }) => embedded && target === namespace)) return undefined;
    const mapped = files.find({ system: namespace }, node.source.path);
    if (mapped && mapped !== files.local(node.source.path, namespace)) return files.read(mapped, node);
    const copy = this.copyBeside(node, namespace);
    if (!copy && (error || !this.unread.has(namespace))) this.unread.set(namespace, { node, error });
    return copy;
  }

  /** For a remote address: a schema of that name and namespace, beside the importing file or the one that the user named. */
  private copyBeside(node: XmlElement, namespace: string): Source | undefined {
    const { files } = this;
    const system = setting(node, 'schemaLocation');
    if (!system || files.find({ system }, node.source.path) !== undefined) return undefined;
    const name = /([^/\\:?#]+)([?#].*)?$/.exec(system)?.[1];
    if (!name) return undefined;
    for (const { source } of [node, this.named[0].root]) {
      const path = files.local(source.path, name);
      const copy = path === undefined ? undefined : this.schemaFor(namespace, path);
      if (!copy) continue;
      this.remarks.note(
        `${code(fileName(copy.path))} beside the schema was read in place of ${system}`,
        node,
      );
      return copy;
    }
    return undefined;
  }

  private schemaFor(namespace: string, path: string): Source | undefined {
    try {
      const root = this.byPath.get(path)?.root ?? parseXmlTree(this.files.read(path), this.files);
      const fits = root.local === 'schema' && (setting(root, 'targetNamespace') ?? '') === namespace;
      return fits ? root.source : undefined;
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      throw error;
    }
  }
}
