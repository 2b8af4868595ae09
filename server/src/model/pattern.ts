import type { Name, NameClass } from '../engine/algebra/names';
import type { Term } from '../engine/algebra/term';
import type { Datatype } from '../engine/atoms/datatype';
import { reachable } from '../support/graph';
import type { Place } from '../support/source';
import type { Definition } from './definition';

/** `broken` stands for what could not be understood. Nothing that reaches one is ever decided. */
interface ConstantPattern extends Place {
  readonly kind: 'empty' | 'none' | 'any' | 'item' | 'broken';
}

interface NamedAtomPattern extends Place {
  readonly kind: 'letter' | 'hole';
  readonly name: string;
}

export interface DataPattern extends Place {
  readonly kind: 'data';
  readonly datatype: Datatype;
  /** What messages call it, when its text in the source will not do. */
  readonly label?: string;
}

/** What makes an attribute a member of a JSON object. */
export interface MemberTraits {
  /** Of its names, it takes only those whose key is a string of this. */
  readonly keys?: Pattern;
  /** It is for the keys that no other member of its object takes. */
  readonly isRest?: boolean;
  /** It is the rest, and takes any JSON value. */
  readonly isOpen?: boolean;
}

export interface NodePattern extends Place {
  readonly kind: 'element' | 'attribute';
  readonly names: NameClass;
  readonly content: Pattern;
  readonly member?: MemberTraits;
  /** For an element of an XML Schema: its declared type, which has no name if it is anonymous. */
  readonly type?: { readonly name?: Name; readonly place: Place };
  /** For an `xsi:type`: the content that goes with it, and whether the element cannot do without. */
  readonly selects?: { readonly content: Pattern; readonly required: boolean };
}

/** What makes a document unusual: an `xsi:type` that it could do without, or a name that only a wildcard lets in. */
export type Need = 'xsi-type' | 'undeclared';

export function needOf(pattern: Pattern): Need | undefined {
  if (pattern.kind !== 'element' && pattern.kind !== 'attribute') return undefined;
  if (pattern.member) return pattern.member.isOpen ? 'undeclared' : undefined;
  if (!pattern.names.finite) return 'undeclared';
  return pattern.selects?.required === false ? 'xsi-type' : undefined;
}

export interface ReferencePattern extends Place {
  readonly kind: 'reference';
  readonly target: Definition;
  /** What messages call it where its text holds parameters, as `List<int>` for `List<T>`. */
  readonly label?: string;
}

/** `difference` and `after` group to the left. */
export interface OperationPattern extends Place {
  readonly kind: 'sequence' | 'union' | 'interleave' | 'intersection' | 'difference' | 'after';
  readonly operands: readonly Pattern[];
  /** Each operand is a set of JSON values. */
  readonly ofJson?: boolean;
  /** For a union of such: a value must be in just one operand. */
  readonly exclusive?: boolean;
}

export interface RepetitionPattern extends Place {
  readonly kind: 'repetition';
  readonly body: Pattern;
  readonly min: number;
  readonly max: number;
}

/** `body{$hole = replacement}`, or the tree star `body{$hole*}`. */
export interface SubstitutionPattern extends Place {
  readonly kind: 'substitution';
  readonly body: Pattern;
  readonly hole: string;
  readonly replacement?: Pattern;
}

/**
 * A `list` is one XML text whose whitespace-separated tokens match the body. `ignored` marks what a schema accepts
 * and comparisons leave out, such as an `xsi:type` that changes nothing: no counterexample uses it.
 */
interface WrapperPattern extends Place {
  readonly kind: 'xml' | 'list' | 'ignored';
  readonly body: Pattern;
}

/**
 * A type as it was written, in any schema language, with its names resolved and its place kept.
 * Patterns nest at most `LIMITS.nesting` deep, so functions may recurse on them, but not through references.
 */
export type Pattern =
  | ConstantPattern
  | NamedAtomPattern
  | DataPattern
  | NodePattern
  | ReferencePattern
  | OperationPattern
  | RepetitionPattern
  | SubstitutionPattern
  | WrapperPattern;

const NO_PATTERNS: readonly Pattern[] = [];

export function partsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case 'element':
    case 'attribute':
      return pattern.member?.keys ? [pattern.member.keys, pattern.content] : [pattern.content];
    case 'substitution':
      return pattern.replacement ? [pattern.body, pattern.replacement] : [pattern.body];
    case 'repetition':
    case 'xml':
    case 'list':
    case 'ignored':
      return [pattern.body];
    default:
      return 'operands' in pattern ? pattern.operands : NO_PATTERNS;
  }
}

/** The parts that are not inside `[…]`. */
export function exposedPartsOf(pattern: Pattern): readonly Pattern[] {
  return pattern.kind === 'element' || pattern.kind === 'attribute' ? NO_PATTERNS : partsOf(pattern);
}

/** The patterns and all their parts, those of the definitions that they name included. Nearest first, at any depth. */
export function reachedParts(roots: Iterable<Pattern>, parts = partsOf): Pattern[] {
  return [...reachable(roots, (part) => (part.kind === 'reference' ? [part.target.body] : parts(part)))];
}

/** Visits a pattern and its parts in written order, but not the parts of one for which `visit` returns false. */
export function walk(pattern: Pattern, visit: (part: Pattern) => boolean | void): void {
  if (visit(pattern) === false || pattern.kind === 'reference') return;
  for (const part of partsOf(pattern)) walk(part, visit);
}

/** The first part, or the pattern itself, that passes the test. */
export function findPart(
  pattern: Pattern,
  test: (part: Pattern) => boolean,
  parts = partsOf,
): Pattern | undefined {
  if (test(pattern)) return pattern;
  for (const part of parts(pattern)) {
    const found = findPart(part, test, parts);
    if (found) return found;
  }
  return undefined;
}

/** Whether it is a set of XML documents or fragments, rather than of values. */
export function isXml(pattern: Pattern): boolean {
  const marksXml = (part: Pattern): boolean =>
    part.kind === 'xml' || part.kind === 'list' || (part.kind === 'reference' && part.target.isXml);
  return findPart(pattern, marksXml) !== undefined;
}

/** Whether it holds an error, or depends on a definition that does. */
export function isBroken(pattern: Pattern): boolean {
  return (
    findPart(
      pattern,
      (part) => part.kind === 'broken' || (part.kind === 'reference' && part.target.broken),
    ) !== undefined
  );
}

/** The pattern that a leaf term was made from. */
export function originOf(term: Term): Pattern | undefined {
  return term.origin as Pattern | undefined;
}
