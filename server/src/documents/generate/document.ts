// A value of a type is not yet a valid document: a type cannot say that IDs differ or that references resolve. So those texts
// are changed, and after each change the value is matched again, so that a counterexample remains one.
//
//   <r><e id="a"/><e id="a"/></r>    is a value, but one `id` needs another text before a validator accepts it
import { attributesOf } from '../../engine/algebra/attributes';
import type { Term } from '../../engine/algebra/term';
import { isElement, type Value } from '../../engine/algebra/value';
import { classify, subtract } from '../../engine/atoms/atom-set';
import { builtinDatatype, type Datatype, restrict, spellingsOf } from '../../engine/atoms/datatype';
import { tokensOf } from '../../engine/atoms/whitespace';
import { expectedAt } from '../../explain/expectation';
import { XmlWriter } from '../../explain/xml-writer';
import { datatypesOf } from '../../model/typed-text';
import { distinct } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import type { DocumentContext } from './context';
import { Draft, fits, type Meaning, type Slot } from './draft';
import { KeyMender } from './key-mender';
import { Routes } from './routes';

export interface FinishedDocument {
  readonly value: Value;
  /** Absent when the value is too large to write, or its IDs, keys and references cannot be made to agree. */
  readonly xml?: string;
}

/** Each try matches the whole document, so only so many are made. */
const MOST_TRIES = 60;

const isId = (attribute: Term): boolean => datatypesOf(attribute).some(({ role }) => role === 'ID');

/** Meets what a validator asks beyond the type: distinct IDs and keys, references that resolve, and declared entities and prefixes. */
export function finishDocument(value: Value, context: DocumentContext): FinishedDocument {
  if (value.size > LIMITS.witnessSize) return { value };
  const finisher = new Finisher(context);
  const { schema } = context;
  const settled = finisher.settle(value) ?? finisher.settleWithNewTarget(value);
  const draft =
    settled && schema?.keyPaths
      ? new KeyMender(context, schema, (changed) => new Finisher(context).settleIfFit(changed)).mend(settled)
      : settled;
  if (!draft) return { value };
  const writer = new XmlWriter(context.naming, schema?.dialect);
  const isName = (slot: Slot): boolean =>
    slot.meaning === 'QName' || tokensOf(slot.text).some((word) => context.listedNames?.has(word));
  const written = draft.value(isName);
  const xml = finisher.doctype(draft, writer) + writer.write(written);
  if (draft.slots.some((slot) => slot.context) && !writer.keepsContexts(written, xml)) return { value };
  return {
    value: draft !== settled || draft.slots.some(({ meaning }) => meaning) ? draft.value() : value,
    xml,
  };
}

class Finisher {
  private tries = 0;

  constructor(private readonly context: DocumentContext) {}

  /** Renaming a reference is the smallest change, but the reference may be the very point of the document. */
  settle(value: Value): Draft | undefined {
    for (const redirect of [true, false]) {
      const draft = new Draft(value, this.context.term, this.context.matcher);
      if (this.slotsOf(draft, 'ID').length <= 1 && this.slotsOf(draft, 'IDREF').length === 0) return draft;
      const ids = this.makeIdsDistinct(draft);
      if (ids && this.resolveReferences(draft, ids, redirect) && this.accepts(draft.value())) return draft;
    }
    return undefined;
  }

  settleIfFit(value: Value): Draft | undefined {
    return this.accepts(value) ? this.settle(value) : undefined;
  }

  /** Adds an element that has an ID, where no element of the document can take one. */
  settleWithNewTarget(value: Value): Draft | undefined {
    const { term, matcher, smallest } = this.context;
    const { automaton } = matcher;
    const draft = new Draft(value, term, matcher);
    const toId = Routes.within(term, automaton.algebra).to(isId, (leaf) =>
      leaf.kind === 'attribute' && isId(leaf) ? leaf : undefined,
    );
    this.tries = 0;
    for (const parent of draft.elements) {
      for (let index = parent.states.length - 1; index >= 0; index--) {
        for (const leaf of expectedAt(automaton, parent.states[index])) {
          const withId = toId(leaf);
          const item = withId && smallest.of(withId)?.runs[0].item;
          if (!item || !isElement(item)) continue;
          if (this.tries > MOST_TRIES) return undefined;
          const larger = draft.value(undefined, { parent, index, item });
          const settled = this.settleIfFit(larger);
          if (settled) return settled;
        }
      }
    }
    return undefined;
  }

  doctype(draft: Draft, writer: XmlWriter): string {
    const undeclared = (name: string): boolean => !this.context.schema?.dialect?.entities.has(name);
    const entities = distinct(this.slotsOf(draft, 'ENTITY').flatMap(({ text }) => tokensOf(text))).filter(
      undeclared,
    );
    if (entities.length === 0) return '';
    const declarations = entities
      .map((name) => `<!ENTITY ${name} SYSTEM "${name}" NDATA hedgecheck>`)
      .join('');
    return `<!DOCTYPE ${writer.elementName(draft.elements[1].name)} [<!NOTATION hedgecheck SYSTEM "example">${declarations}]>`;
  }

  private slotsOf(draft: Draft, meaning: Meaning): Slot[] {
    return draft.slots.filter((slot) => slot.meaning === meaning);
  }

  private accepts(value: Value): boolean {
    const { matcher, term, keep } = this.context;
    this.tries++;
    return matcher.holds(term, value) && (keep?.(value) ?? true);
  }

  private makeIdsDistinct(draft: Draft): Set<string> | undefined {
    const slots = this.slotsOf(draft, 'ID');
    const ids = new Set(slots.map(({ text }) => text.trim()));
    const seen = new Set<string>();
    let serial = 1;
    for (const slot of slots) {
      const id = slot.text.trim();
      if (seen.has(id)) {
        while (ids.has(`${id}${serial}`)) serial++;
        const fresh = fits(slot, `${id}${serial}`) ? `${id}${serial}` : this.otherThan(slot, ids);
        if (fresh === undefined) return undefined;
        ids.add((slot.text = fresh).trim());
      }
      seen.add(id);
    }
    return ids;
  }

  private otherThan({ leaf }: Slot, used: ReadonlySet<string>): string | undefined {
    const taken = restrict(
      builtinDatatype('token') as Datatype,
      [...used].map((value) => ({ name: 'enumeration', value })),
    );
    return classify(
      subtract(leaf.atoms, spellingsOf(taken)),
      [],
      this.context.matcher.automaton.algebra.budget,
    )[0]?.atom.text;
  }

  private resolveReferences(draft: Draft, ids: Set<string>, redirect: boolean): boolean {
    for (const slot of this.slotsOf(draft, 'IDREF')) {
      const [target] = ids;
      const redirected = tokensOf(slot.text)
        .map((token) => (ids.has(token) ? token : target))
        .join(' ');
      if (redirect && target !== undefined && fits(slot, redirected)) slot.text = redirected;
      for (const token of tokensOf(slot.text)) {
        if (!ids.has(token) && !this.addId(draft, token)) return false;
        ids.add(token);
      }
    }
    return true;
  }

  private addId(draft: Draft, text: string): boolean {
    for (const { start, attributes } of draft.elements) {
      if ([...attributes.values()].some(({ meaning }) => meaning === 'ID')) continue;
      for (const { attribute } of start.terms.flatMap((term) => attributesOf(term))) {
        const name = attribute.names.single;
        if (name === undefined || attributes.has(name) || !isId(attribute) || this.tries > MOST_TRIES)
          continue;
        attributes.set(name, { text, meaning: 'ID', leaf: attribute });
        if (this.accepts(draft.value())) return true;
        attributes.delete(name);
      }
    }
    return false;
  }
}
