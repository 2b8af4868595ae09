// Keys compare values, not texts: `1` and `01` are two strings and one integer.
import { type AtomSet, classify, intersect, textAtoms } from '../../engine/atoms/atom-set';
import { type Datatype, someWithin, spellingsOf } from '../../engine/atoms/datatype';
import { regex } from '../../engine/atoms/regex';
import type { Budget } from '../../support/budget';
import { cached, distinct } from '../../support/collections';

const WHITESPACE_RULES = ['preserve', 'replace', 'collapse'];
const UNTIDY = String.raw`\s[\s\S]*|[\s\S]*(\s|(\s\s|[\t\n\r])[\s\S]*)`;

const equalities = new WeakMap<Datatype, string>();

/** The same for datatypes that give each text that both take the same value. */
export function equalityOf(datatype: Datatype): string {
  return cached(equalities, datatype, () => {
    const { item, members, space = 'string', whiteSpace } = datatype;
    if (item) return `list(${equalityOf(item)})`;
    if (!members) return `${space} ${whiteSpace}`;
    const kinds = members.map(equalityOf);
    if (distinct(kinds).length === 1) return kinds[0];
    // The first member that takes a text gives it its value, so only the last one may change freely.
    const earlier = members.slice(0, -1).map((member) => spellingsOf(member).id);
    return `union(${kinds.join()} ${earlier.join()})`;
  });
}

function isString(datatype: Datatype): boolean {
  return equalityOf(datatype).startsWith('string ');
}

/** Whether two datatypes give each of the texts the same value. */
export function agreeOn(texts: AtomSet, a: Datatype, b: Datatype, budget: Budget): boolean {
  if (a === b || equalityOf(a) === equalityOf(b)) return true;
  return (
    isString(a) &&
    isString(b) &&
    classify(intersect(texts, textAtoms(regex(UNTIDY))), [], budget).length === 0
  );
}

/** Whether any two texts that are equal to `finer` are equal to `coarser`. */
export function refines(finer: Datatype, coarser: Datatype): boolean {
  if (equalityOf(finer) === equalityOf(coarser)) return true;
  if (!isString(finer)) return false;
  const rank = WHITESPACE_RULES.indexOf(equalityOf(finer).slice('string '.length));
  return !someWithin(
    coarser,
    ({ space, members, whiteSpace }) =>
      space === 'QName' ||
      space === 'NOTATION' ||
      (members ? rank > 0 : WHITESPACE_RULES.indexOf(whiteSpace) < rank),
  );
}
