import {
  isJsonName,
  expandedName,
  localOf,
  type Name,
  namespaceOf,
  XML_NAMESPACE,
  XSI_TYPE,
} from '../engine/algebra/names';
import { contentsOf, type Element, isElement, type Item, type Value } from '../engine/algebra/value';
import type { Atom } from '../engine/atoms/atom';
import { uriFor } from '../engine/atoms/datatype';
import { components, reachable } from '../support/graph';
import type { Naming } from './naming';

/** The namespaces in force, by prefix. */
export type XmlScope = ReadonlyMap<string, string>;

export const OUTERMOST_SCOPE: XmlScope = new Map([
  ['', ''],
  ['xml', XML_NAMESPACE],
]);

/** How a DTD wants its documents written. It knows prefixes, not namespaces, and lists where they may be declared. */
export interface XmlDialect {
  /** The name as the DTD writes it. */
  written(name: Name, kind: 'element' | 'attribute'): string;
  /** The inverse of `written`, whatever namespaces a document declares. */
  meant(written: string, kind: 'element' | 'attribute'): Name;
  /** The namespace declarations that an element may carry. The default namespace has the empty prefix. */
  declarations(element: Name): readonly { prefix: string; uri: string; required: boolean }[];
  /** The unparsed entities that it declares. */
  readonly entities: ReadonlySet<string>;
}

export interface Tag {
  readonly name: string;
  /** The start tag without its closing `>` or `/>`. */
  readonly opening: string;
  readonly scope: XmlScope;
}

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(character: string): string {
  return ENTITIES[character] ?? `&#${character.charCodeAt(0)};`;
}

function escapeText(text: string): string {
  return text.replace(/[&<>\r\u007f-\u009f\u2028\p{Bidi_Control}]/gu, escape);
}

function escapeAttribute(text: string): string {
  return text.replace(/[&<"\t\n\r\u007f-\u009f\u2028\p{Bidi_Control}]/gu, escape);
}

/** XML has no way to write these, not even as references. */
const NOT_IN_XML = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/u;

/** False for letters, holes, neighbouring atoms, characters that XML lacks, and attributes or atoms outside any element. */
export function hasXmlForm(root: Value): boolean {
  if (root.size === 0 || root.attributes.length > 0 || !root.runs.every(({ item }) => isElement(item)))
    return false;
  const isSpelled = ({ space, text }: Atom): boolean =>
    space !== 'letter' && space !== 'hole' && !NOT_IN_XML.test(text);
  const isWritable = (name: Name): boolean => !isJsonName(name) && !NOT_IN_XML.test(namespaceOf(name));
  return [...reachable([root], contentsOf)].every(
    ({ attributes, runs }) =>
      attributes.every(({ name, atom }) => isWritable(name) && isSpelled(atom)) &&
      runs.every(({ item, count }, i) =>
        isElement(item)
          ? isWritable(item.name)
          : isSpelled(item) && count === 1 && (i === 0 || isElement(runs[i - 1].item)),
      ),
  );
}

/** The name that the text of an `xsi:type` stands for. */
export function typeNamed(text: string): Name {
  const colon = text.indexOf(':');
  return colon < 0 ? text : expandedName(uriFor(text.slice(0, colon)), text.slice(colon + 1));
}

export function prefixOf(written: string): string {
  return written.slice(0, Math.max(0, written.indexOf(':')));
}

function atomsOf({ attributes, runs }: Value): Atom[] {
  return [
    ...attributes.map(({ atom }) => atom),
    ...runs.flatMap(({ item }) => (isElement(item) ? [] : item)),
  ];
}

function defaultWantedBy(content: Value): string | undefined {
  return atomsOf(content)
    .map(({ context }) => context?.namespaceOf(''))
    .find(Boolean);
}

/** The prefix of each QName in an element's own texts and attributes; the empty one for a name in no namespace. */
function prefixesInValues({ attributes, runs }: Value): string[] {
  const typed = attributes.flatMap(({ name, atom }) =>
    name === XSI_TYPE ? (atom.text.includes(':') ? [] : { ...atom, space: 'QName' }) : atom,
  );
  return [...typed, ...runs.map(({ item }) => item)]
    .flatMap((atom) => ('space' in atom && atom.space === 'QName' ? (atom.text.match(/\S+/g) ?? []) : []))
    .map(prefixOf);
}

/** Writes values as XML, declaring each namespace where it is first needed, or where a DTD has room for it. */
export class XmlWriter {
  private readonly usedWithin = new Map<Value, ReadonlySet<string>>();

  constructor(
    readonly naming: Naming,
    private readonly dialect?: XmlDialect,
  ) {}

  elementName(name: Name): string {
    return this.dialect?.written(name, 'element') ?? this.naming.element(name);
  }

  /** False when a text comes with namespace declarations that its element cannot have. */
  keepsContexts(root: Value, xml: string): boolean {
    const keeps = ({ name, content }: Element): boolean => {
      if (
        defaultWantedBy(content) &&
        (this.dialect || namespaceOf(name) === '' || prefixesInValues(content).includes(''))
      )
        return false;
      const prefixes = atomsOf(content).flatMap(
        ({ text, context }) => (context && text.match(/[^\s:]+(?=:)/g)) ?? [],
      );
      return (
        prefixes.length === 0 ||
        prefixes.some((prefix) => !xml.includes(` xmlns:${prefix}="`)) ||
        defaultWantedBy(content) !== undefined
      );
    };
    return [...reachable([root], contentsOf)].every(({ runs }) =>
      runs.every(({ item }) => !isElement(item) || keeps(item)),
    );
  }

  tag(element: Element, outer: XmlScope): Tag {
    let scope = outer;
    let text = '';
    const declare = (prefix: string, namespace: string, again = false): void => {
      if (scope.get(prefix) === namespace && !again) return;
      scope = new Map(scope).set(prefix, namespace);
      text += ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(namespace)}"`;
    };
    const { dialect, naming } = this;
    let name: string;
    if (dialect) {
      name = this.elementName(element.name);
      for (const { prefix, uri, required } of dialect.declarations(element.name)) {
        const attribute = `xmlns${prefix && ':'}${prefix}`;
        if (element.content.attributes.some(({ name }) => name === attribute)) continue;
        if (required || prefix === prefixOf(name) || this.prefixesIn(element.content, dialect).has(prefix))
          declare(prefix, uri, required);
      }
    } else {
      name = this.declareNamespaces(element, declare);
    }
    for (const { name: key, atom } of element.content.attributes) {
      const value = key === XSI_TYPE && !dialect ? naming.attribute(typeNamed(atom.text)) : atom.text;
      text += ` ${dialect?.written(key, 'attribute') ?? naming.attribute(key)}="${escapeAttribute(value)}"`;
    }
    return { name, opening: `<${name}${text}`, scope };
  }

  /** Gives the element's name as it is then written. */
  private declareNamespaces(
    { name, content }: Element,
    declare: (prefix: string, namespace: string) => void,
  ): string {
    const { naming } = this;
    const inValues = prefixesInValues(content);
    const namespace = namespaceOf(name);
    const foreign = defaultWantedBy(content);
    const bare =
      namespace === '' || (namespace === naming.defaultNamespace && !inValues.includes('') && !foreign);
    if (bare) declare('', namespace);
    else if (foreign) declare('', foreign);
    const types = content.attributes.flatMap((attribute) =>
      attribute.name === XSI_TYPE ? typeNamed(attribute.atom.text) : [],
    );
    const prefixed = [
      ...(bare ? [] : [name]),
      ...content.attributes.map((attribute) => attribute.name),
      ...types,
    ]
      .map(namespaceOf)
      .filter(Boolean);
    for (const uri of prefixed) declare(naming.prefixOf(uri), uri);
    // A prefix that the element's own names need keeps their meaning.
    const taken = new Set(prefixed.map((uri) => naming.prefixOf(uri)));
    for (const prefix of inValues)
      if (!taken.has(prefix) && prefix !== 'xml') declare(prefix, prefix && uriFor(prefix));
    return bare ? localOf(name) : naming.attribute(name);
  }

  /** The prefixes of all names in a value. The empty one is for elements alone. */
  private prefixesIn(root: Value, dialect: XmlDialect): ReadonlySet<string> {
    const { usedWithin } = this;
    const unknown = (value: Value): Value[] =>
      contentsOf(value).filter((content) => !usedWithin.has(content));
    for (const [value] of usedWithin.has(root) ? [] : components([root], unknown)) {
      usedWithin.set(
        value,
        new Set([
          ...value.attributes.flatMap(({ name }) => prefixOf(dialect.written(name, 'attribute')) || []),
          ...value.runs.flatMap(({ item }) => (isElement(item) ? prefixOf(this.elementName(item.name)) : [])),
          ...contentsOf(value).flatMap((content) => [...(usedWithin.get(content) ?? [])]),
        ]),
      );
    }
    return usedWithin.get(root) as ReadonlySet<string>;
  }

  /** The items on one line, with no whitespace added. Past `longest` characters it gives up and returns what it has. */
  write({ runs }: Pick<Value, 'runs'>, outermost = OUTERMOST_SCOPE, longest = Infinity): string {
    let text = '';
    const pending: (string | { item: Item; count: number; scope: XmlScope })[] = [];
    const schedule = (value: Pick<Value, 'runs'>, scope: XmlScope): void => {
      for (let i = value.runs.length - 1; i >= 0; i--)
        pending.push({ item: value.runs[i].item, count: value.runs[i].count, scope });
    };
    schedule({ runs }, outermost);
    for (let next = pending.pop(); next !== undefined && text.length <= longest; next = pending.pop()) {
      if (typeof next === 'string') {
        text += next;
        continue;
      }
      if (--next.count > 0) pending.push(next);
      if (!isElement(next.item)) {
        text += escapeText(next.item.text);
        continue;
      }
      const { name, opening, scope } = this.tag(next.item, next.scope);
      const { content } = next.item;
      text += opening + (content.runs.length === 0 ? '/>' : '>');
      if (content.runs.length > 0) pending.push(`</${name}>`);
      schedule(content, scope);
    }
    return text;
  }
}
