import { localOf, type Name } from '../../../engine/algebra/names';
import { append } from '../../../support/collections';
import { fail } from '../../../support/schema-error';
import { suggestion } from '../../../support/suggest';
import { code } from '../../../support/wording';
import type { XmlElement } from '../../../xml/tree';
import type { ElementDeclaration } from '../components';
import { childrenOf, lineOf, placeOf, setting } from '../nodes';
import type { SchemaSet } from '../schema-set';
import { readXPath, type XPath } from './paths';

/** An `xs:unique`, `xs:key` or `xs:keyref`. */
export interface Constraint {
  readonly kind: 'unique' | 'key' | 'keyref';
  readonly node: XmlElement;
  readonly name: string;
  readonly selector: XPath;
  readonly fields: readonly XPath[];
  /** What a keyref refers to. */
  key?: Constraint;
}

export type Constraints = ReadonlyMap<ElementDeclaration, readonly Constraint[]>;

export function readConstraints(set: SchemaSet, elements: readonly ElementDeclaration[]): Constraints {
  const byElement = new Map<ElementDeclaration, Constraint[]>();
  const byName = new Map<Name, Constraint>();
  for (const element of elements) {
    for (const node of childrenOf(element.node, 'unique', 'key', 'keyref')) {
      const name = setting(node, 'name') ?? '';
      const [selector, ...fields] = childrenOf(node, 'selector', 'field').map((each) => readXPath(set, each));
      const constraint = { kind: node.local as Constraint['kind'], node, name, selector, fields };
      const earlier = byName.get(set.nameOf(node));
      if (earlier) fail(`${code(name)} is declared twice. The other is at ${lineOf(earlier.node)}.`, node);
      byName.set(set.nameOf(node), constraint);
      append(byElement, element, constraint);
      set.noteRule(`xs:${node.local} "${name}"`, node);
    }
  }
  for (const constraint of byName.values())
    if (constraint.kind === 'keyref') constraint.key = keyOf(set, constraint, byName);
  return byElement;
}

function keyOf(
  set: SchemaSet,
  { node, fields }: Constraint,
  byName: ReadonlyMap<Name, Constraint>,
): Constraint {
  const name = set.meant(node, 'refer');
  const key = byName.get(name);
  const place = placeOf(node, 'refer');
  if (!key || key.kind === 'keyref') {
    const keys = [...byName.values()].filter(({ kind }) => kind !== 'keyref').map((each) => each.name);
    const hint = keys.includes(localOf(name)) ? ' Check the prefix.' : suggestion(localOf(name), keys);
    fail(`There is no \`key\` or \`unique\` called ${code(setting(node, 'refer') ?? '')}.${hint}`, place);
  }
  if (key.fields.length !== fields.length)
    fail(`A keyref needs as many fields as ${code(key.name)}, which has ${key.fields.length}.`, place);
  return key;
}

export function titleOf({ kind, name }: Constraint): string {
  return `the ${kind === 'unique' ? 'unique constraint' : kind} ${code(name)}`;
}
