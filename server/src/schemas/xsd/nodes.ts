import { normalise, tokensOf } from '../../engine/atoms/whitespace';
import type { Place } from '../../support/source';
import { code, fileName, listOf } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';

export function oneOf(words: readonly string[]): string {
  return listOf(words.map(code), 'or');
}

export function inWords(namespace: string): string {
  return namespace === '' ? 'no namespace' : `the namespace ${code(namespace)}`;
}

export function lineOf({ source, start }: Place): string {
  return `${fileName(source.path)}:${source.position(start).line}`;
}

export function childOf(node: XmlElement, ...kinds: string[]): XmlElement | undefined {
  return node.children.find(({ local }) => kinds.includes(local));
}

export function childrenOf(node: XmlElement, ...kinds: string[]): XmlElement[] {
  return node.children.filter(({ local }) => kinds.includes(local));
}

/** An attribute's value, with its whitespace collapsed. */
export function setting(node: XmlElement, name: string): string | undefined {
  const attribute = node.attribute(name);
  return attribute && normalise('collapse', attribute.value);
}

export function flag(node: XmlElement, name: string): boolean | undefined {
  const value = setting(node, name);
  return value === undefined ? undefined : value === 'true' || value === '1';
}

export function words(node: XmlElement, name: string): string[] | undefined {
  const attribute = node.attribute(name);
  return attribute && tokensOf(attribute.value);
}

/** The attribute if it is there, else the start tag. */
export function placeOf(node: XmlElement, name: string): Place {
  return node.attribute(name) ?? node;
}

export function documentationOf(node: XmlElement): string | undefined {
  const annotation = childOf(node, 'annotation');
  const paragraphs = (annotation ? childrenOf(annotation, 'documentation') : []).map(({ text }) =>
    text
      .trim()
      .split('\n')
      .map((line) => line.trim())
      .join('\n'),
  );
  return paragraphs.filter(Boolean).join('\n\n') || undefined;
}
