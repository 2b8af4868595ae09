import { distinct } from '../../support/collections';
import { attributesOf, type AttributeTest, type AttributeUse } from '../algebra/attributes';
import {
  distinguishedNamespaces,
  expandedName,
  leastName,
  type Name,
  unusedName,
  XSI_TYPE,
} from '../algebra/names';
import { alternativesOf, type Term } from '../algebra/term';
import { typeTagOf } from '../algebra/type-tags';
import type { Attribute } from '../algebra/value';
import { ALL_ATOMS, type AtomSet, classify, subtract, unite } from '../atoms/atom-set';
import { withoutAgreed } from './agreed-attributes';
import type { Automaton, Frontier } from './frontier';

export interface AttributeStep {
  readonly left: Term;
  readonly right: Frontier;
  /** The listed name that the step settles, if it settles just one. */
  readonly name?: Name;
  /** Absent when the step leaves an attribute out, or all the remaining ones. */
  readonly attribute?: Attribute;
  /** False when no atom is known that really takes this step. */
  readonly certain: boolean;
}

/**
 * The ways to settle one more attribute of a value of `left`. Listed names are settled in alphabetical order,
 * so n attributes cost n steps and not n! orders. Then come unlisted names; `added` attributes came before.
 */
export function attributeSteps(
  automaton: Automaton,
  left: Term,
  right: Frontier,
  added: () => number,
): AttributeStep[] {
  const { attributes, algebra } = automaton;
  if (!left.hasAttributes) return [{ left, right: right.closed, certain: true }];
  const agreed = withoutAgreed(automaton, left, right);
  if (agreed) return [{ ...agreed, certain: true }];
  const name = right.threads.reduce(
    (least, { term }) => leastName(least, term.firstAttribute),
    left.firstAttribute,
  );
  let steps: AttributeStep[];
  if (name === undefined) {
    const classes = [left, ...right.terms].flatMap((term) =>
      attributesOf(term).map((use) => use.attribute.names),
    );
    const unlisted = distinguishedNamespaces(classes).map((namespace) =>
      unusedName(expandedName(namespace, 'extra'), (taken) => algebra.attributeNames.has(taken), added()),
    );
    steps = [
      { left: attributes.close(left), right: right.closed, certain: true },
      ...unlisted.flatMap((other) => present(automaton, left, right, other)),
    ];
  } else {
    const without = (term: Term): Term => attributes.without(term, name);
    const absent = { left: without(left), right: right.map(without), certain: true };
    steps = [absent, ...(byType(automaton, left, right, name) ?? present(automaton, left, right, name))].map(
      (step) => ({ ...step, name }),
    );
  }
  return steps.filter((step) => step.left !== algebra.none);
}

/** One alternative of a content, and its attribute terms for the name at hand. */
interface Branch {
  readonly term: Term;
  readonly uses: readonly AttributeUse[];
}

/** A content with `xsi:type` has a branch for each type, and an atom fits one. Only those that it may fit are derived. */
function branchesOf(term: Term, name: Name): Branch[] {
  const branches = alternativesOf(term).map((part) => ({
    term: part,
    uses: attributesOf(part, name),
  }));
  return branches.filter(({ uses }) => uses.length > 0);
}

/** Fewer types are as quickly told apart by their atoms. */
const FEWEST_LOOKED_UP = 8;

/** The steps for `xsi:type`, each type on its own. Undefined unless each branch that takes the attribute has a tag. */
function byType(automaton: Automaton, left: Term, right: Frontier, name: Name): AttributeStep[] | undefined {
  if (name !== XSI_TYPE) return undefined;
  const tags = distinct(branchesOf(left, name).map(({ term }) => typeTagOf(term)));
  if (tags.length < FEWEST_LOOKED_UP || !tags.every((tag) => tag !== undefined)) return undefined;
  return tags.flatMap((tag) => present(automaton, automaton.types.narrow(left, tag), right.typed(tag), name));
}

/** One step for each kind of atom that the attribute can have. */
function present(automaton: Automaton, left: Term, right: Frontier, name: Name): AttributeStep[] {
  const { attributes, algebra } = automaton;
  const leftBranches = branchesOf(left, name);
  const leftUses = leftBranches.flatMap(({ uses }) => uses);
  const offered = distinct(leftUses.filter((use) => !use.negated).map((use) => use.attribute.atoms));
  if (offered.length === 0) return [];
  const atoms = unite(offered);
  const rightBranches = new Map(right.threads.map(({ term }) => [term, branchesOf(term, name)]));
  const rightUses = [...rightBranches.values()].flat().flatMap(({ uses }) => uses);
  // Classes keep an atom out of as many tracked sets as they can, so a set that should hold it is tracked negated.
  const trackedFor = (attribute: Term, wanted: boolean): AtomSet =>
    wanted ? subtract(ALL_ATOMS, attribute.atoms) : attribute.atoms;
  const tracked = distinct([
    ...leftUses
      .filter((use) => use.negated || use.attribute.atoms !== atoms)
      .map((use) => trackedFor(use.attribute, !use.negated)),
    ...rightUses.map((use) => trackedFor(use.attribute, use.negated)),
  ]);
  return classify(atoms, tracked, algebra.budget).map(({ atom, members, certain }) => {
    algebra.budget.spend(tracked.length);
    const holding = new Set(members.map((index) => tracked[index]));
    const matches: AttributeTest = (attribute, wanted) =>
      holding.has(trackedFor(attribute, wanted)) !== wanted;
    const read = (branches: readonly Branch[], test: AttributeTest): Term => {
      const fitting = branches.filter(({ uses }) =>
        uses.some((use) => use.negated || test(use.attribute, false)),
      );
      return algebra.union(
        fitting.map(({ term }) => attributes.without(attributes.after(term, name, test), name)),
      );
    };
    return {
      left: read(
        leftBranches,
        (attribute, negated) => attribute.atoms === atoms || matches(attribute, !negated),
      ),
      right: right.map((term) => read(rightBranches.get(term) ?? [], matches)),
      attribute: { name, atom },
      certain,
    };
  });
}
