import { covers } from './covers';
import { ANY_CHAR, both, conjuncts, type Language, nodesOf, repeat } from './language';

const LONG = 200;

const countsFar = (node: Language): boolean =>
  node.kind === 'repeat' && LONG <= node.max && node.max < Infinity;

/**
 * The same question about more texts: the first language loses its large maximum length, up to which a search would count.
 * The others stay the same on the texts of the first. Undefined when that spares no counting.
 */
export function withoutLengthLimit([left, ...tracked]: readonly Language[]): Language[] | undefined {
  const longer = both(
    conjuncts(left).map((part) =>
      part.kind === 'repeat' && part.parts[0] === ANY_CHAR && countsFar(part)
        ? repeat(ANY_CHAR, part.min, Infinity)
        : part,
    ),
  );
  if (longer === left) return undefined;
  const others = tracked.map((language) => both(conjuncts(language).filter((part) => !covers(part, left))));
  return [...nodesOf(others, (node) => !node.word)].some(countsFar) ? undefined : [longer, ...others];
}
