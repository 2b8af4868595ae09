import { attributesOf } from '../algebra/attributes';
import type { Name, NameClass } from '../algebra/names';
import type { Term } from '../algebra/term';
import type { Automaton, Frontier } from './frontier';

/** A content, taken apart. */
interface Factors {
  /** The optional attributes of one name each. */
  readonly optional: Map<Name, Term>;
  readonly others: Term[];
  /** The names that the other factors can take. */
  readonly contested: NameClass[];
}

function factorsOf(content: Term): Factors {
  const optional = new Map<Name, Term>();
  const others: Term[] = [];
  const add = (factor: Term): void => {
    const isOptional = factor.kind === 'repeat' && factor.min === 0 && factor.first.kind === 'attribute';
    const name = isOptional ? factor.first.names.single : undefined;
    if (name === undefined || optional.has(name)) others.push(factor);
    else optional.set(name, factor);
  };
  let rest = content;
  for (; rest.kind === 'sequence' && rest.first.onlyAttributes; rest = rest.second) add(rest.first);
  add(rest);
  return {
    optional,
    others,
    contested: others.flatMap((factor) => attributesOf(factor).map((use) => use.attribute.names)),
  };
}

/**
 * Leaves out, in one step, the optional attributes that both sides have alike, as no smallest witness has them.
 * Most attributes of two versions of a schema are such. Undefined when there is none.
 */
export function withoutAgreed(
  { algebra, attributes }: Automaton,
  left: Term,
  right: Frontier,
): { left: Term; right: Frontier } | undefined {
  if (left.kind !== 'sequence' || right.threads.length > 1) return undefined;
  const own = factorsOf(left);
  algebra.budget.spend(own.optional.size);
  if (own.optional.size === 0) return undefined;
  if (right.dead) return { left: algebra.sequenceOf(own.others), right };

  const other = factorsOf(right.threads[0].term);
  const contested = [...own.contested, ...other.contested];
  const agreed = new Set<Name>();
  for (const [name, { first }] of own.optional) {
    const twin = other.optional.get(name)?.first;
    if (twin?.atoms === first.atoms && !contested.some((names) => names.has(name))) agreed.add(name);
  }
  if (agreed.size === 0) return undefined;
  const remaining = ({ optional, others }: Factors): Term => {
    const kept = others.map((factor) => attributes.forgetting(factor, agreed));
    for (const [name, factor] of optional) if (!agreed.has(name)) kept.push(factor);
    return algebra.sequenceOf(kept);
  };
  return { left: remaining(own), right: right.map(() => remaining(other)) };
}
