import { builtinDatatype, type Datatype, literalDatatype } from '../../engine/atoms/datatype';
import { Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import type { Place } from '../../support/source';
import type { XmlElement } from '../../xml/tree';
import { data } from '../build';
import { documentationOf, placeOf } from './nodes';

export function define(name: string, node: XmlElement, body: () => Pattern): Definition {
  const doc = node.parent && (() => documentationOf(node));
  return new Definition({ name, place: placeOf(node, 'name'), extent: node, doc, imported: true, body });
}

export function literal(text: string, place: Place): Pattern {
  return data(literalDatatype('string', text), JSON.stringify(text), place);
}

let emptyText: Datatype | undefined;

/** Not even blank text. */
export function nothing(place: Place): Pattern {
  return data((emptyText ??= literalDatatype('string', '')), '""', place);
}

/** `reason` is what rules out the empty content. */
export function notEmpty(content: Pattern, reason: Place): Pattern {
  const { source, start, end } = content;
  return { kind: 'difference', operands: [content, nothing(reason)], source, start, end };
}

export function freeText(place: Place): Pattern {
  return data(builtinDatatype('string') as Datatype, 'text', place);
}
