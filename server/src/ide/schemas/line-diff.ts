/** Lines that one version has in place of the other's. Each range is half open, counts from 1, and may be empty. */
export interface Hunk {
  readonly old: readonly [number, number];
  readonly new: readonly [number, number];
}

/** The work grows with the square of the differences. */
const MOST_DIFFERENCES = 1000;

/** By Myers, "An O(ND) Difference Algorithm and Its Variations". Indentation does not count. Undefined when too much differs. */
export function hunksOf(before: string, after: string): Hunk[] | undefined {
  const [a, b] = [before, after].map((text) => text.split(/\r\n?|\n/).map((line) => line.trim()));
  let reach = new Map<number, Trail>([[1, { x: 0 }]]);
  for (let differences = 0; differences <= MOST_DIFFERENCES; differences++) {
    const next = new Map<number, Trail>();
    for (let diagonal = -differences; diagonal <= differences; diagonal += 2) {
      const [left, above] = [reach.get(diagonal - 1), reach.get(diagonal + 1)];
      const inserts = !left || (above !== undefined && left.x < above.x);
      const from = (inserts ? above : left) as Trail;
      let x = inserts ? from.x : from.x + 1;
      const y = x - diagonal;
      const step: Hunk = { old: [from.x + 1, x + 1], new: [inserts ? y : y + 1, y + 1] };
      while (x < a.length && a[x] === b[x - diagonal]) x++;
      const trail = differences === 0 ? { x } : { x, step, from };
      if (x >= a.length && x - diagonal >= b.length) return joined(trail);
      next.set(diagonal, trail);
    }
    reach = next;
  }
  return undefined;
}

/** How far some differences lead into the old lines, and the last of them. */
interface Trail {
  readonly x: number;
  readonly step?: Hunk;
  readonly from?: Trail;
}

function joined(last: Trail): Hunk[] {
  const hunks: Hunk[] = [];
  for (let trail: Trail | undefined = last; trail?.step; trail = trail.from) {
    const { step } = trail;
    const [later] = hunks;
    if (later?.old[0] !== step.old[1]) hunks.unshift(step);
    else hunks[0] = { old: [step.old[0], later.old[1]], new: [step.new[0], later.new[1]] };
  }
  return hunks;
}
