import { Algebra } from '../../engine/algebra/algebra';
import { Judge } from '../../explain/json/judge';
import { Lowering } from '../../model/lowering';
import type { Budget } from '../../support/budget';
import { SchemaError } from '../../support/schema-error';
import { type Direction, inReportOrder } from '../breaks/reported';
import { stoppedNote } from '../breaks/shortfalls';
import type { Comparison } from '../comparison';
import type { DocumentType } from '../document-type';
import { reportJsonBreaks } from './report';
import { JsonExamples } from './search';

const INEXACT =
  'There may be more breaks, as the branches of some `anyOf`, `oneOf` or `if` could not be compared one by one';

/** Is every JSON document of `producer` valid under `consumer`? Throws `SchemaError` when one of them is XML. */
export function compareJson(
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
  budget: Budget,
  ignoresUndeclared: boolean,
): Comparison {
  if (producer.isXml || consumer.isXml)
    throw new SchemaError(
      'One schema is for JSON and the other for XML, so they have no document in common.',
    );
  const lowering = new Lowering(new Algebra(budget));
  const { found, complete, stopped } = new JsonExamples(
    lowering,
    producer.pattern,
    consumer.pattern,
    ignoresUndeclared,
  );
  lowering.algebra.budget = budget.renewed();
  const hasBreaks = found.length > 0;
  const shortfall = stopped ? stoppedNote({ limit: stopped }, hasBreaks, producer.naming) : INEXACT;
  return {
    verdict: hasBreaks ? 'fails' : complete ? 'holds' : 'unknown',
    breaks: reportJsonBreaks(found, producer, consumer, direction, new Judge(lowering)).sort(inReportOrder),
    complete,
    notes: complete ? [] : [shortfall],
  };
}
