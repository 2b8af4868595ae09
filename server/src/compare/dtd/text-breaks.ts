// The breaks that lie in a document's text and not in its value, which only a DTD can cause or suffer.
import { withinLimits } from '../../model/guard';
import type { Budget } from '../../support/budget';
import { locate } from '../../support/source';
import { code } from '../../support/wording';
import type { Direction, ReportedBreak } from '../breaks/reported';
import { withDistinctIds } from '../edits/ids';
import { entitySuspects, notationSuspects, retypedSuspects } from './entities';
import { freeNamespaceSuspects, freePrefixSuspect } from './namespaces';
import type { DtdPair } from './pair';
import { Prober } from './prober';
import type { Suspect, Trial } from './suspect';

export interface TextBreaks {
  readonly breaks: ReportedBreak[];
  /** What may be a break, though no document was found for it. */
  readonly doubts: string[];
}

const MOST_TRIALS = 300;

function suspectsOf(prober: Prober): Suspect[] {
  const { producerDtd: producer, consumerDtd: consumer } = prober.pair;
  if (!producer) return consumer ? [freePrefixSuspect(consumer, prober)] : [];
  return [
    ...entitySuspects(producer, prober),
    ...(consumer
      ? [...notationSuspects(producer, consumer, prober), ...retypedSuspects(consumer, prober)]
      : freeNamespaceSuspects(producer, prober)),
  ];
}

function judge({ kind, trials, isExhaustive = false }: Suspect, prober: Prober): Trial | 'cleared' | 'open' {
  let count = 0;
  let isCleared = isExhaustive;
  for (const trial of trials) {
    if (++count > MOST_TRIALS) return 'open';
    const { xml, control } = trial;
    if (prober.verdict('producer', xml) !== 'valid') {
      isCleared = false;
      continue;
    }
    // Our validator does not look at notations, and the declarations leave no doubt.
    const verdict = kind === 'notation-not-declared' ? 'invalid' : prober.verdict('consumer', xml);
    if (verdict === 'invalid' && (control === undefined || prober.verdict('consumer', control) === 'valid'))
      return trial;
    isCleared &&= verdict === 'valid';
  }
  return isCleared && count > 0 ? 'cleared' : 'open';
}

function reported(
  { kind, subject, summary, change }: Suspect,
  trial: Trial,
  pair: DtdPair,
  direction: Direction,
): ReportedBreak {
  const { path, size, xml, objection } = trial;
  const backward = direction === 'backward';
  const allowedAt = locate(trial.allowedAt ?? pair.producer.pattern);
  const refusedAt = locate(trial.refusedAt ?? pair.consumer.pattern);
  return {
    id: `${backward ? '' : 'forward:'}${kind}:${subject}`,
    needs: [],
    direction,
    kind,
    path,
    summary,
    change: backward ? change : undefined,
    reason: `At ${code(path)}, the ${backward ? 'new' : 'old'} schema ${objection}.`,
    xml,
    size,
    example: { language: 'xml', text: xml },
    old: backward ? allowedAt : refusedAt,
    new: backward ? refusedAt : allowedAt,
    parents: [],
  };
}

export function textBreaks(pair: DtdPair, direction: Direction, budget: Budget): TextBreaks {
  const found: TextBreaks = { breaks: [], doubts: [] };
  const prober = new Prober(pair, budget);
  const search = (): void => {
    for (const suspect of suspectsOf(prober)) {
      const outcome = judge(suspect, prober);
      if (outcome === 'open')
        found.doubts.push(
          `No document was found that shows this difference, but there may be one: ${suspect.summary}, and the other schema does not read that in the same way`,
        );
      else if (outcome !== 'cleared') found.breaks.push(reported(suspect, outcome, pair, direction));
    }
  };
  withinLimits(search, ({ message }) => {
    found.doubts.push(`Entities and namespace declarations could not all be compared: ${message}`);
  });
  return { ...found, breaks: withDistinctIds(found.breaks) };
}
