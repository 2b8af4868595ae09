import type { Diagnostic } from '../support/diagnostic';
import type { Location, Source } from '../support/source';

/** Moves diagnostics to where their text went in an edit. One that starts or ends in replaced text is dropped. */
export function carryOver<D extends Omit<Diagnostic, 'code'>>(
  diagnostics: readonly D[],
  before: Source,
  after: Source,
): D[] {
  if (diagnostics.length === 0) return [];
  const { head, tail } = unchangedEnds(before.text, after.text);
  const moveOffset = (offset: number): number | undefined => {
    if (offset > head && offset < before.text.length - tail) return undefined;
    return offset < before.text.length - tail ? offset : offset + after.text.length - before.text.length;
  };
  const move = <T extends { location: Location }>(item: T): T[] => {
    const { location } = item;
    if (location.path !== before.path) return [item];
    const start = moveOffset(before.offset(location));
    const oldEnd = before.offset({ line: location.endLine, column: location.endColumn });
    // What is typed just after a range stays outside it.
    const end = oldEnd <= head ? oldEnd : moveOffset(oldEnd);
    if (start === undefined || end === undefined || end <= start) return [];
    return [{ ...item, location: after.locate({ start, end }) }];
  };
  return diagnostics
    .flatMap(move)
    .map((moved) => ({ ...moved, related: moved.related?.flatMap(move), fixes: [] }));
}

/** The lengths of the common start and, in what remains, of the common end. */
function unchangedEnds(before: string, after: string): { head: number; tail: number } {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  return { head, tail };
}
