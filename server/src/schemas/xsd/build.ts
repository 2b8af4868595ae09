import { builtinDatatype, type Datatype, literalDatatype } from '../../engine/atoms/datatype';
import { type Component, Definition } from '../../model/definition';
import type { Pattern } from '../../model/pattern';
import type { Place } from '../../support/source';
import type { XmlElement } from '../../xml/tree';
import { data } from '../build';
import { documentationOf, placeOf, setting } from './nodes';

export function define(name: string, node: XmlElement, body: () => Pattern): Definition {
  const doc = node.parent && (() => documentationOf(node));
  const component = (): Component => componentOf(node);
  return new Definition({
    name,
    place: placeOf(node, 'name'),
    extent: node,
    doc,
    component,
    imported: true,
    body,
  });
}

function componentOf(node: XmlElement): Component {
  const names: string[] = [];
  let [kind, at] = ['', node];
  for (; at.parent && at.local !== 'schema'; at = at.parent) {
    const name = setting(at, 'name');
    if (name !== undefined) names.unshift(name);
    kind ||= at.local.endsWith('Type') ? 'type' : name === undefined ? '' : at.local;
  }
  return { kind, namespace: setting(at, 'targetNamespace') ?? '', name: names.join('/') };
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
