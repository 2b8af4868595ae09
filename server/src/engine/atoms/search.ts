import type { Budget } from '../../support/budget';
import { cached, distinct } from '../../support/collections';
import { Heap } from '../../support/heap';
import { Alphabet } from './alphabet';
import { XML_CHARS } from './char-set';
import { covers } from './covers';
import { byChar, type Derivative, split } from './derivative';
import { ALL_STRINGS, type Language, NO_STRINGS, nodesOf } from './language';
import { withScratch } from './language-node';
import { matches } from './matcher';
import { MinimalSets } from './minimal-sets';

/** A text, and the indices of the tracked languages that hold it. */
interface TextClass {
  readonly text: string;
  readonly members: number[];
}

/** What is left of a tracked language. One that has nothing left is dropped. */
interface Rest {
  readonly index: number;
  readonly language: Language;
}

interface State {
  readonly priority: number;
  readonly order: number;
  readonly text: string;
  readonly left: Language;
  readonly rests: readonly Rest[];
  /** Set when a better state overtakes it in the queue. */
  beaten?: boolean;
}

/** Comparing a state with more of its predecessors than this costs more than it prunes. */
const RIVALS = 32;
const STEPS_PER_DERIVATIVE = 4;
const VISITS_BEFORE_RUNS = 2000;
const RUN_LENGTHS = { least: 32, most: 2 ** 24 };

/** Runs of one character, about as long as each large count in the languages. Base64 needs a multiple of four. */
function* runsNearCounts(languages: readonly Language[]): Generator<string> {
  const counts = [...nodesOf(languages)].flatMap((node) =>
    node.kind === 'repeat' ? [node.min, node.max] : [],
  );
  const large = distinct(counts).filter((count) => RUN_LENGTHS.least <= count && count <= RUN_LENGTHS.most);
  for (const count of large.sort((a, b) => a - b)) {
    for (const length of [count - 1, count, count + 1, count + 2, count + 4 - (count % 4)]) {
      for (const char of 'a1A') yield char.repeat(length);
    }
  }
}

/** Whether each text that follows is in no more tracked languages after `a` than after `b`. */
function isAtMost(a: readonly Rest[], b: readonly Rest[]): boolean {
  let at = 0;
  return a.every(({ index, language }) => {
    while (at < b.length && b[at].index < index) at++;
    return b[at]?.index === index && covers(b[at].language, language);
  });
}

function indicesWhere(rests: readonly Rest[], test: (language: Language) => boolean): number[] {
  return rests.filter((rest) => test(rest.language)).map((rest) => rest.index);
}

/** Reads ever less readable texts against all of the languages at once. */
class Search {
  private readonly found = new MinimalSets<TextClass>();
  private readonly queue = new Heap<State>();
  private readonly derivatives = new Map<number, Derivative>();
  private readonly cheapest = new Map<string, number>();
  private readonly antichains = new Map<Language, State[]>();
  private order = 0;

  constructor(
    private readonly isKnown: (members: readonly number[]) => boolean,
    private readonly budget: Budget,
    private readonly alphabet: Alphabet,
  ) {}

  run(left: Language, tracked: readonly Language[]): TextClass[] {
    const rests = tracked
      .map((language, index) => ({ index, language: covers(language, left) ? ALL_STRINGS : language }))
      .filter((rest) => rest.language !== NO_STRINGS);
    const start: State = { priority: 0, order: 0, text: '', left, rests };
    if (!this.isHopeless(start)) this.expand(start);
    for (let visits = 1; !this.isRedundant([]); visits++) {
      const state = this.queue.pop();
      if (!state) break;
      if (visits === VISITS_BEFORE_RUNS) this.tryRuns(left, tracked);
      if (state.beaten) continue;
      this.record(state);
      if (!this.isHopeless(state)) this.expand(state);
    }
    // The empty text comes last, because any other makes a better example.
    this.record(start);
    return this.found.entries;
  }

  private isRedundant(members: readonly number[]): boolean {
    return this.found.hasSubsetOf(members) || this.isKnown(members);
  }

  private record({ left, rests, text }: State): void {
    if (!left.nullable) return;
    const members = indicesWhere(rests, (language) => language.nullable);
    if (!this.isKnown(members)) this.found.add({ text, members });
  }

  private isHopeless({ left, rests }: State): boolean {
    return this.isRedundant(indicesWhere(rests, (language) => covers(language, left)));
  }

  /** A long search is often just counting up to a length, where a run of one character gets at once. */
  private tryRuns(left: Language, tracked: readonly Language[]): void {
    for (const text of runsNearCounts([left, ...tracked])) {
      if (this.isRedundant([])) return;
      this.budget.spend(text.length);
      if (!matches(left, text)) continue;
      const members = tracked.flatMap((language, index) => (matches(language, text) ? [index] : []));
      if (!this.isKnown(members)) this.found.add({ text, members });
    }
  }

  /** Queues a state, unless another leads to classes at least as small, and no less readably. */
  private offer(state: State): void {
    const rivals = this.antichains.get(state.left) ?? [];
    this.budget.spend(rivals.length);
    const beats = (a: State, b: State): boolean => a.priority <= b.priority && isAtMost(a.rests, b.rests);
    if (rivals.some((rival) => beats(rival, state))) return;
    for (const rival of rivals) rival.beaten = beats(state, rival);
    const kept = rivals.filter((rival) => !rival.beaten);
    if (kept.length >= RIVALS) kept.splice(RIVALS / 2, 1);
    this.antichains.set(state.left, [...kept, state]);
    this.queue.push(state);
  }

  private expand(state: State): void {
    const languages = [state.left, ...state.rests.map((rest) => rest.language)];
    for (const { code, cost } of this.alphabet.classes(languages)) {
      this.budget.spend(STEPS_PER_DERIVATIVE);
      const derive = cached(this.derivatives, code, () => byChar(code));
      const next = derive(state.left);
      if (next === NO_STRINGS) continue;
      const rests = state.rests
        .map(({ index, language }) => ({ index, language: derive(language) }))
        .filter((rest) => rest.language !== NO_STRINGS);
      const restsKey = rests.map((rest) => `${rest.index}:${rest.language.id}`).join();
      const priority = state.priority + cost;
      for (const left of split(next)) {
        this.budget.spend(STEPS_PER_DERIVATIVE * languages.length);
        const key = `${left.id} ${restsKey}`;
        if ((this.cheapest.get(key) ?? Infinity) <= priority) continue;
        this.cheapest.set(key, priority);
        this.offer({
          priority,
          order: this.order++,
          text: state.text + String.fromCodePoint(code),
          left,
          rests,
        });
      }
    }
  }
}

/**
 * For the texts of `left` over `chars`, each ⊆-minimal set of tracked languages that hold one, except those that
 * `isKnown`, which must also be true of their supersets. No language may be opaque.
 */
export function searchClasses(
  left: Language,
  tracked: readonly Language[],
  isKnown: (members: readonly number[]) => boolean,
  budget: Budget,
  chars = XML_CHARS,
): TextClass[] {
  return withScratch(new Map(), () => new Search(isKnown, budget, new Alphabet(chars)).run(left, tracked));
}
