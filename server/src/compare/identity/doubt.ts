import type { Name, NameClass } from '../../engine/algebra/names';
import type { Draft, DraftElement } from '../../documents/generate/draft';
import type { Naming } from '../../explain/naming';
import type { Place } from '../../support/source';
import { code } from '../../support/wording';
import type { Pair } from './pairs';
import type { Plan } from './plan';

export type IdentityKind =
  'key-added' | 'key-changed' | 'id-added' | 'id-removed' | 'idref-added' | 'entity-added';

/** The element of a document that breaks a rule. */
export interface Fault {
  readonly element: DraftElement;
  /** What the old schema allows, as a clause. */
  readonly summary: string;
  /** What the new schema does, to follow its name. */
  readonly objection: string;
}

/** A rule of the new schema that was not shown to follow from the old one. */
export interface Doubt {
  readonly kind: IdentityKind;
  /** "order/sku" */
  readonly component: string;
  /** "the key `sku`" */
  readonly title: string;
  /** What the new schema changed, as a sentence without its stop. */
  readonly change: string;
  readonly old?: Place;
  readonly new?: Place;
  /** Documents that may break it, the likeliest first. */
  plans(): Iterable<Plan>;
  /** The draft is of the new schema. */
  faultIn(draft: Draft): Fault | undefined;
}

export function elementLabel({ names }: Pair, naming: Naming): string {
  return names.single === undefined ? '*' : naming.element(names.single);
}

/** A name to write for a class, which for a wildcard is made up. */
export function someName(names: NameClass): Name | undefined {
  if (names.finite) return names.names.at(0);
  const spaces = ['', ...names.namespaces.map((uri) => `<${uri}>`), '<urn:example>'];
  return spaces.map((space) => `${space}other`).find((name) => names.has(name));
}

export function quotedName({ name }: DraftElement, naming: Naming): string {
  return code(naming.element(name));
}
