import type { Diagnostic } from '../../support/diagnostic';
import type { Range, Source } from '../../support/source';

/** A written name. */
export interface Name extends Range {
  readonly text: string;
}

/** `n`, `p:n`, `p:*` or `*` before `[`. An absent `local` is the wildcard. */
export interface NodeName extends Range {
  readonly prefix?: Name;
  readonly local?: string;
}

/** `text` is a string without its quotes and escapes, a regex without its slashes (`\/` undone), or as written. */
export interface Literal extends Range {
  readonly kind: 'literal';
  readonly form: 'string' | 'number' | 'boolean' | 'regex';
  readonly text: string;
}

/** `min = 0`, or a bare value, as in `date("2024-01-31")`. */
export interface Facet extends Range {
  readonly name?: Name;
  readonly value: Literal;
}

/** `N`, `xs:int`, `int(min = 0)`, `N<A, B>`, `m::N` or `m::type(N)`. `any` and `item` are references too, as a file may shadow them. */
export interface Reference extends Range {
  readonly kind: 'reference';
  readonly name: Name;
  readonly prefix?: Name;
  readonly module?: Name;
  /** Written as `m::type(N)`. */
  readonly typeOnly?: boolean;
  readonly facets?: readonly Facet[];
  readonly arguments?: readonly Expression[];
}

/** `content` is absent in `n[]`. */
export interface NodeExpression extends Range {
  readonly kind: 'element' | 'attribute';
  readonly name: NodeName;
  readonly content?: Expression;
}

/** `key: T`, `key?: T`, `/regex/: T`, `...: T`, or `...`, which has neither key nor value. A bare key counts as a string. */
export interface Member extends Range {
  readonly key?: Literal;
  readonly optional: boolean;
  readonly value?: Expression;
}

export interface RecordExpression extends Range {
  readonly kind: 'record';
  readonly members: readonly Member[];
}

/** `content` is absent in `[]`. */
interface ArrayExpression extends Range {
  readonly kind: 'array';
  readonly content?: Expression;
}

/** Two or more operands. `difference` and `after` group to the left. */
export interface Operation extends Range {
  readonly kind: 'sequence' | 'interleave' | 'intersection' | 'difference' | 'union' | 'after';
  readonly operands: readonly Expression[];
  /** The offset of the operator before each operand but the first. */
  readonly operators: readonly number[];
}

/** `max` may be Infinity. `bounds` covers the `*`, `+`, `?` or `{…}`. */
export interface Repetition extends Range {
  readonly kind: 'repetition';
  readonly body: Expression;
  readonly min: number;
  readonly max: number;
  readonly bounds: Range;
}

/** `A{$x = B}`, or `A{$x*}` when `replacement` is absent. The hole's text has no `$`. */
interface Substitution extends Range {
  readonly kind: 'substitution';
  readonly body: Expression;
  readonly hole: Name;
  readonly replacement?: Expression;
}

/** `(T)`, `xml(T)` or `list(T)`. */
export interface Wrapper extends Range {
  readonly kind: 'group' | 'xml' | 'list';
  readonly body: Expression;
}

interface Hole extends Range {
  readonly kind: 'hole';
  readonly name: string;
}

/** `()` or `ε`; `none` or `∅`; and what stands for a type that could not be parsed. */
export interface Constant extends Range {
  readonly kind: 'empty' | 'none' | 'missing';
}

export type Expression =
  | Literal
  | Reference
  | NodeExpression
  | RecordExpression
  | ArrayExpression
  | Operation
  | Repetition
  | Substitution
  | Wrapper
  | Hole
  | Constant;

interface DeclarationBase extends Range {
  /** The text of the `///` lines before it. */
  readonly doc?: string;
  /** It holds a syntax error, so its parts may be guesses. */
  readonly broken: boolean;
}

export interface TypeDeclaration extends DeclarationBase {
  readonly kind: 'type';
  readonly name: Name;
  /** Absent unless it is generic. */
  readonly parameters?: readonly Name[];
  readonly body: Expression;
}

interface PrimitiveDeclaration extends DeclarationBase {
  readonly kind: 'primitive';
  readonly names: readonly Name[];
}

export interface ImportDeclaration extends DeclarationBase {
  readonly kind: 'import';
  readonly path: Literal;
  /** Absent only when broken. */
  readonly alias?: Name;
}

export interface NamespaceDeclaration extends DeclarationBase {
  readonly kind: 'namespace';
  readonly prefix?: Name;
  readonly uri: Literal;
}

export type Relation = '<:' | '!<:' | '==' | '!=' | 'disjoint' | 'overlaps' | 'deterministic';

/** Every `assert` gives one, even a broken one. `right` is absent for `deterministic`. */
export interface AssertDeclaration extends DeclarationBase {
  readonly kind: 'assert';
  readonly relation: Relation;
  readonly left: Expression;
  readonly right?: Expression;
}

export type Declaration =
  TypeDeclaration | PrimitiveDeclaration | ImportDeclaration | NamespaceDeclaration | AssertDeclaration;

export interface SyntaxTree {
  readonly source: Source;
  readonly declarations: readonly Declaration[];
  /** Every comment, in order. */
  readonly comments: readonly Range[];
  /** `syntax` and `limit-exceeded` errors. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The expressions directly inside one, in written order. */
export function childrenOf(expression: Expression): readonly Expression[] {
  if ('operands' in expression) return expression.operands;
  switch (expression.kind) {
    case 'element':
    case 'attribute':
    case 'array':
      return expression.content ? [expression.content] : [];
    case 'record':
      return expression.members.flatMap(({ value }) => value ?? []);
    case 'reference':
      return expression.arguments ?? [];
    case 'substitution':
      return expression.replacement ? [expression.body, expression.replacement] : [expression.body];
    default:
      return 'body' in expression ? [expression.body] : [];
  }
}

/** The names used in an expression, in written order. */
export function referencesIn(expression: Expression, found: Reference[] = []): Reference[] {
  if (expression.kind === 'reference') found.push(expression);
  for (const child of childrenOf(expression)) referencesIn(child, found);
  return found;
}

/** It has no `m::` or `p:`, so it may be a parameter. */
export function isBare({ module, prefix }: Reference): boolean {
  return !module && !prefix;
}

/** The parameter that a name in a declaration stands for, if any. */
export function parameterOf(declaration: Declaration | undefined, reference: Reference): Name | undefined {
  if (declaration?.kind !== 'type' || !isBare(reference)) return undefined;
  return declaration.parameters?.find(({ text }) => text === reference.name.text);
}

/** The outermost expressions of a declaration. */
export function expressionsOf(declaration: Declaration): readonly Expression[] {
  if (declaration.kind === 'type') return [declaration.body];
  if (declaration.kind !== 'assert') return [];
  return declaration.right ? [declaration.left, declaration.right] : [declaration.left];
}
