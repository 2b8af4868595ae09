import { distinct } from '../../../support/collections';
import type { JsonItems } from '../../algebra/json/items';
import { type Field, fieldFor, type PlainRecord } from '../../algebra/json/records';
import type { Name } from '../../algebra/names';
import type { Term } from '../../algebra/term';
import { allKeys } from '../../atoms/json-datatypes';
import { classesOfKeys, keyIn } from '../../decide/key-classes';
import { Alignment, unlike } from '../alignment';

/** Two plain records, key by key. One key stands for each class of those that neither lists. Undefined for other contents. */
export function alignRecords(json: JsonItems, left: Term, right: Term): Alignment | undefined {
  const [own, other] = [json.records.of(left), json.records.of(right)];
  if (!own || !other) return undefined;
  const named = distinct([...own.named, ...other.named]);
  json.derivatives.algebra.budget.spend(named.length);
  const unlisted = unlistedKeys(json, own, other, named);
  if (!unlisted) return unlike(left, right);
  const parts = [...named, ...unlisted].flatMap(
    (name) => alignFields(json, name, fieldFor(own, name), fieldFor(other, name)) ?? [],
  );
  return new Alignment('product', left, right, parts);
}

function unlistedKeys(
  json: JsonItems,
  own: PlainRecord,
  other: PlainRecord,
  named: readonly Name[],
): Name[] | undefined {
  if (own.wildcards.length === 0) return [];
  const { budget } = json.derivatives.algebra;
  const sets = distinct([...own.wildcards, ...other.wildcards].flatMap(({ member }) => member?.keys ?? []));
  const classes = sets.length === 0 ? [{ keys: allKeys() }] : classesOfKeys(sets, named, budget);
  const names = classes.map(({ keys }) => keyIn(keys, named, budget));
  return names.every((name) => name !== undefined) ? names : undefined;
}

/** Undefined when there is nothing to show, and nothing that a document must have. */
function alignFields(json: JsonItems, name: Name, own?: Field, other?: Field): Alignment | undefined {
  const { records } = json;
  const { empty } = json.derivatives.algebra;
  const named = (alignment: Alignment): Alignment => Object.assign(alignment, { name, isOneCause: true });
  const parts: Alignment[] = [];
  if (other?.required && !own?.required) parts.push(named(unlike(empty, other.member)));
  if (own && !other) parts.push(named(unlike(records.single(own, name), empty)));
  if (own && other) {
    const isSame = own.member.content === other.member.content;
    if (isSame && !own.required && !other.required) return undefined;
    const [left, right] = [records.single(own, name), records.single(other, name)];
    parts.push(named(new Alignment(isSame ? 'same' : 'element', left, right)));
  }
  if (!own || own.required) return parts.at(0);
  return new Alignment(
    'choice',
    records.factor(own, name),
    other ? records.factor(other, name) : empty,
    parts,
  );
}
