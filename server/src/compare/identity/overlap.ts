import type { FinishedDocument } from '../../documents/generate/document';
import { Grammar } from '../../documents/validate/grammar';
import { type Budget, LimitExceeded } from '../../support/budget';
import type { DocumentType } from '../document-type';
import { Replayer } from '../replayer';
import { hasRules } from './identity';
import { verdictOn } from './witness';

/** A document of both types that meets the rules of the first, changed to meet those of the second too. Throws `LimitExceeded`. */
export function meetingBoth(
  document: Required<FinishedDocument>,
  first: DocumentType,
  second: DocumentType,
  budget: Budget,
): FinishedDocument {
  if (!second.schema || !hasRules(second)) return document;
  const { pattern, naming, schema } = second;
  const replayer = new Replayer(pattern, first.pattern, true, naming, budget.renewed(), schema);
  const { value, xml } = replayer.finish(document.value, true);
  if (xml === document.xml) return document;
  if (xml !== undefined && verdictOn(xml, new Grammar(first, budget.renewed())) === 'valid')
    return { value, xml };
  throw new LimitExceeded(
    'the documents in both must meet the IDs and keys of each, and none was found that does',
  );
}
