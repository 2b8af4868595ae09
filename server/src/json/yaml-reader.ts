import {
  type Alias,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  parseDocument,
  type ParsedNode,
  type Scalar,
  type YAMLMap,
} from 'yaml';
import { LIMITS } from '../support/limits';
import { fail, failAtLimit } from '../support/schema-error';
import type { Place, Source } from '../support/source';
import { code, excerpt, number } from '../support/wording';
import { addMember, checkCount, checkNesting, type JsonMember, type JsonNode } from './nodes';

interface Anchored {
  readonly node: JsonNode;
  /** Its values and its levels, with aliases written out. */
  readonly size: number;
  readonly height: number;
}

/** YAML 1.2, as far as JSON can say the same, with merge keys. */
export function readYamlText(source: Source): JsonNode {
  const whole = { source, start: 0, end: 0 };
  if (source.text.length > LIMITS.yamlLength)
    failAtLimit(
      `The file has more than ${LIMITS.yamlLength / 1e6} million characters, the limit for YAML. Convert it to JSON.`,
      whole,
    );
  // YAML lets a lone CR end a line, and the parser does not.
  const { contents, errors } = parseDocument(source.text.replace(/\r(?!\n)/g, '\n'), {
    schema: 'core',
    uniqueKeys: false,
    prettyErrors: false,
  });
  for (const { code: fault, message, pos } of errors) {
    const place = { source, start: pos[0], end: pos[1] };
    if (fault === 'RESOURCE_EXHAUSTION') checkNesting(Infinity, place);
    if (fault === 'MULTIPLE_DOCS')
      fail('A second YAML document starts here. Give each a file of its own.', place);
    fail(
      `This is not valid YAML: ${message.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase())}.`,
      place,
    );
  }
  if (!contents) fail('The file holds no value.', whole);
  return new YamlReader(source).read(contents, 0);
}

class YamlReader {
  /** An anchor has no value while its own node is being read. */
  private readonly anchors = new Map<string, Anchored | undefined>();
  private count = 0;
  private copied = 0;
  private deepest = 0;

  constructor(private readonly source: Source) {}

  read(written: ParsedNode, depth: number): JsonNode {
    if (isAlias(written)) return this.follow(written, depth);
    const { anchor } = written;
    const { count, deepest } = this;
    if (anchor) this.anchors.set(anchor, undefined);
    this.deepest = depth;
    const node = this.convert(written, depth);
    if (anchor && !this.anchors.get(anchor))
      this.anchors.set(anchor, { node, size: this.count - count, height: this.deepest - depth });
    this.deepest = Math.max(deepest, this.deepest);
    return node;
  }

  private placeOf({ range }: ParsedNode): Place {
    return { source: this.source, start: range[0], end: range[1] };
  }

  private follow(alias: Alias.Parsed, depth: number): JsonNode {
    const place = this.placeOf(alias);
    const anchored = this.anchors.get(alias.source);
    if (!anchored) {
      const fault = this.anchors.has(alias.source)
        ? 'stands inside what it names, which JSON cannot express'
        : 'has no anchor before it';
      fail(`The alias ${code(excerpt(place))} ${fault}.`, place);
    }
    this.count += anchored.size;
    this.copied += anchored.size;
    if (this.copied > LIMITS.yamlAliasValues)
      failAtLimit(
        `The aliases up to here stand for more than ${number(LIMITS.yamlAliasValues)} values.`,
        place,
      );
    this.reach(depth + anchored.height, place);
    return anchored.node;
  }

  private reach(depth: number, place: Place): void {
    checkNesting(depth, place);
    this.deepest = Math.max(this.deepest, depth);
  }

  private convert(written: Exclude<ParsedNode, Alias.Parsed>, depth: number): JsonNode {
    const place = this.placeOf(written);
    checkCount(++this.count, place);
    if (isScalar(written)) return scalarOf(written, place);
    this.reach(depth + 1, place);
    if (isMap(written)) return { ...place, kind: 'object', members: this.membersOf(written, depth + 1) };
    const entries = written.items.map((entry) =>
      isMap(entry) || isSeq(entry) || isScalar(entry) || isAlias(entry)
        ? this.read(entry, depth + 1)
        : fail('JSON has no ordered pairs. Write a mapping.', place),
    );
    return { ...place, kind: 'array', entries };
  }

  private membersOf(map: YAMLMap.Parsed, depth: number): Map<string, JsonMember> {
    const members = new Map<string, JsonMember>();
    const merged: JsonNode[][] = [];
    for (const pair of map.items) {
      const keyPlace = this.placeOf(pair.key);
      const key =
        isScalar(pair.key) && !pair.key.anchor ? pair.key.source : keyOf(this.read(pair.key, depth));
      const value: JsonNode = pair.value
        ? this.read(pair.value, depth)
        : { ...keyPlace, kind: 'null', text: 'null' };
      if (this.source.slice(keyPlace) === '<<')
        merged.push(value.kind === 'array' ? [...value.entries] : [value]);
      else addMember(members, { key, keyPlace, value });
    }
    for (const node of merged.flat()) {
      if (node.kind !== 'object') fail('`<<` merges a mapping, or a list of mappings.', node);
      for (const [key, member] of node.members) if (!members.has(key)) members.set(key, member);
    }
    return members;
  }
}

function keyOf(node: JsonNode): string {
  return 'text' in node ? node.text : fail('A key must be text, since JSON has no other keys.', node);
}

function scalarOf({ value, source }: Scalar.Parsed, place: Place): JsonNode {
  if (value === null) return { ...place, kind: 'null', text: 'null' };
  if (typeof value === 'boolean') return { ...place, kind: 'boolean', text: String(value) };
  if (typeof value !== 'number') return { ...place, kind: 'string', text: source };
  if (/^0[xo]/.test(source)) return { ...place, kind: 'number', text: BigInt(source).toString() };
  const [, sign, whole, fraction, exponent = ''] =
    /^([-+]?)(\d*)(?:\.(\d*))?(e[-+]?\d+)?$/i.exec(source) ??
    fail(`JSON has no number ${code(source)}.`, place);
  const text = `${sign === '-' ? sign : ''}${whole.replace(/^0+/, '') || '0'}${fraction ? `.${fraction}` : ''}${exponent}`;
  return { ...place, kind: 'number', text };
}
