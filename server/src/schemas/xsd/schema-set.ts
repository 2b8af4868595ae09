import { expandedName, localOf, type Name, namespaceOf, XML_NAMESPACE } from '../../engine/algebra/names';
import type { TextContext } from '../../engine/atoms/atom';
import { BUILTIN_NAMES } from '../../engine/atoms/datatype';
import { cached } from '../../support/collections';
import { components } from '../../support/graph';
import { fail, SchemaError } from '../../support/schema-error';
import type { Place, Source } from '../../support/source';
import { suggestion } from '../../support/suggest';
import { code } from '../../support/wording';
import { parseXmlTree, type XmlElement } from '../../xml/tree';
import { type ImportOptions, type Note, XSD_NAMESPACE } from '../schema';
import { childrenOf, lineOf, placeOf, setting, words } from './nodes';
import { checkSyntax, type Omit, refuseNewer } from './syntax';
import { XML_NAMESPACE_SCHEMA } from './xml-namespace';

/** Each kind of declaration has names of its own. */
export type Kind = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation';

const BUILT_IN_TYPES = new Set(
  ['anyType', ...BUILTIN_NAMES].map((local) => expandedName(XSD_NAMESPACE, local)),
);
const NO_WORDS: readonly string[] = [];
const NEWER_TYPES = ['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'yearMonthDuration', 'error'];

/** One file, as read into one namespace. */
interface SchemaDocument {
  readonly root: XmlElement;
  /** As written, or as taken from the file that includes it. */
  readonly target: string;
  /** What the names in its attributes mean, by their text, where the root's prefixes hold. */
  readonly meanings: Map<string, Name>;
}

function kindOf({ local }: XmlElement): Kind {
  return local.endsWith('Type') ? 'type' : (local as Kind);
}

function inWords(namespace: string): string {
  return namespace === '' ? 'no namespace' : `the namespace ${code(namespace)}`;
}

/** The files of a schema, and their top-level declarations by name. */
export class SchemaSet {
  readonly notes: Note[] = [];
  readonly declared: Record<Kind, Map<Name, XmlElement>> = {
    type: new Map(),
    element: new Map(),
    attribute: new Map(),
    group: new Map(),
    attributeGroup: new Map(),
    notation: new Map(),
  };
  /** By root element. The first is the file that the user named. */
  readonly documents = new Map<XmlElement, SchemaDocument>();
  private readonly noted = new Set<string>();
  private readonly byPath = new Map<string, SchemaDocument>();
  /** What each child of a `redefine` replaced. */
  private readonly originals = new Map<XmlElement, XmlElement>();
  /** The imports whose files could not be read, by namespace. */
  private readonly unread = new Map<string, { node: XmlElement; error?: SchemaError }>();

  constructor(
    paths: readonly string[],
    private readonly options: ImportOptions,
  ) {
    const named = paths.map((path) => this.open(options.files.read(path)));
    // A file comes after those that it needs, so that it can redefine what they declare.
    for (const group of components(named, (document) => this.needs(document))) {
      for (const { root } of group) this.declareAll(root);
      for (const { root } of group.reverse()) this.redefineAll(root);
    }
    for (const [namespace, { node, error }] of this.unread) {
      if (!error || this.covers(namespace)) continue;
      if (namespace === XML_NAMESPACE) this.addXmlNamespace();
      else this.omit(`The unread schema "${setting(node, 'schemaLocation')}"`, node);
    }
  }

  readonly omit: Omit = (what, place) => {
    this.notes.push({
      message: `${what} was not ${this.options.forValidation ? 'checked' : 'compared'}`,
      place,
    });
  };

  /** For what validation checks and a comparison does not. A message is kept with its first place. */
  noteUncompared(message: string, place: Place): void {
    if (this.options.forValidation || this.noted.has(message)) return;
    this.noted.add(message);
    this.notes.push({ message, place });
  }

  rename(namespace: string): string {
    return namespace === XSD_NAMESPACE ? namespace : (this.options.renameNamespace?.(namespace) ?? namespace);
  }

  documentOf(node: XmlElement): SchemaDocument {
    return this.documents.get(node.root) as SchemaDocument;
  }

  targetOf(node: XmlElement): string {
    return this.rename(this.documentOf(node).target);
  }

  /** The name that a declaration gives. */
  nameOf(node: XmlElement): Name {
    const name = setting(node, 'name') ?? '';
    if (node.parent?.parent && (node.local === 'element' || node.local === 'attribute')) {
      const fallback = node.local === 'element' ? 'elementFormDefault' : 'attributeFormDefault';
      if ((setting(node, 'form') ?? setting(node.root, fallback)) !== 'qualified') return name;
    }
    return expandedName(this.targetOf(node), name);
  }

  /** What a declaration's `block` or `final` forbids. */
  forbidden(node: XmlElement, name: 'block' | 'final'): readonly string[] {
    const listed =
      words(node, name) ?? words(node.root, name === 'block' ? 'blockDefault' : 'finalDefault') ?? NO_WORDS;
    return listed[0] === '#all' ? ['extension', 'restriction', 'substitution', 'list', 'union'] : listed;
  }

  /** Gives the names in a value their meaning. */
  contextOf(node: XmlElement): TextContext {
    return {
      namespaceOf: (prefix) => {
        const namespace = node.namespaceOf(prefix);
        return namespace && this.rename(namespace);
      },
    };
  }

  /** As written. */
  namespaceAt(node: XmlElement, prefix: string, place: Place): string {
    const namespace = node.namespaceOf(prefix) ?? '';
    if (prefix && !namespace)
      fail(`The prefix ${code(prefix)} is not declared. Add \`xmlns:${prefix}="…"\` to the schema.`, place);
    return namespace;
  }

  /** The name that an attribute refers to. `written` is one word of a list. */
  meant(node: XmlElement, attribute: string, written = setting(node, attribute) ?? ''): Name {
    if (node.scope !== node.root.scope) return this.resolve(node, attribute, written);
    return cached(this.documentOf(node).meanings, written, () => this.resolve(node, attribute, written));
  }

  private resolve(node: XmlElement, attribute: string, written: string): Name {
    const [, prefix = '', local] = /^(?:([^: ]+):)?([^: ]+)$/.exec(written) ?? [];
    const place = placeOf(node, attribute);
    if (!local) fail(`${code(attribute)} must be one name, such as \`a\` or \`p:a\`.`, place);
    const namespace = this.namespaceAt(node, prefix, place);
    const { root, target } = this.documentOf(node);
    return expandedName(this.rename(namespace || (root.attribute('targetNamespace') ? '' : target)), local);
  }

  /** The declaration that an attribute refers to. */
  find(kind: Kind, node: XmlElement, attribute: string, name = this.meant(node, attribute)): XmlElement {
    if (namespaceOf(name) === XML_NAMESPACE && !this.covers(XML_NAMESPACE)) this.addXmlNamespace();
    if (this.originals.size > 0 && (kind !== 'type' || attribute === 'base')) {
      let owner = node;
      while (owner.parent && owner.parent.local !== 'redefine' && owner.local !== 'element')
        owner = owner.parent;
      const original = this.originals.get(owner);
      if (original && kindOf(owner) === kind && this.nameOf(owner) === name) return original;
    }
    return this.declared[kind].get(name) ?? this.unresolved(kind, name, placeOf(node, attribute));
  }

  private unresolved(kind: Kind, name: Name, place: Place): never {
    const [namespace, local] = [namespaceOf(name), localOf(name)];

    if (kind === 'type' && namespace === XSD_NAMESPACE && NEWER_TYPES.includes(local))
      refuseNewer(`The type ${code(local)}`, place);
    const missing = `There is no ${kind.replace('G', ' g')} ${code(local)} in ${inWords(namespace)}.`;
    const unread = [...this.unread].find(([written]) => this.rename(written) === namespace)?.[1];
    if (unread?.error) fail(`${missing} The schema for it was not read. ${unread.error.message}`, place);
    if (unread && !this.covers(namespace))
      fail(
        `${missing} The import at ${lineOf(unread.node)} names no file. Give it a \`schemaLocation\`, or map the namespace ` +
          `in an XML catalog with \`<uri name="${namespace}" uri="PATH-OF-THE-SCHEMA"/>\` and name that with \`--catalog\`.`,
        place,
      );
    const known = [...this.declared[kind].keys(), ...(kind === 'type' ? BUILT_IN_TYPES : [])];
    const elsewhere = known.find((other) => localOf(other) === local);
    if (elsewhere)
      fail(`${missing} There is one in ${inWords(namespaceOf(elsewhere))}, so check the prefix.`, place);
    const neighbours = known.filter((other) => namespaceOf(other) === namespace);
    fail(missing + suggestion(local, neighbours.map(localOf)), place);
  }

  private covers(namespace: string): boolean {
    return [...this.documents.values()].some(({ target }) => target === namespace);
  }

  private addXmlNamespace(): void {
    this.declareAll(this.open(XML_NAMESPACE_SCHEMA).root);
  }

  /** A file without a target namespace takes that of the file that includes it. */
  private open(source: Source, inherited = ''): SchemaDocument {
    const own = cached(this.byPath, source.path, () => this.parse(source, inherited, 'xsd'));
    if (own.target === inherited || own.root.attribute('targetNamespace')) return own;
    return cached(this.byPath, `${source.path}\n${inherited}`, () =>
      this.parse(source, inherited, `xsd in ${inherited}`),
    );
  }

  /** A document is known by its root, so each reading of one file needs a `role` and a tree of its own. */
  private parse(source: Source, inherited: string, role: string): SchemaDocument {
    const { files } = this.options;
    const { root, omitted } = files.parsed(source, role, () => {
      const checked = { root: parseXmlTree(source, files), omitted: [] as Parameters<Omit>[] };
      checkSyntax(checked.root, (...omission) => checked.omitted.push(omission));
      return checked;
    });
    for (const omission of omitted) this.omit(...omission);
    const document = { root, target: setting(root, 'targetNamespace') ?? inherited, meanings: new Map() };
    this.documents.set(root, document);
    return document;
  }

  private needs({ root, target }: SchemaDocument): SchemaDocument[] {
    return childrenOf(root, 'include', 'redefine', 'import').flatMap((node) => {
      const imports = node.local === 'import';
      const expected = imports ? (setting(node, 'namespace') ?? '') : target;
      const source = imports ? this.imported(node, expected) : this.follow(node);
      if (!source) return [];
      const document = this.open(source, imports ? '' : target);
      if (document.target !== expected)
        fail(
          `${code(source.path)} is a schema for ${inWords(document.target)}, but this ${node.local} needs one for ${inWords(expected)}.`,
          node,
        );
      return document;
    });
  }

  private follow(node: XmlElement): Source {
    const system = setting(node, 'schemaLocation');
    return this.options.files.follow({ system }, placeOf(node, 'schemaLocation'));
  }

  /** An import that cannot be read is an error only once something is needed from it. */
  private imported(node: XmlElement, namespace: string): Source | undefined {
    if (namespace === XML_NAMESPACE && this.covers(namespace)) return undefined;
    const { files } = this.options;
    let error: SchemaError | undefined;
    try {
      if (node.attribute('schemaLocation')) return this.follow(node);
    } catch (thrown) {
      if (!(thrown instanceof SchemaError)) throw thrown;
      error = thrown;
    }
    const mapped = files.find({ system: namespace }, node.source.path);
    if (mapped && mapped !== files.local(node.source.path, namespace)) return files.read(mapped, node);
    if (error || !this.unread.has(namespace)) this.unread.set(namespace, { node, error });
    return undefined;
  }

  private declareAll(root: XmlElement): void {
    for (const node of root.children) {
      if (!node.attribute('name')) continue;
      const table = this.declared[kindOf(node)];
      const name = this.nameOf(node);
      // The schema for schemas restates the built-in types.
      if (kindOf(node) === 'type' && BUILT_IN_TYPES.has(name)) continue;
      const earlier = table.get(name);
      // Two copies of one file count as one.
      if (earlier && (earlier.parent === root || earlier.source.text !== node.source.text))
        fail(`${code(localOf(name))} is declared twice. The other is at ${lineOf(earlier)}.`, node);
      if (!earlier) table.set(name, node);
    }
  }

  private redefineAll(root: XmlElement): void {
    for (const node of childrenOf(root, 'redefine').flatMap(({ children }) => children)) {
      if (!node.attribute('name')) continue;
      const name = this.nameOf(node);
      this.originals.set(node, this.find(kindOf(node), node, 'name', name));
      this.declared[kindOf(node)].set(name, node);
    }
  }
}
