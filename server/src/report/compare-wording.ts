// The sentences that all reports of a comparison share.
import type { ReportedBreak } from '../compare/breaks/reported';
import type { Side } from '../compare/versions';
import type { Compared } from '../project/operations/compare';
import type { Location } from '../support/source';
import { code, listOf } from '../support/wording';

export function headline({ direction, summary }: ReportedBreak): string {
  return `In ${direction === 'backward' ? 'an old' : 'a new'} document, ${summary}.`;
}

export function spread({ parents }: ReportedBreak): string[] {
  return parents.length > 1
    ? [`The same cause shows in ${parents.length} elements: ${listOf(parents.map(code), 'and')}.`]
    : [];
}

export function placeOf(compared: Compared, side: Side, { path, line }: Location): string {
  return `${compared.files[side].nameOf(path)}:${line}`;
}

export function warningTexts(compared: Compared): string[] {
  return compared.warnings.map(
    ({ side, location, message }) => `${placeOf(compared, side, location)}: ${message}`,
  );
}

export function verdictLine({ verdict, breaks, directions, names }: Compared): string {
  const claims = directions.map((direction) => {
    const [from, to] = direction === 'backward' ? [names.old, names.new] : [names.new, names.old];
    const broken = breaks.some((found) => found.direction === direction);
    const open = verdict === 'unknown' ? 'it is unknown whether ' : '';
    return `${broken ? 'not ' : open}every document of ${from} is valid under ${to}`;
  });
  const known = verdict === 'fails' ? claims.filter((claim) => claim.startsWith('not ')) : claims;
  const word = {
    holds: 'Compatible',
    fails: `${breaks.length} break${breaks.length === 1 ? '' : 's'}`,
    unknown: 'Unknown',
  }[verdict];
  return `${word}: ${known.join(', and ')}.`;
}
