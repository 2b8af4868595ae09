import type { Item } from '../../engine/algebra/value';
import type { Pattern } from '../../model/pattern';
import type { Place } from '../../support/source';
import { capitalise } from '../../support/wording';
import { subjectOf } from './demands';
import type { Rule } from './rules';
import type { Steps } from './writer';

/** A property is to an object what an attribute is to an element, and an entry what a child is, so they share kinds. */
export type FaultKind =
  | 'attribute-required'
  | 'attribute-not-allowed'
  | 'attribute-count'
  | 'element-required'
  | 'element-count'
  | 'element-order'
  | 'element-repeated'
  | 'text-value'
  | 'value-type'
  | 'several-alternatives'
  | 'excluded';

/** One thing that a schema holds against a document. */
export interface Fault {
  readonly kind: FaultKind;
  /** For a missing member, they end in its key. */
  readonly steps: Steps;
  /** The part of the schema that refuses. */
  readonly pattern: Pattern;
  readonly place: Place;
  readonly rule?: Rule;
  /** The words after "must": "be at least 1". */
  readonly demand: string;
  /** The words after "but": "it is `0`". */
  readonly found?: string;
  /** The values that would do, when they are listed. */
  readonly allowed?: readonly Item[];
  /** The keys or strings that may have been meant. */
  readonly candidates?: readonly string[];
  /** The schema lists the last key of the steps by name. */
  readonly isListed?: boolean;
  /** Why the rule applies: "when `card` is there". */
  readonly condition?: string;
  /** It is a fault in the best fitting of so many alternatives. */
  readonly among?: number;
  /** Where the pattern is in its file, whatever the layout: a JSON Pointer, or a type's name and keys. */
  readonly component: { readonly owner?: Place & { readonly name: string }; readonly keys: Steps };
}

/** "must be at least 1", or with `now` "must now be at least 1". */
export function predicateOf({ kind, demand, condition }: Fault, now = false): string {
  const plain: Partial<Record<FaultKind, string>> = {
    'attribute-required': now ? 'is now required' : 'is required',
    'attribute-not-allowed': now ? 'is no longer allowed' : 'is not allowed',
  };
  const must = now ? `must now ${demand}`.replace('must now not', 'may no longer') : `must ${demand}`;
  return ((demand === '' && plain[kind]) || must) + (condition ? ` ${condition}` : '');
}

/** "`qty` must be at least 1, but it is `0`." */
export function messageOf(fault: Fault): string {
  const { steps, found, among } = fault;
  const subject = capitalise(subjectOf(steps, (index) => `entry ${index}`));
  return `${subject} ${predicateOf(fault)}${found ? `, but ${found}` : ''}.${choiceNote(among)}`;
}

export function choiceNote(among: number | undefined): string {
  return among ? ` None of ${among} alternatives fits, and this is what the closest one asks.` : '';
}
