import type { Replay, Replayer } from '../../compare/replayer';
import { BUILTIN_NAMES } from '../../engine/atoms/datatype';
import { expectedAt } from '../../explain/expectation';
import { type Sentence, withCode } from '../../explain/explanation';
import { findAllowance } from '../../explain/refusal';
import { originOf } from '../../model/pattern';
import { code, excerpt } from '../../support/wording';

const DATATYPE_NAMES = new Set([...BUILTIN_NAMES, 'number']);

/** In TypeScript `string[]` is an array. Says so where such an element stands at the place of a refusal. */
export function arrayHint(
  { matcher, allowing }: Replayer,
  { value, refusal }: Replay,
  isTypeName: (name: string) => boolean,
): Sentence[] {
  if (!refusal.cursor) return [];
  const allowed = findAllowance(matcher, allowing, value, refusal).leaves;
  const expected = expectedAt(matcher.automaton, refusal.at);
  for (const [leaves, others] of [
    [expected, allowed],
    [allowed, expected],
  ]) {
    const facesAtom = others.some((leaf) => leaf.kind === 'atom' && originOf(leaf)?.kind === 'data');
    for (const origin of leaves.map(originOf)) {
      if (origin?.kind !== 'element' || origin.content.kind !== 'empty') continue;
      const name = excerpt(origin).replace(/\[\]$/, '');
      if (!(facesAtom && DATATYPE_NAMES.has(name)) && !(/^\p{Lu}/u.test(name) && isTypeName(name))) continue;
      const repeated = `${name === 'number' ? 'decimal' : name}*`;
      return [
        withCode(
          `${code(`${name}[]`)} is an empty element named ${code(name)}, not an array. For any number in a row, write ${code(repeated)}. A JSON array is ${code(`[${repeated}]`)}.`,
        ),
      ];
    }
  }
  return [];
}
