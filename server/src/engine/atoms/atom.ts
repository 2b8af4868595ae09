/** XML Schema's primitive datatypes, in the order in which examples are drawn from them. */
export const PRIMITIVE_NAMES = [
  'string',
  'decimal',
  'boolean',
  'date',
  'dateTime',
  'time',
  'double',
  'float',
  'duration',
  'anyURI',
  'gYear',
  'gYearMonth',
  'gMonthDay',
  'gMonth',
  'gDay',
  'hexBinary',
  'base64Binary',
  'QName',
  'NOTATION',
] as const;

export type PrimitiveName = (typeof PRIMITIVE_NAMES)[number];

/** Atoms of different spaces are different. `text` is raw XML text. */
export type Space = 'letter' | 'hole' | 'text' | PrimitiveName;

export interface Atom {
  readonly space: Space;
  /** A letter's or hole's name, a string's characters, otherwise a spelling of the value. */
  readonly text: string;
  /** The declarations that a text stands under, when the usual ones would hide a difference between two types. */
  readonly context?: TextContext;
}

/** The namespace declarations around a text, which give a QName its value. */
export interface TextContext {
  /** `''` asks for the default namespace. */
  namespaceOf(prefix: string): string | undefined;
}
