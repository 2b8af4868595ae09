// Builds `.hedge` expressions as text, leaving out the parts that change nothing.
import { EMPTY, leaf, NONE, spell, type Spelling } from '../../explain/formula';

export type Operator = 'sequence' | 'union' | 'interleave' | 'intersection' | 'difference';

/** Of facets. */
export const SHORT_NAMES: Readonly<Record<string, string>> = { minInclusive: 'min', maxInclusive: 'max' };

export const JSON_TYPE = leaf('json');

export function repeated(body: Spelling, min: number, max: number): Spelling {
  if (max === 0 || body === EMPTY || (body === NONE && min === 0)) return EMPTY;
  return body === NONE || (min === 1 && max === 1) ? body : spell({ kind: 'repetition', min, max }, [body]);
}

/** `-` and `&` come out as operations on documents. */
export function joined(kind: Operator, parts: readonly Spelling[]): Spelling {
  const isChoice = kind === 'union';
  const needed = kind === 'difference' ? parts.slice(0, 1) : parts;
  if (!isChoice && needed.includes(NONE)) return NONE;
  const neutral = kind === 'sequence' || kind === 'interleave' ? EMPTY : NONE;
  const kept = parts.filter((part) => part !== neutral);
  if (kept.length <= 1) return kept[0] ?? neutral;
  if (isChoice && kept.includes(EMPTY))
    return repeated(
      joined(
        kind,
        kept.filter((part) => part !== EMPTY),
      ),
      0,
      1,
    );
  const onDocuments = kind === 'difference' || kind === 'intersection';
  return spell({ kind, min: 1, max: 1 }, onDocuments ? kept.map(asXml) : kept);
}

export function asXml({ text }: Spelling): Spelling {
  return leaf(`xml(${text})`);
}

/** `-` and `&` on sets of JSON values. */
export function combined(kind: 'intersection' | 'difference', parts: readonly Spelling[]): Spelling {
  const [neutral, absorbing] = kind === 'difference' ? [NONE, JSON_TYPE] : [JSON_TYPE, NONE];
  const [first, ...others] = parts;
  if (first === NONE || others.includes(absorbing)) return NONE;
  const kept = [first, ...others.filter((part) => part !== neutral)];
  if (kept.length > 1 && first === neutral) kept.shift();
  return kept.length === 1 ? kept[0] : spell({ kind, min: 1, max: 1 }, kept);
}
