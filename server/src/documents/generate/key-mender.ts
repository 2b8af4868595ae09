import type { Value } from '../../engine/algebra/value';
import { classify, intersect } from '../../engine/atoms/atom-set';
import { randomNumbers } from '../../engine/atoms/sample';
import type { Schema } from '../../schemas/schema';
import type { DocumentContext } from './context';
import { type Draft, type DraftElement, fits, type Slot } from './draft';
import { type DraftEntry, type DraftKeys, keysOf } from './draft-keys';
import { KeyAdditions } from './key-additions';
import { randomAtom } from './random-atom';

/** Each try matches the whole document. The tries on one document may visit so many nodes in all. */
const MOST_WORK = 30_000;
const FEWEST_TRIES = 20;
const MOST_DRAWS = 10;

type Fields = DraftEntry['fields'];
/** By field. Undefined leaves a field as it is. */
type Texts = readonly (string | undefined)[];

interface State extends DraftKeys {
  readonly draft: Draft;
}

/** Changes a document, one small step after another, until it meets `xs:key`, `xs:unique` and `xs:keyref`. */
export class KeyMender {
  private readonly random = randomNumbers(1);
  private triesLeft = 0;
  private readonly added: KeyAdditions;

  /** `settle` gives the draft of a changed value, if that is still fit in every other respect. */
  constructor(
    private readonly context: DocumentContext,
    private readonly schema: Schema,
    private readonly settle: (value: Value) => Draft | undefined,
  ) {
    this.added = new KeyAdditions(context, schema.keyPaths ?? []);
  }

  /** Undefined when no way is found. */
  mend(draft: Draft): Draft | undefined {
    this.triesLeft = Math.max(FEWEST_TRIES, MOST_WORK / (draft.elements.length + draft.slots.length));
    let state: State | undefined = this.stateOf(draft);
    while (state && state.faults.length > 0) state = this.improved(state, 2);
    return state?.draft;
  }

  /** A state with fewer faults. What is added may need mending in its turn, up to `depth` additions. */
  private improved(from: State, depth: number): State | undefined {
    const isBetter = ({ faults }: State): boolean => faults.length < from.faults.length;
    for (const state of this.tried(this.edits(from))) if (isBetter(state)) return state;
    for (const added of this.tried(depth > 0 ? this.additions(from) : [])) {
      let state: State | undefined = added;
      while (state && !isBetter(state)) state = this.improved(state, depth - 1);
      if (state) return state;
    }
    return undefined;
  }

  private *tried(values: Iterable<Value>): Generator<State> {
    for (const value of values) {
      if (--this.triesLeft < 0) return;
      const draft = this.settle(value);
      if (draft) yield this.stateOf(draft);
    }
  }

  private stateOf(draft: Draft): State {
    return { draft, ...keysOf(draft, this.schema, this.context.matcher.automaton) };
  }

  private *edits({ draft, faults, entries }: State): Generator<Value> {
    const faulty = new Set(faults);
    yield* this.added.completed(draft, faults[0]);
    for (const { key, isReference, element, fields } of entries) {
      if (element !== faults[0]) continue;
      const keys = entries.filter((entry) => entry.key === key && !entry.isReference);
      if (isReference) {
        // Equal references count as one fault, so they change together.
        const twins = entries.filter(
          (entry) =>
            entry.key === key &&
            entry.isReference &&
            entry.fields.every((slot, i) => slot?.text === fields[i]?.text),
        );
        const set = (to: readonly DraftEntry[], texts: Texts): Value => withTexts(draft, assigned(to, texts));
        for (const target of keys) yield set(twins, textsOf(target.fields));
        // A reference may be the very point of the document. Then the key has to change.
        for (const target of keys.toReversed()) yield set([target], textsOf(fields));
        for (const target of keys) yield set([target, ...twins], this.shared(fields, target.fields));
        yield* withoutField(draft, element, fields);
        continue;
      }
      // All repeated values are renewed at once, as a count may call for thousands.
      const repeated = keys.filter((entry) => faulty.has(entry.element));
      for (let index = 0; index < fields.length; index++) {
        const used = new Set(keys.map((entry) => entry.fields[index]?.text));
        const slots = repeated.flatMap((entry) => entry.fields[index] ?? []);
        yield withTexts(draft, new Map(slots.map((slot) => [slot, this.unusedText(slot, used)])));
      }
    }
    if (!this.context.keep) yield* removals(draft, faults[0]);
  }

  /** For each two fields that differ: a text that both can hold. */
  private shared(own: Fields, others: Fields): Texts {
    const { budget } = this.context.matcher.automaton.algebra;
    return own.map((slot, i) => {
      const other = others[i];
      if (!slot || !other || slot.text === other.text) return undefined;
      return classify(intersect(slot.leaf.atoms, other.leaf.atoms), [], budget).at(0)?.atom.text;
    });
  }

  private additions({ draft, faults, entries }: State): Iterable<Value> {
    const references = entries.filter(({ element, isReference }) => isReference && element === faults[0]);
    return this.added.all(
      draft,
      faults[0],
      references.map(({ key }) => key),
    );
  }

  /** The slot's own text, when no other is found. */
  private unusedText(slot: Slot, used: Set<string | undefined>): string {
    const { budget } = this.context.matcher.automaton.algebra;
    const isFree = (text: string | undefined): text is string =>
      text !== undefined && !used.has(text) && fits(slot, text);
    const stem = slot.text.replace(/\d+$/, '');
    let text = [`${stem}${used.size}`, `${used.size}`].find(isFree);
    for (let draws = 0; !isFree(text) && draws < MOST_DRAWS; draws++)
      text = randomAtom(slot.leaf, this.random, budget)?.text;
    if (!isFree(text)) return slot.text;
    used.add(text);
    return text;
  }
}

function textsOf(fields: Fields): Texts {
  return fields.map((slot) => slot?.text);
}

function assigned(entries: readonly DraftEntry[], texts: Texts): Map<Slot, string> {
  const changes = new Map<Slot, string>();
  for (const { fields } of entries) {
    texts.forEach((text, i) => {
      const slot = fields[i];
      if (slot && text !== undefined) changes.set(slot, text);
    });
  }
  return changes;
}

/** Leaves the draft as it was. */
function withTexts(draft: Draft, texts: ReadonlyMap<Slot, string>): Value {
  const before = [...texts.keys()].map((slot) => [slot, slot.text] as const);
  for (const [slot, text] of texts) slot.text = text;
  const value = draft.value();
  for (const [slot, text] of before) slot.text = text;
  return value;
}

/** A reference that lacks one of its fields refers to nothing. */
function* withoutField(draft: Draft, { attributes }: DraftElement, fields: Fields): Generator<Value> {
  const before = [...attributes];
  for (const [name, slot] of before.toReversed()) {
    if (!fields.includes(slot)) continue;
    attributes.delete(name);
    const value = draft.value();
    attributes.clear();
    for (const entry of before) attributes.set(...entry);
    yield value;
  }
}

/** The document without the element, or else without one that holds it. */
function* removals(draft: Draft, element: DraftElement): Generator<Value> {
  for (const parent of draft.elements.slice(1).reverse()) {
    const index = parent.children.indexOf(element);
    if (index < 0) continue;
    parent.children.splice(index, 1);
    const value = draft.value();
    parent.children.splice(index, 0, element);
    yield value;
    element = parent;
  }
}
