import { type AtomSet, atomsIn } from './atom-set';
import { builtinDatatype, type Datatype } from './datatype';
import { either, literal } from './language';
import { valuesOf } from './spellings';

export const JSON_STRING = builtinDatatype('string') as Datatype;
export const JSON_NUMBER = builtinDatatype('decimal') as Datatype;
export const JSON_BOOLEAN = builtinDatatype('boolean') as Datatype;

/** Every key that an object can have. */
export function allKeys(): AtomSet {
  return valuesOf(JSON_STRING);
}

export function stringAtoms(texts: readonly string[]): AtomSet {
  return atomsIn('string', either(texts.map(literal)));
}
