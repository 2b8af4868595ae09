import { append, cached } from '../../support/collections';
import { reachable } from '../../support/graph';
import type { Algebra } from './algebra';
import type { Term } from './term';

/** A body as a choice: each unknown with what comes before it, and under `empty` the rest. */
type Equation = Map<Term, Term>;

/**
 * The least solution of `unknowns[i] = bodies[i]`. The unknowns
 * stand only last in the bodies and in no operand of an interleave, intersection or difference.
 */
export function solveTailRecursion(
  algebra: Algebra,
  unknowns: readonly Term[],
  bodies: readonly Term[],
  withoutVariables = false,
): Term[] {
  const isUnknown = new Set(unknowns);
  const done = new Map<Term, Equation>();
  const equations = bodies.map((body) => new Map(equationOf(algebra, body, isUnknown, done)));
  // Elimination can grow a large group exponentially, but attributes cannot be read through a variable.
  const eliminating = withoutVariables || unknowns.length === 1 || bodies.some((body) => body.hasAttributes);
  return (eliminating ? eliminate : tie)(algebra, unknowns, equations);
}

function add(algebra: Algebra, equation: Equation, prefix: Term, other: Equation): Equation {
  for (const [unknown, before] of other) {
    equation.set(
      unknown,
      algebra.union([equation.get(unknown) ?? algebra.none, algebra.sequence(prefix, before)]),
    );
  }
  return equation;
}

function equationOf(
  algebra: Algebra,
  body: Term,
  unknowns: ReadonlySet<Term>,
  done: Map<Term, Equation>,
): Equation {
  const visit = (term: Term): Equation => equationOf(algebra, term, unknowns, done);
  return cached(done, body, () => {
    const constant: Equation = new Map([[algebra.empty, body]]);
    if (!body.hasUnknown) return constant;
    if (body.kind === 'variable') return unknowns.has(body) ? new Map([[body, algebra.empty]]) : constant;
    if (body.kind === 'union')
      return body.parts.reduce((sum, part) => add(algebra, sum, algebra.empty, visit(part)), new Map());
    if (body.kind === 'repeat' && body.max === 1)
      return add(algebra, new Map([[algebra.empty, algebra.empty]]), algebra.empty, visit(body.first));
    if (body.kind !== 'sequence') return constant;
    const before: Term[] = [];
    let last = body;
    for (; last.kind === 'sequence'; last = last.second) before.push(last.first);
    return add(algebra, new Map(), algebra.sequenceOf(before), visit(last));
  });
}

function termOf(algebra: Algebra, equation: Equation, solutions: ReadonlyMap<Term, Term>): Term {
  return algebra.union(
    [...equation].map(([unknown, before]) => algebra.sequence(before, solutions.get(unknown) ?? unknown)),
  );
}

/** Arden's rule (`X = a, X | b` is `a*, b`) and substitution, one unknown at a time. */
function eliminate(algebra: Algebra, unknowns: readonly Term[], equations: Equation[]): Term[] {
  unknowns.forEach((unknown, i) => {
    const loop = algebra.star(equations[i].get(unknown) ?? algebra.none);
    equations[i].delete(unknown);
    equations[i] = add(algebra, new Map(), loop, equations[i]);
    for (const other of equations) {
      const before = other.get(unknown);
      if (before && other.delete(unknown)) add(algebra, other, before, equations[i]);
    }
  });
  return equations.map((equation) => termOf(algebra, equation, new Map()));
}

/** Keeps the recursion, in new variables that know whether they are nullable. */
function tie(algebra: Algebra, unknowns: readonly Term[], equations: Equation[]): Term[] {
  const nullableWith = new Map<Term, Term[]>();
  equations.forEach((equation, i) => {
    for (const [target, before] of equation) if (before.nullable) append(nullableWith, target, unknowns[i]);
  });
  const nullable = reachable([algebra.empty], (target) => nullableWith.get(target) ?? []);
  const variables = unknowns.map((unknown) =>
    Object.assign(algebra.variable(), { nullable: nullable.has(unknown) }),
  );
  const solutions = new Map(unknowns.map((unknown, i) => [unknown, variables[i]]));
  variables.forEach((variable, i) => (variable.first = termOf(algebra, equations[i], solutions)));
  return variables;
}
