// A railroad diagram as plain data: each way along the track, from left to right, is one valid content.
//
//   a[], (b[] | c[])?    is    sequence(step a, repeat 0..1 (choice(step b, step c)))
import type { Location } from '../../support/source';

export interface Step {
  readonly kind: 'step';
  readonly role: 'element' | 'attribute' | 'data' | 'reference' | 'special';
  readonly label: string;
  /** Steps of two versions that stand for the same thing share it. */
  readonly key?: string;
  /** It is what a break is about. */
  readonly marked?: boolean;
  readonly at?: Location;
}

/** A box around a part: a named group, the content of an element, or an operator that rails cannot show. */
export interface Frame {
  readonly kind: 'frame';
  readonly role: 'element' | 'attribute' | 'reference' | 'operator';
  readonly label: string;
  readonly body: Track;
  readonly marked?: boolean;
}

/** `rows` are tracks of their own, one below the other, which the frame around them relates. */
export interface Group {
  readonly kind: 'sequence' | 'choice' | 'rows';
  readonly parts: readonly Track[];
}

export type Track =
  | Step
  | Frame
  | Group
  | { readonly kind: 'repeat'; readonly body: Track; readonly min: number; readonly max: number }
  /** Stands for parts that are left out. */
  | { readonly kind: 'fold'; readonly count: number };

/** One content in both versions, folded around the steps that a break is about. */
export interface Diagrams {
  /** Whose content it is. Absent for the choice of root elements. */
  readonly element?: string;
  readonly old: Track;
  readonly new: Track;
}

export const EMPTY: Track = { kind: 'sequence', parts: [] };

export function isEmpty(track: Track): boolean {
  return track.kind === 'sequence' && track.parts.length === 0;
}

/** In written order. */
export function stepsOf(track: Track, steps: Step[] = []): Step[] {
  if (track.kind === 'step') steps.push(track);
  else if ('body' in track) stepsOf(track.body, steps);
  else if ('parts' in track) for (const part of track.parts) stepsOf(part, steps);
  return steps;
}
