// The constructors of patterns, for any importer. Each pattern keeps the place that wrote it.
import type { NameClass } from '../engine/algebra/names';
import type { Datatype } from '../engine/atoms/datatype';
import type { Definition } from '../model/definition';
import type { Pattern } from '../model/pattern';
import type { Place } from '../support/source';

export function reference(target: Definition, { source, start, end }: Place): Pattern {
  return { kind: 'reference', target, source, start, end };
}

export function join(
  kind: 'sequence' | 'union' | 'interleave',
  operands: readonly Pattern[],
  { source, start, end }: Place,
): Pattern {
  if (operands.length === 0) return { kind: kind === 'union' ? 'none' : 'empty', source, start, end };
  return operands.length === 1 ? operands[0] : { kind, operands, source, start, end };
}

export function repeat(body: Pattern, min: number, max: number, place: Place = body): Pattern {
  const { source, start, end } = place;
  return min === 1 && max === 1 ? body : { kind: 'repetition', body, min, max, source, start, end };
}

export function optional(body: Pattern): Pattern {
  return repeat(body, 0, 1);
}

export function ignored(body: Pattern): Pattern {
  const { source, start, end } = body;
  return { kind: 'ignored', body, source, start, end };
}

export function named(
  kind: 'element' | 'attribute',
  names: NameClass,
  content: Pattern,
  place: Place,
): Pattern {
  const { source, start, end } = place;
  return { kind, names, content, source, start, end };
}

export function data(datatype: Datatype, label: string, { source, start, end }: Place): Pattern {
  return { kind: 'data', datatype, label, source, start, end };
}
