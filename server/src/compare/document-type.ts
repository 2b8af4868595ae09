import type { Name } from '../engine/algebra/names';
import type { Naming } from '../explain/naming';
import { exposedPartsOf, type NodePattern, type Pattern, reachedParts } from '../model/pattern';
import type { NamedType, Schema } from '../schemas/schema';

export type Types = ReadonlyMap<Name, NamedType>;

/** A set of documents: a whole schema, a part of one, or a type of a `.hedge` file. */
export interface DocumentType {
  readonly pattern: Pattern;
  /** The schema itself, or the only one that a `.hedge` type draws on. */
  readonly schema?: Schema;
  readonly naming: Naming;
  readonly isXml: boolean;
  /** Its documents are JSON values. */
  readonly isJson?: boolean;
  /** A type of a `.hedge` file keeps the namespaces that it was written with. */
  readonly isHedge?: boolean;
  /** The schema's named types, when the root elements stand for them. */
  readonly types?: Types;
}

/** The elements that a type has outside any other. */
export function rootElementsOf(pattern: Pattern): NodePattern[] {
  return reachedParts([pattern], exposedPartsOf).filter(
    (part): part is NodePattern => part.kind === 'element',
  );
}
