// The engine takes an array's name on trust: `[]` says that its entries all differ, and `[~]` that two are equal.
// A witness is made real here. Where the true name will not do, the entries are changed until the name is true.
//
//     [][0, 0]      becomes      [~][0, 0]      or, under `uniqueItems`,      [][0, 1]
import { entriesOf, isArray, valueOfItem } from '../../engine/algebra/json/values';
import { ARRAY } from '../../engine/algebra/names';
import { contentsOfElements, type Term, termSet } from '../../engine/algebra/term';
import { type Element, isElement, type Item, makeValue, type Value } from '../../engine/algebra/value';
import { someAtoms } from '../../engine/atoms/enumerate';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import { findWitness } from '../../engine/decide/inclusion';
import type { Matcher } from '../../engine/decide/matcher';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import { ArrayNames } from './array-names';

export interface Sides {
  readonly matcher: Matcher;
  readonly holding: Term;
  readonly refusing?: Term;
}

/** Whether the whole is still a witness with this in place of one of its parts. */
type Fits<Part> = (part: Part) => boolean;

/** Witnesses of one question that may turn out to have no real form, before it is given up. */
const MOST_UNREAL = 12;
/** Values that are tried in vain in one place, for each way of asking. */
const MOST_MISFITS = 4;
/** An entry is copied from and to so many places at the start of an array. */
const MOST_PAIRED = 12;
const DEEPEST = 200;

/**
 * A value like the given one, in `holding` and not in `refusing`, whose arrays all bear their true names.
 * Undefined when none is found, which does not prove that there is none. Throws `LimitExceeded`.
 */
export function realise(value: Value, { matcher, holding, refusing }: Sides): Value | undefined {
  const names = new ArrayNames();
  if (names.ofValue(value) === value) return value;
  const { automaton } = matcher;
  const { algebra } = automaton;
  const fits: Fits<Value> = (whole) =>
    matcher.holds(holding, whole) && !(refusing && matcher.holds(refusing, whole));
  const mender = new Mender(matcher, names);
  const excluded = [refusing ?? algebra.none];
  const start = automaton.start([holding, ...excluded]);
  for (let witness: Value | undefined = value; witness && excluded.length <= MOST_UNREAL;) {
    const renamed = names.ofValue(witness);
    if (fits(renamed)) return renamed;
    if (witness.size > LIMITS.witnessSize) return undefined;
    const mended = mender.content(witness, start, fits);
    if (mended && fits(names.ofValue(mended))) return names.ofValue(mended);
    excluded.push(automaton.json.exactly({ name: ARRAY, content: witness }).content);
    witness = findWitness(automaton, holding, algebra.union(excluded));
  }
  return undefined;
}

/** The real items of a term, as far as they are found. */
interface Pool {
  readonly items: Item[];
  readonly source: Iterator<Item>;
}

/** Works from the inside out. The `heads` of a place are the choices of items by which either side tells items apart there. */
class Mender {
  private readonly automaton: Automaton;
  private readonly pools = new Map<Term, Pool>();
  private readonly narrowed = new Map<string, Term>();
  private readonly drawing = new Set<Term>();
  private depth = 0;

  constructor(
    private readonly matcher: Matcher,
    private readonly names: ArrayNames,
  ) {
    this.automaton = matcher.automaton;
  }

  /** With each member and item made real. */
  content(value: Value, start: Frontier, fits: Fits<Value>): Value | undefined {
    if (this.names.ofValue(value) === value) return value;
    let { members } = value;
    for (const [i, { name, item }] of value.members.entries()) {
      const heads = this.matcher
        .attributesNamed(start, name)
        .flatMap((use) => (use.member ? use.content : []));
      const real = this.item(item, heads, (other) =>
        fits(makeValue(value.attributes, value.runs, members.with(i, { name, item: other }))),
      );
      if (!real) return undefined;
      if (real !== item) members = members.with(i, { name, item: real });
    }
    const entries = entriesOf({ name: ARRAY, content: value });
    const whole = (items: readonly Item[]): Value => makeValue(value.attributes, runsOf(items), members);
    let at = this.matcher.afterValue(start, whole([]));
    for (const [i, entry] of entries.entries()) {
      const real = this.item(entry, at.heads.heads, (other) => fits(whole(entries.with(i, other))));
      if (!real) return undefined;
      entries[i] = real;
      at = this.after(at, real);
    }
    return whole(entries);
  }

  private item(item: Item, heads: readonly Term[], fitsWhole: Fits<Item>): Item | undefined {
    const renamed = this.names.ofItem(item);
    if (renamed === item || !isElement(item)) return item;
    const fits: Fits<Item> = (other) => this.areAlike(item, other, heads) || fitsWhole(other);
    if (fits(renamed)) return renamed;
    if (this.depth >= DEEPEST) return undefined;
    this.depth++;
    const real = this.element(item, heads, fits);
    this.depth--;
    return real;
  }

  private element({ name, content }: Element, heads: readonly Term[], fits: Fits<Item>): Item | undefined {
    const { automaton, names } = this;
    const elements = heads.flatMap((head) => automaton.derivatives.items(head).named(name));
    const start = automaton.start(contentsOfElements(elements));
    const inner = this.content(content, start, (other) => fits({ name, content: other }));
    if (!inner) return undefined;
    const element = { name, content: inner };
    if (!isArray(element) || names.nameFor(inner) === name) return { name, content: inner };
    if (fits(names.ofItem(element))) return names.ofItem(element);
    const array = (entries: readonly Item[]): Item => ({ name, content: makeValue([], runsOf(entries)) });
    const fitsAsEntries: Fits<readonly Item[]> = (entries) => fits(array(entries));
    const entries =
      name === ARRAY
        ? this.distinct(entriesOf(element), start.closed, fitsAsEntries)
        : this.repeating(entriesOf(element), start.closed, fitsAsEntries);
    return entries && array(entries);
  }

  /** Of two equal entries the later is replaced, or else the earlier. */
  private distinct(entries: Item[], start: Frontier, fits: Fits<readonly Item[]>): Item[] | undefined {
    const used = new Set(entries.map((entry) => this.names.idOf(entry)));
    const firstPlaces = new Map<number, number>();
    const states = this.statesOf(entries, start);
    const replace = (i: number): boolean => {
      const { heads } = states[i].heads;
      const fitsHere: Fits<Item> = (other) =>
        this.areAlike(entries[i], other, heads) || fits(entries.with(i, other));
      const other = this.find(this.termsLike([[entries[i], heads]]), fitsHere, used);
      if (!other) return false;
      const isAlike = this.areAlike(entries[i], other, heads);
      used.add(this.names.idOf((entries[i] = other)));
      if (!isAlike) this.statesOf(entries, start).forEach((state, k) => (states[k] = state));
      return true;
    };
    for (let i = 0; i < entries.length; i++) {
      const id = this.names.idOf(entries[i]);
      const first = cached(firstPlaces, id, () => i);
      if (first === i || replace(i)) continue;
      if (!replace(first)) return undefined;
      firstPlaces.set(id, i);
    }
    return entries;
  }

  private repeating(entries: Item[], start: Frontier, fits: Fits<readonly Item[]>): Item[] | undefined {
    const places = [...entries.keys()].slice(0, MOST_PAIRED);
    const pairs = places.flatMap((i) => places.filter((j) => j !== i).map((j) => [i, j]));
    const copied = pairs.find(([from, to]) => fits(entries.with(to, entries[from])));
    if (copied) return entries.with(copied[1], entries[copied[0]]);
    const states = this.statesOf(entries, start);
    for (const [i, j] of pairs.filter(([a, b]) => a < b)) {
      const twice = (item: Item): Item[] => entries.with(i, item).with(j, item);
      const terms = this.termsLike([i, j].map((k) => [entries[k], states[k].heads.heads]));
      const shared = this.find(terms, (item) => fits(twice(item)));
      if (shared) return twice(shared);
    }
    const added = places.flatMap((i) => [entries.toSpliced(i, 0, entries[i]), [...entries, entries[i]]]);
    const longer = added.find(fits);
    if (longer) return longer;
    const twiceMore = (item: Item): Item[] => [...entries, item, item];
    const last = this.find(states[entries.length].heads.heads, (item) => fits(twiceMore(item)));
    return last && twiceMore(last);
  }

  /** Where to look for an item that can stand for each of these in its place: first among those just like them, then more widely. */
  private *termsLike(places: readonly [Item, readonly Term[]][]): Generator<Term> {
    const { algebra, json } = this.automaton;
    const [taking, others] = [true, false].map((wanted) =>
      termSet(
        places.flatMap(([item, heads]) =>
          heads.filter((head) => this.matcher.holdsItem(head, item) === wanted),
        ),
      ),
    );
    if (taking.length > 0) {
      const met = json.meet(taking, false);
      yield cached(this.narrowed, [met, ...others].map(({ id }) => id).join(), () =>
        json.without(met, algebra.union(others), false),
      );
      yield met;
    }
    yield* taking;
    yield* others;
  }

  private find(terms: Iterable<Term>, fits: Fits<Item>, used?: ReadonlySet<number>): Item | undefined {
    for (const term of terms) {
      const { items, source } = cached(this.pools, term, () => ({ items: [], source: this.itemsOf(term) }));
      for (let i = 0, misfits = 0; misfits < MOST_MISFITS; i++) {
        this.automaton.algebra.budget.spend();
        if (i === items.length) {
          // The items of a recursive type are mended with items of the same type.
          if (this.drawing.has(term)) break;
          this.drawing.add(term);
          const next = source.next();
          this.drawing.delete(term);
          if (next.done) break;
          items.push(next.value);
        }
        if (used?.has(this.names.idOf(items[i]))) continue;
        if (fits(items[i])) return items[i];
        misfits++;
      }
    }
    return undefined;
  }

  /** Different real items of a choice: its atoms, and then its elements from the smallest up. */
  private *itemsOf(term: Term): Generator<Item> {
    const { automaton, matcher } = this;
    const { algebra, derivatives, json } = automaton;
    const { atoms, leaves } = derivatives.items(term);
    for (let wanted = 4, given = 0; ; wanted *= 2) {
      const found = someAtoms(atoms, wanted, algebra.budget).atoms;
      yield* found.slice(given);
      if ((given = found.length) < wanted) break;
    }
    const elements = algebra.union(leaves.filter((leaf) => leaf.kind === 'element'));
    const excluded: Term[] = [];
    for (let unreal = 0; unreal < MOST_UNREAL;) {
      const rest = json.without(elements, algebra.union(excluded), false);
      const witness = findWitness(automaton, rest, algebra.none)?.runs[0].item;
      if (!witness || valueOfItem(witness).size > LIMITS.witnessSize) return;
      const real = this.item(witness, [rest], (other) => matcher.holdsItem(rest, other));
      excluded.push(json.exactly(real ?? witness));
      if (real) yield real;
      else unreal++;
    }
  }

  private areAlike(a: Item, b: Item, heads: readonly Term[]): boolean {
    return heads.every((head) => this.matcher.holdsItem(head, a) === this.matcher.holdsItem(head, b));
  }

  /** The state before each entry, and the one after the last. */
  private statesOf(entries: readonly Item[], start: Frontier): Frontier[] {
    const states = [start];
    for (const [i, entry] of entries.entries()) states.push(this.after(states[i], entry));
    return states;
  }

  private after(at: Frontier, item: Item): Frontier {
    this.automaton.algebra.budget.spend();
    return this.matcher.afterItems(at, item, 1).next;
  }
}

function runsOf(items: readonly Item[]): Value['runs'] {
  return items.map((item) => ({ item, count: 1 }));
}
