import { Algebra } from '../../engine/algebra/algebra';
import { letter } from '../../engine/atoms/atom-set';
import { Automaton } from '../../engine/decide/frontier';
import { type Formula, leaf } from '../../explain/formula';
import { Simplifier } from '../../explain/simplifier';
import type { Definition } from '../../model/definition';
import type { Budget } from '../../support/budget';
import { solve, substitute } from './equation';
import { Reading } from './reading';

const QUESTIONS = 300;

/** Definitions that lead to each other, as equations. Every other type is a letter in them, so nothing is lowered. */
export class System {
  readonly reading: Reading;
  private readonly bodies: Map<Definition, Formula>;
  private readonly simplifier: Simplifier;

  constructor(members: readonly Definition[], budget: Budget) {
    const algebra = new Algebra(budget);
    let letters = 0;
    this.reading = new Reading(new Set(members));
    this.bodies = new Map(members.map((member) => [member, this.reading.formula(member.body)]));
    this.simplifier = new Simplifier(new Automaton(algebra), {
      // Atoms outlive the file, so they are numbered and not named after its text.
      termOf: () => algebra.atom(letter(`x${letters++}`)),
      questions: QUESTIONS,
      keeps: (formula) => this.reading.original(formula) !== undefined,
    });
  }

  /** The body of `target` with the others among `members` eliminated. */
  equationFor(target: Definition, members: readonly Definition[]): Formula | undefined {
    const bodies = new Map(members.map((member) => [member, this.bodies.get(member) as Formula]));
    for (const member of members.toReversed()) {
      if (member === target) continue;
      const unknown = leaf(member.name);
      const solution = solve(unknown, bodies.get(member) as Formula, this.simplifier);
      if (!solution) return undefined;
      bodies.delete(member);
      for (const [other, body] of bodies) bodies.set(other, substitute(body, unknown, solution));
    }
    return bodies.get(target);
  }

  /** A formula equal to `target` that names none of `members`. */
  solutionFor(target: Definition, members: readonly Definition[]): Formula | undefined {
    const body = this.equationFor(target, members);
    return body && solve(leaf(target.name), body, this.simplifier);
  }
}
