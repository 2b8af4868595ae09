import type { SchemaWarning } from '../../support/schema-error';
import { code, fileName } from '../../support/wording';
import type { XmlElement } from '../../xml/tree';
import { areCopies, type SchemaDocument } from './documents';
import { inWords } from './nodes';

/** Common validators read one file for each imported namespace. This warns of each file that they would never see. */
export function secondImports(named: readonly SchemaDocument[]): SchemaWarning[] {
  const first = new Map(named.map((document) => [document.target, document]));
  const read = new Set(named);
  const passedOver = new Map<SchemaDocument, XmlElement>();
  // Depth first and in the order written, as they read.
  const pending = named.flatMap(({ links }) => [...links]).reverse();
  for (let link = pending.pop(); link; link = pending.pop()) {
    const [node, document] = link;
    if (read.has(document)) continue;
    if (!first.has(document.target)) first.set(document.target, document);
    else if (node.local === 'import') {
      if (!passedOver.has(document)) passedOver.set(document, node);
      continue;
    }
    read.add(document);
    pending.push(...[...document.links].reverse());
  }
  return [...passedOver].flatMap(([document, place]) => {
    const { target } = document;
    if (
      read.has(document) ||
      [...read].some((other) => other.target === target && areCopies(other, document))
    )
      return [];
    const [earlier, later] = [first.get(target) as SchemaDocument, document].map(({ root }) =>
      code(fileName(root.source.path)),
    );
    const message =
      `${later} is imported for ${inWords(target)}, for which ${earlier} was already read. Both files are used here, ` +
      'but other validators may ignore the second. Import one file that includes both.';
    return { message, place };
  });
}
