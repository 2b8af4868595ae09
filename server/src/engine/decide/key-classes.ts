// The keys of one object fall into classes that every wildcard treats alike. Each class gets a namespace of its own, so that
// members are then settled just as attributes are. A small class can run out of keys, so its keys are listed instead.
//
//     {/x-.*/: int}  against  {/x-[ab]/: int}      lists `x-a` and `x-b`; the other keys of `x-.*` are one class
import type { Budget } from '../../support/budget';
import { cached, distinct } from '../../support/collections';
import { attributesOf, takesName } from '../algebra/attributes';
import { keyName, keyOf, type Name, NameClass, unusedName } from '../algebra/names';
import type { Term } from '../algebra/term';
import { type AtomSet, classify, contains, intersect, subtract } from '../atoms/atom-set';
import { mayBeFew, someAtoms } from '../atoms/enumerate';
import { allKeys, stringAtoms } from '../atoms/json-datatypes';
import type { Automaton, Frontier } from './frontier';

const MOST_LISTED_KEYS = 64;
const EXTRA = 'extra';

export interface KeyClass {
  readonly keys: AtomSet;
  /** The sets that hold it. */
  readonly within: readonly AtomSet[];
}

/** The classes of the keys that are not `named`. None is known to be empty. */
export function classesOfKeys(sets: readonly AtomSet[], named: readonly Name[], budget: Budget): KeyClass[] {
  const mayExist = ({ keys }: KeyClass): boolean => classify(keys, [], budget).length > 0;
  let classes: KeyClass[] = [{ keys: allKeys(), within: [] }];
  for (const set of sets) {
    classes = classes
      .flatMap(({ keys, within }) => [
        { keys: intersect(keys, set), within: [...within, set] },
        { keys: subtract(keys, set), within },
      ])
      .filter(mayExist);
  }
  const unnamed = ({ keys, within }: KeyClass): KeyClass => {
    const taken = named.map(keyOf).filter((text) => contains(keys, { space: 'string', text }));
    return { keys: subtract(keys, stringAtoms(taken)), within };
  };
  return classes.map(unnamed).filter(mayExist);
}

/** A readable key of a class. Undefined when none is known. */
export function keyIn(keys: AtomSet, taken: readonly Name[], budget: Budget): Name | undefined {
  const usual = unusedName(keyName(EXTRA), (name) => taken.includes(name));
  if (contains(keys, { space: 'string', text: keyOf(usual) })) return usual;
  const [atom] = someAtoms(subtract(keys, stringAtoms(taken.map(keyOf))), 1, budget).atoms;
  return atom && keyName(atom.text);
}

export class KeyClasses {
  private readonly byNamespace = new Map<string, AtomSet>();

  constructor(private readonly automaton: Automaton) {}

  /** Both sides of a question, with no set of keys left in them. */
  sortedOut(lefts: readonly Term[], right: Frontier): { lefts: readonly Term[]; right: Frontier } {
    const { algebra, attributes } = this.automaton;
    if (!right.hasMembers && !lefts.some((left) => left.hasMembers)) return { lefts, right };
    const members = [...lefts, ...right.terms].flatMap((term) =>
      attributesOf(term).map((use) => use.attribute),
    );
    const sets = distinct(members.flatMap(({ member }) => member?.keys ?? []));
    if (sets.length === 0) return { lefts, right };

    const named = distinct(members.flatMap(({ names }) => names.names));
    const large = classesOfKeys(sets, named, algebra.budget).filter(({ keys }) => {
      const few = mayBeFew(keys) ? someAtoms(keys, MOST_LISTED_KEYS, algebra.budget) : undefined;
      if (few?.all) named.push(...few.atoms.map(({ text }) => keyName(text)));
      return !few?.all;
    });
    const namespaceOf = ({ keys }: KeyClass): string => {
      this.byNamespace.set(String(keys.id), keys);
      return String(keys.id);
    };
    const replacement = (wildcard: Term): Term => {
      if (!wildcard.member || wildcard.names.finite) return wildcard;
      const { keys } = wildcard.member;
      const namespaces = large.filter(({ within }) => !keys || within.includes(keys)).map(namespaceOf);
      const names = named.filter((name) => takesName(wildcard, name));
      return attributes.renamed(wildcard, NameClass.inNamespacesOr(namespaces, names), true);
    };
    const done = new Map<Term, Term>();
    const rewrite = (term: Term): Term =>
      cached(done, term, () => attributes.replace(term, replacement, (part) => part.hasAttributeWildcard));
    return { lefts: lefts.map(rewrite), right: right.map(rewrite) };
  }

  /** A key of the class with this namespace, other than the earlier ones. */
  freshKey(namespace: string, earlier: readonly Name[]): Name | undefined {
    const { algebra } = this.automaton;
    const keys = this.byNamespace.get(namespace);
    if (keys) return keyIn(keys, earlier, algebra.budget);
    return unusedName(keyName(EXTRA), (name) => algebra.attributeNames.has(name) || earlier.includes(name));
  }
}
