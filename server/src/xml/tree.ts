import type { TextContext } from '../engine/atoms/atom';
import { LIMITS } from '../support/limits';
import { SchemaError } from '../support/schema-error';
import type { Place, Source } from '../support/source';
import type { FileResolver } from './file-resolver';
import { XmlReader } from './reader';
import { Malformed, Unreadable } from './reader-errors';
import { isDeclaration, NamespaceScope } from './reader-namespaces';
import type { StartTag } from './start-tag';

const DEEPEST = LIMITS.nesting / 2;
const NONE: readonly never[] = [];
const NOT_BLANK = /[^ \t\r\n]/;

export interface XmlAttribute extends Place {
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly local: string;
  readonly written: string;
  readonly value: string;
}

/** An element of a schema or catalog. Its place is its start tag. */
export class XmlElement implements Place, TextContext {
  readonly start: number;
  readonly end: number;
  /** Empty for no namespace. */
  readonly namespace: string;
  readonly local: string;
  readonly written: string;
  /** Namespace declarations are not among them. */
  readonly attributes: readonly XmlAttribute[];
  children: readonly XmlElement[] = NONE;
  readonly root: XmlElement;
  /** Its own texts, joined. Empty if it has children and only blank text. */
  text = '';
  readonly scope: NamespaceScope;

  constructor(
    readonly source: Source,
    tag: StartTag,
    readonly parent: XmlElement | undefined,
  ) {
    this.scope = (parent?.scope ?? NamespaceScope.outermost()).inside(tag);
    const name = this.scope.shared(tag, 'element');
    this.start = tag.start;
    this.end = tag.end;
    this.namespace = name.namespace;
    this.local = name.local;
    this.written = name.written;
    this.root = parent?.root ?? this;
    this.attributes = tag.attributes.length === 0 ? NONE : this.attributesOf(tag);
  }

  private attributesOf({ attributes }: StartTag): XmlAttribute[] {
    const { source, scope } = this;
    // An array that `map` makes has no spare room, which in a large schema is most of the memory.
    return attributes
      .filter(({ written }) => !isDeclaration(written))
      .map((attribute) => {
        const { namespace, local, written } = scope.shared(attribute, 'attribute');
        let { start } = attribute;
        while (source.text.charCodeAt(start) <= 0x20) start++;
        // A copy. Literals and patterns are interned for good, and a slice would keep each edited text alive.
        const value = ` ${attribute.value}`.slice(1);
        return { source, start, end: attribute.end, namespace, local, written, value };
      });
  }

  attribute(local: string, namespace = ''): XmlAttribute | undefined {
    const { attributes } = this;
    for (let i = 0; i < attributes.length; i++)
      if (attributes[i].local === local && attributes[i].namespace === namespace) return attributes[i];
    return undefined;
  }

  /** Undefined for an undeclared prefix, and for `''` where there is no default namespace. */
  namespaceOf(prefix: string): string | undefined {
    return this.scope.namespaceOf(prefix);
  }

  /** The namespaces in scope, by prefix, `xml` included. A default one is under the empty prefix. */
  get namespaces(): Map<string, string> {
    return this.scope.all;
  }
}

/**
 * The root element. With `files`, the external entities and DTD that it names are read. A DTD that cannot be read
 * is passed over, unless an entity is needed from it. Throws `SchemaError`.
 */
export function parseXmlTree(source: Source, files?: FileResolver): XmlElement {
  try {
    return readTree(source, files);
  } catch (error) {
    // The reader throws a `SchemaError` only for a DTD.
    if (!(files && error instanceof SchemaError)) throw located(error, source);
    try {
      return readTree(source);
    } catch (second) {
      throw second instanceof Unreadable ? error : located(second, source);
    }
  }
}

function located(error: unknown, source: Source): unknown {
  return error instanceof Malformed ? new SchemaError(error.message, source.locate(error.range)) : error;
}

function readTree(source: Source, files?: FileResolver): XmlElement {
  const open: XmlElement[] = [];
  /** The children so far of all open elements, each element before its own. */
  const gathered: XmlElement[] = [];
  let count = 0;
  const reader = new XmlReader(
    source.path,
    {
      open(tag) {
        if (open.length >= DEEPEST)
          throw new Malformed(`Elements are nested more than ${DEEPEST} deep.`, tag);
        if (++count > LIMITS.schemaElements)
          throw new Malformed(`This file has more than the limit of ${LIMITS.schemaElements} elements.`, tag);
        const element = new XmlElement(source, tag, open.at(-1));
        gathered.push(element);
        open.push(element);
      },
      text(text) {
        open[open.length - 1].text += text;
      },
      close() {
        const element = open.pop() as XmlElement;
        if (gathered[gathered.length - 1] === element) return;
        element.children = gathered.splice(gathered.lastIndexOf(element) + 1);
        if (!NOT_BLANK.test(element.text)) element.text = '';
      },
    },
    { files },
  );
  reader.write(source.text);
  reader.close();
  return gathered[0];
}
