import type { Workspace } from '../workspace.ts';
import { CLUMP_SIZE, CLUMP_VALUES } from './kernels.ts';

/**
 * Points in groups of 16 that lie close together. Each record starts with an origin, then 16 x and 16 y offsets from
 * it, which keeps the digits of points that are very near each other.
 */
export interface Clumps {
  address: number;
  /** Bytes from one record to the next. */
  stride: number;
  count: number;
}

export interface Circle {
  x: number;
  y: number;
  radius: number;
  /** Targets within this distance of the centre must be summed directly, and not from an expansion of these sources. */
  reach: number;
}

export interface TreeNode extends Circle {
  index: number;
  /** A leaf holds one clump. Other nodes have −1 here, and two children. */
  clump: number;
  children: TreeNode[];
}

const length = (x: number, y: number): number => Math.sqrt(x * x + y * y);

/** A circle around each clump's points. */
export function clumpCircles(space: Workspace<unknown>, { address, stride, count }: Clumps): Circle[] {
  return Array.from({ length: count }, (_, clump) => {
    const record = space.doubles(address + clump * stride, 2 + CLUMP_VALUES);
    const [xs, ys] = [record.subarray(2, 2 + CLUMP_SIZE), record.subarray(2 + CLUMP_SIZE)];
    const x = record[0] + (Math.min(...xs) + Math.max(...xs)) / 2;
    const y = record[1] + (Math.min(...ys) + Math.max(...ys)) / 2;
    let radius = Number.EPSILON * (1 + Math.abs(x) + Math.abs(y));
    for (let i = 0; i < CLUMP_SIZE; i++)
      radius = Math.max(radius, length(record[0] - x + xs[i], record[1] - y + ys[i]));
    return { x, y, radius, reach: 0 };
  });
}

export function enclose(circles: readonly Circle[]): Circle {
  let [left, right, bottom, top] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const { x, y, radius } of circles) {
    left = Math.min(left, x - radius);
    right = Math.max(right, x + radius);
    bottom = Math.min(bottom, y - radius);
    top = Math.max(top, y + radius);
  }
  const whole = { x: (left + right) / 2, y: (bottom + top) / 2, radius: 0, reach: 0 };
  for (const { x, y, radius, reach } of circles) {
    const apart = length(x - whole.x, y - whole.y);
    whole.radius = Math.max(whole.radius, apart + radius);
    whole.reach = Math.max(whole.reach, apart + reach);
  }
  return whole;
}

/** Halves the longer side of the box around the centres, so the tree follows the points wherever they crowd. */
function divide(leaves: TreeNode[]): TreeNode[][] {
  const range = (axis: 'x' | 'y'): [number, number] => [
    leaves.reduce((least, leaf) => Math.min(least, leaf[axis]), Infinity),
    leaves.reduce((most, leaf) => Math.max(most, leaf[axis]), -Infinity),
  ];
  const ranges = { x: range('x'), y: range('y') };
  const axis = ranges.x[1] - ranges.x[0] > ranges.y[1] - ranges.y[0] ? 'x' : 'y';
  const middle = (ranges[axis][0] + ranges[axis][1]) / 2;
  const low = leaves.filter((leaf) => leaf[axis] < middle);
  if (low.length) return [low, leaves.filter((leaf) => leaf[axis] >= middle)];
  return [leaves.slice(0, leaves.length >> 1), leaves.slice(leaves.length >> 1)];
}

/** A binary tree over the circles, children before parents. */
export function buildTree(circles: readonly Circle[]): TreeNode[] {
  const nodes: TreeNode[] = [];
  const nodeOf = ({ x, y, radius, reach }: Circle, clump: number, children: TreeNode[]): TreeNode => ({
    x,
    y,
    radius,
    reach,
    index: 0,
    clump,
    children,
  });
  const build = (leaves: TreeNode[]): TreeNode => {
    const node = leaves.length === 1 ? leaves[0] : nodeOf(enclose(leaves), -1, divide(leaves).map(build));
    node.index = nodes.push(node) - 1;
    return node;
  };
  build(circles.map((circle, clump) => nodeOf(circle, clump, [])));
  return nodes;
}

/**
 * The convergence ratios of the source's multipole series at the target, and of the target's local series. Smaller is
 * faster. Both are infinite if the target is within the source's reach.
 */
export function seriesRatios(target: Circle, source: Circle): [multipole: number, local: number] {
  const apart = length(target.x - source.x, target.y - source.y);
  if (apart - target.radius <= Math.max(source.reach, source.radius)) return [Infinity, Infinity];
  return [source.radius / (apart - target.radius), target.radius / (apart - source.radius)];
}

/** Bytes in a stored circle: x, y and the radius. */
export const CIRCLE_BYTES = 24;

export function storeCircles(space: Workspace<unknown>, circles: readonly Circle[]): number {
  const address = space.allocate(3 * circles.length);
  const values = space.doubles(address, 3 * circles.length);
  circles.forEach(({ x, y, radius }, i) => values.set([x, y, radius], 3 * i));
  return address;
}

/**
 * Orders the points so that each run of 16 is compact, by splitting the longer side of their box at a multiple of 16.
 */
function gatherNeighbours(points: Float64Array, order: Int32Array): void {
  if (order.length <= CLUMP_SIZE) return;
  const extent = (axis: number): number =>
    order.reduce((most, i) => Math.max(most, points[2 * i + axis]), -Infinity) -
    order.reduce((least, i) => Math.min(least, points[2 * i + axis]), Infinity);
  const axis = extent(0) > extent(1) ? 0 : 1;
  order.sort((a, b) => points[2 * a + axis] - points[2 * b + axis]);
  const half = CLUMP_SIZE * Math.ceil(order.length / (2 * CLUMP_SIZE));
  gatherNeighbours(points, order.subarray(0, half));
  gatherNeighbours(points, order.subarray(half));
}

/**
 * Groups x, y pairs into clumps. `order` gives the number of the point in each slot. The last clump is filled up by
 * repeating a point.
 */
export function clumpPoints(space: Workspace<unknown>, points: Float64Array): { clumps: Clumps; order: Int32Array } {
  const total = points.length / 2;
  const [count, size] = [Math.ceil(total / CLUMP_SIZE), 2 + CLUMP_VALUES];
  const order = Int32Array.from({ length: count * CLUMP_SIZE }, (_, i) => i);
  gatherNeighbours(points, order.subarray(0, total));
  order.fill(order[total - 1], total);
  const address = space.cleared(count * size);
  const records = space.doubles(address, count * size);
  order.forEach((point, place) => {
    const at = Math.floor(place / CLUMP_SIZE) * size + 2 + (place % CLUMP_SIZE);
    records[at] = points[2 * point];
    records[at + CLUMP_SIZE] = points[2 * point + 1];
  });
  return { clumps: { address, stride: 8 * size, count }, order };
}
