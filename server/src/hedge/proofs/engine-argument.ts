// Where no calculus has a rule, the engine is run once more and watched. Pairs that it lays side by side are listed with
// the rule that aligns them; under a pair that differs in shape stand the states that its search settled.
import { Algebra } from '../../engine/algebra/algebra';
import type { Term } from '../../engine/algebra/term';
import { Aligner } from '../../engine/align/aligner';
import type { Alignment } from '../../engine/align/alignment';
import type { State } from '../../engine/decide/queries';
import { type Fate, Search } from '../../engine/decide/search';
import type { Naming } from '../../explain/naming';
import { Lowering } from '../../model/lowering';
import { isXml, type Pattern } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { append } from '../../support/collections';
import { reachable } from '../../support/graph';
import { LIMITS } from '../../support/limits';
import { excerpt } from '../../support/wording';
import type { Derivation, Request, Step } from './derivation';
import { EngineWriter } from './engine-writer';

type Settled = ReadonlyMap<State, Fate>;

const RULES: Partial<Record<Alignment['rule'], Pick<Step, 'rule' | 'reason'>>> = {
  choice: { rule: 'Choice', reason: 'each case fits' },
  product: { rule: 'Parts', reason: 'each part fits its counterpart' },
  repeat: { rule: 'Repeat', reason: 'the counts fit, and so does what is repeated' },
  element: { rule: 'Element', reason: 'the name fits, and so does the content' },
};

/** Steps that may go on past the limit, as the derivation of something that is known to hold. */
export function cutToLimit(all: Iterable<Step>): Derivation {
  const steps: Step[] = [];
  const derivation = { answer: 'yes', steps, folded: 0, glossary: [] } as const;
  for (const step of all) {
    if (steps.length === LIMITS.proofSteps)
      return { ...derivation, limit: `it has more than ${LIMITS.proofSteps} steps` };
    steps.push(step);
  }
  return derivation;
}

/** Why the engine finds that a relation holds. Undefined if the types alone do not show it. Throws `LimitExceeded`. */
export function argue(
  relation: Request['relation'],
  sides: readonly [Pattern, Pattern],
  naming: Naming,
  budget: Budget,
): Derivation | undefined {
  const lowering = new Lowering(new Algebra(budget));
  const { algebra } = lowering;
  const asXml = sides.some(isXml);
  const terms = [lowering.term(sides[0], asXml), lowering.term(sides[1], asXml, true)];
  const [left, right] = relation === '<:' ? terms : [algebra.intersection(terms), algebra.none];
  const argument = new Argument(lowering, left, right);
  if (!argument.close()) return undefined;
  const text = sides.map((side) => excerpt(side)).join(` ${relation} `);
  return cutToLimit(argument.steps(text, new EngineWriter(lowering, naming)));
}

class Argument {
  private readonly aligner: Aligner;
  private readonly root: Alignment;
  private readonly searched = new Map<Alignment, Settled>();

  constructor(
    private readonly lowering: Lowering,
    private readonly left: Term,
    private readonly right: Term,
  ) {
    this.aligner = new Aligner(lowering.automaton);
    this.root = this.aligner.align(left, right);
  }

  /** Searches the pairs that no rule aligns. If one of them fails, which the whole may make up for, it searches the whole. */
  close(): boolean {
    const gaps = [...reachable([this.root], (pair) => this.premises(pair))].filter(
      ({ rule }) => rule !== 'same' && !RULES[rule],
    );
    if (gaps.every((pair) => this.search(pair, pair.left, pair.right))) return true;
    this.searched.clear();
    return this.search(this.root, this.left, this.right);
  }

  *steps(claim: string, writer: EngineWriter): Generator<Step> {
    const cited = this.citedPairs();
    const numbers = new Map<Alignment, number>();
    const pending = [{ pair: this.root, depth: 0 }];
    const textOf = ({ left, right }: Alignment): string => `${writer.type(left)} <: ${writer.type(right)}`;
    const whole = `${writer.type(this.left)} <: ${writer.type(this.right)}`;
    if (whole !== claim) {
      yield {
        depth: 0,
        text: claim,
        status: 'holds',
        rule: 'Unfold',
        reason: 'names and operators are worked out',
      };
      pending[0].depth++;
    }
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { pair, depth } = next;
      const step = { depth, text: pair === this.root ? whole : textOf(pair), status: 'holds' } as const;
      const settled = this.searched.get(pair);
      if (numbers.has(pair)) {
        yield { ...step, rule: 'Again', refersTo: numbers.get(pair) };
      } else if (pair.rule === 'same') {
        yield { ...step, ...this.plainly(pair) };
      } else {
        if (cited.has(pair)) numbers.set(pair, numbers.size + 1);
        const why = settled
          ? { rule: 'Search', reason: 'both sides are read item by item' }
          : RULES[pair.rule];
        yield { ...step, ...why, number: numbers.get(pair) };
        if (settled) yield* this.states(settled, depth + 1, writer);
        for (const part of [...this.premises(pair)].reverse()) pending.push({ pair: part, depth: depth + 1 });
      }
    }
  }

  private premises(pair: Alignment): readonly Alignment[] {
    if (this.searched.has(pair)) return [];
    return pair.rule === 'element' ? [this.aligner.inside(pair)] : pair.parts;
  }

  private citedPairs(): Set<Alignment> {
    const seen = new Set([this.root]);
    const cited = new Set<Alignment>();
    for (const pair of seen)
      for (const part of this.premises(pair)) (seen.has(part) ? cited : seen).add(part);
    return cited;
  }

  private search(pair: Alignment, left: Term, right: Term): boolean {
    const settled = new Map<State, Fate>();
    const observe = (state: State, fate: Fate): void => {
      // A content that is known to fit nothing needs no further argument.
      if (settled.size <= LIMITS.proofSteps && !state.query.full) settled.set(state, fate);
    };
    this.searched.set(pair, settled);
    return !new Search(this.lowering.automaton, { observe }).find(left, right);
  }

  private plainly({ left, right }: Alignment): Pick<Step, 'rule' | 'reason'> {
    if (left === right) return { rule: 'Same', reason: 'the same type' };
    if (left.kind === 'none') return { rule: 'Empty', reason: 'the left side has no values' };
    if (right === this.lowering.algebra.any) return { rule: 'Any', reason: 'the right side has every value' };
    if (left.member) return { rule: 'Key', reason: 'the key is allowed, and so is each value' };
    if (left.kind === 'atom' || left.kind === 'attribute')
      return { rule: 'Atoms', reason: 'each atom is allowed' };
    return { rule: 'Member', reason: 'the right side has it as one of its cases' };
  }

  private *states(settled: Settled, depth: number, writer: EngineWriter): Generator<Step> {
    const byQuery = new Map<State['query'], State[]>();
    for (const state of settled.keys()) append(byQuery, state.query, state);
    for (const [{ element }, states] of byQuery) {
      if (element) yield { depth, text: `inside ${writer.head(element)}:` };
      for (const state of states) {
        const text = `${writer.type(state.left)} against ${writer.type(...state.right.terms)}`;
        yield {
          depth: element ? depth + 1 : depth,
          text,
          status: 'compared',
          ...this.fateOf(state, settled.get(state), writer),
        };
      }
    }
  }

  private fateOf(
    { left, right }: State,
    fate: Fate | undefined,
    writer: EngineWriter,
  ): Pick<Step, 'rule' | 'reason'> {
    if (fate === 'subsumed') return { rule: 'Within', reason: 'the right side plainly has all of it' };
    if (fate === 'covered')
      return { rule: 'Covered', reason: 'an earlier pair has this left side and no more on the right' };
    if (left.hasAttributes || right.hasAttributes) return { rule: 'Attribute' };
    const { derivatives } = this.lowering.automaton;
    const leaves = derivatives.leadingHeads(left).flatMap((head) => derivatives.items(head).leaves);
    const end =
      right.accepting.length > 0
        ? 'both may end'
        : 'only the left may end, which rules out this element on the right';
    const ways = [left.nullable && end, leaves.length > 0 && `on by ${writer.heads(leaves)}`].filter(Boolean);
    return {
      rule: leaves.length > 0 ? 'Read' : 'End',
      reason: ways.join('; ') || 'the left side has no values',
    };
  }
}
