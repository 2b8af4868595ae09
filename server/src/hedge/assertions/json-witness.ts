// What a witness with objects or arrays needs beyond others: true names for its arrays, and its text as JSON.
import type { Replayer } from '../../compare/replayer';
import { realise } from '../../documents/generate/realise';
import type { Value } from '../../engine/algebra/value';
import { asJson } from '../../explain/json/sole-item';
import { writeJson } from '../../explain/json/writer';
import { LimitExceeded } from '../../support/budget';
import type { PrintedWitness } from '../results';

/** The engine takes on trust whether the entries of an array differ. Throws `LimitExceeded` when no real value is found. */
export function realWitness({ matcher, allowing, refusing }: Replayer, value: Value, inBoth: boolean): Value {
  const sides = inBoth
    ? { holding: matcher.automaton.algebra.intersection([allowing, refusing]) }
    : { holding: allowing, refusing };
  const real = realise(value, { matcher, ...sides });
  if (real) return real;
  throw new LimitExceeded(
    'it hangs on whether the entries of an array can all differ (`uniqueItems`), and no example was found',
  );
}

export function withJsonText(printed: PrintedWitness, value: Value): PrintedWitness {
  const item = printed.abridged ? undefined : asJson(value);
  return item ? { ...printed, json: writeJson(item) } : printed;
}
