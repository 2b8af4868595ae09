import type { Place } from '../../support/source';
import type { PrimitiveName, TextContext } from './atom';
import type { Language } from './language';
import type { WhitespaceRule } from './whitespace';

export interface Facet {
  /** XML Schema's name for it. */
  readonly name: string;
  readonly value: string;
  readonly context?: TextContext;
  readonly place?: Place;
}

/** A facet that cannot be used. `index` is its place in its derivation step. */
export class FacetError extends Error {
  constructor(
    readonly index: number,
    readonly code: 'bad-facet' | 'bad-pattern',
    message: string,
  ) {
    super(message);
  }
}

/**
 * What a constraint is asked about: a `spelling` as a validator judges it, the `canonical` text of a value,
 * or any spelling, judged by its `value` alone. They differ for patterns.
 */
export type View = 'spelling' | 'canonical' | 'value';

/** One thing that a datatype demands of a text, after its whitespace rule. */
export interface Constraint {
  language(view: View): Language;
  /** A clause for a text that breaks it. */
  complaint(text: string, context?: TextContext): string;
}

/** Lengths are in code points, and the pattern is ECMA-262's. */
export interface JsonStringRules {
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly pattern?: string;
}

/** Each text is a number as JSON writes it. */
export interface JsonNumberRules {
  readonly integer?: boolean;
  readonly minimum?: string;
  readonly exclusiveMinimum?: string;
  readonly maximum?: string;
  readonly exclusiveMaximum?: string;
  readonly multipleOf?: string;
}

export type JsonOrigin =
  | ({ readonly kind: 'string' } & JsonStringRules)
  | ({ readonly kind: 'number' } & JsonNumberRules)
  | { readonly kind: 'literals'; readonly texts: readonly string[] };

export type Role = 'ID' | 'IDREF' | 'IDREFS' | 'ENTITY' | 'ENTITIES';

/** A restriction inherits `item`, `members`, `space` and `role`, so to print one look at `name`, then `base`. */
export interface Datatype {
  /** Only a built-in has one. */
  readonly name?: string;
  /** Where a schema writes this step, and the expanded name of the type if it has one. */
  readonly declared?: { readonly place: Place; readonly name?: string };
  /** What a datatype of JSON was made from. Its `facets` leave out `pattern` and `multipleOf`, which XML Schema cannot say. */
  readonly json?: JsonOrigin;
  readonly base?: Datatype;
  /** The step from `base`. */
  readonly facets: readonly Facet[];
  readonly item?: Datatype;
  readonly members?: readonly Datatype[];
  /** Lists, unions and anySimpleType have none. */
  readonly space?: PrimitiveName;
  readonly role?: Role;
  readonly whiteSpace: WhitespaceRule;
  /** As in a DTD, tabs and line breaks are refused before the whitespace rule could replace them. */
  readonly spacesOnly?: boolean;
  /** The first gives the form of a text. The others come from facets, inherited ones first. */
  readonly constraints: readonly Constraint[];
}

/** Whether the datatype passes the test, or an item or member of it does, at any depth. */
export function someWithin(datatype: Datatype, test: (part: Datatype) => boolean): boolean {
  const { item, members = [] } = datatype;
  return test(datatype) || (item ? [item] : members).some((part) => someWithin(part, test));
}

/** A constraint that all views share, built on first use. */
export function constraint(make: () => Language, complaint: Constraint['complaint']): Constraint {
  let language: Language | undefined;
  return { language: () => (language ??= make()), complaint };
}

const LONGEST_QUOTE = 60;

/** User text for a message, on one line. */
export function quoted(text: string): string {
  if (text === '') return 'the empty text';
  const chars = [...text.slice(0, 2 * LONGEST_QUOTE + 1)];
  const shown = chars.length > LONGEST_QUOTE ? `${chars.slice(0, LONGEST_QUOTE).join('')}…` : text;
  return `\`${shown.replace(/[\t\n\r]/g, (char) => JSON.stringify(char).slice(1, -1))}\``;
}
