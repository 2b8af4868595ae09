import { LIMITS } from '../support/limits';
import { fail, failAtLimit } from '../support/schema-error';
import type { Place } from '../support/source';
import { clip, code } from '../support/wording';

export interface JsonMember {
  readonly key: string;
  readonly keyPlace: Place;
  readonly value: JsonNode;
}

interface JsonObject extends Place {
  readonly kind: 'object';
  /** In written order. */
  readonly members: ReadonlyMap<string, JsonMember>;
}

interface JsonArray extends Place {
  readonly kind: 'array';
  readonly entries: readonly JsonNode[];
}

export interface JsonScalar extends Place {
  readonly kind: 'string' | 'number' | 'boolean' | 'null';
  /** A string's characters. Any other value as JSON writes it, so that no number is rounded. */
  readonly text: string;
}

/** A value and where it is written. A YAML alias is the very node that it names. */
export type JsonNode = JsonObject | JsonArray | JsonScalar;

export function addMember(members: Map<string, JsonMember>, member: JsonMember): void {
  const first = members.get(member.key)?.keyPlace;
  if (first)
    fail(
      `The key ${code(clip(member.key))} is already in this object, on line ${first.source.position(first.start).line}. Keep one of the two.`,
      member.keyPlace,
    );
  members.set(member.key, member);
}

export function checkNesting(depth: number, place: Place): void {
  if (depth > LIMITS.jsonNesting)
    failAtLimit(`Objects and arrays are nested more than ${LIMITS.jsonNesting} deep here.`, place);
}

export function checkCount(values: number, place: Place): void {
  if (values > LIMITS.jsonValues)
    failAtLimit(`The file has more than ${LIMITS.jsonValues / 1e6} million values.`, place);
}
