/** For each of `count` nodes, a number that it shares with all the nodes that it is connected to. By union-find. */
export function groupsOf(count: number, links: Iterable<readonly [number, number]>): Int32Array {
  const parents = Int32Array.from({ length: count }, (_, i) => i);
  const rootOf = (node: number): number => {
    for (; parents[node] !== node; node = parents[node]) parents[node] = parents[parents[node]];
    return node;
  };
  for (const [a, b] of links) parents[rootOf(a)] = rootOf(b);
  return parents.map((_, node) => rootOf(node));
}

export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  if (lists.has(key)) lists.get(key)!.push(value);
  else lists.set(key, [value]);
}

/** The cycles of a permutation that pass through `starts`. */
export function cyclesOf(starts: Iterable<number>, next: (node: number) => number): number[][] {
  const seen = new Set<number>();
  const cycles: number[][] = [];
  for (const start of starts) {
    const cycle: number[] = [];
    for (let node = start; !seen.has(node); node = next(node)) {
      seen.add(node);
      cycle.push(node);
    }
    if (cycle.length) cycles.push(cycle);
  }
  return cycles;
}

/** The links that are left when every dead end has been trimmed back. */
export function withoutSpurs<Link extends { from: number; to: number }>(links: readonly Link[]): Link[] {
  const linksAt = new Map<number, Link[]>();
  for (const link of links) for (const node of [link.from, link.to]) addTo(linksAt, node, link);
  const trimmed = new Set<Link>();
  const degrees = new Map([...linksAt].map(([node, { length }]) => [node, length]));
  const queue = [...linksAt.keys()];
  for (const node of queue) {
    if (degrees.get(node) !== 1) continue;
    const spur = linksAt.get(node)!.find((link) => !trimmed.has(link))!;
    trimmed.add(spur);
    for (const end of [spur.from, spur.to]) degrees.set(end, degrees.get(end)! - 1);
    queue.push(spur.from, spur.to);
  }
  return links.filter((link) => !trimmed.has(link));
}
