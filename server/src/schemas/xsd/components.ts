import type { Name, NameClass } from '../../engine/algebra/names';
import type { TextContext } from '../../engine/atoms/atom';
import type { Datatype } from '../../engine/atoms/datatype';
import type { Place } from '../../support/source';
import type { XmlElement } from '../../xml/tree';

export type Method = 'extension' | 'restriction';

interface TypeParts {
  /** For a built-in type, the root of the schema. */
  readonly node: XmlElement;
  readonly name?: Name;
  /** Only `anyType` has none. */
  readonly base?: Type;
  readonly method: Method;
  readonly block: readonly string[];
  readonly final: readonly string[];
  readonly abstract: boolean;
}

export interface SimpleType extends TypeParts {
  readonly kind: 'simple';
  readonly datatype: Datatype;
  /** What messages call it. */
  readonly label: string;
  /** The members of a union, and theirs. */
  readonly members: ReadonlySet<Type>;
  /** The facets that a restriction may not change. */
  readonly fixedFacets: ReadonlyMap<string, string>;
}

/** Without `text`, `model` and `mixed`, its content is empty. */
export interface ComplexType extends TypeParts {
  readonly kind: 'complex';
  readonly attributes: AttributeSet;
  readonly text?: TypeUse<SimpleType>;
  readonly model?: Particle;
  readonly mixed: boolean;
}

export type Type = SimpleType | ComplexType;

/** A type, and the place that names or holds it. */
export interface TypeUse<T extends Type = Type> {
  readonly type: T;
  readonly place: Place;
}

/** A `default` or `fixed` value. */
export interface Preset {
  readonly text: string;
  readonly fixed: boolean;
  /** It was declared without a datatype, so it stays a string under any `xsi:type`. */
  readonly untyped?: boolean;
  readonly context: TextContext;
  readonly place: Place;
}

export interface ElementDeclaration {
  readonly kind: 'element';
  readonly node: XmlElement;
  readonly name: Name;
  readonly global: boolean;
  readonly head?: ElementDeclaration;
  readonly nillable: boolean;
  readonly abstract: boolean;
  readonly block: readonly string[];
  readonly preset?: Preset;
  /** Read on first use, since a type may hold its own element. */
  readonly typed: () => TypeUse;
}

export interface AttributeUse {
  readonly node: XmlElement;
  readonly name: Name;
  readonly typed: TypeUse<SimpleType>;
  readonly required: boolean;
  readonly preset?: Preset;
}

/** The attributes of a group or type. */
export interface AttributeSet {
  readonly node: XmlElement;
  /** All of them, inherited ones included. */
  readonly uses: ReadonlyMap<Name, AttributeUse>;
  /** The groups and the base that some of them come from. */
  readonly sources: readonly { readonly set: AttributeSet; readonly place: Place }[];
  readonly wildcard?: Wildcard;
}

export interface Wildcard {
  readonly kind: 'wildcard';
  readonly node: XmlElement;
  readonly names: NameClass;
  readonly process: 'strict' | 'lax' | 'skip';
}

export interface ModelGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  readonly node: XmlElement;
  readonly particles: readonly Particle[];
  /** The `xs:group` that names it. */
  readonly declaration?: XmlElement;
}

export interface Particle {
  readonly node: XmlElement;
  readonly min: number;
  readonly max: number;
  readonly term: ElementDeclaration | Wildcard | ModelGroup;
}

export interface Components {
  readonly anyType: ComplexType;
  /** The named types, built-in ones included. */
  readonly types: ReadonlyMap<Name, Type>;
  readonly elements: ReadonlyMap<Name, ElementDeclaration>;
  readonly attributes: ReadonlyMap<Name, AttributeUse>;
  readonly groups: readonly ModelGroup[];
  readonly attributeGroups: readonly AttributeSet[];
  /** Local ones included. */
  readonly allElements: readonly ElementDeclaration[];
  /** Anonymous ones included. */
  readonly complexTypes: readonly ComplexType[];
}

/** Higher for a wildcard that checks less. */
export function looseness({ process }: Wildcard): number {
  return ['strict', 'lax', 'skip'].indexOf(process);
}

/** The type of the text, if the type holds text alone. */
export function textTypeOf(type: Type): SimpleType | undefined {
  return type.kind === 'simple' ? type : type.text?.type;
}

/** The element declarations and wildcards of a content model, each once. */
export function leavesOf(model: Particle | undefined): Particle[] {
  const particles = new Set(model && [model]);
  for (const { term } of particles)
    if ('particles' in term) for (const part of term.particles) particles.add(part);
  return [...particles].filter(({ term }) => !('particles' in term));
}
