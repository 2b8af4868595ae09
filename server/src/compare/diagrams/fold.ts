// A content can have thousands of steps, and a break is about one or two. Folding keeps those and their neighbours:
//
//   a, b, c, d, [e], f, g, h, i    becomes    (3 more), d, [e], f, (3 more)
import { cached } from '../../support/collections';
import { type Group, type Step, stepsOf, type Track } from './track';

/** A part with no more steps than this is shown whole. */
const FEW_STEPS = 7;
const MOST_PARTS_KEPT = 6;
const PARTS_KEPT_UNMARKED = 3;
/** Named groups can nest a dozen deep. Only the innermost keep their frames. */
const MOST_NESTED_NAMES = 2;

const enum Interest {
  None,
  Neighbour,
  Marked,
}

/** The keys of the steps nearest to the marked one that `other` has too. They show where it would stand there. */
export function neighboursIn(track: Track, other: Track): Set<string | undefined> {
  const steps = stepsOf(track);
  const at = steps.findIndex(({ marked }) => marked);
  if (at < 0) return new Set();
  const keys = new Set(stepsOf(other).map(({ key }) => key));
  const isShared = ({ key, role }: Step): boolean => role === steps[at].role && keys.has(key);
  const around = [steps.slice(0, at).reverse().find(isShared), steps.slice(at).find(isShared)];
  return new Set(around.flatMap((step) => step?.key ?? []));
}

export function fold(whole: Track, neighbours: ReadonlySet<string | undefined>): Track {
  const hasMark = stepsOf(whole).some(({ marked }) => marked);
  const interests = new Map<Track, Interest>();
  const interestOf = (track: Track): Interest => {
    if ('marked' in track && track.marked) return Interest.Marked;
    if (track.kind === 'step')
      return !hasMark && neighbours.has(track.key) ? Interest.Neighbour : Interest.None;
    return cached(interests, track, () =>
      partsOf(track).reduce((most, part) => Math.max(most, interestOf(part)), Interest.None),
    );
  };

  const keptOf = (group: Group): number[] => {
    const indices = [...group.parts.keys()];
    if (isSmall(group)) return indices;
    const wanted = indices.filter((i) => interestOf(group.parts[i]) > Interest.None);
    if (wanted.length === 0) return indices.slice(0, PARTS_KEPT_UNMARKED);
    const beside = hasMark ? wanted.flatMap((i) => [i - 1, i + 1]) : [];
    return [...new Set([...wanted, ...beside])].slice(0, MOST_PARTS_KEPT);
  };

  /** `isAside` is for what stands next to a part of interest: it gets one step for each part, or none. */
  const visit = (track: Track, isAside: boolean): Track => {
    if (track.kind === 'step' || track.kind === 'fold') return track;
    const isDull = interestOf(track) === Interest.None;
    if (track.kind === 'frame' && track.role === 'reference') {
      if (isDull && isAside) return { kind: 'step', role: 'reference', label: track.label };
      const body = visit(track.body, isAside);
      return nestedNames(body) < MOST_NESTED_NAMES ? { ...track, body } : body;
    }
    if ('body' in track) return { ...track, body: visit(track.body, isAside) };
    if (isDull && isAside && !isSmall(track)) return { kind: 'fold', count: stepsOf(track).length };
    const kept = new Set(keptOf(track));
    const isLarge = !isSmall(track);
    const parts: Track[] = [];
    track.parts.forEach((part, i) => {
      const isLone = (i === 0 || kept.has(i - 1)) && (i === track.parts.length - 1 || kept.has(i + 1));
      const count = part.kind === 'step' ? 1 : stepsOf(part).length;
      if (kept.has(i) || (isLone && count <= 1)) return parts.push(visit(part, isAside || isLarge));
      const before = parts.at(-1);
      if (before?.kind === 'fold') parts[parts.length - 1] = { kind: 'fold', count: before.count + count };
      else parts.push({ kind: 'fold', count });
    });
    return { ...track, parts };
  };
  return visit(whole, false);
}

function isSmall(track: Track): boolean {
  return stepsOf(track).length <= FEW_STEPS;
}

function partsOf(track: Track): readonly Track[] {
  return 'body' in track ? [track.body] : 'parts' in track ? track.parts : [];
}

function nestedNames(track: Track): number {
  const own = track.kind === 'frame' && track.role === 'reference' ? 1 : 0;
  return own + Math.max(0, ...partsOf(track).map(nestedNames));
}
