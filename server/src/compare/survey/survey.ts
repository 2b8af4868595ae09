// Finds every place where a new schema refuses what an old one allows, each with the smallest document that gets there.
//
// The aligner has cut the two schemas into pairs of terms, most of them alike. The survey goes from the root through
// those pairs that lead to a difference, nearest first as in Dijkstra's algorithm, and walks only the unlike ones.
//
//     r[a[X]?, b[]?]   against   r[a[Y]?]      `b[]?` against `()` is walked, and gives `r[b[]]`;
//                                              X against Y is next, with `r[a[…]]` around it
//
// Where a name and its place decide the content, as in DTDs and XSDs, nothing is missed. In JSON an unlike pair is searched.
// Elsewhere `exact` tells.
import { type Name, XSI_TYPE } from '../../engine/algebra/names';
import { alternativesOf, contentsOfElements, type Term } from '../../engine/algebra/term';
import { requiredType } from '../../engine/algebra/type-tags';
import type { Aligner } from '../../engine/align/aligner';
import type { Alignment } from '../../engine/align/alignment';
import type { Automaton } from '../../engine/decide/frontier';
import { SmallestValues, type SmallestOptions } from '../../engine/decide/smallest';
import { originOf } from '../../model/pattern';
import { cached } from '../../support/collections';
import { Heap } from '../../support/heap';
import { Choices } from './choices';
import { BY_WILDCARD, isInstanceAttribute } from './costs';
import { Fillers } from './fillers';
import { Probes } from './probes';
import type { Admission, Level, Route, Site } from './route';
import { type Child, type Stop, type Tools, Walk } from './walk';

export class Survey {
  /** False when refusals may have been missed. */
  exact = true;
  readonly fillers: Fillers;
  readonly smallest: SmallestValues;
  private readonly tools: Tools;
  private readonly queue = new Heap<Route>();
  private readonly seen = new Set<Alignment>();
  /** Under an admission the survey stops early, so a pair that was seen only there is still open to other routes. */
  private readonly glimpsed = new Set<Alignment>();
  private readonly walks = new Map<Alignment, Walk>();
  private readonly shortWalks = new Map<Alignment, Walk>();
  private knownProbes: Probes | undefined;
  private order = 0;

  /** Without a `surcharge`, costs are sizes. */
  constructor(
    private readonly automaton: Automaton,
    private readonly aligner: Aligner,
    private readonly options: SmallestOptions = {},
  ) {
    const smallest = (this.smallest = new SmallestValues(automaton, options));
    this.tools = { automaton, smallest, choices: new Choices(automaton, smallest) };
    this.fillers = new Fillers(
      smallest,
      (pair) => (automaton.algebra.speaksJson ? undefined : this.walkOf(pair)),
      (steps) => automaton.algebra.budget.spend(steps),
      options.surcharge === undefined,
    );
  }

  get probes(): Probes {
    return (this.knownProbes ??= new Probes(
      this.automaton,
      this.aligner,
      this.options.surcharge !== undefined,
    ));
  }

  /** No site that is still to come costs less. */
  get floor(): number {
    return this.queue.peek()?.priority ?? Infinity;
  }

  /** The sites, a batch for each pair that is looked at. A cause that many elements share has a site in each. */
  *sites(left: Term, right: Term): Generator<Site[]> {
    this.push(this.aligner.align(left, right), { visited: new Set() }, 0);
    for (let route = this.queue.pop(); route; route = this.queue.pop()) {
      const sites = this.visit(route);
      if (sites) yield sites;
    }
  }

  private push(pair: Alignment, level: Level, priority: number, parent?: Route, index = 0): void {
    if (pair.proved || pair.rule === 'same' || priority === Infinity || this.isSettled(pair, level)) return;
    this.queue.push({ pair, level, priority, order: this.order++, parent, index });
  }

  /**
   * A pair that differs is visited in each element, as it may have been written there.
   * The branches for `xsi:type` belong to their types, so they are the same causes in every element.
   */
  private isSettled(pair: Alignment, { admission, visited }: Level): boolean {
    if (admission?.shown) return true;
    if (!pair.alike && !isTyped(pair.left) && !this.automaton.algebra.speaksJson) return visited.has(pair);
    return this.seen.has(pair) || (admission !== undefined && this.glimpsed.has(pair));
  }

  private visit(route: Route): Site[] | undefined {
    const { pair, level, priority } = route;
    const { algebra } = this.automaton;
    algebra.budget.spend(2 + (pair.parts.length >> 3));
    if (
      this.isSettled(pair, level) ||
      this.aligner.proves(pair) ||
      this.smallest.costOf(pair.left) === Infinity
    )
      return undefined;
    if (level.element) algebra.focus = level.element.left;
    const seen = level.admission ? this.glimpsed : this.seen;
    const isFirst = !seen.has(pair);
    seen.add(pair);
    if (!pair.alike) level.visited.add(pair);
    if (pair.guessed || pair.rule === 'unlike' || pair.rule === 'contrary')
      return algebra.speaksJson ? this.probe(route) : this.walk(route, isFirst);
    if (pair.rule === 'untyped') return this.sitesOf(route, this.lostTypes(pair, level));
    if (pair.rule === 'element') {
      const { name, left, right } = pair;
      this.enter({ name, left, rights: [right], route }, this.aligner.inside(pair), priority);
      return undefined;
    }
    this.pushParts(route);
    return undefined;
  }

  private pushParts(route: Route): void {
    const { pair, level, priority } = route;
    const inner = pair.rule === 'product' && requiredType(pair.left) ? { ...level, branches: pair } : level;
    const around = this.costsAround(pair, level.admission !== undefined);
    pair.parts.forEach((part, index) => this.push(part, inner, priority + around(index), route, index));
  }

  /** A search gives one value for the pair. The parts of a guess may lead to more, which may or may not be real. */
  private probe(route: Route): Site[] {
    const { pair } = route;
    const { left, right } = pair;
    const answer = this.exact || !pair.guessed ? this.probes.separate(left, right) : undefined;
    if (answer && !answer.value) return [];
    const isOneCause = pair.isOneCause || left.isItem || !(left.hasElements || left.hasMembers);
    this.exact &&= answer !== undefined && isOneCause && !pair.guessed;
    if (pair.guessed) this.pushParts(route);
    if (!answer?.value) return [];
    const { value } = answer;
    const at = { left, right: this.automaton.start([right]), cost: 0 };
    const fault = { kind: 'value', wanted: [right] } as const;
    return this.sitesOf(route, [{ at, fault, value, rest: left, leaves: [], cost: value.size }]);
  }

  /** By part: the cost of what stands beside it. */
  private costsAround(pair: Alignment, anyWillDo: boolean): (index: number) => number {
    const { rule, parts, left } = pair;
    if (rule === 'choice') {
      const isOpen =
        this.options.surcharge && left.isItem && this.automaton.derivatives.items(left).wildcards.length > 0;
      return () => (isOpen ? BY_WILDCARD : 0);
    }
    if (rule === 'repeat')
      return () => (left.min > 1 ? (left.min - 1) * this.fillers.costOf(parts[0], anyWillDo) : 0);
    const costs = parts.map((part) => this.fillers.costOf(part, anyWillDo));
    // Under an admission the first refusal is the one that is shown, and `xsi:nil` would be an odd one.
    const delay = (index: number): number =>
      anyWillDo && isInstanceAttribute(parts[index].left.first) ? 2 : 0;
    const total = costs.reduce((sum, cost) => Math.min(sum + cost, Number.MAX_VALUE), 0);
    return (index) => total - costs[index] + delay(index);
  }

  private enter(element: NonNullable<Level['element']>, contents: Alignment, priority: number): void {
    const { name, left, rights, route } = element;
    const admission =
      route.level.admission ?? (this.options.surcharge && admissionOf(name, route.level, left, rights));
    this.push(
      contents,
      { element, admission, visited: new Set() },
      priority + (left.member ? 0 : 1) + this.smallest.surcharge(left),
    );
  }

  private walkOf(pair: Alignment): Walk {
    return cached(this.walks, pair, () => new Walk(this.tools, pair.left, pair.right));
  }

  private walk(route: Route, isFirst: boolean): Site[] {
    const { pair, level } = route;
    const walk = level.admission
      ? cached(this.shortWalks, pair, () => new Walk(this.tools, pair.left, pair.right, true))
      : this.walkOf(pair);
    if (!level.admission || walk.stops.length === 0) {
      this.exact &&= walk.exact;
      if (isFirst) for (const child of walk.children) this.descend(route, child);
    }
    return this.sitesOf(route, walk.stops);
  }

  private descend(route: Route, child: Child): void {
    const { name, leaf: left, owners: rights, cost } = child;
    const right = this.automaton.algebra.union(contentsOfElements(rights));
    this.enter(
      { name, left, rights, route, child },
      this.aligner.align(left.content, right),
      route.priority + cost,
    );
  }

  private sitesOf(route: Route, stops: readonly Stop[]): Site[] {
    this.automaton.algebra.budget.spend(stops.length);
    if (route.level.admission && stops.length > 0) route.level.admission.shown = true;
    return stops.map((stop) => ({ route, stop, cost: route.priority + stop.cost }));
  }

  /** Each branch is refused at its `xsi:type`, or for having none. */
  private lostTypes({ left, right }: Alignment, { admission }: Level): Stop[] {
    const { attributes } = this.automaton;
    const start = this.automaton.start([right]);
    const stops: Stop[] = [];
    for (const branch of alternativesOf(left)) {
      const cost = this.smallest.costOf(branch);
      if (cost === Infinity) continue;
      const at = { left: branch, right: start, cost: 0 };
      const leaf = requiredType(branch);
      if (!leaf)
        return [{ at, fault: { kind: 'untyped' }, rest: left, leaves: [], cost: this.smallest.costOf(left) }];
      const [attribute] = this.smallest.of(leaf)?.attributes ?? [];
      const rest = attributes.after(branch, XSI_TYPE, () => true);
      stops.push({ at, fault: { kind: 'unknown', leaf }, rest, attribute, leaves: [leaf], cost });
      if (admission) break;
    }
    return stops;
  }
}

function isTyped(term: Term): boolean {
  return (
    requiredType(term.kind === 'union' ? term.parts[0] : term) !== undefined && term.parts.every(requiredType)
  );
}

/** A wildcard against a declaration, or against a wildcard that treats its elements otherwise. */
function admissionOf(
  name: Name,
  level: Level,
  wildcard: Term,
  declarations: readonly Term[],
): Admission | undefined {
  if (wildcard.names.finite) return undefined;
  const treatment = (leaf: Term): string | undefined => {
    const origin = originOf(leaf);
    return origin?.kind === 'element' && origin.content.kind === 'reference'
      ? origin.content.target.name
      : undefined;
  };
  const isAlike = (leaf: Term): boolean => !leaf.names.finite && treatment(leaf) === treatment(wildcard);
  return declarations.every(isAlike) ? undefined : { name, level, wildcard, declarations, shown: false };
}
