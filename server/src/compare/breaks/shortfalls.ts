// Why a list of breaks may be short, or a verdict unknown.
import type { Term } from '../../engine/algebra/term';
import type { Naming } from '../../explain/naming';
import { originOf } from '../../model/pattern';
import { OutOfTime } from '../../support/budget';
import { locate } from '../../support/source';
import { code, fileName, listOf } from '../../support/wording';
import type { BreakList, Stopped } from './list';

export function shortfalls({ breaks, stopped, exact, withheld }: BreakList, naming: Naming): string[] {
  const notes = [...withheld].map(
    (summary) =>
      `Not listed, as no document was found that shows it and whose IDs, keys and references agree: ${summary}`,
  );
  if (stopped) return [stoppedNote(stopped, breaks.length > 0, naming), ...notes];
  if (exact) return notes;
  return [
    'There may be more breaks, as some contents could not be compared one by one, such as those of two elements with one name in one place',
    ...notes,
  ];
}

export function stoppedNote({ limit, focus }: Stopped, hasBreaks: boolean, naming: Naming): string {
  return [
    hasBreaks
      ? `There may be more breaks, as the search for them was stopped: ${limit.message}`
      : `The comparison could not be decided: ${limit.message}`,
    ...(focus ? [`It was comparing ${describeFocus(focus, naming)}`] : []),
    ...(limit instanceof OutOfTime ? [`${code(`--timeout ${limit.seconds * 6}`)} gives it longer`] : []),
  ].join('. ');
}

function describeFocus(element: Term, naming: Naming): string {
  const names = listOf(naming.describe(element.names, 'element'), 'or');
  const origin = originOf(element);
  if (!origin) return `the two types of ${names}`;
  const { path, line } = locate(origin);
  return `the two types of ${names} (${fileName(path)}:${line})`;
}
