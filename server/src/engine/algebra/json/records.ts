// Most objects are plain records: some listed members, and wildcards for the rest. Those are met and compared key by key.
import { cached, distinct } from '../../../support/collections';
import { type AtomSet, classify, intersect } from '../../atoms/atom-set';
import { areDisjoint } from '../../atoms/enumerate';
import type { Algebra } from '../algebra';
import { type AttributeDerivatives, takesName } from '../attributes';
import { type Name, NameClass } from '../names';
import { factorsOf, type Term } from '../term';

export interface Field {
  readonly member: Term;
  readonly required: boolean;
}

export interface PlainRecord {
  readonly listed: ReadonlyMap<Name, Field>;
  /** No two take the same key, and none takes one of `named`. */
  readonly wildcards: readonly Term[];
  /** The listed names, and those that it rules out. */
  readonly named: readonly Name[];
}

/** What takes a key. Undefined when nothing does. */
export function fieldFor({ listed, wildcards }: PlainRecord, name: Name): Field | undefined {
  const field = listed.get(name);
  if (field) return field;
  const member = wildcards.find((wildcard) => takesName(wildcard, name));
  return member && { member, required: false };
}

/** It takes any members, but for those that it names. */
export function isOpenRecord({ wildcards }: PlainRecord): boolean {
  return wildcards.length === 1 && wildcards[0].member?.isOpen === true && !wildcards[0].member.keys;
}

export class Records {
  private readonly known = new Map<Term, PlainRecord | null>();

  constructor(
    private readonly algebra: Algebra,
    private readonly attributes: AttributeDerivatives,
  ) {}

  /** Undefined for a content that is not a plain record. */
  of(content: Term): PlainRecord | undefined {
    return cached(this.known, content, () => this.read(content)) ?? undefined;
  }

  /** The term for one key of a field. */
  single({ member }: Field, name: Name): Term {
    return member.names.single === name ? member : this.attributes.renamed(member, NameClass.of(name), true);
  }

  factor(field: Field, name: Name): Term {
    const one = this.single(field, name);
    return field.required ? one : this.algebra.optional(one);
  }

  /** The objects of both. `ofJson` says that all values are JSON, so that an open wildcard changes none. */
  meet(a: PlainRecord, b: PlainRecord, ofJson: boolean, meetValues: (a: Term, b: Term) => Term): Term {
    const { algebra } = this;
    const both = (x: Term, y: Term, names: NameClass, keys?: AtomSet): Term => {
      const [xOpen, yOpen] = [x.member?.isOpen === true, y.member?.isOpen === true];
      const kept = ofJson && yOpen ? x : ofJson && xOpen ? y : undefined;
      if (kept && keys === kept.member?.keys)
        return names.key === kept.names.key ? kept : this.attributes.renamed(kept, names);
      const value = (): Term => kept?.content ?? meetValues(x.content, y.content);
      return algebra.member(names, value, { keys, isOpen: xOpen && yOpen }, (kept ?? x).origin);
    };
    const named = distinct([...a.named, ...b.named]);
    const factors: Term[] = [];
    algebra.budget.spend(named.length);
    for (const name of named) {
      const [x, y] = [fieldFor(a, name), fieldFor(b, name)];
      const required = x?.required === true || y?.required === true;
      if (!x || !y) {
        if (required) return algebra.none;
        continue;
      }
      const member = both(x.member, y.member, NameClass.of(name));
      factors.push(required ? member : algebra.optional(member));
    }
    for (const x of a.wildcards) {
      for (const y of b.wildcards) {
        const sets = [x, y].flatMap(({ member }) => member?.keys ?? []);
        const keys = sets.length === 2 ? intersect(sets[0], sets[1]) : sets.at(0);
        if (keys && sets.length === 2 && classify(keys, [], algebra.budget).length === 0) continue;
        factors.push(algebra.star(both(x, y, x.names.intersect(y.names), keys)));
      }
    }
    return algebra.sequenceOf(factors);
  }

  private read(content: Term): PlainRecord | null {
    const listed = new Map<Name, Field>();
    const wildcards: Term[] = [];
    const add = (factor: Term): boolean => {
      const isOptional = factor.kind === 'repeat' && factor.min === 0;
      const member = isOptional ? factor.first : factor;
      const name = member.names.single;
      if (!member.member) return factor.kind === 'empty';
      if (name === undefined)
        return isOptional && factor.max === Infinity && member.names.open && wildcards.push(member) > 0;
      if (listed.has(name)) return false;
      listed.set(name, { member, required: !isOptional });
      return true;
    };
    if (!factorsOf(content).every(add) || !this.areApart(wildcards, listed)) return null;
    return { listed, wildcards, named: distinct([...listed.keys(), ...(wildcards[0]?.names.names ?? [])]) };
  }

  private areApart(wildcards: readonly Term[], listed: PlainRecord['listed']): boolean {
    const apart = (a?: AtomSet, b?: AtomSet): boolean => !!a && !!b && areDisjoint(a, b, this.algebra.budget);
    return wildcards.every(
      ({ names, member }, i) =>
        names.key === wildcards[0].names.key &&
        (i > 0 || [...listed.keys()].every((name) => !names.has(name))) &&
        wildcards.slice(0, i).every((other) => apart(member?.keys, other.member?.keys)),
    );
  }
}
