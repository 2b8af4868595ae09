// `A - B` takes out all that fits the type of B. A document that fits it and breaks one of B's rules should have stayed in,
// so a proof about the difference counts only if those rules refuse nothing of A.
import { type Pattern, partsOf } from '../../model/pattern';
import { schemasOf } from '../../schemas/provenance';
import type { Budget } from '../../support/budget';
import { reachable } from '../../support/graph';
import type { DocumentType } from '../document-type';
import { Replayer } from '../replayer';
import { compareRules, hasRules } from './identity';
import { whereIs } from './notes';

type Difference = Extract<Pattern, { operands: unknown }>;

/** Those that are written in `.hedge`. */
function differencesIn(roots: readonly Pattern[]): Difference[] {
  const parts = reachable(roots, (part) =>
    part.kind !== 'reference' ? partsOf(part) : part.target.imported ? [] : [part.target.body],
  );
  return [...parts].filter((part): part is Difference => part.kind === 'difference');
}

/**
 * A clause for each difference that may hide a counterexample: one that makes a producer too small, or a consumer too large.
 * Only a difference within what another takes out can do the latter.
 */
export function openSubtractions(
  producers: readonly DocumentType[],
  consumer: DocumentType | undefined,
  budget: Budget,
): string[] {
  const [{ naming }] = producers;
  const typeOf = (pattern: Pattern): DocumentType => {
    const schemas = schemasOf(pattern);
    return { pattern, naming, schema: schemas.length === 1 ? schemas[0] : undefined, isXml: true };
  };
  const mayRefuse = (from: DocumentType, taken: DocumentType): boolean => {
    if (schemasOf(taken.pattern).length === 0 || !hasRules(taken)) return false;
    const replayer = new Replayer(from.pattern, taken.pattern, true, naming, budget.renewed(), from.schema);
    const { broken, undecided } = compareRules(replayer, from, taken, budget.renewed());
    return broken.length + undecided.length > 0;
  };
  const takenOut = differencesIn(consumer ? [consumer.pattern] : []).flatMap(({ operands }) =>
    operands.slice(1),
  );
  return differencesIn([...producers.map(({ pattern }) => pattern), ...takenOut])
    .filter(({ operands: [first, ...rest] }) => rest.some((other) => mayRefuse(typeOf(first), typeOf(other))))
    .map(
      (difference) =>
        `the difference${whereIs(difference)} takes out a schema's documents by their types alone, though its identity rules may refuse some`,
    );
}
