import type { TextContext } from '../engine/atoms/atom';
import { LIMITS } from '../support/limits';
import { SchemaError } from '../support/schema-error';
import type { Place, Source } from '../support/source';
import type { FileResolver } from './file-resolver';
import { XmlReader } from './reader';
import { Malformed } from './reader-errors';
import { isDeclaration, NamespaceScope } from './reader-namespaces';
import type { StartTag } from './start-tag';

const DEEPEST = LIMITS.nesting / 2;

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
  readonly attributes: XmlAttribute[] = [];
  readonly children: XmlElement[] = [];
  /** Its own texts, joined. */
  text = '';
  private readonly scope: NamespaceScope;

  constructor(
    readonly source: Source,
    tag: StartTag,
    readonly parent: XmlElement | undefined,
  ) {
    this.scope = (parent?.scope ?? NamespaceScope.outermost()).inside(tag);
    const name = this.scope.resolve(tag, 'element');
    this.start = tag.start;
    this.end = tag.end;
    this.namespace = name.namespace;
    this.local = name.local;
    this.written = tag.written;
    for (const attribute of tag.attributes) {
      const { written, value, end } = attribute;
      if (isDeclaration(written)) continue;
      const { namespace, local } = this.scope.resolve(attribute, 'attribute');
      let { start } = attribute;
      while (source.text.charCodeAt(start) <= 0x20) start++;
      this.attributes.push({ source, start, end, namespace, local, written, value });
    }
  }

  attribute(local: string, namespace = ''): XmlAttribute | undefined {
    return this.attributes.find((each) => each.local === local && each.namespace === namespace);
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

/** The root element. With `files`, the external entities and DTD that it names are read. Throws `SchemaError`. */
export function parseXmlTree(source: Source, files?: FileResolver): XmlElement {
  const open: XmlElement[] = [];
  let root: XmlElement | undefined;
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
        element.parent?.children.push(element);
        open.push(element);
      },
      text(text) {
        open[open.length - 1].text += text;
      },
      close() {
        root = open.pop();
      },
    },
    { files },
  );
  try {
    reader.write(source.text);
    reader.close();
    return root as XmlElement;
  } catch (error) {
    throw error instanceof Malformed ? new SchemaError(error.message, source.locate(error.range)) : error;
  }
}
