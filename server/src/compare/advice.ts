// Notes that tell the user when another question would serve better than the one that was asked.
import { localOf, namespaceOf } from '../engine/algebra/names';
import { reachedParts } from '../model/pattern';
import { cached } from '../support/collections';
import { code, listOf } from '../support/wording';
import type { Direction } from './breaks/reported';
import { type DocumentType, rootElementsOf } from './document-type';

/** A namespace that only the producer has, and the one that only the consumer has with the same names in it. */
interface Move {
  readonly from: string;
  readonly to: string;
  readonly shared: readonly string[];
}

/** Many schemas change their namespaces with each version, and then no document at all carries over. */
export function namespaceAdvice(
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
): string[] {
  const moves = movesBetween(namesByNamespace(producer), namesByNamespace(consumer));
  if (moves.length === 0) return [];
  const examples = listOf(
    moves.map(({ shared }) => code(shared[0])),
    'and',
  );
  const fact = `${examples} ${moves.length > 1 ? 'are in other namespaces' : 'is in another namespace'} in each schema`;
  const aim = `To compare them as if ${moves.length > 1 ? 'those' : 'it'} were the same`;
  if (consumer.isHedge) {
    const homes = moves.map(({ from }) => (from === '' ? 'no namespace' : code(from)));
    return [`${fact}. ${aim}, put the \`.hedge\` type in ${listOf(homes, 'and')}`];
  }
  const options = moves.map(
    ({ from, to }) =>
      `--map-namespace ${shellWord(direction === 'backward' ? `${from}=${to}` : `${to}=${from}`)}`,
  );
  return [`${fact}. ${aim}, add ${code(options.join(' '))}`];
}

function namesByNamespace({ pattern, schema }: DocumentType): Map<string, Set<string>> {
  // The global elements of an XML Schema show its namespaces, and a walk would build every pattern of a large one.
  const parts =
    schema?.format === 'xsd'
      ? [...rootElementsOf(pattern), ...[...schema.elements.values()].map(({ body }) => body)]
      : reachedParts([pattern]);
  const locals = new Map<string, Set<string>>();
  for (const part of parts) {
    if (part.kind !== 'element' || !part.names.finite) continue;
    for (const name of part.names.names)
      cached(locals, namespaceOf(name), () => new Set()).add(localOf(name));
  }
  return locals;
}

/** Each namespace is in one move at most, and those that share the most names are paired first. */
function movesBetween(own: Map<string, Set<string>>, others: Map<string, Set<string>>): Move[] {
  const gained = [...others].filter(([uri]) => !own.has(uri));
  const candidates = [...own]
    .filter(([uri]) => !others.has(uri))
    .flatMap(([from, locals]) =>
      gained.map(([to, theirs]) => ({ from, to, shared: [...locals].filter((local) => theirs.has(local)) })),
    )
    .filter(({ shared }) => shared.length > 0)
    .sort((a, b) => b.shared.length - a.shared.length);
  const moves: Move[] = [];
  for (const move of candidates)
    if (!moves.some(({ from, to }) => from === move.from || to === move.to)) moves.push(move);
  return moves;
}

/** The advice is there to be pasted into a shell, and a namespace can be any text. */
function shellWord(text: string): string {
  return /^[\w:/.=@%+,#-]*$/.test(text) && text[0] !== '#' ? text : `'${text.replaceAll("'", "'\\''")}'`;
}
