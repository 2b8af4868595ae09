import { clip, code } from '../../support/wording';
import type { Schema } from '../schema';

const MOST_LISTED = 5;

/** `format` asserts nothing here, but some validators check it. One that has only moved is no change. */
export function formatNotes(before: Schema | undefined, after: Schema | undefined): string[] {
  const [was, now] = [before?.formats, after?.formats];
  if (!was || !now) return [];
  const removed = [...was].filter(([pointer]) => !now.has(pointer));
  const changes: string[] = [];
  const shown = (text: string): string => code(clip(text, 200));
  for (const [pointer, format] of now) {
    const old = was.get(pointer);
    const moved = old === undefined ? removed.findIndex(([, other]) => other === format) : -1;
    if (moved >= 0) removed.splice(moved, 1);
    else if (old === undefined) changes.push(`${shown(format)} was added at ${shown(pointer)}`);
    else if (old !== format) changes.push(`${shown(old)} became ${shown(format)} at ${shown(pointer)}`);
  }
  for (const [pointer, format] of removed) changes.push(`${shown(format)} was removed at ${shown(pointer)}`);
  if (changes.length === 0) return [];
  const more = changes.length > MOST_LISTED ? `; and ${changes.length - MOST_LISTED} more` : '';
  return [
    `A \`format\` changed, which was not compared, as it asserts nothing unless a validator is told to check it: ${changes.slice(0, MOST_LISTED).join('; ')}${more}`,
  ];
}
