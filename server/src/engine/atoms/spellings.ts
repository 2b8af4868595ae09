import { cached } from '../../support/collections';
import { type Atom, PRIMITIVE_NAMES, type TextContext } from './atom';
import { type AtomSet, atomsIn, intersect, jsonStringsIn, textAtoms, unite } from './atom-set';
import type { Constraint, Datatype, View } from './datatype-model';
import {
  ALL_STRINGS,
  both,
  complement,
  concat,
  either,
  type Language,
  NO_STRINGS,
  token,
  tokenList,
} from './language';
import { matches } from './matcher';
import { primitive } from './primitives';
import { beforeNormalising, normalForms, normalise, tokensOf } from './whitespace';

function allOf(constraints: readonly Constraint[], view: View): Language {
  return both(constraints.map((constraint) => constraint.language(view)));
}

const rawLanguages = new WeakMap<Datatype, Language>();
const spellingSets = new WeakMap<Datatype, AtomSet>();
const valueSets = new WeakMap<Datatype, AtomSet>();

export function rawTexts(datatype: Datatype): Language {
  return cached(rawLanguages, datatype, () => {
    const texts = beforeNormalising(datatype.whiteSpace, allOf(datatype.constraints, 'spelling'));
    return datatype.spacesOnly ? both([texts, normalForms('replace')]) : texts;
  });
}

/** Every raw text that a validator accepts. */
export function spellingsOf(datatype: Datatype): AtomSet {
  return cached(spellingSets, datatype, () => textAtoms(rawTexts(datatype)));
}

function isAnySimpleType({ space, item, members }: Datatype): boolean {
  return !space && !item && !members;
}

/** The values of a list are strings: its items with one space between them. */
export function valuesOf(datatype: Datatype): AtomSet {
  return cached(valueSets, datatype, () => {
    const { space, item, members, constraints } = datatype;
    if (datatype.json && space === 'string') return jsonStringsIn(stringsOf(datatype));
    if (item || space === 'string') return atomsIn('string', stringsOf(datatype));
    const narrowed = allOf(constraints.slice(1), 'canonical');
    if (space) return atomsIn(space, narrowed);
    const everywhere = unite(PRIMITIVE_NAMES.map((name) => atomsIn(name, narrowed)));
    return members ? intersect(unite(members.map(valuesOf)), everywhere) : everywhere;
  });
}

function stringsOf({ constraints, whiteSpace }: Datatype): Language {
  return both([normalForms(whiteSpace), allOf(constraints, 'spelling')]);
}

/** A union reads a text by the first member that accepts it. This unites what `select` keeps of each member's texts. */
function byFirstMember(members: readonly Datatype[], select: (member: Datatype) => Language): Language {
  const texts = members.map(rawTexts);
  return either(
    members.map((member, at) => both([select(member), texts[at], complement(either(texts.slice(0, at)))])),
  );
}

/** Of the texts of a union, those that are in `language` under the whitespace rule of the member that reads them. */
export function onceNormalised(datatype: Datatype, language: Language): Language {
  if (!datatype.members) return beforeNormalising(datatype.whiteSpace, language);
  const readings = new Set(datatype.members.map((member) => onceNormalised(member, language)));
  return readings.size === 1
    ? [...readings][0]
    : byFirstMember(datatype.members, (member) => onceNormalised(member, language));
}

/** The spellings of `datatype` whose value is also a value of `other`. */
export function spellingsAmong(datatype: Datatype, other: Datatype): AtomSet {
  return textAtoms(both([rawTexts(datatype), valuedIn(datatype, other)]));
}

function valuedIn(datatype: Datatype, other: Datatype): Language {
  if (datatype === other || isAnySimpleType(other)) return ALL_STRINGS;
  if (datatype.members) return byFirstMember(datatype.members, (member) => valuedIn(member, other));
  const extra = other.constraints.slice(1).filter((constraint) => !datatype.constraints.includes(constraint));
  if (other.members)
    return both([either(other.members.map((member) => valuedIn(datatype, member))), allOf(extra, 'value')]);
  const space = datatype.space ?? 'string';
  if (space !== (other.space ?? 'string')) return NO_STRINGS;
  return beforeNormalising(
    datatype.whiteSpace,
    space === 'string' ? stringsOf(other) : allOf(extra, 'value'),
  );
}

/** An atom with its canonical text, or the items of a list. */
export type Value = Atom | Value[];

/** The text must be a spelling of the datatype. */
export function valueOf(datatype: Datatype, text: string, context?: TextContext): Value {
  const { item, members, space = 'string', whiteSpace } = datatype;
  if (item) return tokensOf(text).map((word) => valueOf(item, word, context));
  const member = members?.find((candidate) => matches(rawTexts(candidate), text, context));
  if (member) return valueOf(member, text, context);
  return { space, text: primitive(space).canonical(normalise(whiteSpace, text), context) };
}

/** Of the normalised texts of the datatype, those that have the value. */
export function spelling(datatype: Datatype, value: Value): Language {
  const { item, members, space = 'string' } = datatype;
  const raw = (part: Datatype, partValue: Value): Language =>
    beforeNormalising(part.whiteSpace, spelling(part, partValue));
  if (members) return byFirstMember(members, (member) => raw(member, value));
  if (Array.isArray(value))
    return item ? tokenList(concat(value.map((part) => token(raw(item, part))))) : NO_STRINGS;
  return !item && value.space === space ? primitive(space).equalTo(value.text) : NO_STRINGS;
}

/** A clause that names the first thing the text breaks, or undefined when it is a spelling of the datatype. */
export function whyNot(datatype: Datatype, text: string, context?: TextContext): string | undefined {
  if (datatype.spacesOnly && /[\t\n\r]/.test(text))
    return 'a DTD does not read a reference to a tab or line break as a space';
  const normalised = normalise(datatype.whiteSpace, text);
  const broken = datatype.constraints.find(
    (constraint) => !matches(constraint.language('spelling'), normalised, context),
  );
  return broken?.complaint(normalised, context);
}
