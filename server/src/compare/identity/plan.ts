// A document that breaks an identity rule needs certain nodes with certain texts, and the rest may be anything. So the old
// type is narrowed to the values that have those nodes, and its smallest value is taken.
//
//   r[a[]?, i[@k?]*]    with two `i` whose `k` is "x"    becomes    r[a[]?, i[@k["x"]], i[@k["x"]], i[@k?]*]
import type { Algebra } from '../../engine/algebra/algebra';
import { type Name, NameClass, XSI_TYPE } from '../../engine/algebra/names';
import type { Term } from '../../engine/algebra/term';
import { xmlContent } from '../../engine/algebra/xml-content';
import { type AtomSet, contains } from '../../engine/atoms/atom-set';
import { literalDatatype, spellingsOf } from '../../engine/atoms/datatype';
import type { Automaton } from '../../engine/decide/frontier';
import { NO_TAG } from '../../engine/decide/type-choices';
import { cached } from '../../support/collections';
import { type Branch, type Pair, stepsOf, type Way } from './pairs';

/** An element that a document must have, perhaps with a text or an attribute. */
export interface Spot {
  /** From the root. */
  readonly way: Way;
  readonly branch?: Branch;
  readonly attribute?: Name;
  readonly text?: string;
}

/** The spots of one group share their elements as far as their ways agree. Two groups share only the first `shared`. */
export interface Plan {
  readonly groups: readonly (readonly Spot[])[];
  readonly shared: number;
}

interface Demand {
  readonly pair?: Pair;
  readonly group: number;
  tag: string;
  /** By attribute. The element's own text is under `undefined`. */
  readonly texts: Map<Name | undefined, string>;
  readonly children: Demand[];
}

/** What to put in the place of a leaf, if it can meet a demand. */
type Want = (leaf: Term) => Term | undefined;

/** The work grows with the subsets of the demands on one element. */
const MOST_WANTS = 8;

/** The plans for two groups, which part as late as they can but not before `least` elements. */
export function* partings(
  first: readonly Spot[],
  second: readonly Spot[],
  ways: readonly [Way, Way],
  least: number,
): Generator<Plan> {
  const [a, b] = ways.map(stepsOf);
  let common = 0;
  while (common < a.length && a[common].pair === b.at(common)?.pair) common++;
  for (let shared = common; shared >= least; shared--) yield { groups: [first, second], shared };
}

/** The values of `term` that follow the plan, or some of them. */
export function planned(automaton: Automaton, term: Term, { groups, shared }: Plan): Term {
  const demand = (group: number, pair?: Pair): Demand => ({
    pair,
    group,
    tag: NO_TAG,
    texts: new Map(),
    children: [],
  });
  const root = demand(0);
  groups.forEach((spots, index) => {
    for (const { way, branch, attribute, text } of spots) {
      let at = root;
      stepsOf(way).forEach(({ pair, from }, depth) => {
        const group = depth < shared ? 0 : index;
        at.tag ||= from.branch.tag;
        const known = at.children.find((child) => child.pair === pair && child.group === group);
        at = known ?? at.children[at.children.push(demand(group, pair)) - 1];
      });
      at.tag ||= branch?.tag ?? NO_TAG;
      if (text !== undefined && (attribute !== undefined || text !== '')) at.texts.set(attribute, text);
    }
  });
  return meeting(automaton, term, root);
}

function meeting(automaton: Automaton, content: Term, { tag, texts, children }: Demand): Term {
  const { algebra } = automaton;
  const only = (text: string): AtomSet => spellingsOf(literalDatatype('string', text));
  const ofText = ([name, text]: readonly [Name | undefined, string]): Want => {
    const narrowed =
      name === undefined ? algebra.atom(only(text)) : algebra.attribute(NameClass.of(name), only(text));
    return (leaf) =>
      leaf.kind === narrowed.kind &&
      (name === undefined || leaf.names.has(name)) &&
      contains(leaf.atoms, { space: 'text', text })
        ? narrowed
        : undefined;
  };
  const ofChild = (child: Demand): Want => {
    const { names, old } = child.pair as Pair;
    const inner = meeting(automaton, old.content, child);
    const narrowed = inner === algebra.none ? undefined : algebra.element(names, inner);
    return (leaf) => (leaf === old ? narrowed : undefined);
  };
  const written = tag === NO_TAG ? texts : new Map([...texts, [XSI_TYPE, tag]]);
  const wants = [...[...written].map(ofText), ...children.map(ofChild)];
  if (wants.length > MOST_WANTS) return algebra.none;
  return holding(algebra, automaton.types.narrow(content, tag), wants);
}

/** The values of a term in which each want is met by a leaf of its own. Sets of wants are bit masks. */
function holding(algebra: Algebra, root: Term, wants: readonly Want[]): Term {
  const masks = new Map<Term, number>();
  const maskOf = (term: Term): number =>
    cached(masks, term, () => {
      algebra.budget.spend();
      if (term.kind === 'variable') return 0;
      return term.operands.length > 0
        ? term.operands.reduce((mask, part) => mask | maskOf(part), 0)
        : wants.reduce((mask, want, i) => (want(term) ? mask | (1 << i) : mask), 0);
    });
  const overSubsets = (mask: number, make: (subset: number) => Term): Term => {
    const choices = [make(0)];
    for (let subset = mask; subset > 0; subset = (subset - 1) & mask) choices.push(make(subset));
    return algebra.union(choices);
  };
  const known = new Map<number, Term>();
  const visit = (term: Term, mask: number): Term => {
    if (mask === 0) return term;
    if ((maskOf(term) & mask) !== mask) return algebra.none;
    return cached(known, term.id * 2 ** MOST_WANTS + mask, () => narrow(term, mask));
  };
  const inRow = (first: Term, second: Term, mask: number): Term =>
    overSubsets(mask & maskOf(first), (own) =>
      algebra.sequence(visit(first, own), visit(second, mask ^ own)),
    );
  const narrow = (term: Term, mask: number): Term => {
    const { first, second, parts, min, max } = term;
    switch (term.kind) {
      case 'union':
        return algebra.union(parts.map((part) => visit(part, mask)));
      case 'sequence':
        return inRow(first, second, mask);
      case 'interleave': {
        // Any one order will do.
        const row = parts.reduceRight((rest, part) => algebra.sequence(part, rest));
        return visit(row, mask);
      }
      case 'repeat': {
        const rest = algebra.repeat(first, Math.max(min - 1, 0), max - 1);
        return overSubsets(mask, (own) =>
          own === 0 ? algebra.none : algebra.sequence(visit(first, own), visit(rest, mask ^ own)),
        );
      }
      case 'intersection':
        return algebra.union(parts.map((part, i) => algebra.intersection(parts.with(i, visit(part, mask)))));
      case 'difference':
        return algebra.difference(visit(first, mask), second);
      case 'xml-content':
        return xmlContent(algebra, visit(first, mask));
      default:
        return wants[Math.log2(mask)]?.(term) ?? algebra.none;
    }
  };
  return visit(root, 2 ** wants.length - 1);
}
