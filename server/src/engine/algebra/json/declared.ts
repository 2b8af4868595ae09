import { cached, distinct } from '../../../support/collections';
import { IdListMap } from '../../../support/id-set';
import { ALL_ATOMS, unite } from '../../atoms/atom-set';
import type { Algebra } from '../algebra';
import { attributesOf, takesName } from '../attributes';
import { ARRAY, NameClass, OBJECT, REPEATING_ARRAY } from '../names';
import { contentsOfElements, factorsOf, idsOf, type Term, termSet } from '../term';
import type { JsonItems } from './items';

/**
 * The values of a JSON type that have no member which only an open object lets in. A branch of a choice declares its own
 * members. Where schemas apply together and are no plain record, as with conditions, a member that any of them declares counts.
 */
export class Declared {
  private readonly algebra: Algebra;
  private readonly known = new Map<Term, Term>();
  private readonly outlines = new IdListMap<Term>();

  constructor(private readonly json: JsonItems) {
    this.algebra = json.derivatives.algebra;
  }

  of(term: Term): Term {
    return term.hasElements || term.hasMembers ? cached(this.known, term, () => this.rebuild(term)) : term;
  }

  private rebuild(term: Term): Term {
    const { algebra } = this;
    const { names, member, origin } = term;
    const of = (part: Term): Term => this.of(part);
    switch (term.kind) {
      case 'element':
        return algebra.element(names, () => of(term.content), origin);
      case 'attribute':
        return !member || member.isOpen
          ? algebra.none
          : algebra.member(names, () => of(term.content), member, origin);
      case 'sequence':
        return algebra.sequenceOf(factorsOf(term).map(of));
      case 'repeat':
        return algebra.repeat(of(term.first), term.min, term.max);
      case 'difference':
        return algebra.difference(of(term.first), term.second);
      case 'union':
      case 'interleave':
        return algebra[term.kind](term.parts.map(of));
      default:
        return algebra.intersection([
          term,
          term.hasMembers ? this.membersOf([term]) : this.entriesOf([term]),
        ]);
    }
  }

  /** Any values whose members one of these choices of items declares, at any depth. */
  private outline(choices: Term[]): Term {
    const { algebra } = this;
    const all = termSet(choices);
    return this.outlines.intern(idsOf(all), () => {
      const contents = (...names: string[]): readonly Term[] =>
        contentsOfElements(
          all.flatMap((choice) => names.flatMap((name) => this.json.derivatives.items(choice).named(name))),
        );
      return algebra.union([
        algebra.atom(ALL_ATOMS),
        algebra.element(NameClass.of(OBJECT), () => this.membersOf(contents(OBJECT))),
        algebra.element(NameClass.ofAll([ARRAY, REPEATING_ARRAY]), () =>
          this.entriesOf(contents(ARRAY, REPEATING_ARRAY)),
        ),
      ]);
    });
  }

  private entriesOf(contents: readonly Term[]): Term {
    const leaves = contents.flatMap((content) => this.json.derivatives.items(content).leaves);
    return this.algebra.star(this.outline(leaves));
  }

  private membersOf(contents: readonly Term[]): Term {
    const { algebra } = this;
    const members = contents
      .flatMap((content) => attributesOf(content))
      .flatMap(({ attribute, negated }) => (!negated && attribute.member?.isOpen === false ? attribute : []));
    const wildcards = members.filter(({ names }) => !names.finite);
    const names = distinct(members.flatMap((member) => member.names.single ?? []));
    const valueOf = (declaring: readonly Term[]) => (): Term =>
      this.outline(declaring.map(({ content }) => content));
    algebra.budget.spend((names.length * members.length) >> 4);
    const factors = names.map((name) => {
      const declaring = members.filter((member) => takesName(member, name));
      return algebra.optional(algebra.member(NameClass.of(name), valueOf(declaring), { isOpen: false }));
    });
    if (wildcards.length === 0) return algebra.sequenceOf(factors);
    const sets = wildcards.flatMap(({ member }) => member?.keys ?? []);
    const keys = sets.length === wildcards.length ? unite(sets) : undefined;
    const others = algebra.member(NameClass.ANY.subtract(NameClass.ofAll(names)), valueOf(wildcards), {
      keys,
      isOpen: false,
    });
    return algebra.sequenceOf([...factors, algebra.star(others)]);
  }
}
