import { attributesOf } from '../../engine/algebra/attributes';
import type { Move } from '../../engine/algebra/derivatives';
import { type Name, namespaceOf, XSI_NAMESPACE } from '../../engine/algebra/names';
import { pairKey, type Term } from '../../engine/algebra/term';
import { type Element, isElement, type Item, sizeOf, type Value } from '../../engine/algebra/value';
import { contains } from '../../engine/atoms/atom-set';
import { type AttributeStep, attributeSteps } from '../../engine/decide/attribute-steps';
import { advance } from '../../engine/decide/counts';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import { type HeadSet, isNegation, type Outcome } from '../../engine/decide/heads';
import { project, serialise } from '../../engine/decide/interleaving';
import { atomOutcomes, distinguishedNames } from '../../engine/decide/item-classes';
import { jumpLength } from '../../engine/decide/jumps';
import type { SmallestValues } from '../../engine/decide/smallest';
import { detour, expectedAt, requiredAttributes, takes } from '../../explain/expectation';
import { append, cached } from '../../support/collections';
import { Heap, type Prioritised } from '../../support/heap';
import { Causes, type Fault } from '../breaks/causes';
import type { ContentPair, Site, Walk } from './site';

/** A document that shows one break should not show another, unless it cannot be helped. */
const PENALTY = 2 ** 24;
/** Among documents of one size, those without wildcards and `xsi:` attributes are easier to read. */
const ODDITY = 2 ** -10;
/** An interleave against a sequence has exponentially many states, and its breaks show in the first few. */
const MOST_WALKS_IN_A_CONTENT = 4000;

/** The smallest element of one name that a leaf allows. */
interface Choice {
  readonly leaf: Term;
  readonly item: Element;
}

/** The elements of an old head, by what the new heads make of their names. Each list has the smallest first. */
interface Sorting {
  readonly byOutcome: Map<Outcome, Choice[]>;
  /** The least context in which their contents have been queued. */
  context: number;
}

/**
 * Finds every place where the new side refuses what the old side allows. Each content is compared on its own, taking
 * child elements by name alone, and the walk goes on past a refusal as a validator does after an error. This is
 * complete where a name and its place decide the content, as in DTDs and XSDs. Elsewhere it may miss, but never errs.
 */
export class Survey {
  readonly causes = new Causes();
  private readonly queue = new Heap<Prioritised & { readonly walk: Walk }>();
  private readonly contexts = new Map<number, number>();
  private readonly visited = new Map<ContentPair, Set<number>>();
  private readonly sortings = new Map<number, Sorting>();
  private readonly elements = new Map<Value, Map<Name, Element>>();
  private order = 0;

  constructor(
    private readonly automaton: Automaton,
    private readonly smallest: SmallestValues,
  ) {}

  /** When a limit stops it, `causes` holds what was found until then. */
  run(left: Term, right: Term): void {
    this.open({ left, start: this.automaton.start([right]), context: 0, owners: () => [] });
    for (let next = this.queue.pop(); next; next = this.queue.pop()) {
      const { walk } = next;
      const { pair } = walk;
      if (pair.context > (this.contexts.get(pairKey(pair.left.id, pair.start.id)) as number)) continue;
      const visited = cached(this.visited, pair, () => new Set());
      const key = pairKey(walk.left.id * 2 + Number(endsInText(walk)), walk.right.id);
      if (visited.has(key) || visited.size > MOST_WALKS_IN_A_CONTENT) continue;
      visited.add(key);
      this.automaton.algebra.budget.spend(8);
      if (walk.left.hasAttributes || walk.right.hasAttributes) this.readAttribute(walk);
      else this.readItem(walk);
    }
  }

  private open(pair: ContentPair): void {
    const key = pairKey(pair.left.id, pair.start.id);
    if (pair.context >= (this.contexts.get(key) ?? Infinity)) return;
    this.contexts.set(key, pair.context);
    this.push({ pair, left: pair.left, right: pair.start, cost: 0 });
  }

  private push(walk: Walk): void {
    this.queue.push({ priority: walk.pair.context + walk.cost, order: this.order++, walk });
  }

  private record(site: Site, fault: Fault): void {
    const { at, item, attribute } = site;
    const rest = this.smallest.of(site.rest);
    if (rest)
      this.causes.add(
        site,
        fault,
        at.pair.context + at.cost + (item ? sizeOf(item) : attribute ? 1 : 0) + rest.size,
      );
  }

  private readAttribute(at: Walk): void {
    const count = (): number => {
      let added = 0;
      for (let walk: Walk | undefined = at; walk; walk = walk.previous)
        added += Number(walk.attribute !== undefined);
      return added;
    };
    for (const step of attributeSteps(this.automaton, at.left, at.right, count)) {
      if (!step.certain) continue;
      const { left, attribute } = step;
      const right = step.right.dead ? this.refuseAttribute(at, step) : step.right;
      const size = attribute ? 1 + (namespaceOf(attribute.name) === XSI_NAMESPACE ? ODDITY : 0) : 0;
      const cost = at.cost + size + (step.right.dead ? PENALTY : 0);
      if (right) this.push({ pair: at.pair, previous: at, left, right, attribute, cost });
    }
  }

  /** Gives the state from which to go on, if there is any sense in that. */
  private refuseAttribute(at: Walk, { left: rest, attribute, name }: AttributeStep): Frontier | undefined {
    const { attributes, algebra } = this.automaton;
    const named = (terms: readonly Term[]): Term[] =>
      terms.flatMap((term) => attributesOf(term, attribute?.name ?? name).map((use) => use.attribute));
    const wanted =
      (attribute ?? name) === undefined
        ? requiredAttributes(this.automaton, at.right)
        : named(at.right.terms);
    if (attribute) {
      const leaves = named([at.left]).filter((leaf) => contains(leaf.atoms, attribute.atom));
      this.record(
        { at, rest, attribute, leaves },
        wanted.length > 0 ? { kind: 'value', wanted } : { kind: 'unknown', leaf: leaves[0] },
      );
    } else {
      this.record({ at, rest, missing: wanted, leaves: [] }, { kind: 'missing', wanted });
    }
    const settled = attribute ? name : (name ?? wanted[0]?.names.single);
    if (settled === undefined || namespaceOf(settled) === XSI_NAMESPACE) return undefined;
    return at.right.map((term) =>
      attributes.without(
        algebra.union([term, attributes.after(term, settled, (_, negated) => !negated)]),
        settled,
      ),
    );
  }

  private readItem(walk: Walk): void {
    const { automaton } = this;
    const left = serialise(automaton, walk.left, walk.right);
    const at = { ...walk, left };
    if (left.nullable && at.right.accepting.length === 0) {
      const wanted =
        detour(automaton, at.right, (state) => state.accepting.length > 0)?.first ??
        expectedAt(automaton, at.right);
      const isText = wanted.length > 0 && wanted.every(({ kind }) => kind === 'atom');
      this.record(
        { at, rest: automaton.algebra.empty, leaves: [] },
        { kind: isText ? 'value' : 'missing', wanted },
      );
    }
    for (const move of automaton.derivatives.linearForm(left).moves) {
      const rest = this.smallest.of(move.next);
      if (!rest) continue;
      if (move.head.hasAtoms) this.readTexts(at, move);
      if (move.head.hasElements) this.readElements(at, move, rest);
    }
  }

  private step(at: Walk, move: Move, leaf: Term, item: Item, reached: Frontier, penalty = 0): void {
    const { automaton } = this;
    const count =
      isElement(item) && penalty === 0 ? jumpLength(automaton, at.left, at.right, move, reached) : 1;
    const jump = (term: Term): Term => advance(automaton.algebra, term, count);
    const left = count > 1 ? jump(at.left) : move.next;
    const right = count > 1 ? at.right.map(jump) : reached;
    const projected = project(automaton, left, right, true);
    this.push({
      pair: at.pair,
      previous: at,
      left,
      right: projected,
      run: { item, count },
      leaf,
      cost: at.cost + count * sizeOf(item) + penalty,
    });
  }

  private readTexts(at: Walk, move: Move): void {
    const { automaton } = this;
    for (const { atom: item, outcome, certain } of atomOutcomes(
      automaton,
      move.head,
      at.right.heads,
      endsInText(at),
    )) {
      const leaf = automaton.derivatives.items(move.head).atomTerms.find((each) => takes(each, item));
      if (!certain || !leaf) continue;
      const reached = at.right.after(outcome);
      if (!reached.dead) {
        this.step(at, move, leaf, item, reached);
        continue;
      }
      // Where no content at all is refused, blank content adds nothing.
      if (item.text.trim() === '' && at.left.nullable && at.right.accepting.length === 0) continue;
      const wanted = expectedAt(automaton, at.right).filter((each) => each.kind === 'atom' && each.origin);
      this.record(
        { at, rest: move.next, item, leaves: [leaf] },
        wanted.length > 0 ? { kind: 'value', wanted } : { kind: 'unknown', leaf },
      );
    }
  }

  private readElements(at: Walk, move: Move, rest: Value): void {
    const sorting = this.sort(move.head, at.right.heads);
    const context = at.pair.context + at.cost + 1 + rest.size;
    const improved = context < sorting.context;
    if (improved) sorting.context = context;
    for (const [outcome, choices] of sorting.byOutcome) {
      const reached = at.right.after(outcome);
      if (reached.dead) {
        for (const choice of choices) this.refuseElement(at, move, rest, choice, choices);
        continue;
      }
      this.step(at, move, choices[0].leaf, choices[0].item, reached);
      if (improved)
        for (const choice of choices)
          this.descend(at, move, choice, context, () => expectedAt(this.automaton, at.right), at.right);
    }
  }

  /** Queues the comparison of an element's content with that of the `candidates` of its name. */
  private descend(
    at: Walk,
    { next }: Move,
    { leaf, item }: Choice,
    context: number,
    candidates: () => readonly Term[],
    from?: Frontier,
  ): void {
    const { automaton } = this;
    const { name } = item;
    const owners = (): Term[] => candidates().filter((other) => takes(other, item));
    const known = from?.heads.descent(name).start;
    const start =
      known?.greatestLabel === 0 && !from?.heads.literals.some(isNegation)
        ? known
        : automaton.start(owners().map(({ content }) => content));
    if (!start.dead)
      this.open({
        left: leaf.content,
        start,
        context: context + (leaf.names.finite ? 0 : ODDITY),
        owners,
        parent: { at, name, leaf, next },
      });
  }

  private refuseElement(at: Walk, move: Move, rest: Value, choice: Choice, refused: readonly Choice[]): void {
    const { automaton } = this;
    const { leaf, item } = choice;
    const site = { at, rest: move.next, item, leaves: [leaf] };
    const elsewhere = at.pair.start.terms.flatMap((term) =>
      automaton.derivatives.items(term).named(item.name),
    );
    const way =
      elsewhere.length === 0
        ? undefined
        : detour(automaton, at.right, (state) => !state.heads.descent(item.name).start.dead);
    if (elsewhere.length === 0) {
      // A wildcard that is gone takes with it the declared elements that it let in.
      this.record(site, {
        kind: 'unknown',
        leaf: (refused.find((other) => !other.leaf.names.finite) ?? choice).leaf,
      });
    } else {
      const late = way && rest.runs.find((run) => way.first.some((first) => takes(first, run.item)));
      const others = late
        ? automaton.derivatives.items(move.next).leaves.filter((other) => takes(other, late.item))
        : (at.leaf ?? []);
      this.record(
        site,
        way && !late
          ? { kind: 'missing', wanted: way.first }
          : { kind: 'arrangement', leaves: [leaf, others].flat() },
      );
      this.descend(at, move, choice, at.pair.context + at.cost + 1 + rest.size + PENALTY, () => elsewhere);
    }
    if (way)
      this.step(
        at,
        move,
        leaf,
        item,
        way.reached.after(this.outcomeOf(way.reached.heads, item.name)),
        PENALTY,
      );
    else if (elsewhere.length > 0) this.step(at, move, leaf, item, at.right, PENALTY);
    else if (choice === refused[0])
      this.step(at, move, leaf, item, this.withOrWithoutAnItem(at.right), PENALTY);
  }

  /** An unknown element is either extra, or stands in place of the one that is expected. */
  private withOrWithoutAnItem(at: Frontier): Frontier {
    const replaced = at.after(
      this.automaton.heads.outcome(at.heads.literals.filter((literal) => !isNegation(literal))),
    );
    return this.automaton.frontier([...at.ids, ...replaced.ids]);
  }

  /** The outcome of an element, if its name were enough. */
  private outcomeOf(heads: HeadSet, name: Name): Outcome {
    const { outcomes } = heads.descent(name);
    if (outcomes.length === 1 && !outcomes[0].literals.some(isNegation)) return outcomes[0];
    return this.automaton.heads.outcome(
      outcomes.flatMap(({ literals }) => literals.filter((literal) => !isNegation(literal))),
    );
  }

  private sort(head: Term, heads: HeadSet): Sorting {
    const { automaton } = this;
    return cached(this.sortings, pairKey(head.id, heads.id), () => {
      const byOutcome = new Map<Outcome, Choice[]>();
      for (const name of distinguishedNames(automaton, head, heads)) {
        automaton.algebra.budget.spend(2);
        for (const leaf of automaton.derivatives.items(head).named(name)) {
          const content = this.smallest.of(leaf.content);
          if (!content) continue;
          const item = cached(
            cached(this.elements, content, () => new Map()),
            name,
            () => ({ name, content }),
          );
          append(byOutcome, this.outcomeOf(heads, name), { leaf, item });
        }
      }
      for (const choices of byOutcome.values())
        choices.sort((a, b) => a.item.content.size - b.item.content.size);
      return { byOutcome, context: Infinity };
    });
  }
}

function endsInText({ run }: Walk): boolean {
  return run !== undefined && !isElement(run.item);
}
