// Which breaks the project file accepts. An id names a component and a kind of edit, so a later, harsher edit of the same
// component has the same id. An entry therefore records what the break said, and holds only while its facts stay the same.
import type { ReportedBreak } from '../compare/breaks/reported';
import type { Comparison } from '../compare/comparison';
import type { Related } from '../support/diagnostic';
import { code } from '../support/wording';
import type { Acceptance } from './project-syntax';

export type Acceptable = Pick<ReportedBreak, 'id' | 'change' | 'summary'>;

export function changeOf({ change, summary }: Acceptable): string {
  return change ?? summary;
}

/** The names, values and numbers in a sentence, which outlast a change of its wording. */
function factsOf(sentence: string): string {
  const facts = /`[^`]*`|"[^"]*"|\d+|\b(?:one|two|three|four|five|six|seven|eight|nine|ten)\b/g;
  return JSON.stringify(sentence.match(facts));
}

function accepts({ id, change }: Acceptance, found: Acceptable): boolean {
  return id === found.id && (change === undefined || factsOf(change) === factsOf(changeOf(found)));
}

/** Gives each accepted break its reason. `entries` are those of this schema. */
export function withAccepted<T extends Comparison>(comparison: T, entries: readonly Acceptance[]): T {
  const breaks = comparison.breaks.map((found) => {
    const entry = entries.find((each) => accepts(each, found));
    return entry ? { ...found, accepted: entry.reason } : found;
  });
  return { ...comparison, breaks };
}

/** A warning for each entry that matches no break, unless its break may just be missing from the list. */
export function unmatched(
  { breaks, complete, verdict }: Pick<Comparison, 'breaks' | 'complete' | 'verdict'>,
  entries: readonly Acceptance[],
): Related[] {
  return entries.flatMap((entry) => {
    if (breaks.some((found) => accepts(entry, found))) return [];
    const { id, location } = entry;
    const namesake = breaks.find((found) => found.id === id);
    if (!namesake && (!complete || verdict === 'unknown')) return [];
    const message = namesake
      ? `This entry accepts another change than the present one of ${code(id)}: ${changeOf(namesake)}.`
      : `The accepted ${code(id)} matches no break. If the baseline has the change by now, remove the entry.`;
    return [{ message, location }];
  });
}
