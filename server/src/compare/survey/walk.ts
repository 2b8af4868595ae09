// Walks two small terms side by side, as the search does, but on one level only and on past each refusal, as a
// validator goes on after an error. Child elements are taken by name, and their contents are left to the caller.
//
//     a?, b, c   against   b, d, c      refuses `a` at the start, and misses `d` after `b`
import { attributesOf } from '../../engine/algebra/attributes';
import type { Move } from '../../engine/algebra/derivatives';
import { type Name, namespaceOf, XSI_NAMESPACE } from '../../engine/algebra/names';
import { pairKey, type Term } from '../../engine/algebra/term';
import {
  type Attribute,
  isElement,
  type Item,
  makeValue,
  type Run,
  type Value,
} from '../../engine/algebra/value';
import { contains, EMPTY_TEXT } from '../../engine/atoms/atom-set';
import { type AttributeStep, attributeSteps } from '../../engine/decide/attribute-steps';
import { advance } from '../../engine/decide/counts';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import { isNegation } from '../../engine/decide/heads';
import { project, serialise } from '../../engine/decide/interleaving';
import { atomOutcomes } from '../../engine/decide/item-classes';
import { jumpLength } from '../../engine/decide/jumps';
import type { SmallestValues } from '../../engine/decide/smallest';
import { detour, expectedAt, requiredAttributes, takes } from '../../explain/expectation';
import { afterAttributes, waysToComplete } from '../../explain/required-attributes';
import { distinct } from '../../support/collections';
import { Heap, type Prioritised } from '../../support/heap';
import { type Choice, type Choices, outcomeByName } from './choices';
import { OTHER_BREAK } from './costs';
import { thinned } from './thinning';

/** An interleave against a sequence has exponentially many states, and its breaks show in the first few. */
const MOST_STATES = 4000;
/** Once it has a refusal, a walk ends after so many steps. */
const MOST_ENTRIES = 60_000;

/** A way into a term: what has been read, last first, and what both sides still allow. */
export interface Step {
  readonly left: Term;
  readonly right: Frontier;
  /** The size of what has been read, with the surcharges on the way. */
  readonly cost: number;
  readonly previous?: Step;
  readonly attribute?: Attribute;
  readonly run?: Run;
  /** The left side's leaf that took the run. */
  readonly leaf?: Term;
}

/** What is wrong at a refusal, as far as telling causes apart needs. */
type Fault =
  /** The right side has no such item, or no such attribute, in this content. */
  | { readonly kind: 'unknown'; readonly leaf: Term }
  /** The right side's leaves want another text. */
  | { readonly kind: 'value'; readonly wanted: readonly Term[] }
  | { readonly kind: 'missing'; readonly wanted: readonly Term[] }
  /** The right side takes the element only with an `xsi:type`. */
  | { readonly kind: 'untyped' }
  /** The left side's leaves stand in an order, or a number, that the right side does not allow. */
  | { readonly kind: 'arrangement'; readonly leaves: readonly Term[] };

/** A place where the right side refuses what the left side does next. */
export interface Stop {
  readonly at: Step;
  readonly fault: Fault;
  /** What the left side allows afterwards. */
  readonly rest: Term;
  /** For a pair that was probed and not walked: a whole value of its left term. */
  readonly value?: Value;
  /** With neither an item nor an attribute, the left side ends here, or leaves out an attribute. */
  readonly item?: Item;
  readonly attribute?: Attribute;
  /** The left side's leaves for the item or attribute. */
  readonly leaves: readonly Term[];
  /** Of the smallest value of the left term that passes here. */
  readonly cost: number;
}

/** An element that both sides allow, and whose contents are still to be compared. */
export interface Child {
  readonly at: Step;
  readonly name: Name;
  readonly leaf: Term;
  readonly rest: Term;
  /** The right side's elements for it. */
  readonly owners: readonly Term[];
  /** Of all that stands around it in the smallest value. */
  readonly cost: number;
}

export interface Tools {
  readonly automaton: Automaton;
  readonly smallest: SmallestValues;
  readonly choices: Choices;
}

export class Walk {
  readonly stops: Stop[] = [];
  readonly children: Child[] = [];
  /** Where the smallest value that both sides allow ends. */
  common: Step | undefined;
  /** False when refusals may have been missed. */
  exact = true;
  private readonly automaton: Automaton;
  private readonly smallest: SmallestValues;
  private readonly queue = new Heap<Prioritised & { readonly step: Step }>();
  /** By the choices of one head: the least cost at which its children have been listed. */
  private readonly listed = new Map<object, number>();
  private order = 0;

  /** With `firstOnly`, it ends at the first refusal. */
  constructor(
    private readonly tools: Tools,
    left: Term,
    private readonly right: Term,
    firstOnly = false,
  ) {
    ({ automaton: this.automaton, smallest: this.smallest } = tools);
    const { algebra, derivatives } = this.automaton;
    const most = MOST_STATES + 4 * derivatives.items(left).leaves.length;
    const visited = new Set<number>();
    const start = thinned(algebra, left, right);
    this.exact = start === left;
    this.push({ left: start, right: this.automaton.start([right]), cost: 0 });
    for (
      let next = this.queue.pop();
      next && !(firstOnly && this.stops.length > 0);
      next = this.queue.pop()
    ) {
      const { step } = next;
      const key = pairKey(step.left.id * 2 + Number(endsInText(step)), step.right.id);
      if (visited.has(key)) continue;
      if (visited.add(key).size > most || (this.stops.length > 0 && this.order > MOST_ENTRIES)) {
        this.exact = false;
        break;
      }
      algebra.budget.spend(8);
      if (step.left.hasAttributes || step.right.hasAttributes) this.readAttribute(step);
      else this.readItem(step);
    }
  }

  private push(step: Step): void {
    this.queue.push({ priority: step.cost, order: this.order++, step });
  }

  /** `own` is the cost of the item or attribute. */
  private record(stop: Omit<Stop, 'cost'>, own: number): void {
    const cost = stop.at.cost + own + this.smallest.costOf(stop.rest);
    if (cost !== Infinity) this.stops.push({ ...stop, cost });
  }

  private readAttribute(at: Step): void {
    const count = (): number => {
      let added = 0;
      for (let step: Step | undefined = at; step; step = step.previous)
        added += Number(step.attribute !== undefined);
      return added;
    };
    for (const step of attributeSteps(this.automaton, at.left, at.right, count)) {
      this.exact &&= step.certain;
      if (!step.certain) continue;
      const { left, attribute } = step;
      const leaves = attribute
        ? attributesNamed([at.left], attribute.name).filter((leaf) => contains(leaf.atoms, attribute.atom))
        : [];
      const own = leaves.length > 0 ? 1 + this.smallest.surcharge(leaves[0]) : 0;
      const right = step.right.dead ? this.refuseAttribute(at, step, leaves, own) : step.right;
      const cost = at.cost + own + (step.right.dead ? OTHER_BREAK : 0);
      if (right) this.push({ previous: at, left, right, attribute, cost });
    }
  }

  /** Gives the state from which to go on, if there is any sense in that. */
  private refuseAttribute(
    at: Step,
    { left: rest, attribute, name }: AttributeStep,
    leaves: readonly Term[],
    own: number,
  ): Frontier | undefined {
    const { attributes, algebra } = this.automaton;
    const wanted = attribute ? attributesNamed(at.right.terms, attribute.name) : this.lacking(at, name);
    const fault: Fault =
      attribute && wanted.length === 0
        ? { kind: 'unknown', leaf: leaves[0] }
        : { kind: attribute ? 'value' : 'missing', wanted };
    this.record({ at, fault, rest, attribute, leaves }, own);
    const settled = attribute ? name : (name ?? wanted[0]?.names.single);
    if (settled === undefined || namespaceOf(settled) === XSI_NAMESPACE) return undefined;
    return at.right.map((term) =>
      attributes.without(
        algebra.union([term, attributes.after(term, settled, (_, negated) => !negated)]),
        settled,
      ),
    );
  }

  /** The attributes that would meet the demand that this state fails. Earlier steps may have ruled some out. */
  private lacking(at: Step, leftOut: Name | undefined): Term[] {
    const { automaton } = this;
    const next =
      leftOut === undefined
        ? requiredAttributes(automaton, at.right)
        : attributesNamed(at.right.terms, leftOut);
    const name = next[0]?.names.single;
    if (name === undefined) return next;
    const rest = afterAttributes(automaton, [this.right], valueBefore(at).attributes);
    const others = waysToComplete(automaton, rest, name).flat();
    return others.some(({ names }) => names.has(name)) ? distinct([next[0], ...others]) : next;
  }

  private readItem(step: Step): void {
    const { automaton } = this;
    const { derivatives } = automaton;
    const left = serialise(automaton, step.left, step.right);
    const at = { ...step, left, right: project(automaton, left, step.right, true) };
    if (left.nullable && at.right.accepting.length === 0) {
      const wanted =
        detour(automaton, at.right, (state) => state.accepting.length > 0)?.first ??
        expectedAt(automaton, at.right);
      const isText = wanted.length > 0 && wanted.every(({ kind }) => kind === 'atom');
      const fault: Fault = { kind: isText ? 'value' : 'missing', wanted };
      this.record({ at, fault, rest: automaton.algebra.empty, leaves: [] }, 0);
    } else if (left.nullable && at.cost < (this.common?.cost ?? Infinity)) this.common = at;
    const { moves, gates } = derivatives.linearForm(left);
    // What passes a gate hangs on more than its name.
    if (gates.length > 0 || at.right.heads.literals.some(isNegation)) this.exact = false;
    for (const move of moves) {
      if (this.smallest.costOf(move.next) === Infinity) continue;
      if (move.head.hasAtoms) this.readTexts(at, move);
      if (move.head.hasElements) this.readElements(at, move);
    }
  }

  private advance(
    at: Step,
    move: Move,
    { leaf, item, cost }: Choice<Item>,
    reached: Frontier,
    extra = 0,
  ): void {
    const { automaton } = this;
    const count =
      isElement(item) && extra === 0 ? jumpLength(automaton, at.left, at.right, move, reached) : 1;
    const jump = (term: Term): Term => advance(automaton.algebra, term, count);
    const left = count > 1 ? jump(at.left) : move.next;
    const right = project(automaton, left, count > 1 ? at.right.map(jump) : reached, true);
    this.push({
      previous: at,
      left,
      right,
      run: { item, count },
      leaf,
      cost: at.cost + count * cost + extra,
    });
  }

  private readTexts(at: Step, move: Move): void {
    const { automaton } = this;
    const classes = atomOutcomes(automaton, move.head, at.right.heads, endsInText(at));
    for (const { atom: item, outcome, certain } of classes) {
      const leaf = automaton.derivatives.items(move.head).atomTerms.find((each) => takes(each, item));
      if (!certain || !leaf) {
        this.exact = false;
        continue;
      }
      const reached = at.right.after(outcome);
      if (!reached.dead) {
        this.advance(at, move, { leaf, item, cost: 1 }, reached);
        continue;
      }
      // Where no content at all is refused, blank content adds nothing.
      if (item.text.trim() === '' && at.left.nullable && at.right.accepting.length === 0) continue;
      const wanted = expectedAt(automaton, at.right).filter(
        (each) => each.kind === 'atom' && each.origin && each.atoms !== EMPTY_TEXT,
      );
      const fault: Fault = wanted.length > 0 ? { kind: 'value', wanted } : { kind: 'unknown', leaf };
      this.record({ at, fault, rest: move.next, item, leaves: [leaf] }, 1);
    }
  }

  private readElements(at: Step, move: Move): void {
    const byOutcome = this.tools.choices.of(move.head, at.right.heads);
    const cost = at.cost + this.smallest.costOf(move.next);
    const isCheaper = cost < (this.listed.get(byOutcome) ?? Infinity);
    if (isCheaper) this.listed.set(byOutcome, cost);
    for (const [outcome, choices] of byOutcome) {
      const reached = at.right.after(outcome);
      if (reached.dead) {
        this.refuseElements(at, move, choices);
        continue;
      }
      this.advance(at, move, choices[0], reached);
      if (isCheaper) for (const choice of choices) this.descend(at, move, choice, cost);
    }
  }

  private descend(at: Step, move: Move, { leaf, item: { name } }: Choice, cost: number): void {
    const owners = this.tools.choices.namesakes(at.right.heads, name);
    // Which way the right side goes on then hangs on the content, and the walk has gone on along all of them.
    if (owners.length > 1 && at.right.heads.descent(name).start.greatestLabel > 0) this.exact = false;
    this.children.push({ at, name, leaf, rest: move.next, owners, cost });
  }

  private refuseElements(at: Step, move: Move, refused: readonly Choice[]): void {
    const anywhere = this.automaton.derivatives.items(this.right);
    // A wildcard that is gone takes with it the declared elements that it let in.
    const wildcard = refused.find(({ leaf }) => !leaf.names.finite)?.leaf;
    let isGone = false;
    for (const choice of refused) {
      const isFirst = choice === refused[0];
      const { leaf, item, cost } = choice;
      const elsewhere = anywhere.named(item.name);
      if (elsewhere.length > 0) {
        if (isFirst || !wildcard || elsewhere[0].names.finite)
          this.refuseMisplaced(at, move, choice, elsewhere);
      } else if (!isGone || !wildcard) {
        const fault = { kind: 'unknown', leaf: wildcard ?? leaf } as const;
        this.record({ at, fault, rest: move.next, item, leaves: [leaf] }, cost);
        if (!isGone && !at.right.dead)
          this.advance(at, move, choice, this.withOrWithoutAnItem(at.right), OTHER_BREAK);
        isGone = true;
      }
    }
  }

  private refuseMisplaced(at: Step, move: Move, choice: Choice, owners: readonly Term[]): void {
    const { automaton, smallest } = this;
    const { leaf, item } = choice;
    const { name } = item;
    const rest = move.next;
    const way = detour(automaton, at.right, (state) => !state.descent(name).start.dead);
    const late =
      way && smallest.of(rest)?.runs.find((run) => way.first.some((first) => takes(first, run.item)));
    const others = late
      ? automaton.derivatives.items(rest).leaves.filter((other) => takes(other, late.item))
      : (at.leaf ?? []);
    const fault: Fault =
      way && !late
        ? { kind: 'missing', wanted: way.first }
        : { kind: 'arrangement', leaves: [leaf, others].flat() };
    this.record({ at, fault, rest, item, leaves: [leaf] }, choice.cost);
    this.children.push({ at, name, leaf, rest, owners, cost: at.cost + smallest.costOf(rest) + OTHER_BREAK });
    const reached = way
      ? way.reached.after(outcomeByName(automaton, way.reached.headsFor(name), name))
      : at.right;
    this.advance(at, move, choice, reached, OTHER_BREAK);
  }

  /** An unknown element is either extra, or stands in place of the one that is expected. */
  private withOrWithoutAnItem(at: Frontier): Frontier {
    const replaced = at.after(
      this.automaton.heads.outcome(at.heads.literals.filter((literal) => !isNegation(literal))),
    );
    return this.automaton.frontier([...at.ids, ...replaced.ids]);
  }
}

/** What has been read on the way to a step. */
export function valueBefore(last: Step): Value {
  const steps: Step[] = [];
  for (let step: Step | undefined = last; step; step = step.previous) steps.push(step);
  steps.reverse();
  return makeValue(
    steps.flatMap((step) => step.attribute ?? []),
    steps.flatMap((step) => step.run ?? []),
  );
}

function attributesNamed(terms: readonly Term[], name: Name): Term[] {
  return terms.flatMap((term) => attributesOf(term, name).map((use) => use.attribute));
}

function endsInText({ run }: Step): boolean {
  return run !== undefined && !isElement(run.item);
}
