import { Algebra } from '../algebra/algebra';
import { findWitness } from '../decide/inclusion';
import { layOut } from '../explain/example';
import type { Example } from '../explain/explanation';
import { Naming } from '../explain/naming';
import { hasXmlForm, XmlWriter } from '../explain/xml-writer';
import type { Definition } from '../model/definition';
import { Lowering } from '../model/lowering';
import type { Budget } from '../support/budget';
import { withinLimits } from './guard';

/** A smallest value of a type. Undefined when it has none, is broken, or the budget runs out. */
export function smallestExample(
  definition: Definition,
  budget: Budget,
  naming = new Naming(),
): Example | undefined {
  if (definition.broken) return undefined;
  const find = (): Example | undefined => {
    const lowering = new Lowering(new Algebra(budget));
    const term = lowering.term(
      { ...definition.place, kind: 'reference', target: definition },
      definition.isXml,
    );
    const value = findWitness(lowering.automaton, term, lowering.algebra.none);
    return value && layOut(value, hasXmlForm(value) ? 'xml' : 'hedge', new XmlWriter(naming));
  };
  return withinLimits(find, () => undefined);
}
