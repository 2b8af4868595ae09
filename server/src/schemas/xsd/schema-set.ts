import { expandedName, localOf, type Name, namespaceOf, XML_NAMESPACE } from '../../engine/algebra/names';
import type { TextContext } from '../../engine/atoms/atom';
import { BUILTIN_NAMES } from '../../engine/atoms/datatype';
import { cached } from '../../support/collections';
import { fail, type SchemaWarning } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { suggestion } from '../../support/suggest';
import { code } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import { type ImportOptions, type Note, XSD_NAMESPACE } from '../schema';
import { areCopies, type SchemaDocument, SchemaDocuments } from './documents';
import { childrenOf, inWords, lineOf, placeOf, setting, words } from './nodes';
import { secondImports } from './second-imports';
import { type Omit, refuseNewer } from './syntax';
import { XLINK_NAMESPACE, XLINK_NAMESPACE_SCHEMA } from './xlink-namespace';
import { XML_NAMESPACE_SCHEMA } from './xml-namespace';

/** Each kind of declaration has names of its own. */
export type Kind = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation';

const BUILT_IN_TYPES = new Set(
  ['anyType', ...BUILTIN_NAMES].map((local) => expandedName(XSD_NAMESPACE, local)),
);
const NO_WORDS: readonly string[] = [];
const NEWER_TYPES = ['anyAtomicType', 'dateTimeStamp', 'dayTimeDuration', 'yearMonthDuration', 'error'];

const BUILT_IN_SCHEMAS = new Map([
  [XML_NAMESPACE, XML_NAMESPACE_SCHEMA],
  [XLINK_NAMESPACE, XLINK_NAMESPACE_SCHEMA],
]);

function kindOf({ local }: XmlElement): Kind {
  return local.endsWith('Type') ? 'type' : (local as Kind);
}

/** The top-level declarations of a schema's files, by name. */
export class SchemaSet {
  readonly notes: Note[] = [];
  readonly ruleNotes: Note[] = [];
  readonly declared: Record<Kind, Map<Name, XmlElement>> = {
    type: new Map(),
    element: new Map(),
    attribute: new Map(),
    group: new Map(),
    attributeGroup: new Map(),
    notation: new Map(),
  };
  /** What each child of a `redefine` replaced. */
  readonly originals = new Map<XmlElement, XmlElement>();
  private readonly files: SchemaDocuments;
  private readonly faults: SchemaWarning[] = [];
  private readonly noted = new Set<string>();
  /** By root: what the names in its attributes mean, by their text, where the root's prefixes hold. */
  private readonly meanings = new Map<XmlElement, Map<string, Name>>();
  /** By root: the namespaces that it may refer to. */
  private readonly visible = new Map<XmlElement, Set<string>>();

  constructor(
    paths: readonly string[],
    private readonly options: ImportOptions,
  ) {
    this.files = new SchemaDocuments(paths, options.files, {
      omit: this.omit,
      note: (message, place) => this.noteOnce(message, place),
    });
    for (const group of this.files.groups) {
      for (const document of group) this.declareAll(document);
      for (const { root } of [...group].reverse()) this.redefineAll(root);
    }
    for (const [namespace, { node, error }] of this.files.unread) {
      if (!error || this.files.covers(namespace)) continue;
      if (BUILT_IN_SCHEMAS.has(namespace)) this.addBuiltIn(namespace, node);
      else this.omit(`The unread schema "${setting(node, 'schemaLocation')}"`, node);
    }
  }

  /** By root element. The first is the one that the user named. */
  get documents(): ReadonlyMap<XmlElement, SchemaDocument> {
    return this.files.all;
  }

  get warnings(): SchemaWarning[] {
    return [...this.faults, ...secondImports(this.files.named)];
  }

  /** For a fault that leaves the meaning clear, and that some validator accepts. */
  warn(message: string, place: Place): void {
    this.faults.push({ message: `${message} Other validators may refuse the schema.`, place });
  }

  readonly omit: Omit = (what, place, isRule = false) => {
    const { forValidation } = this.options;
    if (isRule && !forValidation) this.ruleNotes.push({ message: what, place });
    else this.notes.push({ message: `${what} was not ${forValidation ? 'checked' : 'compared'}`, place });
  };

  /** For what validation checks and a comparison does not. A message is kept with its first place. */
  noteUncompared(message: string, place: Place): void {
    if (!this.options.forValidation) this.noteOnce(message, place);
  }

  /** Names an identity rule, which no type can state. */
  noteRule(what: string, place: Place): void {
    this.noteOnce(what, place, this.ruleNotes);
  }

  private noteOnce(message: string, place: Place, notes = this.notes): void {
    if (this.noted.has(message)) return;
    this.noted.add(message);
    notes.push({ message, place });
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
    const meanings = cached(this.meanings, node.root, () => new Map<string, Name>());
    return cached(meanings, written, () => this.resolve(node, attribute, written));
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
    const namespace = namespaceOf(name);
    if (!this.declared[kind].has(name)) this.addBuiltIn(namespace, node);
    if (this.originals.size > 0 && (kind !== 'type' || attribute === 'base')) {
      let owner = node;
      while (owner.parent && owner.parent.local !== 'redefine' && owner.local !== 'element')
        owner = owner.parent;
      const original = this.originals.get(owner);
      if (original && kindOf(owner) === kind && this.nameOf(owner) === name) return original;
    }
    const found = this.declared[kind].get(name) ?? this.unresolved(kind, name, placeOf(node, attribute));
    if (found.root !== node.root) this.checkImported(namespace, node, attribute);
    return found;
  }

  private checkImported(namespace: string, node: XmlElement, attribute: string): void {
    const visible = cached(this.visible, node.root, () => {
      const imported = childrenOf(node.root, 'import').map((each) =>
        this.rename(setting(each, 'namespace') ?? ''),
      );
      return new Set([XSD_NAMESPACE, this.targetOf(node), ...imported]);
    });
    if (visible.has(namespace)) return;
    const prefix = node.root.written.slice(0, -'schema'.length);
    const message =
      `This refers to a name in ${inWords(namespace)}, which this schema does not import. ` +
      `Add \`<${prefix}import${namespace && ` namespace="${namespace}"`}/>\` at its top.`;
    // libxml2 looks only at these, and tools for web services differ on whether the schemas of one WSDL need imports.
    const isRefused = attribute === 'ref' || (attribute === 'type' && node.local === 'element');
    if (isRefused && !this.documentOf(node).embedded) fail(message, placeOf(node, attribute));
    if (!this.faults.some((fault) => fault.place.source === node.source && fault.message.startsWith(message)))
      this.warn(message, placeOf(node, attribute));
  }

  private unresolved(kind: Kind, name: Name, place: Place): never {
    const [namespace, local] = [namespaceOf(name), localOf(name)];

    if (kind === 'type' && namespace === XSD_NAMESPACE && NEWER_TYPES.includes(local))
      refuseNewer(`The type ${code(local)}`, place);
    const missing = `There is no ${kind.replace('G', ' g')} ${code(local)} in ${inWords(namespace)}.`;
    const unread = [...this.files.unread].find(([written]) => this.rename(written) === namespace)?.[1];
    if (unread?.error) fail(`${missing} The schema for it was not read. ${unread.error.message}`, place);
    if (unread && !this.files.covers(namespace))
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

  /** Only where the schema brings no file of its own for the namespace. */
  private addBuiltIn(namespace: string, place: Place): void {
    const source = BUILT_IN_SCHEMAS.get(namespace);
    if (!source || this.files.covers(namespace)) return;
    // Standards ship differing schemas for XLink, so it matters which one was read.
    if (namespace === XLINK_NAMESPACE)
      this.noteOnce('The built-in schema of XLink 1.1 was read for the xlink namespace', place);
    this.declareAll(this.files.open(source));
  }

  private declareAll(document: SchemaDocument): void {
    const { root } = document;
    const copies = new Map<XmlElement, boolean>();
    for (const node of root.children) {
      if (!node.attribute('name')) continue;
      const table = this.declared[kindOf(node)];
      const name = this.nameOf(node);
      // The schema for schemas restates the built-in types.
      if (kindOf(node) === 'type' && BUILT_IN_TYPES.has(name)) continue;
      const earlier = table.get(name);
      // Two copies of one file count as one.
      if (earlier && !cached(copies, earlier.root, () => areCopies(this.documentOf(earlier), document)))
        fail(`${code(localOf(name))} is declared twice. The other is at ${lineOf(earlier)}.`, node);
      if (!earlier) table.set(name, node);
    }
  }

  private redefineAll(root: XmlElement): void {
    for (const node of childrenOf(root, 'redefine').flatMap(({ children }) => children)) {
      if (!node.attribute('name')) continue;
      const name = this.nameOf(node);
      const original = this.find(kindOf(node), node, 'name', name);
      if (original.parent === node.parent)
        fail(`${code(localOf(name))} is redefined twice. The other is at ${lineOf(original)}.`, node);
      this.originals.set(node, original);
      this.declared[kindOf(node)].set(name, node);
    }
  }
}
