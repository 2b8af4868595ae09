import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { LIMITS } from '../support/limits';

/** V8 counts its young generation in the heap's limit, but lasting data cannot use it. */
const YOUNG_GENERATION_BYTES = 48 * 1024 * 1024;
/** The gap between the two keeps forced collections rare. */
const COLLECT_ABOVE = 0.75;
const GIVE_UP_ABOVE = 0.6;

function heapCeiling(): number {
  const options = [...process.execArgv, process.env.NODE_OPTIONS].join(' ');
  return /--max[-_]old[-_]space[-_]size/.test(options) ? Infinity : LIMITS.heapBytes;
}

const CEILING = heapCeiling();

function usedShareOfHeap(): number {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used / Math.min(CEILING, Math.max(limit - YOUNG_GENERATION_BYTES, limit / 4));
}

/** True when this thread's heap is nearly full of live data. The garbage of an earlier decision does not count. */
export function outOfMemory(): boolean {
  if (usedShareOfHeap() < COLLECT_ABOVE) return false;
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  return usedShareOfHeap() > GIVE_UP_ABOVE;
}
