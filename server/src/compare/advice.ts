// Notes that tell the user when another question would serve better than the one that was asked.
import { localOf, type Name, namespaceOf } from '../engine/algebra/names';
import { code, fileName } from '../support/wording';
import type { Direction } from './breaks/reported';
import { type DocumentType, rootElementsOf } from './document-type';

export function vacuityWarning({ schema, pattern }: DocumentType): string[] {
  const isVacuous =
    schema?.format === 'xsd' &&
    schema.elements.size === 0 &&
    pattern.kind === 'reference' &&
    pattern.target === schema.documents;
  return isVacuous
    ? [
        `${code(fileName(schema.path))} has no global element, and so no document. To compare one of its types, write \`FILE#Type\``,
      ]
    : [];
}

/** Many schemas change their namespace with each version, and then no document at all carries over. */
export function namespaceAdvice(producer: DocumentType, consumer: DocumentType, direction: Direction): string[] {
  const [own, others] = [producer, consumer].map(({ pattern }): Name[] =>
    rootElementsOf(pattern).flatMap(({ names }) => (names.finite ? names.names : [])),
  );
  const otherNamespaces = new Set(others.map(namespaceOf));
  const byLocal = new Map(others.map((name) => [localOf(name), namespaceOf(name)]));
  const moved = own.find((name) => !otherNamespaces.has(namespaceOf(name)) && byLocal.has(localOf(name)));
  if (moved === undefined) return [];
  const fact = `${code(localOf(moved))} is in another namespace in each schema`;
  if (consumer.isHedge)
    return [
      `${fact}. To compare them as if it were the same, put the \`.hedge\` type in ${namespaceOf(moved) === '' ? 'no namespace' : code(namespaceOf(moved))}`,
    ];
  const pair = [namespaceOf(moved), byLocal.get(localOf(moved))];
  const option = `--map-namespace ${(direction === 'backward' ? pair : pair.reverse()).join('=')}`;
  return [`${fact}. To compare them as if it were the same, add ${code(option)}`];
}
