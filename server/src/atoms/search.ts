import type { Budget } from '../support/budget';
import { cached } from '../support/collections';
import { Heap } from '../support/heap';
import { Alphabet } from './alphabet';
import { covers } from './covers';
import { byChar, type Derivative, split } from './derivative';
import { ALL_STRINGS, type Language, NO_STRINGS } from './language';
import { withScratch } from './language-node';
import { MinimalSets } from './minimal-sets';

/** A text, and the indices of the tracked languages that hold it. */
export interface TextClass {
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
}

/** Comparing a state with more of its predecessors than this costs more than it prunes. */
const RIVALS = 48;
const STEPS_PER_DERIVATIVE = 4;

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
  private readonly alphabet = new Alphabet();
  private readonly derivatives = new Map<number, Derivative>();
  private readonly cheapest = new Map<string, number>();
  private readonly expanded = new Map<Language, (readonly Rest[])[]>();
  private order = 0;

  constructor(
    private readonly isKnown: (members: readonly number[]) => boolean,
    private readonly budget: Budget,
  ) {}

  run(left: Language, tracked: readonly Language[]): TextClass[] {
    const rests = tracked
      .map((language, index) => ({ index, language: covers(language, left) ? ALL_STRINGS : language }))
      .filter((rest) => rest.language !== NO_STRINGS);
    const start: State = { priority: 0, order: 0, text: '', left, rests };
    if (!this.isHopeless(start)) this.expand(start);
    for (let state = this.queue.pop(); state && !this.isRedundant([]); state = this.queue.pop()) {
      this.record(state);
      if (!this.isHopeless(state) && this.admit(state)) this.expand(state);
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

  /** The antichain test: false when an earlier state leads to smaller classes than this one can. */
  private admit({ left, rests }: State): boolean {
    const rivals = cached(this.expanded, left, () => []);
    this.budget.spend(rivals.length);
    if (rivals.some((rival) => isAtMost(rival, rests))) return false;
    if (rivals.length < RIVALS) rivals.push(rests);
    return true;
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
        this.queue.push({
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
 * For the XML texts of `left`, each ⊆-minimal set of tracked languages that hold one, except those that
 * `isKnown`, which must also be true of their supersets. No language may be opaque.
 */
export function searchClasses(
  left: Language,
  tracked: readonly Language[],
  isKnown: (members: readonly number[]) => boolean,
  budget: Budget,
): TextClass[] {
  return withScratch(new Map(), () => new Search(isKnown, budget).run(left, tracked));
}
