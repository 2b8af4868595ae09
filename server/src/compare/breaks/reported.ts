import { layOut } from '../../explain/example';
import type { Example } from '../../explain/explanation';
import type { BreakKind } from '../../explain/finding';
import type { FaultKind } from '../../explain/json/fault';
import type { XmlWriter } from '../../explain/xml-writer';
import type { Need } from '../../model/pattern';
import { locate, type Location } from '../../support/source';
import type { Diagrams } from '../diagrams/track';
import type { DocumentType } from '../document-type';
import type { IdentityKind } from '../identity/doubt';
import type { Break } from './list';

/** `backward` asks whether old documents fit the new schema, and `forward` the reverse. */
export type Direction = 'backward' | 'forward';

/** Plain data. Code in its texts is between backticks. */
export interface ReportedBreak {
  /** Names the cause. It holds no line or example, and two causes never share one. */
  readonly id: string;
  /** Empty when an ordinary document shows it. */
  readonly needs: readonly Need[];
  readonly direction: Direction;
  readonly kind: BreakKind | FaultKind | IdentityKind | 'schema-deleted';
  readonly path: string;
  /** What the schema of the documents allows: "`pre` may contain `big`". */
  readonly summary: string;
  /** What the new schema changed, where that is known: "`pre` no longer allows the element `big`". */
  readonly change?: string;
  /** What the other schema makes of it. */
  readonly reason: string;
  /** Absent when the document is too large to write. */
  readonly xml?: string;
  /** A JSON document stands in place of `xml`, and `path` is then a JSON Pointer. */
  readonly json?: string;
  readonly size: number;
  readonly example: Example;
  readonly old: Location;
  readonly new: Location;
  /** The elements in which the same cause shows. */
  readonly parents: readonly string[];
  /** Only when they were asked for, and the break lies in one content. */
  readonly diagrams?: Diagrams;
  /** The reason for which the project file accepts it. */
  readonly accepted?: string;
}

/** Those that an ordinary document shows come first, and then the smallest document. */
export function inReportOrder(a: ReportedBreak, b: ReportedBreak): number {
  return a.needs.join().localeCompare(b.needs.join()) || a.size - b.size;
}

export function report(
  { id, edit, needs, value, refusal, finding, xml, parents, draw }: Break,
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
  writer: XmlWriter,
  withDiagrams = false,
): ReportedBreak {
  const backward = direction === 'backward';
  const refuser = backward ? 'the new schema' : 'the old schema';
  const allowedAt = locate(edit?.old ?? finding.allowedAt ?? producer.pattern);
  const refusedAt = locate(edit?.new ?? finding.refusedAt ?? consumer.pattern);
  const drawn = withDiagrams ? draw?.() : undefined;
  return {
    id: backward ? id : `forward:${id}`,
    needs,
    direction,
    kind: finding.kind,
    path: finding.path,
    summary: finding.summary,
    // Its words are those of a step from the old schema to the new.
    change: backward ? edit?.change : undefined,
    reason: `${finding.where}, ${refuser} ${finding.objection}.`,
    xml,
    size: value.size,
    example: layOut(value, 'xml', writer, { ...refusal, note: `${refuser} ${finding.note}` }),
    old: backward ? allowedAt : refusedAt,
    new: backward ? refusedAt : allowedAt,
    parents: parents.map((name) => writer.elementName(name)).sort(),
    ...(drawn && { diagrams: backward ? drawn : { ...drawn, old: drawn.new, new: drawn.old } }),
  };
}
