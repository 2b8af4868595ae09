import {
  expandedName,
  localOf,
  type Name,
  NameClass,
  namespaceOf,
  XSI_NAMESPACE,
} from '../../engine/algebra/names';
import { builtinDatatype, type Datatype, literalDatatype, prefixFor } from '../../engine/atoms/datatype';
import type { Pattern } from '../../model/pattern';
import { cached } from '../../support/collections';
import type { Place } from '../../support/source';
import { data, ignored, join, named, optional } from '../build';
import { freeText } from './build';

const NAMES = new Map<string, NameClass>();

function instanceAttribute(local: string, value: Pattern): Pattern {
  const names = cached(NAMES, local, () => NameClass.of(expandedName(XSI_NAMESPACE, local)));
  return named('attribute', names, value, value);
}

/** Any value of one of these attributes, which no counterexample has. */
export function tolerated(local: string, place: Place): Pattern {
  return ignored(instanceAttribute(local, freeText(place)));
}

export function locationHints(place: Place): Pattern {
  const hints = ['schemaLocation', 'noNamespaceSchemaLocation'].map((local) =>
    optional(tolerated(local, place)),
  );
  return join('sequence', hints, place);
}

/** A type is named under each of its bases, and again in the next version of its schema. */
const typeNames = new Map<string, Datatype>();
const truthValues = new Map<string, Datatype>();

export function typeAttribute(name: Name, place: Place): Pattern {
  const [namespace, local] = [namespaceOf(name), localOf(name)];
  const text = namespace === '' ? local : `${prefixFor(namespace)}:${local}`;
  const datatype = cached(typeNames, text, () => literalDatatype('string', text));
  return instanceAttribute('type', data(datatype, JSON.stringify(local), place));
}

/** Without a value, it takes both. */
export function nilAttribute(place: Place, value?: 'true' | 'false'): Pattern {
  const datatype = value
    ? cached(truthValues, value, () => literalDatatype('boolean', value))
    : (builtinDatatype('boolean') as Datatype);
  return instanceAttribute('nil', data(datatype, value ?? 'xs:boolean', place));
}
