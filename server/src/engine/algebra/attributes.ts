import { cached } from '../../support/collections';
import { contains } from '../atoms/atom-set';
import type { Algebra } from './algebra';
import { keyOf, type Name, type NameClass } from './names';
import type { Membership, Term } from './term';
import { xmlContent } from './xml-content';

/** Whether an attribute term takes the atom at hand. `negated` says that it is on the right of a difference. */
export type AttributeTest = (attribute: Term, negated: boolean) => boolean;

export interface AttributeUse {
  readonly attribute: Term;
  readonly negated: boolean;
}

/** False means that no attribute term in it has the name. It costs one comparison. */
function mayName(term: Term, name: Name): boolean {
  return term.hasAttributeWildcard || (term.firstAttribute !== undefined && term.firstAttribute <= name);
}

export function takesName({ names, member }: Term, name: Name): boolean {
  return names.has(name) && (!member?.keys || contains(member.keys, { space: 'string', text: keyOf(name) }));
}

/** The attribute terms on a term's own level that take the name, or all of them. */
export function attributesOf(term: Term, name?: Name): AttributeUse[] {
  const uses: AttributeUse[] = [];
  const seen = new Set<number>();
  const pending = [{ attribute: term, negated: false }];
  for (let use = pending.pop(); use; use = pending.pop()) {
    const { attribute: part, negated } = use;
    const key = part.id * 2 + Number(negated);
    if (!(name === undefined ? part.hasAttributes : mayName(part, name)) || seen.has(key)) continue;
    seen.add(key);
    if (part.kind === 'attribute' && (name === undefined || takesName(part, name))) uses.push(use);
    const { operands } = part;
    for (let i = operands.length - 1; i >= 0; i--) {
      pending.push({ attribute: operands[i], negated: negated !== (part.kind === 'difference' && i === 1) });
    }
  }
  return uses;
}

/** Derivatives by attributes. Reading the least listed name costs O(1) on a plain list of attributes. */
export class AttributeDerivatives {
  private readonly closed = new Map<Term, Term>();
  /** The algebra does not intern a leaf that has an origin, and states would not merge if these were made twice. */
  private readonly narrowed = new Map<Term['origin'], Map<string, Term>>();
  /** By the member that they were first made from. */
  private readonly renamings = new Map<Term, Map<string, Term>>();

  constructor(private readonly algebra: Algebra) {}

  /** What is left of the values that have the attribute. */
  after(term: Term, name: Name, test: AttributeTest): Term {
    return this.derive(term, name, test, false, new Map());
  }

  /** The values without the attribute. The result no longer lists the name, so it must not be read again. */
  without(term: Term, name: Name): Term {
    const forget = (attribute: Term): Term => this.unlist(attribute, (other) => other === name);
    return this.replace(
      term,
      forget,
      (part) => part.firstAttribute !== undefined && part.firstAttribute <= name,
    );
  }

  /** The same for many names, which the term lists only as exceptions to its wildcards. */
  forgetting(term: Term, names: ReadonlySet<Name>): Term {
    const forget = (attribute: Term): Term => this.unlist(attribute, (name) => names.has(name));
    return this.replace(term, forget, (part) => part.hasAttributeWildcard);
  }

  /** The values without any attribute. */
  close(term: Term): Term {
    return this.replace(
      term,
      () => this.algebra.none,
      (part) => part.hasAttributes,
      this.closed,
    );
  }

  /** Rebuilds the `relevant` parts of a term with each attribute term replaced. */
  replace(
    term: Term,
    replacement: (attribute: Term) => Term,
    relevant: (part: Term) => boolean,
    done = new Map<Term, Term>(),
  ): Term {
    const { algebra } = this;
    const visit = (part: Term): Term => (relevant(part) ? cached(done, part, () => rebuild(part)) : part);
    const rebuild = (part: Term): Term => {
      switch (part.kind) {
        case 'attribute':
          return replacement(part);
        case 'sequence':
          return factors(part, relevant).reduceRight(
            (tail, factor) => algebra.sequence(visit(factor), tail),
            algebra.empty,
          );
        case 'repeat':
          return algebra.repeat(visit(part.first), part.min, part.max);
        case 'difference':
          return algebra.difference(visit(part.first), visit(part.second));
        case 'xml-content':
          return xmlContent(algebra, visit(part.first));
        case 'union':
        case 'interleave':
        case 'intersection':
          return algebra[part.kind](part.parts.map(visit));
        default:
          return part;
      }
    };
    return visit(term);
  }

  /** The member under other names. Those say all if it `dropsKeys`. */
  renamed(member: Term, names: NameClass, dropsKeys = false): Term {
    const { first: original, origin } = member;
    const { keys, isOpen } = member.member as Membership;
    const membership = { keys: dropsKeys ? undefined : keys, isOpen };
    const known = cached(this.renamings, original, () => new Map<string, Term>());
    return cached(known, `${membership.keys?.id} ${names.key}`, () => {
      const term = this.algebra.member(names, () => original.content, membership, origin);
      if (term !== this.algebra.none) term.first = original;
      return term;
    });
  }

  private unlist(attribute: Term, settled: (name: Name) => boolean): Term {
    const names = attribute.names.forgetting(settled);
    if (names === attribute.names) return attribute;
    if (names.empty) return this.algebra.none;
    if (attribute.member) return this.renamed(attribute, names);
    const { atoms, origin } = attribute;
    return cached(
      cached(this.narrowed, origin, () => new Map()),
      `${atoms.id} ${names.key}`,
      () => this.algebra.attribute(names, atoms, origin),
    );
  }

  private derive(
    term: Term,
    name: Name,
    test: AttributeTest,
    negated: boolean,
    done: Map<number, Term>,
  ): Term {
    const { algebra } = this;
    if (!mayName(term, name)) return algebra.none;
    const visit = (part: Term): Term => this.derive(part, name, test, negated, done);
    const inAnyOne = (parts: readonly Term[], join: (parts: Term[]) => Term): Term =>
      algebra.union(
        parts.map((part, i) =>
          visit(part) === algebra.none ? algebra.none : join(parts.with(i, visit(part))),
        ),
      );
    return cached(done, term.id * 2 + Number(negated), () => {
      switch (term.kind) {
        case 'attribute':
          return takesName(term, name) && test(term, negated) ? algebra.empty : algebra.none;
        case 'sequence':
          return inAnyOne(
            factors(term, (part) => mayName(part, name)),
            (parts) => parts.reduceRight((tail, part) => algebra.sequence(part, tail)),
          );
        case 'interleave':
          return inAnyOne(term.parts, (parts) => algebra.interleave(parts));
        case 'repeat':
          return this.inOneRound(term, visit(term.first));
        case 'difference':
          return algebra.difference(visit(term.first), this.derive(term.second, name, test, !negated, done));
        case 'xml-content':
          return xmlContent(algebra, visit(term.first));
        case 'union':
        case 'intersection':
          return algebra[term.kind](term.parts.map(visit));
        default:
          return algebra.none;
      }
    });
  }

  /** The repetition with any one of its rounds replaced by `round`. */
  private inOneRound({ first: body, min, max }: Term, round: Term): Term {
    const { algebra } = this;
    if (round === algebra.none) return round;
    const others = (done: number): Term => algebra.repeat(body, Math.max(min - done, 0), max - done);
    if (!body.hasItems || round === algebra.empty) return algebra.sequence(round, others(1));
    const choices: Term[] = [];
    const last = max === Infinity ? Math.max(min - 1, 0) : max - 1;
    for (let before = 0; before <= last; before++) {
      const earlier = algebra.repeat(body, before, before === last ? max - 1 : before);
      choices.push(algebra.sequenceOf([earlier, round, others(before + 1)]));
    }
    if (body.countsAttributes) return algebra.union(choices);
    // One `any` takes all further attributes. Offering them to each round would grow `(any, a[])*` for ever.
    return algebra.sequence(algebra.star(algebra.anyAttribute), this.close(algebra.union(choices)));
  }
}

/** The factors of a sequence, split only as far as the rest is `relevant`. */
function factors(sequence: Term, relevant: (rest: Term) => boolean): Term[] {
  const parts: Term[] = [];
  let rest = sequence;
  for (; rest.kind === 'sequence' && relevant(rest); rest = rest.second) parts.push(rest.first);
  parts.push(rest);
  return parts;
}
