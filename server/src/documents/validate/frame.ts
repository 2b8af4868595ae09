import type { Name } from '../../engine/algebra/names';
import { advance, likeRounds } from '../../engine/decide/counts';
import type { Automaton, Frontier } from '../../engine/decide/frontier';
import type { Descent, Outcome } from '../../engine/decide/heads';
import type { IdSet } from '../../support/id-set';
import type { Range } from '../../support/source';
import type { Markup } from '../../xml/reader';
import type { NamespaceScope } from '../../xml/reader-namespaces';
import type { StartTag } from '../../xml/start-tag';
import { Checklist } from './checklist';

/** After so many like items that each made a new state, a counted repetition is looked for. */
const ITEMS_BEFORE_JUMP = 64;

export interface StrayMarkup extends Range {
  readonly kind: Markup;
}

/** An open element, or the document around the root. */
export class Frame {
  /** What may still come. Undefined where the content is not checked. */
  at: Frontier | undefined;
  /** Where the items of the content started. */
  opening: Frontier | undefined;
  hasChildren = false;
  /** Something in it has been reported. */
  faulty = false;
  /** The state in which the last item was refused, whose message has said what is expected there. */
  refusedAt: Frontier | undefined = undefined;
  /** The children that were reported as out of place. */
  misplaced: Set<Name> | undefined = undefined;
  /** For a child out of place: the parent's state had it been left out. */
  parentWithout: Frontier | undefined = undefined;
  /** The first markup that a DTD does not allow here. Any other fault of the element says more. */
  strayMarkup: StrayMarkup | undefined = undefined;
  private lastOutcome: Outcome | undefined = undefined;
  private likeItems = 0;
  /** Rounds of a counted repetition that `at` has not taken yet, and how many more may be put off. */
  private owed = 0;
  private credit = 0;
  /** The items of an interleave that `at` has not taken yet. */
  private checklist: Checklist | undefined = undefined;

  constructor(
    readonly parent: Frame | undefined,
    readonly tag: StartTag | undefined,
    readonly scope: NamespaceScope,
    start: Frontier | undefined,
    /** Set when the element moves its parent on. */
    readonly descent?: Descent,
  ) {
    this.at = this.opening = start;
  }

  /** How the content of a child with this name is matched. */
  descentFor(name: Name, automaton: Automaton): Descent | undefined {
    const { checklist } = this;
    const descent = this.at?.descent(name);
    const isStale = checklist && !descent?.outcomes.every((outcome) => checklist.allows(outcome));
    return isStale ? this.settle(automaton).descent(name) : descent;
  }

  /** The labels whose content may end here. */
  accepting(automaton: Automaton): IdSet {
    if (!this.at) return [];
    if (!this.checklist) return this.at.accepting;
    return this.checklist.isComplete ? [this.at.greatestLabel] : this.settle(automaton).accepting;
  }

  /** Moves past an item, unless it is refused. A long counted run or an `xs:all` costs no state for each of its items. */
  take(outcome: Outcome, automaton: Automaton): boolean {
    if (this.at && this.at === this.opening && !this.lastOutcome && !this.checklist) {
      const checklist = Checklist.at(this.at, automaton);
      if (checklist?.allows(outcome)) this.checklist = checklist;
    }
    if (this.checklist?.allows(outcome)) {
      this.checklist.tick(outcome);
      return true;
    }
    if (outcome !== this.lastOutcome) {
      this.likeItems = 0;
    } else if (this.credit > 0) {
      this.credit--;
      this.owed++;
      return true;
    }
    const at = this.settle(automaton);
    const next = at.after(outcome);
    if (next.dead) return false;
    if (next !== at && ++this.likeItems % ITEMS_BEFORE_JUMP === 0 && at.threads.length === 1)
      this.credit = likeRounds(automaton.algebra, at.terms, next.terms) - 1;
    this.lastOutcome = outcome;
    this.at = next;
    if (this.credit <= 0) this.checklist = Checklist.at(next, automaton);
    return true;
  }

  /** Brings `at` up to date. Until then it may offer more than can come. */
  settle({ algebra }: Automaton): Frontier {
    const { owed } = this;
    if (owed > 0) this.at = this.at?.map((term) => advance(algebra, term, owed));
    if (this.checklist) for (const outcome of this.checklist.ticked) this.at = this.at?.after(outcome);
    this.checklist = undefined;
    this.owed = this.credit = 0;
    return this.at as Frontier;
  }
}
