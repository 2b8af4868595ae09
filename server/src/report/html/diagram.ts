import { definitionTrack } from '../../compare/diagrams/tracer';
import type { Naming } from '../../explain/naming';
import type { Definition } from '../../model/definition';
import { reachable } from '../../support/graph';
import { locate } from '../../support/source';
import { fileName } from '../../support/wording';
import { type Markup, markup } from '../markup';
import { counted } from '../shared-report';
import { page, placeAttributes } from './page';
import { railroad } from './railroad';

const ROOM = 720;
const MOST_TYPES = 25;

/** A page for an editor: the diagram of a `.hedge` type, and below it those of the types that it uses. */
export function diagramHtml(definition: Definition, naming: Naming): string {
  const written = ({ dependencies }: Definition): Definition[] =>
    dependencies.filter(({ imported }) => !imported);
  const used = [...reachable([definition], written)].filter((each) => each !== definition);
  const section = (type: Definition): Markup => {
    const at = locate(type.place);
    const diagram = railroad(definitionTrack(type, naming), ROOM, placeAttributes);
    return markup`<p class="faint"><span${placeAttributes(at)}>${fileName(at.path)}:${at.line}</span></p>
${type.doc && markup`<p>${type.doc}</p>`}
<div class="wide" tabindex="0" role="group" aria-label="Diagram of ${type.name}">${diagram}</div>`;
  };
  const left = used.length - MOST_TYPES;
  return page(
    definition.name,
    markup`<h1>${definition.name}</h1>
${section(definition)}
${used.slice(0, MOST_TYPES).map((type) => markup`<h2>${type.name}</h2>${section(type)}`)}
${left > 0 && markup`<p class="faint">Not drawn: ${counted(left, 'more type')} that it uses.</p>`}`,
  );
}
