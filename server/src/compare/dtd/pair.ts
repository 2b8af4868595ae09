import { NameClass } from '../../engine/algebra/names';
import { Naming } from '../../explain/naming';
import type { Definition } from '../../model/definition';
import { type NodePattern, partsOf, type Pattern } from '../../model/pattern';
import { dtdOf, type DtdView, type ImportedDtd } from '../../schemas/dtd/imported';
import { distinct } from '../../support/collections';
import { reachable } from '../../support/graph';
import type { DocumentType } from '../document-type';

/** Two types of schemas, of which one at least is a DTD, each read as the other's validators need. */
export interface DtdPair {
  readonly producer: DocumentType;
  readonly consumer: DocumentType;
  readonly producerDtd?: ImportedDtd;
  readonly consumerDtd?: ImportedDtd;
  /** The producer as its own validators read it. */
  readonly writer: DocumentType;
}

const SET_OPERATORS = new Set(['reference', 'union', 'intersection', 'difference']);

/** What `--root` adds to a type: it asks for a name, and nothing of the content. */
function rootTestOf(part: Pattern): NodePattern | undefined {
  const body = part.kind === 'xml' ? part.body : undefined;
  return body?.kind === 'element' && body.content.kind === 'any' && body.names.finite ? body : undefined;
}

/** The imported definitions of a type that only picks among their documents. Undefined when it has parts of its own. */
function importsOf(pattern: Pattern): Definition[] | undefined {
  const parts = [
    ...reachable([pattern], (part) => {
      if (part.kind === 'reference') return part.target.imported ? [] : [part.target.body];
      return SET_OPERATORS.has(part.kind) ? partsOf(part) : [];
    }),
  ];
  if (!parts.every((part) => SET_OPERATORS.has(part.kind) || rootTestOf(part))) return undefined;
  return parts.flatMap((part) => (part.kind === 'reference' && part.target.imported ? part.target : []));
}

/** Undefined unless the type is documents of one DTD, or of no DTD. A `.hedge` type of its own has no entities or prefixes. */
function sourceOf({ pattern, schema, isHedge }: DocumentType): { dtd?: ImportedDtd } | undefined {
  if (schema && schema.format !== 'dtd' && !isHedge) return {};
  const dtds = distinct(importsOf(pattern)?.map(dtdOf) ?? []);
  return dtds.length === 1 ? { dtd: dtds[0] } : undefined;
}

function under(view: DtdView | undefined, type: DocumentType): DocumentType {
  if (!view) return type;
  const copy = (pattern: Pattern): Pattern => {
    if ('operands' in pattern) return { ...pattern, operands: pattern.operands.map(copy) };
    const root = rootTestOf(pattern);
    if (root) {
      const names = NameClass.ofAll(root.names.names.map(view.nameOf));
      return { ...pattern, kind: 'xml', body: { ...root, names } };
    }
    if (pattern.kind !== 'reference') return pattern;
    const { target } = pattern;
    return target.imported ? { ...pattern, target: view.twinOf(target) } : copy(target.body);
  };
  const { schema } = view;
  return { ...type, pattern: copy(type.pattern), schema, naming: new Naming(schema.namespaces) };
}

export function dtdPairOf(producer: DocumentType, consumer: DocumentType): DtdPair | undefined {
  const [own, other] = [producer, consumer].map(sourceOf);
  const [producerDtd, consumerDtd] = [own?.dtd, other?.dtd];
  if (!own || !other || !(producerDtd || consumerDtd)) return undefined;
  const writer = under(producerDtd?.asWritten(consumerDtd), producer);
  const sides =
    producerDtd && consumerDtd
      ? { producer: writer, consumer: under(consumerDtd.asWritten(), consumer) }
      : {
          producer: under(producerDtd?.withNamespaces(), producer),
          consumer: under(consumerDtd?.withNamespaces(), consumer),
        };
  return { ...sides, producerDtd, consumerDtd, writer };
}
