// The report as one page: the verdict, and for each schema its breaks by kind, those of unusual documents last.
import type { ReportedBreak } from '../../compare/breaks/reported';
import { type Diagrams, type Step, stepsOf, type Track } from '../../compare/diagrams/track';
import type { Side } from '../../compare/versions';
import type { Outcome, SchemaOutcome } from '../../project/outcome';
import { capitalise, code } from '../../support/wording';
import { headline, needsHeading, spread } from '../compare-wording';
import { type Markup, markup, sentence } from '../markup';
import {
  counted,
  groupedBy,
  isAccepted,
  kindTitle,
  placeName,
  projectRemarks,
  remarksOf,
  schemaName,
  titleOf,
  verdictOf,
} from '../shared-report';
import { excerptHtml } from './excerpt';
import { page, placeAttributes } from './page';
import { railroad } from './railroad';

/** The width of one side, in pixels. */
const ROOM = 590;
/** With more, all start closed, so that the page reads as a list. */
const MOST_BREAKS_OPEN = 12;
const MOST_REMARKS_OPEN = 3;

interface Setting {
  readonly schema: SchemaOutcome;
  readonly links: boolean;
  readonly isOpen: boolean;
}

/**
 * Breaks have diagrams if the comparison was asked for `diagrams`. `links` is for an editor: places then carry their
 * absolute paths, and post `{ type: 'open', path, line, column, side }` to it.
 */
export function compareHtml(outcome: Outcome, { links = false } = {}): string {
  const { verdict, schemas, isProject } = outcome;
  const breaks = schemas.flatMap((schema) => schema.breaks);
  const isOpen = breaks.length <= MOST_BREAKS_OPEN;
  const summary = (schema: SchemaOutcome): Markup =>
    markup`<p>${sentence(verdictOf(schema))}</p>${remarks(remarksOf(schema), schema.verdict === 'unknown')}`;
  const sections = schemas.map((schema) =>
    isProject
      ? markup`<section><h2>${schemaName(schema)}</h2>${summary(schema)}${byNeeds({ schema, links, isOpen }, 3)}</section>`
      : byNeeds({ schema, links, isOpen }, 2),
  );
  return page(
    `${titleOf(outcome)}: ${isProject ? counted(schemas.length, 'schema') : schemas.map(schemaName).join()}`,
    markup`<h1 class="${verdict}">${titleOf(outcome)}</h1>
${isProject ? markup`<p>${counted(schemas.length, 'schema')} compared.</p>` : schemas.map(summary)}
${remarks(projectRemarks(outcome), true)}
${breaks.length > 1 && filter(breaks)}
${sections}`,
  );
}

function remarks(texts: readonly string[], areVital: boolean): Markup | undefined {
  if (texts.length === 0) return undefined;
  const isOpen = areVital || texts.length <= MOST_REMARKS_OPEN;
  return markup`<details${isOpen && ' open'}><summary>${counted(texts.length, 'note')}</summary><ul>${texts.map((text) => markup`<li>${sentence(text)}</li>`)}</ul></details>`;
}

function filter(breaks: readonly ReportedBreak[]): Markup {
  const options = groupedBy(breaks, ({ kind }) => kind).map(
    ([kind, { length }]) => markup`<option value="${kind}">${kindTitle(kind)} (${length})</option>`,
  );
  return markup`<div class="filter" role="search" hidden>
<label>Filter <input id="text" type="search" placeholder="name, file or id" aria-keyshortcuts="/"></label>
<label>Kind <select id="kind"><option value="">All</option>${options}</select></label>
<button id="toggle" type="button">Open all</button>
<span id="count" class="faint" role="status"></span>
</div>`;
}

/** `rank` is that of the first headings. */
function byNeeds(setting: Setting, rank: number): Markup[] {
  return groupedBy(setting.schema.breaks, needsHeading).map(([why, breaks]) => {
    if (why === undefined) return byKind(breaks, setting, rank);
    const [heading, ...advice] = why.split(/(?<=\.) /);
    return markup`<section class="group unusual"><h${rank}>${sentence(heading)}</h${rank}><p>${sentence(advice.join(' '))}</p>${byKind(breaks, setting, rank + 1)}</section>`;
  });
}

function byKind(all: readonly ReportedBreak[], setting: Setting, rank: number): Markup {
  const acceptedLast = [...all].sort((a, b) => Number(isAccepted(a)) - Number(isAccepted(b)));
  return markup`${groupedBy(acceptedLast, ({ kind }) => kind).map(
    ([kind, breaks]) =>
      markup`<section class="group"><h${rank}>${kindTitle(kind)} <span class="faint">(${breaks.length})</span></h${rank}>${breaks.map((found) => entry(found, setting))}</section>`,
  )}`;
}

function entry(found: ReportedBreak, setting: Setting): Markup {
  const { kind, accepted, example, reason, id } = found;
  const document = example.text
    .split(/(<!-- the (?:old|new) schema .*?-->|\/\/ the (?:old|new) schema .*)/)
    .map((part, i) => (i % 2 ? markup`<mark>${part}</mark>` : part));
  return markup`
<details class="break${isAccepted(found) && ' accepted'}" data-kind="${kind}"${setting.isOpen && !isAccepted(found) && ' open'}>
<summary data-search>${sentence(headline(found))}${isAccepted(found) && markup` <span class="reason">Accepted: ${accepted}</span>`}</summary>
<div>${example.text && markup`<pre>${document}</pre>`}
<p data-search>${sentence([reason, ...spread(found)].join(' '))}</p>
<div class="sides">${figure(found, 'old', setting)}${figure(found, 'new', setting)}</div>
<p class="faint">id <code data-search>${id}</code></p></div>
</details>`;
}

function figure(found: ReportedBreak, side: Side, { schema, links }: Setting): Markup {
  const { diagrams, [side]: at } = found;
  const source = schema.files[side].sourceOf(at.path);
  // An editor opens the working file, where a line of a git revision may have moved or gone.
  const isLinked = links && source?.text === schema.files.new.sourceOf(at.path)?.text;
  return markup`<figure><figcaption><b>${capitalise(side)}</b> <span data-search${isLinked && placeAttributes(at, side)}>${placeName(schema, side, at)}</span></figcaption>
<div>${source && excerptHtml(source, at)}</div>
<div>${diagrams && markup`<p class="faint">${sentence(captionOf(diagrams, side))}</p>${railroad(diagrams[side], ROOM)}`}</div></figure>`;
}

/** A side that has nothing to mark says what it lacks. */
function captionOf(diagrams: Diagrams, side: Side): string {
  const { element } = diagrams;
  const caption = `The ${side} ${element === undefined ? 'choice of root elements' : `content of ${code(element)}`}`;
  const markedIn = (track: Track): Step | undefined => stepsOf(track).find(({ marked }) => marked);
  const lacking = !markedIn(diagrams[side]) && markedIn(diagrams[side === 'old' ? 'new' : 'old']);
  return lacking && lacking.role !== 'data'
    ? `${caption}, which does not list ${code(lacking.label)}`
    : caption;
}
