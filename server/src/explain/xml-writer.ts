import { localOf, type Name, namespaceOf, XML_NAMESPACE } from '../algebra/names';
import { contentsOf, type Element, isElement, type Item, type Value } from '../algebra/value';
import type { Atom } from '../atoms/atom';
import { reachable } from '../support/graph';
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

export function escapeText(text: string): string {
  return text.replace(/[&<>\r\u007f-\u009f\u2028]/g, escape);
}

export function escapeAttribute(text: string): string {
  return text.replace(/[&<"\t\n\r\u007f-\u009f\u2028]/g, escape);
}

/** False for letters, holes, neighbouring atoms, and attributes or atoms outside any element. */
export function hasXmlForm(root: Value): boolean {
  if (root.size === 0 || root.attributes.length > 0 || !root.runs.every(({ item }) => isElement(item)))
    return false;
  const isSpelled = ({ space }: Atom): boolean => space !== 'letter' && space !== 'hole';
  return [...reachable([root], contentsOf)].every(
    ({ attributes, runs }) =>
      attributes.every(({ atom }) => isSpelled(atom)) &&
      runs.every(
        ({ item, count }, i) =>
          isElement(item) || (isSpelled(item) && count === 1 && (i === 0 || isElement(runs[i - 1].item))),
      ),
  );
}

/** Writes values as XML, declaring each namespace where it is first needed. */
export class XmlWriter {
  constructor(readonly naming: Naming) {}

  tag({ name, content }: Element, outer: XmlScope): Tag {
    let scope = outer;
    let declarations = '';
    const declare = (prefix: string, namespace: string): void => {
      if (scope.get(prefix) === namespace) return;
      scope = new Map(scope).set(prefix, namespace);
      declarations += ` xmlns${prefix && ':'}${prefix}="${escapeAttribute(namespace)}"`;
    };
    const namespace = namespaceOf(name);
    const prefix =
      namespace === '' || namespace === this.naming.defaultNamespace ? '' : this.naming.prefixOf(namespace);
    declare(prefix, namespace);
    let attributes = '';
    for (const attribute of content.attributes) {
      const own = namespaceOf(attribute.name);
      if (own !== '') declare(this.naming.prefixOf(own), own);
      attributes += ` ${this.naming.attribute(attribute.name)}="${escapeAttribute(attribute.atom.text)}"`;
    }
    const written = prefix === '' ? localOf(name) : `${prefix}:${localOf(name)}`;
    return { name: written, opening: `<${written}${declarations}${attributes}`, scope };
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
