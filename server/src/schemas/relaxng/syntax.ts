import { codeOf, hasChar } from '../../engine/atoms/char-set';
import { escapeChars } from '../../engine/atoms/unicode';
import { fail } from '../../support/schema-error';
import type { Place } from '../../support/source';
import { clip, code, fileName } from '../../support/wording';
import type { Note } from '../schema';

export const RELAXNG_NAMESPACE = 'http://relaxng.org/ns/structure/1.0';
export const XSD_DATATYPES = 'http://www.w3.org/2001/XMLSchema-datatypes';

/** Stands for the namespace that a file gets from the `include` or `externalRef` that names it. */
export const INHERITED = Symbol('inherited');
export type Namespace = string | typeof INHERITED;

export type NamesSyntax = { readonly place: Place } & (
  | { readonly kind: 'name'; readonly ns: Namespace; readonly local: string }
  | { readonly kind: 'nsName'; readonly ns: Namespace; readonly except?: NamesSyntax }
  | { readonly kind: 'anyName'; readonly except?: NamesSyntax }
  | { readonly kind: 'choice'; readonly parts: readonly NamesSyntax[] }
);

/** The file that an `include` or `externalRef` names, and the namespace that it hands down. */
export interface Link {
  readonly place: Place;
  readonly href: string;
  readonly ns: Namespace;
}

export interface Param {
  readonly place: Place;
  readonly name: string;
  readonly value: string;
}

export interface DatatypeName {
  readonly place: Place;
  readonly library: string;
  readonly type: string;
}

export interface DataSyntax extends DatatypeName {
  readonly kind: 'data';
  readonly params: readonly Param[];
  readonly except?: Syntax;
}

export interface ValueSyntax extends DatatypeName {
  readonly kind: 'value';
  readonly text: string;
  /** The default namespace is under the empty prefix. */
  readonly namespaceOf: (prefix: string) => Namespace | undefined;
}

export type Operator = 'group' | 'choice' | 'interleave';
export type Wrapper = 'optional' | 'zeroOrMore' | 'oneOrMore' | 'list' | 'mixed';

/** A pattern in either syntax. `div`, annotations and inherited attributes are already gone. */
export type Syntax = { readonly place: Place; readonly doc?: string } & (
  | { readonly kind: 'empty' | 'text' | 'notAllowed' }
  | { readonly kind: 'element' | 'attribute'; readonly names: NamesSyntax; readonly body: Syntax }
  | { readonly kind: Operator; readonly parts: readonly Syntax[] }
  | { readonly kind: Wrapper; readonly body: Syntax }
  | { readonly kind: 'ref' | 'parentRef'; readonly name: string }
  | { readonly kind: 'externalRef'; readonly link: Link }
  | { readonly kind: 'grammar'; readonly components: readonly Component[] }
  | DataSyntax
  | ValueSyntax
);

/** The name under which a grammar keeps its start. No `define` can have it. */
export const START = '';

export interface Define {
  readonly kind: 'define';
  readonly name: string;
  readonly place: Place;
  readonly extent: Place;
  readonly combine?: 'choice' | 'interleave';
  readonly doc?: string;
  readonly body: Syntax;
}

export interface Include {
  readonly kind: 'include';
  readonly link: Link;
  readonly overrides: readonly Define[];
}

export type Component = Define | Include;

export interface ParsedFile {
  readonly root: Syntax;
  readonly links: readonly Link[];
  readonly prefixes: ReadonlyMap<string, Namespace>;
  /** On the first rule in another language that its annotations hold. */
  readonly rules?: Note;
}

export function shown(text: string): string {
  return text === '' ? 'the empty text' : code(clip(text, 100));
}

/** RELAX NG keeps to the name characters of XML 1.0 before its fifth edition, as XML Schema does. */
export function checkName(name: string, place: Place): string {
  if (/^[A-Za-z_][\w.-]*$/.test(name)) return name;
  if (name === '') fail('A name is missing here.', place);
  const chars = [...name];
  const at = chars.findIndex(
    (char, i) => char === ':' || !hasChar(escapeChars(i === 0 ? 'i' : 'c') ?? [], codeOf(char)),
  );
  if (at < 0) return name;
  return fail(
    `${shown(name)} is not a name: a name cannot ${at === 0 ? 'start with' : 'hold'} ${charName(chars[at])}.`,
    place,
  );
}

/** A character beyond ASCII may be invisible or look like another, so it goes by its number. */
function charName(char: string): string {
  if (char <= '~') return char === ' ' ? 'a space' : code(char);
  return `the character U+${codeOf(char).toString(16).toUpperCase().padStart(4, '0')}`;
}

export function checkLibrary(uri: string, place: Place): string {
  if (uri === '' || (/^[a-z][a-z\d+.-]*:[^#]+$/i.test(uri) && !/%(?![\da-f]{2})/i.test(uri))) return uri;
  return fail(
    `A datatype library is named by an absolute URI without \`#\`, such as \`${XSD_DATATYPES}\`, and ${shown(uri)} is not one.`,
    place,
  );
}

const SCHEMATRON = ['http://purl.oclc.org/dsdl/schematron', 'http://www.ascc.net/xml/schematron'];
const RULE_NAMES = ['assert', 'report', 'rule', 'constraint', 'exclude', 'key', 'keyref', 'unique'];

/** A note, if an annotation of this name restricts documents for some other tool. */
export function noteOnRule(namespace: string, local: string, place: Place): Note | undefined {
  if (!RULE_NAMES.includes(local)) return undefined;
  const rules = SCHEMATRON.includes(namespace) ? 'Schematron rules' : 'Rules embedded in annotations';
  return { message: `${rules} were not compared`, place };
}

/** Where a place is, for a message that is shown at `from`. */
export function lineOf({ source, start }: Place, from: Place): string {
  const file = source === from.source ? '' : ` of ${code(fileName(source.path))}`;
  return `on line ${source.position(start).line}${file}`;
}
