import { XML_NAMESPACE } from '../../engine/algebra/names';
import { normalise } from '../../engine/atoms/whitespace';
import { fail } from '../../support/schema-error';
import { suggestion } from '../../support/suggest';
import { code, listOf } from '../../support/wording';
import type { XmlAttribute, XmlElement } from '../../xml/tree';
import type { Note } from '../schema';
import {
  checkLibrary,
  checkName,
  type Component,
  type DataSyntax,
  type Define,
  INHERITED,
  type Link,
  type Namespace,
  type NamesSyntax,
  noteOnRule,
  type Operator,
  type ParsedFile,
  RELAXNG_NAMESPACE,
  shown,
  START,
  type Syntax,
} from './syntax';

const ANNOTATIONS = 'http://relaxng.org/ns/compatibility/annotations/1.0';
const PATTERNS = (
  'element attribute text ref choice group interleave optional zeroOrMore oneOrMore ' +
  'mixed list data value empty notAllowed parentRef externalRef grammar'
).split(' ');
const NAME_CLASSES = ['name', 'anyName', 'nsName', 'choice'];
const HOLDS_TEXT = ['name', 'value', 'param'];
const COMMON_ATTRIBUTES = ['ns', 'datatypeLibrary'];
const OWN_ATTRIBUTES = new Map([
  ...['element', 'attribute', 'ref', 'parentRef', 'param'].map((local) => [local, ['name']] as const),
  ['data', ['type']],
  ['value', ['type']],
  ['externalRef', ['href']],
  ['include', ['href']],
  ['start', ['combine']],
  ['define', ['name', 'combine']],
] as [string, string[]][]);

/** Reads a schema in the XML syntax. Throws `SchemaError`. */
export function parseXmlSyntax(root: XmlElement): ParsedFile {
  if (root.namespace !== RELAXNG_NAMESPACE)
    fail(
      `This is not a RELAX NG schema: its root must be a pattern such as \`<grammar xmlns="${RELAXNG_NAMESPACE}">\`.`,
      root,
    );
  const parser = new XmlParser();
  const syntax = parser.pattern(root);
  return { root: syntax, links: parser.links, prefixes: root.namespaces, rules: parser.rules };
}

function tag(node: XmlElement): string {
  return code(`<${node.written}>`);
}

function misplaced(node: XmlElement, wanted: string, allowed: readonly string[]): never {
  const hint = suggestion(node.local, allowed) || ` Write ${listOf(allowed.map(code), 'or')}.`;
  return fail(`${tag(node)} cannot stand here, where ${wanted} is expected.${hint}`, node);
}

function required(node: XmlElement, name: string): XmlAttribute {
  return node.attribute(name) ?? fail(`${tag(node)} needs the attribute ${code(name)}.`, node);
}

function nameIn(attribute: XmlAttribute): string {
  return checkName(normalise('collapse', attribute.value), attribute);
}

function inherited(node: XmlElement, name: string): string | undefined {
  for (let at: XmlElement | undefined = node; at; at = at.parent) {
    const attribute = at.attribute(name);
    if (attribute) return attribute.value;
  }
  return undefined;
}

function namespaceAt(node: XmlElement): Namespace {
  return inherited(node, 'ns') ?? INHERITED;
}

function qualifiedName(node: XmlElement, text: string, ns: Namespace): NamesSyntax {
  const written = normalise('collapse', text);
  const colon = written.indexOf(':');
  const local = checkName(written.slice(colon + 1), node);
  if (colon < 0) return { kind: 'name', place: node, ns, local };
  const prefix = checkName(written.slice(0, colon), node);
  const bound =
    node.namespaceOf(prefix) ??
    fail(`The prefix of ${code(written)} is not declared. Add ${code(`xmlns:${prefix}="…"`)}.`, node);
  return { kind: 'name', place: node, ns: bound, local };
}

function docOf(node: XmlElement): string | undefined {
  const textOf = (part: XmlElement): string => [part.text, ...part.children.map(textOf)].join(' ');
  const docs = node.children.filter(
    (child) => child.local === 'documentation' && child.namespace === ANNOTATIONS,
  );
  // Lines are kept, since they may be the items of a list.
  const linesOf = (doc: XmlElement): string[] =>
    textOf(doc)
      .trim()
      .split('\n')
      .map((line) => normalise('collapse', line));
  return docs.map((doc) => linesOf(doc).join('\n')).join('\n\n') || undefined;
}

/** The reference that `href` makes from its file, once each `xml:base` around it is applied. */
function rebased(node: XmlElement, href: string): string {
  for (let at: XmlElement | undefined = node; at && !/^[a-z][a-z\d+.-]*:/i.test(href); at = at.parent) {
    const base = at.attribute('base', XML_NAMESPACE)?.value;
    if (base === undefined) continue;
    if (URL.canParse(href, base)) href = new URL(href, base).href;
    else if (href === '') href = base;
    else if (!href.startsWith('/')) href = base.replace(/(^|\/)\.\.$/, '$&/').replace(/[^/]*$/, '') + href;
  }
  return href;
}

function checkAttributes(node: XmlElement): void {
  const own = OWN_ATTRIBUTES.get(node.local) ?? [];
  for (const attribute of node.attributes) {
    const { namespace, local, written, value } = attribute;
    const known = own.includes(local) || COMMON_ATTRIBUTES.includes(local);
    if (namespace === RELAXNG_NAMESPACE || (namespace === '' && !known))
      fail(
        `${tag(node)} has no attribute ${code(written)}.${suggestion(local, [...own, ...COMMON_ATTRIBUTES])}`,
        attribute,
      );
    if (written === 'datatypeLibrary') checkLibrary(value, attribute);
  }
}

function refuseMore(node: XmlElement, extra: XmlElement | undefined, holds: string): void {
  if (extra) fail(`${tag(extra)} cannot stand here: ${tag(node)} holds ${holds}.`, extra);
}

class XmlParser {
  readonly links: Link[] = [];
  rules: Note | undefined;

  pattern(node: XmlElement): Syntax {
    const kind = node.local;
    const place = node;
    if (!PATTERNS.includes(kind)) misplaced(node, 'a pattern', PATTERNS);
    const children = this.open(node);
    switch (kind) {
      case 'element':
      case 'attribute':
        return this.named(kind, node, children);
      case 'group':
      case 'choice':
      case 'interleave':
        return this.joined(kind, node, children);
      case 'optional':
      case 'zeroOrMore':
      case 'oneOrMore':
      case 'list':
      case 'mixed':
        return { kind, place, body: this.joined('group', node, children) };
      case 'data':
        return this.data(node, children);
      case 'grammar':
        return { kind, place, components: this.components(children, true) };
    }
    refuseMore(node, children[0], 'nothing');
    if (kind === 'ref' || kind === 'parentRef') return { kind, place, name: nameIn(required(node, 'name')) };
    if (kind === 'externalRef') return { kind, place, link: this.link(node) };
    if (kind !== 'value') return { kind: kind as 'empty' | 'text' | 'notAllowed', place };
    const type = node.attribute('type');
    return {
      kind,
      place,
      library: (type && inherited(node, 'datatypeLibrary')) ?? '',
      type: type ? nameIn(type) : 'token',
      text: node.text,
      namespaceOf: (prefix) => (prefix === '' ? namespaceAt(node) : node.namespaceOf(prefix)),
    };
  }

  /** Checks an element's attributes and text, and gives those of its children that are not annotations. */
  private open(node: XmlElement): XmlElement[] {
    checkAttributes(node);
    if (HOLDS_TEXT.includes(node.local)) refuseMore(node, node.children[0], 'only text');
    else if (/[^ \t\r\n]/.test(node.text))
      fail(`${tag(node)} cannot hold the text ${shown(normalise('collapse', node.text))}.`, node);
    for (const child of node.children) if (child.namespace !== RELAXNG_NAMESPACE) this.annotation(child);
    return node.children.filter((child) => child.namespace === RELAXNG_NAMESPACE);
  }

  private annotation(node: XmlElement): void {
    if (this.rules || node.namespace === ANNOTATIONS) return;
    this.rules = noteOnRule(node.namespace, node.local, node);
    for (const child of node.children) this.annotation(child);
  }

  private joined(kind: Operator, node: XmlElement, children: readonly XmlElement[]): Syntax {
    if (children.length === 0)
      fail(`${tag(node)} needs a pattern inside it, such as \`<text/>\` or \`<empty/>\`.`, node);
    const parts = children.map((child) => this.pattern(child));
    return parts.length === 1 ? parts[0] : { kind, place: node, parts };
  }

  private named(kind: 'element' | 'attribute', node: XmlElement, children: XmlElement[]): Syntax {
    const name = node.attribute('name');
    const ns = kind === 'element' ? namespaceAt(node) : (node.attribute('ns')?.value ?? '');
    if (!name && !NAME_CLASSES.includes(children[0]?.local))
      fail(`${tag(node)} needs the attribute \`name\`, or a first child such as \`<anyName/>\`.`, node);
    const names = name ? qualifiedName(node, name.value, ns) : this.names(children[0]);
    const content = name ? children : children.slice(1);
    if (kind === 'element')
      return { kind, place: node, names, body: this.joined('group', node, content), doc: docOf(node) };
    refuseMore(node, content[1], 'only one pattern');
    const body: Syntax = content[0] ? this.pattern(content[0]) : { kind: 'text', place: node };
    return { kind, place: node, names, body, doc: docOf(node) };
  }

  private names(node: XmlElement): NamesSyntax {
    const kind = node.local;
    if (!NAME_CLASSES.includes(kind)) misplaced(node, 'a name', NAME_CLASSES);
    if (kind === 'choice') return this.nameChoice(node);
    const [first, second] = this.open(node);
    if (kind === 'name') return qualifiedName(node, node.text, namespaceAt(node));
    refuseMore(node, first?.local === 'except' ? second : first, 'at most one `<except>`');
    const except = first && this.nameChoice(first);
    return kind === 'anyName'
      ? { kind, place: node, except }
      : { kind: 'nsName', place: node, ns: namespaceAt(node), except };
  }

  private nameChoice(node: XmlElement): NamesSyntax {
    const parts = this.open(node).map((child) => this.names(child));
    if (parts.length === 0) fail(`${tag(node)} needs a name inside it, such as \`<name>a</name>\`.`, node);
    return { kind: 'choice', place: node, parts };
  }

  private data(node: XmlElement, children: XmlElement[]): DataSyntax {
    const except = children.at(-1)?.local === 'except' ? children.pop() : undefined;
    const stray = children.find((child) => child.local !== 'param');
    refuseMore(node, stray, '`<param>` elements and then at most one `<except>`');
    for (const child of children) this.open(child);
    return {
      kind: 'data',
      place: node,
      library: inherited(node, 'datatypeLibrary') ?? '',
      type: nameIn(required(node, 'type')),
      params: children.map((child) => ({
        place: child,
        name: nameIn(required(child, 'name')),
        value: child.text,
      })),
      except: except && this.joined('choice', except, this.open(except)),
    };
  }

  private link(node: XmlElement): Link {
    const href = rebased(node, required(node, 'href').value);
    const link: Link = { place: node, href, ns: namespaceAt(node) };
    this.links.push(link);
    return link;
  }

  private components(nodes: readonly XmlElement[], mayInclude: boolean): Component[] {
    const allowed = ['start', 'define', 'div', ...(mayInclude ? ['include'] : [])];
    return nodes.flatMap((node): Component | Component[] => {
      if (!allowed.includes(node.local)) misplaced(node, 'a definition', allowed);
      const children = this.open(node);
      if (node.local === 'div') return this.components(children, mayInclude);
      if (node.local !== 'include') return this.define(node, children);
      return {
        kind: 'include',
        link: this.link(node),
        overrides: this.components(children, false) as Define[],
      };
    });
  }

  private define(node: XmlElement, children: readonly XmlElement[]): Define {
    const written = node.attribute('combine');
    const combine = written && normalise('collapse', written.value);
    if (combine !== undefined && combine !== 'choice' && combine !== 'interleave')
      fail(`\`combine\` must be \`choice\` or \`interleave\`, not ${shown(combine)}.`, node);
    if (node.local === 'start') refuseMore(node, children[1], 'only one pattern');
    const name = node.local === 'start' ? START : nameIn(required(node, 'name'));
    const body = this.joined('group', node, children);
    return { kind: 'define', name, place: node, extent: node, combine, doc: docOf(node), body };
  }
}
