// The sentences that all reports of a comparison share.
import type { ReportedBreak } from '../compare/breaks/reported';
import type { Ignorable } from '../compare/comparison';
import type { Side } from '../compare/versions';
import type { Need } from '../model/pattern';
import type { Compared } from '../project/operations/compare';
import type { Outcome, SchemaOutcome } from '../project/outcome';
import type { Location } from '../support/source';
import { code, listOf } from '../support/wording';

const MOST_PARENTS_SHOWN = 4;

const UNUSUAL: Readonly<Record<Need, string>> = {
  'xsi-type': 'an `xsi:type` where the declared type would do',
  undeclared: 'a name that the schema lets in without declaring it, as a wildcard does',
};

const UNUSUAL_JSON = 'a property that an open object lets in without declaring it';

const LEFT_OUT: Readonly<Record<Ignorable, string>> = {
  'xsi-type': 'documents with an optional `xsi:type`',
  undeclared: 'documents with undeclared names',
  keys: 'identity rules',
};

export function headline({ direction, summary, change }: ReportedBreak): string {
  if (change) return `${change}.`;
  return `In ${direction === 'backward' ? 'an old' : 'a new'} document, ${summary}.`;
}

export function spread({ parents }: ReportedBreak): string[] {
  if (parents.length < 2) return [];
  const isShort = parents.length <= MOST_PARENTS_SHOWN;
  const names = listOf(parents.slice(0, MOST_PARENTS_SHOWN).map(code), 'and');
  return [`The same cause shows in ${parents.length} elements${isShort ? ':' : ', among them'} ${names}.`];
}

/** Why a break's document is unusual, and how to decide without such documents. Nothing for an ordinary one. */
export function needsHeading({ needs, example }: ReportedBreak): string | undefined {
  if (needs.length === 0) return undefined;
  const what = example.language === 'json' ? UNUSUAL_JSON : needs.map((need) => UNUSUAL[need]).join(', and ');
  const options = listOf(
    needs.map((need) => code(`--ignore ${need}`)),
    'or',
  );
  return `Only in unusual documents: those with ${what}. If you have none, ${options} decides without them.`;
}

export function placeOf(compared: Compared, side: Side, { path, line }: Location): string {
  return `${compared.files[side].nameOf(path)}:${line}`;
}

export function warningTexts(compared: Compared): string[] {
  return compared.warnings.map(
    ({ side, location, message }) => `${placeOf(compared, side, location)}: ${message}`,
  );
}

function breakCount(breaks: readonly ReportedBreak[]): string {
  const accepted = breaks.filter((found) => found.accepted !== undefined).length;
  const count = `${breaks.length} break${breaks.length === 1 ? '' : 's'}`;
  if (accepted === 0) return count;
  return `${count}, ${accepted < breaks.length ? `${accepted} ` : accepted > 1 ? 'all ' : ''}accepted`;
}

/** The last line of the report on a project. */
export function projectLine({ schemas }: Outcome): string {
  const count = (test: (schema: SchemaOutcome) => unknown, words: string): string[] =>
    schemas.some(test) ? [`${schemas.filter(test).length} ${words}`] : [];
  const parts = [
    ...count(({ verdict, status }) => verdict === 'holds' && !status, 'compatible'),
    ...count(({ status }) => status === 'new', 'new'),
    ...count(({ verdict, failure }) => verdict === 'unknown' && !failure, 'unknown'),
    ...count(({ failure }) => failure, 'not compared'),
    ...count(
      ({ verdict }) => verdict === 'fails',
      `with ${breakCount(schemas.flatMap(({ breaks }) => breaks))}`,
    ),
  ];
  return `${schemas.length} schema${schemas.length === 1 ? '' : 's'}: ${parts.join(', ')}.`;
}

export function verdictLine(compared: Compared & Pick<SchemaOutcome, 'failure'>): string {
  const { verdict, breaks, directions, byTypes, names, status, failure } = compared;
  if (failure) return `Unknown: ${names.new} could not be compared.`;
  if (status === 'new') return `New: there is no ${names.old}, so it has no old documents.`;
  if (status === 'deleted') return `${breakCount(breaks)}: ${names.old} was deleted.`;
  const claims = directions.map((direction) => {
    const [from, to] = direction === 'backward' ? [names.old, names.new] : [names.new, names.old];
    const broken = breaks.some((found) => found.direction === direction);
    const open = verdict === 'unknown' ? 'it is unknown whether ' : '';
    const claim = byTypes.includes(direction)
      ? `every named type of ${from} fits its namesake in ${to}`
      : `every document of ${from} is valid under ${to}`;
    return (broken ? 'not ' : open) + claim;
  });
  const known = verdict === 'fails' ? claims.filter((claim) => claim.startsWith('not ')) : claims;
  const word = {
    holds: 'Compatible',
    fails: breakCount(breaks),
    unknown: 'Unknown',
  }[verdict];
  return [`${word}: ${known.join(', and ')}.`, ...caveats(compared)].join(' ');
}

function caveats({ verdict, complete, ignored }: Compared): string[] {
  const leftOut = ignored.map((word) => `${LEFT_OUT[word]} (${code(`--ignore ${word}`)})`);
  return [
    ...(verdict === 'fails' && !complete ? ['The list is not complete: there may be more.'] : []),
    ...(leftOut.length > 0 ? [`Left out: ${listOf(leftOut, 'and')}.`] : []),
  ];
}
