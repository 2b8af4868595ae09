import type { Budget } from '../../support/budget';
import { namespaceAdvice } from '../advice';
import { type Direction, inReportOrder } from '../breaks/reported';
import type { Comparison } from '../comparison';
import type { DocumentType } from '../document-type';
import { dtdPairOf } from './pair';
import { textBreaks } from './text-breaks';

/** Compares the values of two types as their validators read them, and adds what a DTD makes of a document's text. */
export function withDtds(
  producer: DocumentType,
  consumer: DocumentType,
  direction: Direction,
  budget: Budget,
  compareValues: (producer: DocumentType, consumer: DocumentType) => Comparison,
): Comparison {
  const pair = dtdPairOf(producer, consumer);
  if (!pair) return compareValues(producer, consumer);
  const values = compareValues(pair.producer, pair.consumer);
  const { breaks, doubts } = textBreaks(pair, direction, budget.renewed());
  // Names as written have no namespace, so a move to another shows only as a value of `xmlns`.
  const isMoved = values.breaks.some(
    ({ kind, path }) => kind === 'attribute-value' && /@xmlns(:|$)/.test(path),
  );
  const advice = isMoved ? namespaceAdvice(producer, consumer, direction) : [];
  if (breaks.length + doubts.length + advice.length === 0) return values;
  return {
    ...values,
    verdict: breaks.length > 0 || values.verdict === 'fails' ? 'fails' : 'unknown',
    breaks: [...values.breaks, ...breaks].sort(inReportOrder),
    complete: values.complete && doubts.length === 0,
    notes: [...advice, ...values.notes, ...doubts],
  };
}
