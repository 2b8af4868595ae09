import type { Term } from '../engine/algebra/term';
import type { Value } from '../engine/algebra/value';
import type { Automaton } from '../engine/decide/frontier';
import { code } from '../support/wording';
import { ofAttribute, ofMissingAttribute } from './attribute-findings';
import { ItemFindings } from './item-findings';
import type { Naming } from './naming';
import { firstOrigin, useWithin } from './occurrence';
import type { Refusal, Standing } from './refusal';
import { type Finding, REFUSES, Scene } from './scene';

export type { BreakKind, Finding } from './scene';

/** Puts a refusal into the user's own names. `allowance` is where the other side stands at the same place. */
export function describeRefusal(
  automaton: Automaton,
  naming: Naming,
  root: Value,
  refusal: Refusal,
  allowance: Standing & { leaves: readonly Term[] },
  isDocument = false,
): Finding {
  const scene = new Scene(automaton, naming, root, refusal, allowance, isDocument);
  const { cursor, attribute, owners } = refusal;
  const wording = cursor
    ? new ItemFindings(scene).wording(cursor)
    : attribute
      ? ofAttribute(scene, attribute)
      : ofMissingAttribute(scene);
  const { parentPath } = scene;
  return {
    path: parentPath || '/',
    where: parentPath ? `At ${code(parentPath)}` : 'At the top level',
    note: REFUSES,
    ...wording,
    // A list of breaks has better places, and these cost a walk through the content.
    get allowedAt() {
      return useWithin(allowance.owners, wording.allowedAt ?? firstOrigin(allowance.leaves));
    },
    get refusedAt() {
      return useWithin(owners, wording.refusedAt);
    },
  };
}
