// Examples of a type. The first is a smallest value, from the engine's search. The others are random walks through the
// type's automaton, and each is matched against the type before it is shown.
//
//   list[item[]*]    gives <list/> first, and then lists of other lengths
import { Algebra } from '../../engine/algebra/algebra';
import type { Value } from '../../engine/algebra/value';
import { randomNumbers } from '../../engine/atoms/sample';
import { SmallestValues } from '../../engine/decide/smallest';
import { Matcher } from '../../engine/decide/matcher';
import { isJsonItem, writeJson } from '../../explain/json/writer';
import { notation } from '../../explain/notation';
import { hasXmlForm } from '../../explain/xml-writer';
import { Lowering } from '../../model/lowering';
import { isXml } from '../../model/pattern';
import { NoXmlForm } from '../../model/xml-text';
import { type Budget, LimitExceeded } from '../../support/budget';
import { LIMITS } from '../../support/limits';
import { SchemaError } from '../../support/schema-error';
import { Source } from '../../support/source';
import { parseXmlTree } from '../../xml/tree';
import type { Target } from '../validate/grammar';
import type { DocumentContext } from './context';
import { finishDocument } from './document';
import { realise } from './realise';
import { RandomWalk } from './sample-walk';

export interface Sample {
  readonly form: 'xml' | 'json' | 'hedge';
  /** On one line. */
  readonly text: string;
}

/** After so many walks in a row that give nothing new, the type is taken to have no more to show. */
const MOST_FRUITLESS_WALKS = 200;

/** For so many walks, a valid document with an undeclared prefix is passed over. */
const MOST_PICKY_WALKS = 20;

/** Draws different members of a type: a smallest one, then random ones. Throws `LimitExceeded` and `NoXmlForm`. */
export class Sampler {
  private readonly context: DocumentContext;
  private readonly asXml: boolean;
  private readonly least: Value | undefined;

  constructor(
    private readonly target: Target & { readonly isJson?: boolean },
    budget: Budget,
  ) {
    this.asXml = !target.isJson && (isXml(target.pattern) || readsAsXml(target, budget));
    this.context = contextOf(target, this.asXml, budget);
    this.least = this.context.smallest.of(this.context.term);
    if (this.least && this.least.size > LIMITS.witnessSize)
      throw new LimitExceeded(`its smallest value has more than ${LIMITS.witnessSize} parts`);
  }

  get isEmpty(): boolean {
    return this.least === undefined;
  }

  /** One seed always gives the same samples. Each has the whole budget. */
  *samples(seed: number): Generator<Sample> {
    const { term, matcher, smallest } = this.context;
    const { algebra } = matcher.automaton;
    const seen = new Set<string>();
    let walk: RandomWalk | undefined;
    for (let value = this.least, fruitless = 0; fruitless < MOST_FRUITLESS_WALKS; fruitless++) {
      const fitting =
        value && value.size <= LIMITS.witnessSize && matcher.holds(term, value) ? value : undefined;
      const real = fitting && (this.asXml ? fitting : realise(fitting, { matcher, holding: term }));
      const sample = real && this.write(real);
      const passedOver = sample && walk && fruitless < MOST_PICKY_WALKS && this.lacksDeclarations(sample);
      if (sample && !passedOver && !seen.has(sample.text)) {
        seen.add(sample.text);
        yield sample;
        fruitless = 0;
        algebra.budget = algebra.budget.renewed();
      }
      walk ??= new RandomWalk(term, matcher, smallest, this.asXml, randomNumbers(seed));
      value = walk.next();
    }
  }

  /** A DTD may allow a prefix on an element that cannot declare it, which most XML tools then refuse. */
  private lacksDeclarations({ form, text }: Sample): boolean {
    if (form !== 'xml' || !this.context.schema?.dialect) return false;
    try {
      parseXmlTree(new Source('', text));
      return false;
    } catch (error) {
      if (error instanceof SchemaError) return true;
      throw error;
    }
  }

  private write(value: Value): Sample | undefined {
    if (this.asXml && hasXmlForm(value)) {
      const { xml } = finishDocument(value, this.context);
      return xml === undefined ? undefined : { form: 'xml', text: xml.replaceAll('\n', '&#10;') };
    }
    const [only] = value.runs;
    if (this.target.isJson && value.runs.length === 1 && only.count === 1 && isJsonItem(only.item))
      return { form: 'json', text: writeJson(only.item) };
    // The notation of a text would not be a member of a type that speaks of values.
    if (this.asXml && !isXml(this.target.pattern)) return undefined;
    return { form: 'hedge', text: notation(value, this.target.naming) };
  }
}

function contextOf({ pattern, naming, schema }: Target, asXml: boolean, budget: Budget): DocumentContext {
  const lowering = new Lowering(new Algebra(budget), 'located');
  const { automaton } = lowering;
  const term = lowering.term(pattern, asXml);
  return {
    term,
    matcher: new Matcher(automaton),
    smallest: new SmallestValues(automaton),
    naming,
    schema,
  };
}

/** Whether a type of values can be shown as documents. */
function readsAsXml(target: Target, budget: Budget): boolean {
  try {
    const { term, smallest } = contextOf(target, true, budget);
    const least = smallest.of(term);
    return least !== undefined && hasXmlForm(least);
  } catch (error) {
    if (error instanceof NoXmlForm) return false;
    throw error;
  }
}
