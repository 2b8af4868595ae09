import { type FinishedDocument, finishDocument } from '../../documents/generate/document';
import { Draft, type DraftElement } from '../../documents/generate/draft';
import { listedQNames } from '../../documents/generate/listed-qnames';
import { Grammar } from '../../documents/validate/grammar';
import { validateDocument } from '../../documents/validate/validate';
import type { Term } from '../../engine/algebra/term';
import type { Value } from '../../engine/algebra/value';
import { findSeparation } from '../../engine/decide/inclusion';
import { SmallestValues } from '../../engine/decide/smallest';
import type { Cursor } from '../../explain/cursor';
import { hasXmlForm } from '../../explain/xml-writer';
import { cached } from '../../support/collections';
import { LIMITS } from '../../support/limits';
import type { DocumentType } from '../document-type';
import type { Replayer } from '../replayer';
import { surchargeOf } from '../survey/costs';
import type { Doubt, Fault } from './doubt';
import { planned } from './plan';

/** A document that is valid under the old schema, and that the new one refuses for a rule. */
export interface Witness extends Required<FinishedDocument>, Omit<Fault, 'element'> {
  /** "/order/item[2]" */
  readonly path: string;
  /** The faulty element and those that hold it, outermost first. */
  readonly cursors: readonly Cursor[];
}

const MOST_PLANS = 400;
/** A search for a document that both types hold is made for so many plans of one rule. */
const MOST_SEARCHES = 3;
const STEPS_FOR_A_SEARCH = 300_000;

export function verdictOn(xml: string, grammar: Grammar): string {
  return validateDocument(grammar, '', () => [new TextEncoder().encode(xml)]).verdict;
}

/** Tries the plans of a doubt until a validator confirms one. */
export class Witnesses {
  private readonly smallest: SmallestValues;
  private readonly grammars = new Map<DocumentType, Grammar>();
  private listedNames: ReadonlySet<string> | undefined;

  constructor(
    private readonly replayer: Replayer,
    private readonly producer: DocumentType,
    private readonly consumer: DocumentType,
  ) {
    this.smallest = new SmallestValues(replayer.matcher.automaton, {
      surcharge: surchargeOf,
      trusting: true,
    });
  }

  find(doubt: Doubt): Witness | undefined {
    const { matcher, allowing, refusing } = this.replayer;
    const { automaton } = matcher;
    const { algebra } = automaton;
    const refused: Term[] = [];
    let tries = 0;
    for (const plan of doubt.plans()) {
      if (++tries > MOST_PLANS) break;
      const term = planned(automaton, allowing, plan);
      const value = this.smallest.of(term);
      if (!value || value.size > LIMITS.witnessSize) continue;
      if (!matcher.holds(refusing, value)) refused.push(term);
      const witness = this.confirmed(value, doubt);
      if (witness) return witness;
    }
    // The smallest documents show some other break, which would hide this one.
    for (const term of refused.slice(0, MOST_SEARCHES)) {
      const found = algebra.budget.attempt(STEPS_FOR_A_SEARCH, () =>
        findSeparation(automaton, algebra.intersection([term, refusing]), algebra.none),
      );
      const witness = found && this.confirmed(found.value, doubt);
      if (witness) return witness;
    }
    return undefined;
  }

  private confirmed(draft: Value, doubt: Doubt): Witness | undefined {
    const { matcher, allowing, refusing, naming } = this.replayer;
    const keep = (value: Value): boolean =>
      matcher.holds(refusing, value) && doubt.faultIn(new Draft(value, refusing, matcher)) !== undefined;
    if (!hasXmlForm(draft) || !matcher.holds(allowing, draft) || !keep(draft)) return undefined;
    const { value, xml } = finishDocument(draft, {
      matcher,
      naming,
      keep,
      smallest: this.smallest,
      listedNames: (this.listedNames ??= listedQNames(this.consumer.pattern)),
      term: allowing,
      schema: this.producer.schema,
    });
    if (xml === undefined) return undefined;
    const finished = new Draft(value, refusing, matcher);
    const fault = doubt.faultIn(finished);
    if (!fault || this.verdictOf(this.consumer, xml) !== 'invalid') return undefined;
    // A DTD that is read for a comparison does not judge namespace declarations as its validator does.
    const isJudged = !this.producer.schema?.dialect || !xml.includes(' xmlns');
    if (isJudged && this.verdictOf(this.producer, xml) !== 'valid') return undefined;
    const { summary, objection, element } = fault;
    return { value: finished.value(), xml, summary, objection, ...this.placeOf(element, finished) };
  }

  private verdictOf(type: DocumentType, xml: string): string {
    const { budget } = this.replayer.matcher.automaton.algebra;
    const grammar = cached(this.grammars, type, () => new Grammar(type, budget));
    return verdictOn(xml, grammar);
  }

  private placeOf(element: DraftElement, draft: Draft): Pick<Witness, 'path' | 'cursors'> {
    const cursors: Cursor[] = [];
    let path = '';
    for (const parent of draft.elements.toReversed()) {
      const run = parent.children.indexOf(element);
      if (run < 0) continue;
      const { name } = element;
      const rank = parent.children
        .slice(0, run)
        .filter((each) => 'name' in each && each.name === name).length;
      path = `/${this.replayer.naming.element(name)}${rank > 0 ? `[${rank + 1}]` : ''}${path}`;
      cursors.unshift({ run, copy: 0 });
      element = parent;
    }
    return { path, cursors };
  }
}
