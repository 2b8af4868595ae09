import type { Term } from '../engine/algebra/term';
import { exposedPartsOf, type NodePattern, originOf, type Pattern, reachedParts } from '../model/pattern';

export function firstOrigin(leaves: readonly Term[]): Pattern | undefined {
  return leaves.map(originOf).find(Boolean);
}

/**
 * Where the owners' content brings in a part. For an element with a definition of its own, that is the name's use.
 * Without a part, it is the first owner.
 */
export function useWithin(owners: readonly Term[], part: Pattern | undefined): Pattern | undefined {
  if (part?.kind !== 'element') return part ?? firstOrigin(owners);
  const contents = owners.flatMap((owner) => (originOf(owner) as NodePattern | undefined)?.content ?? []);
  return (
    reachedParts(contents, exposedPartsOf).find(
      (each) => each.kind === 'reference' && each.target.body === part,
    ) ?? part
  );
}
