import { append } from '../../support/collections';
import type { Entry, Goal } from './search';

/**
 * A derivation that succeeded, without the attempts that failed and the premises that repeat a sibling.
 * A goal that was proved inside such an attempt, and is cited later, has its proof moved to where it is first needed.
 */
export function folded(entries: readonly Entry[]): Entry[] {
  const premises = premisesOf(entries);
  const shown = new Map<Entry, Entry>();
  const lines: Entry[] = [];
  const pending = [{ entry: entries[0], depth: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { entry, depth } = next;
    const proof = entry.earlier ?? entry;
    const earlier = shown.get(proof);
    const claim = typeof entry.claim === 'function' ? entry.claim : { ...entry.claim, otherwise: false };
    const line = earlier
      ? { depth, claim, rule: entry.earlier ? entry.rule : 'Again', earlier, holds: true }
      : { ...proof, depth, claim };
    lines.push(line);
    if (earlier) continue;
    shown.set(proof, line);
    for (const premise of needed(premises.get(proof) ?? []).reverse())
      pending.push({ entry: premise, depth: depth + 1 });
  }
  return lines;
}

function premisesOf(entries: readonly Entry[]): Map<Entry, Entry[]> {
  const premises = new Map<Entry, Entry[]>();
  const path: Entry[] = [];
  for (const entry of entries) {
    if (entry.depth > 0) append(premises, path[entry.depth - 1], entry);
    path[entry.depth] = entry;
  }
  return premises;
}

function needed(premises: readonly Entry[]): Entry[] {
  const seen = new Set<string>();
  const isNew = ({ left, right, otherwise }: Goal): boolean =>
    seen.size < seen.add(`${left.shape} ${right.shape} ${otherwise}`).size;
  const kept = premises.filter(
    ({ claim, holds }) => typeof claim === 'function' || (holds && (!claim.grouped || isNew(claim))),
  );
  // An element's content is read before what follows the element.
  const isRest = ({ claim }: Entry): boolean =>
    typeof claim !== 'function' && !!claim.grouped && !!claim.otherwise;
  return [...kept.filter((entry) => !isRest(entry)), ...kept.filter(isRest)];
}
