// Does this value fit this type? Take the derivative by each item in turn, and see whether the end is allowed.
// `a[], b[]` fits `a[]*, b[]`: after `a[]` the type is itself again, and after `b[]` it is `()`.
import { cached } from '../../support/collections';
import { SmallMap } from '../../support/small-maps';
import { attributesOf } from '../algebra/attributes';
import { type Name, XSI_TYPE } from '../algebra/names';
import type { Term } from '../algebra/term';
import { type Element, isElement, type Item, type Member, type Value } from '../algebra/value';
import type { Atom, TextContext } from '../atoms/atom';
import { contains } from '../atoms/atom-set';
import { advance, likeRounds } from './counts';
import type { Automaton, Frontier } from './frontier';
import type { Outcome } from './heads';

interface AttributeTransitions {
  readonly attributes: readonly Term[];
  /** By which of the attributes take the atom, one digit each. */
  readonly next: Map<string, Frontier>;
}

/** A value part-way through its match. */
interface Frame {
  readonly value: Value;
  readonly start: Frontier;
  at: Frontier;
  run: number;
  done: number;
}

/** Runs the automaton on given values. A part that a value shares is matched once for each state that meets it. */
export class Matcher {
  private readonly ends = new Map<Value, SmallMap<Frontier, Frontier>>();
  private readonly attributeTransitions = new Map<Frontier, Map<Name, AttributeTransitions>>();

  constructor(readonly automaton: Automaton) {}

  holds(term: Term, value: Value): boolean {
    return this.afterValue(this.automaton.start([term]), value).accepting.length > 0;
  }

  /** The attribute terms of a state that take a name. */
  attributesNamed(at: Frontier, name: Name): readonly Term[] {
    return this.transitionsFor(at, name).attributes;
  }

  afterAttribute(at: Frontier, name: Name, atom: Atom, context?: TextContext): Frontier {
    if (name === XSI_TYPE && atom.space === 'text' && !context) at = at.typed(atom.text);
    const { attributes, next } = this.transitionsFor(at, name);
    let key = '';
    for (const attribute of attributes) key += contains(attribute.atoms, atom, context) ? '1' : '0';
    return next.get(key) ?? this.afterTaken(at, name, key);
  }

  /** It recurses as deep as objects are nested. */
  afterMember(at: Frontier, { name, item }: Member): Frontier {
    const takes = ({ member, content }: Term): boolean => !member || this.holdsItem(content, item);
    const digits = this.attributesNamed(at, name).map((attribute) => Number(takes(attribute)));
    return this.afterTaken(at, name, digits.join(''));
  }

  /** The term must have no attributes. */
  holdsItem(term: Term, item: Item): boolean {
    return this.afterItems(this.automaton.start([term]), item, 1).next.accepting.length > 0;
  }

  private afterTaken(at: Frontier, name: Name, key: string): Frontier {
    const { attributes, next } = this.transitionsFor(at, name);
    return cached(next, key, () =>
      at.map((term) =>
        this.automaton.attributes.after(
          term,
          name,
          (attribute) => key[attributes.indexOf(attribute)] === '1',
        ),
      ),
    );
  }

  /** Reads up to `most` copies of an item: one, or many at once when each is sure to act as the first. */
  afterItems(at: Frontier, item: Item, most: number): { next: Frontier; count: number } {
    if (isElement(item)) this.afterValue(this.enter(at, item), item.content);
    return this.repeat(at, this.knownOutcome(at, item) as Outcome, most);
  }

  /** Where the match of an element's content starts. */
  enter(at: Frontier, element: Element): Frontier {
    return at.descent(element.name).start;
  }

  /** The start of a match, without the types that the value's `xsi:type`, or its lack of one, rules out. */
  opening(start: Frontier, { attributes }: Value): Frontier {
    const type = attributes.find(({ name }) => name === XSI_TYPE)?.atom;
    return type && type.space !== 'text' ? start : start.typed(type?.text);
  }

  afterValue(start: Frontier, root: Value): Frontier {
    const frames = this.ends.get(root)?.get(start) ? [] : [this.open(start, root)];
    while (frames.length > 0) {
      this.automaton.algebra.budget.spend();
      const frame = frames[frames.length - 1];
      const run = frame.value.runs[frame.run];
      if (!run || frame.at.dead) {
        cached(this.ends, frame.value, () => new SmallMap()).set(frame.start, frame.at);
        frames.pop();
        continue;
      }
      const outcome = this.knownOutcome(frame.at, run.item);
      if (!outcome) {
        const element = run.item as Element;
        frames.push(this.open(this.enter(frame.at, element), element.content));
        continue;
      }
      const { next, count } = this.repeat(frame.at, outcome, run.count - frame.done);
      frame.at = next;
      frame.done += count;
      if (frame.done >= run.count) Object.assign(frame, { run: frame.run + 1, done: 0 });
    }
    return this.ends.get(root)?.get(start) as Frontier;
  }

  private open(start: Frontier, value: Value): Frame {
    let at = value.attributes.reduce(
      (before, { name, atom }) => this.afterAttribute(before, name, atom),
      this.opening(start, value),
    );
    for (const member of value.members) at = this.afterMember(at, member);
    return { value, start, at: at.closed, run: 0, done: 0 };
  }

  /** Undefined for an element whose content is still to be matched. */
  private knownOutcome(at: Frontier, item: Item): Outcome | undefined {
    if (!isElement(item)) return at.headsFor().outcomeOfAtom(item);
    const end = this.ends.get(item.content)?.get(this.enter(at, item));
    return end && this.automaton.heads.outcomeOfElement(at.descent(item.name), end.accepting);
  }

  private repeat(at: Frontier, outcome: Outcome, most: number): { next: Frontier; count: number } {
    const { algebra } = this.automaton;
    const next = at.after(outcome);
    if (next === at) return { next, count: most };
    const count =
      most > 1 && at.threads.length === 1 ? Math.min(most, likeRounds(algebra, at.terms, next.terms)) : 1;
    return { next: count > 1 ? at.map((term) => advance(algebra, term, count)) : next, count };
  }

  private transitionsFor(at: Frontier, name: Name): AttributeTransitions {
    return cached(
      cached(this.attributeTransitions, at, () => new Map()),
      name,
      () => ({
        attributes: at.terms.flatMap((term) => attributesOf(term, name).map((use) => use.attribute)),
        next: new Map(),
      }),
    );
  }
}
