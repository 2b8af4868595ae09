// JSON and YAML are read into one tree, in which each value keeps its place and each number its digits.
import { arrayOf, NULL, objectOf } from '../engine/algebra/json/values';
import type { Item } from '../engine/algebra/value';
import { FacetError } from '../engine/atoms/datatype-model';
import { plainDecimal } from '../engine/atoms/json-datatypes';
import { failAtLimit } from '../support/schema-error';
import type { Source } from '../support/source';
import { readJsonText } from './json-reader';
import type { JsonNode, JsonScalar } from './nodes';
import { readYamlText } from './yaml-reader';

export type { JsonNode, JsonScalar } from './nodes';

/** Whether it is named as a JSON or YAML file. */
export function isJsonPath(path: string): boolean {
  return /\.(json|ya?ml)$/i.test(path);
}

/** YAML if its path says so, and else JSON with comments. `decodeText` gives the text of bytes. Throws `SchemaError`. */
export function readJson(source: Source): JsonNode {
  return /\.ya?ml$/i.test(source.path) ? readYamlText(source) : readJsonText(source);
}

/** Throws `SchemaError` for a number that is too long to write out. */
export function itemOf(node: JsonNode): Item {
  switch (node.kind) {
    case 'object':
      return objectOf(Array.from(node.members, ([key, { value }]) => [key, itemOf(value)]));
    case 'array':
      return arrayOf(node.entries.map(itemOf));
    case 'null':
      return NULL;
    case 'number':
      return { space: 'decimal', text: decimalOf(node) };
    default:
      return { space: node.kind, text: node.text };
  }
}

/** A number without its exponent. */
export function decimalOf(node: JsonScalar): string {
  try {
    return plainDecimal(node.text);
  } catch (error) {
    if (error instanceof FacetError) failAtLimit(error.message, node);
    throw error;
  }
}
