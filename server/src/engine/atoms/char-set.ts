/** A set of code points as ascending boundaries: [start, end, start, end, …], each end exclusive. */
export type CharSet = readonly number[];

export const ALL_CHARS: CharSet = [0, 0x110000];
export const XML_CHARS: CharSet = [0x9, 0xb, 0xd, 0xe, 0x20, 0xd800, 0xe000, 0xfffe, 0x10000, 0x110000];
export const WHITESPACE: CharSet = [0x9, 0xb, 0xd, 0xe, 0x20, 0x21];
export const SPACE_CODE = 0x20;

export function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}

export function charRange(first: number, last = first): CharSet {
  return first <= last ? [first, last + 1] : [];
}

export function hasChar(set: CharSet, code: number): boolean {
  let low = 0;
  let high = set.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (set[middle] <= code) low = middle + 1;
    else high = middle;
  }
  return low % 2 === 1;
}

function combine(a: CharSet, b: CharSet, keep: (inA: boolean, inB: boolean) => boolean): CharSet {
  const result: number[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const at = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    if (a[i] === at) i++;
    if (b[j] === at) j++;
    if (keep(i % 2 === 1, j % 2 === 1) !== (result.length % 2 === 1)) result.push(at);
  }
  return result;
}

export function uniteChars(sets: readonly CharSet[]): CharSet {
  if (sets.length <= 1) return sets[0] ?? [];
  const half = sets.length >> 1;
  return combine(uniteChars(sets.slice(0, half)), uniteChars(sets.slice(half)), (a, b) => a || b);
}

export function intersectChars(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA && inB);
}

export function subtractChars(a: CharSet, b: CharSet): CharSet {
  return combine(a, b, (inA, inB) => inA && !inB);
}

export function otherChars(set: CharSet): CharSet {
  return subtractChars(ALL_CHARS, set);
}
