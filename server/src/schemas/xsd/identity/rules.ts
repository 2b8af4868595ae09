import { expandedName, type Name } from '../../../engine/algebra/names';
import type { Term } from '../../../engine/algebra/term';
import { type Datatype, uriFor } from '../../../engine/atoms/datatype';
import { originOf } from '../../../model/pattern';
import { cached } from '../../../support/collections';
import { reachable } from '../../../support/graph';
import type { Place } from '../../../support/source';
import type { XmlElement } from '../../../xml/tree';
import type { Report, Watcher } from '../../watcher';
import {
  type AttributeUse,
  type Components,
  type ElementDeclaration,
  type SimpleType,
  textTypeOf,
  type Type,
} from '../components';
import type { XsdPatterns } from '../patterns';
import type { SchemaSet } from '../schema-set';
import { isBuiltIn } from '../text-patterns';
import { assertionsOf, hasAssertions, schematronIn, testOf } from './assertions';
import { type Constraint, type Constraints, titleOf } from './constraints';
import { IdentityWatcher } from './watcher';

/** An XSD 1.1 or Schematron rule, whose test is compared as a text and never evaluated. */
export interface Assertion {
  /** Equal for two that say the same of the same part of an element. */
  readonly meaning: string;
  readonly test: string;
  readonly place: Place;
}

const NO_USES: ReadonlyMap<Name, AttributeUse> = new Map();

/** What a schema says of its elements beyond their types. A `leaf` is an element term of a `located` lowering. */
export class XsdRules {
  readonly hasAssertions: boolean;
  private readonly assertions = new Map<Type, Assertion[]>();
  private namedSimpleTypes: Map<Datatype, Type> | undefined;

  constructor(
    private readonly set: SchemaSet,
    private readonly components: Components,
    private readonly constraints: Constraints,
    private readonly origins: XsdPatterns['origins'],
  ) {
    this.hasAssertions = [...set.documents.keys()].some(hasAssertions);
  }

  get hasKeys(): boolean {
    return this.constraints.size > 0;
  }

  /** False under a wildcard that skips its elements, which no constraint sees. */
  checks(leaf: Term): boolean {
    return this.origins.has(originOf(leaf));
  }

  declarationOf(leaf: Term): ElementDeclaration | undefined {
    const origin = this.origins.get(originOf(leaf));
    return origin === 'undeclared' ? undefined : origin;
  }

  constraintsOn(leaf: Term): readonly Constraint[] {
    const declaration = this.declarationOf(leaf);
    return (declaration && this.constraints.get(declaration)) ?? [];
  }

  /** `tag` is the text of the element's `xsi:type`, or empty. */
  typeOf(leaf: Term, tag: string): Type | undefined {
    if (!this.checks(leaf)) return undefined;
    if (tag === '') return this.declarationOf(leaf)?.typed().type ?? this.components.anyType;
    const [local, prefix] = tag.split(':').reverse();
    return this.components.types.get(expandedName((prefix && uriFor(prefix)) || '', local));
  }

  attributesOn(leaf: Term, tag: string): ReadonlyMap<Name, AttributeUse> {
    const type = this.typeOf(leaf, tag);
    return type?.kind === 'complex' ? type.attributes.uses : NO_USES;
  }

  /** Each name of an element with the name of its type, where that is one of the schema's own. */
  typedNames(): Set<string> {
    return new Set(
      this.components.allElements.flatMap(({ name, typed }) => {
        const { type } = typed();
        return type.name && !isBuiltIn(type) ? `${name} ${type.name}` : [];
      }),
    );
  }

  /** Those of the element's type, of its text and of the attributes that it has. */
  assertionsOn(leaf: Term, tag: string, attributes: readonly Name[]): Assertion[] {
    const type = this.hasAssertions ? this.typeOf(leaf, tag) : undefined;
    if (!type) return [];
    const ofAttribute = (name: Name): Assertion[] => {
      const use = this.attributesOn(leaf, tag).get(name) ?? this.components.attributes.get(name);
      const found = use ? this.assertionsIn(use.typed.type) : [];
      return found.map((each) => ({ ...each, meaning: `@${name} ${each.meaning}` }));
    };
    return [...this.assertionsIn(type), ...attributes.flatMap(ofAttribute)];
  }

  schematron(): Assertion[] {
    return [...this.set.documents.keys()].flatMap(schematronIn).map((node) => ({
      meaning: [node.local, node.parent?.attribute('context')?.value, testOf(node)].join(' '),
      test: testOf(node),
      place: node,
    }));
  }

  /** A watcher that reports the faults of one constraint alone. */
  watchOnly(constraint: Constraint, report: Report): Watcher {
    const isNeeded = (each: Constraint): boolean => each === constraint || each === constraint.key;
    const needed = [...this.constraints].map(([element, all]) => [element, all.filter(isNeeded)] as const);
    return new IdentityWatcher(this.components, new Map(needed), this.origins, (message, range) => {
      if (message.includes(titleOf(constraint))) report(message, range);
    });
  }

  private assertionsIn(type: Type): Assertion[] {
    return cached(this.assertions, type, () =>
      [...reachable([type], (each) => this.partsOf(each))]
        .flatMap(({ node }) => assertionsOf(node))
        .map((node) => ({ meaning: this.meaningOf(node), test: testOf(node), place: node })),
    );
  }

  /** The types whose assertions hold for this one too. */
  private partsOf(type: Type): Type[] {
    this.namedSimpleTypes ??= new Map(
      [...this.components.types.values()]
        .filter((each): each is SimpleType => each.kind === 'simple')
        .map((each) => [each.datatype, each]),
    );
    const text = textTypeOf(type);
    const datatypes = reachable(text ? [text.datatype] : [], ({ base, item, members = [] }) =>
      [base ?? [], item ?? [], members].flat(),
    );
    const inside = [...datatypes].filter((each) => each !== text?.datatype);
    return [type.base, text, ...inside.map((each) => this.namedSimpleTypes?.get(each))].flatMap(
      (part) => part ?? [],
    );
  }

  private meaningOf(node: XmlElement): string {
    const context = this.set.contextOf(node);
    const fallback = node.attribute('xpathDefaultNamespace') ?? node.root.attribute('xpathDefaultNamespace');
    // What is in quotes stays as it is, down to its spaces.
    const test = (node.attribute('test')?.value ?? '')
      .trim()
      .replace(/'[^']*'|"[^"]*"|(\s+)|([\w.-]+):(?=[\w*])/g, (whole, blank?: string, prefix?: string) =>
        blank ? ' ' : prefix ? `{${context.namespaceOf(prefix) ?? prefix}}` : whole,
      );
    return `${fallback?.value ?? ''} ${test}`;
  }
}
