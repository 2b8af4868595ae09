import { decimalOf, type JsonNode, type JsonScalar } from '../../json/tree';
import { LIMITS } from '../../support/limits';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { code, number } from '../../support/wording';
import { type Dialect, KEYWORDS, refStandsAlone } from './drafts';

/** A file, or a subschema with an `$id`: what the part of a reference before `#` names. */
export interface Resource {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly file: SchemaFile;
  readonly pointer: string;
  readonly anchors: Map<string, Subschema>;
  /** `$recursiveAnchor` is the one with the empty name. */
  readonly dynamicAnchors: Map<string, Subschema>;
}

export interface SchemaFile {
  readonly tree: JsonNode;
  /** It is an OpenAPI or AsyncAPI document, which holds schemas and is none. */
  readonly isApi: boolean;
  /** By pointer. */
  readonly subschemas: Map<string, Subschema>;
}

export function pointerTo(pointer: string, step: string | number): string {
  return `${pointer}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function stepsOf(pointer: string): string[] {
  const steps = pointer.split('/').slice(1);
  return steps.map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

export function partOf(node: JsonNode | undefined, step: string): JsonNode | undefined {
  if (node?.kind === 'array') return /^(0|[1-9]\d*)$/.test(step) ? node.entries[Number(step)] : undefined;
  return node?.kind === 'object' ? node.members.get(step)?.value : undefined;
}

export function textAt(node: JsonNode, key: string): string | undefined {
  const value = partOf(node, key);
  return value?.kind === 'string' ? value.text : undefined;
}

/** A schema in its file. Each method that reads a keyword throws `SchemaError` for a value of the wrong form. */
export class Subschema {
  constructor(
    readonly node: JsonNode,
    readonly pointer: string,
    readonly resource: Resource,
    /** Its key, or else its first character. */
    readonly place: Place,
  ) {}

  get dialect(): Dialect {
    return this.resource.dialect;
  }

  /** The value of a keyword, if that has an effect here. */
  value(keyword: string): JsonNode | undefined {
    const value = partOf(this.node, keyword);
    if (!value || !KEYWORDS[this.dialect].has(keyword)) return undefined;
    return keyword !== '$ref' && refStandsAlone(this.dialect) && partOf(this.node, '$ref')
      ? undefined
      : value;
  }

  /** A keyword with its value, or alone if the value holds schemas. */
  placeOf(keyword: string): Place | undefined {
    const member = this.node.kind === 'object' ? this.node.members.get(keyword) : undefined;
    if (!member) return undefined;
    const { keyPlace, value } = member;
    const isPlain =
      'text' in value || (value.kind === 'array' && value.entries.every((each) => 'text' in each));
    return isPlain && value.end > keyPlace.end ? { ...keyPlace, end: value.end } : keyPlace;
  }

  refuse(keyword: string, expected: string, place: Place | undefined = this.value(keyword)): never {
    return fail(`${code(keyword)} must be ${expected}.`, place ?? this.place);
  }

  private scalar(keyword: string, kind: JsonScalar['kind'], expected: string): JsonScalar | undefined {
    const value = this.value(keyword);
    return !value || value.kind === kind ? (value as JsonScalar | undefined) : this.refuse(keyword, expected);
  }

  text(keyword: string): string | undefined {
    return this.scalar(keyword, 'string', 'a string')?.text;
  }

  flag(keyword: string): boolean {
    return this.scalar(keyword, 'boolean', '`true` or `false`')?.text === 'true';
  }

  number(keyword: string): string | undefined {
    return this.scalar(keyword, 'number', 'a number')?.text;
  }

  /** An upper bound that no document can reach is `Infinity`. */
  count(keyword: string): number | undefined {
    const expected = 'a whole number, 0 or more';
    const value = this.scalar(keyword, 'number', expected);
    if (!value) return undefined;
    const decimal = decimalOf(value);
    if (!/^(\d+|-0)(\.0*)?$/.test(decimal)) this.refuse(keyword, expected);
    const count = Math.abs(Number(decimal));
    if (count <= LIMITS.count) return count;
    return keyword.startsWith('max') ? Infinity : this.refuse(keyword, `at most ${number(LIMITS.count)}`);
  }

  /** A list of keys, each with its place. */
  keys(keyword: string, list = this.value(keyword)): Map<string, Place> {
    const expected = 'a list of property names';
    if (list && list.kind !== 'array') this.refuse(keyword, expected, list);
    return new Map(
      list?.entries.map((entry) =>
        entry.kind === 'string' ? [entry.text, entry] : this.refuse(keyword, expected, entry),
      ),
    );
  }

  private below(pointer: string): Subschema {
    return this.resource.file.subschemas.get(pointer) as Subschema;
  }

  child(keyword: string): Subschema | undefined {
    const value = this.value(keyword);
    if (value && value.kind !== 'object' && value.kind !== 'boolean')
      this.refuse(keyword, 'a schema: an object, `true` or `false`');
    return value && this.below(`${this.pointer}/${keyword}`);
  }

  list(keyword: string): Subschema[] | undefined {
    const value = this.value(keyword);
    if (value && value.kind !== 'array') this.refuse(keyword, 'a list of schemas');
    return value?.entries.map((_, index) => this.below(`${this.pointer}/${keyword}/${index}`));
  }

  map(keyword: string): Map<string, Subschema> {
    const value = this.value(keyword);
    if (value && value.kind !== 'object') this.refuse(keyword, 'an object');
    const keys = [...(value?.members.keys() ?? [])];
    return new Map(keys.map((key) => [key, this.below(pointerTo(`${this.pointer}/${keyword}`, key))]));
  }
}
