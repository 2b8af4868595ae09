// Entities and namespace declarations belong to a document's text, which values do not keep. So a suspected break is
// tried: a smallest document gets the reference or declaration written into it, and the validator reads it under both schemas.
import { finishDocument } from '../../documents/generate/document';
import { Routes } from '../../documents/generate/routes';
import { Grammar } from '../../documents/validate/grammar';
import { validateDocument } from '../../documents/validate/validate';
import { Algebra } from '../../engine/algebra/algebra';
import type { Term } from '../../engine/algebra/term';
import { type Element, isElement, makeValue, type Value } from '../../engine/algebra/value';
import type { Atom } from '../../engine/atoms/atom';
import { Matcher } from '../../engine/decide/matcher';
import { SmallestValues } from '../../engine/decide/smallest';
import { XmlWriter } from '../../explain/xml-writer';
import { Lowering } from '../../model/lowering';
import { reachedParts } from '../../model/pattern';
import type { Budget } from '../../support/budget';
import { cached } from '../../support/collections';
import type { AttributeDeclaration } from '../../xml/dtd/attribute-lists';
import type { DtdPair } from './pair';

/** An element's content, or one of its attributes. */
export interface Spot {
  readonly element: string;
  readonly attribute?: AttributeDeclaration;
}

/** A smallest document with a gap at a spot. */
export interface Template {
  readonly path: string;
  readonly size: number;
  /** The document with raw text in the gap. What the content held stays only if it is `kept` after or before the text. */
  fill(text: string, kept?: 'after' | 'before'): string;
}

/** No XML text has this character. */
const GAP: Atom = { space: 'text', text: '\uffff' };

/** The elements down to the first with this name. */
function pathTo(value: Value, name: string | undefined): Element[] | undefined {
  for (const { item } of value.runs) {
    if (!isElement(item)) continue;
    const rest = (name ?? item.name) === item.name ? [] : pathTo(item.content, name);
    if (rest) return [item, ...rest];
  }
  return undefined;
}

function edited(value: Value, path: readonly Element[], edit: (content: Value) => Value): Value {
  if (path.length === 0) return edit(value);
  const [{ name, content }, ...rest] = path;
  const at = value.runs.findIndex(({ item }) => item === path[0]);
  const { item, count } = value.runs[at];
  const changed = { item: { name, content: edited(content, rest, edit) }, count: 1 };
  return makeValue(value.attributes, value.runs.toSpliced(at, 1, changed, { item, count: count - 1 }));
}

function withGap({ attributes, runs }: Value, attribute?: string, kept?: 'after' | 'before'): Value {
  if (attribute !== undefined)
    return makeValue(
      [...attributes.filter(({ name }) => name !== attribute), { name: attribute, atom: GAP }],
      runs,
    );
  const gap = { item: GAP, count: 1 };
  return makeValue(attributes, [...(kept === 'before' ? runs : []), gap, ...(kept === 'after' ? runs : [])]);
}

export class Prober {
  private engine: { term: Term; matcher: Matcher; smallest: SmallestValues } | undefined;
  private readonly documents = new Map<string | undefined, ReturnType<typeof finishDocument> | undefined>();
  private readonly grammars = new Map<string, Grammar>();
  private allSpots: Spot[] | undefined;

  constructor(
    readonly pair: DtdPair,
    private readonly budget: Budget,
  ) {}

  /** Those of the producer's DTD that its documents may reach, nearest to the root first. */
  get spots(): readonly Spot[] {
    const { writer, producerDtd } = this.pair;
    return (this.allSpots ??= reachedParts([writer.pattern]).flatMap((part) => {
      const element = part.kind === 'element' ? part.names.single : undefined;
      if (element === undefined) return [];
      const attributes = [...(producerDtd?.dtd.attributes.get(element)?.byName.values() ?? [])];
      return [{ element }, ...attributes.map((attribute) => ({ element, attribute }))];
    }));
  }

  /** Without an element, the gap is on the root. */
  template(element: string | undefined, attribute?: string): Template | undefined {
    const { value, xml } = cached(this.documents, element, () => this.documentWith(element)) ?? {};
    const path = value && xml !== undefined && pathTo(value, element);
    if (!path) return undefined;
    const writer = new XmlWriter(this.pair.writer.naming, this.pair.writer.schema?.dialect);
    const doctype = /^<!DOCTYPE.*?\]>/.exec(xml)?.[0] ?? '';
    const steps = [
      ...path.map(({ name }) => writer.elementName(name)),
      ...(attribute ? [`@${attribute}`] : []),
    ];
    return {
      path: `/${steps.join('/')}`,
      size: value.size + 1,
      fill: (text, kept) =>
        doctype +
        writer
          .write(edited(value, path, (content) => withGap(content, attribute, kept)))
          .replace(GAP.text, () => text),
    };
  }

  verdict(side: 'producer' | 'consumer', xml: string): 'valid' | 'invalid' | 'unknown' {
    const { writer, consumer, producerDtd, consumerDtd } = this.pair;
    const [target, dtd] = side === 'producer' ? [writer, producerDtd] : [consumer, consumerDtd];
    const grammar = cached(this.grammars, side, () => new Grammar(target, this.budget));
    this.budget.spend(xml.length);
    return validateDocument(grammar, '', () => [new TextEncoder().encode(xml)], dtd?.files).verdict;
  }

  private documentWith(element: string | undefined): ReturnType<typeof finishDocument> | undefined {
    const { pattern, naming, schema } = this.pair.writer;
    if (!this.engine) {
      const lowering = new Lowering(new Algebra(this.budget), 'located');
      const { automaton } = lowering;
      this.engine = {
        term: lowering.term(pattern, true),
        matcher: new Matcher(automaton),
        smallest: new SmallestValues(automaton),
      };
    }
    const { term, matcher, smallest } = this.engine;
    const wanted = (leaf: Term): Term | undefined =>
      leaf.kind === 'element' && leaf.names.single === element ? leaf : undefined;
    const narrowed =
      element === undefined ? term : Routes.within(term, matcher.automaton.algebra).to(element, wanted)(term);
    const value = narrowed && smallest.of(narrowed);
    return value && finishDocument(value, { ...this.engine, naming, schema });
  }
}
