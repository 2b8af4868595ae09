/**
 * The strongly connected components that `roots` reach, each after all that it leads to.
 * Tarjan's algorithm on an explicit stack: linear time, any depth.
 */
export function components<T>(roots: Iterable<T>, successors: (node: T) => readonly T[]): T[][] {
  const found: T[][] = [];
  const index = new Map<T, number>();
  const open: T[] = [];
  const path: { node: T; edges: readonly T[]; next: number; position: number; low: number }[] = [];
  const enter = (node: T): void => {
    index.set(node, open.length);
    path.push({ node, edges: successors(node), next: 0, position: open.length, low: open.length });
    open.push(node);
  };
  for (const root of roots) {
    if (!index.has(root)) enter(root);
    while (path.length > 0) {
      const visit = path[path.length - 1];
      if (visit.next < visit.edges.length) {
        const target = visit.edges[visit.next++];
        const seen = index.get(target);
        if (seen === undefined) enter(target);
        else visit.low = Math.min(visit.low, seen);
        continue;
      }
      path.pop();
      if (visit.low < visit.position) {
        path[path.length - 1].low = Math.min(path[path.length - 1].low, visit.low);
      } else {
        const component = open.splice(visit.position);
        for (const node of component) index.set(node, Infinity);
        found.push(component);
      }
    }
  }
  return found;
}

/** The roots and all that they lead to, nearest first. */
export function reachable<T>(roots: Iterable<T>, successors: (node: T) => Iterable<T>): Set<T> {
  const seen = new Set(roots);
  for (const node of seen) for (const next of successors(node)) seen.add(next);
  return seen;
}

/** A shortest path, both ends included. */
export function shortestPath<T>(from: T, to: T, successors: (node: T) => Iterable<T>): T[] | undefined {
  const parents = new Map<T, T | undefined>([[from, undefined]]);
  for (const node of parents.keys()) {
    if (node === to) {
      const path: T[] = [];
      for (let at: T | undefined = to; at !== undefined; at = parents.get(at)) path.push(at);
      return path.reverse();
    }
    for (const next of successors(node)) if (!parents.has(next)) parents.set(next, node);
  }
  return undefined;
}
