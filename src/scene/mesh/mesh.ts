import { curveLength, flattenCurve, line } from '../../geometry/curves/curve.ts';
import { triangulateCrossingRings, triangulateRings } from '../../geometry/triangulation/delaunay.ts';
import { advance, type Point } from '../../geometry/point.ts';
import { portsOf, type Region } from '../../geometry/regions/region.ts';
import { meshBoundary } from './boundary.ts';
import { type Detail, portStations } from './detail.ts';
import { interiorPoints } from './interior.ts';

/** Triangles that tile a region. */
export interface Mesh {
  /** x, y pairs. */
  points: number[];
  /** Counter-clockwise. */
  triangles: number[];
  /** Pairs of nodes, with the fluid on their left. */
  walls: number[];
  /** For each port, its nodes from the start of its edge to the end. */
  rows: number[][];
}

/**
 * In port widths: how much of an arm is meshed with the body. Beyond it the flow changes slowly, so rows of long cells
 * are enough.
 */
const MESHED_ARM = 0.6;
/** In port widths: how far graded rows continue along an arm from the body's end, and from the port's end. */
const [FEATURE_REACH, PORT_REACH] = [2.2, 1.2];
/** Each step between rows is this many times the last. */
const ROW_GROWTH = 1.45;
/** The length of a straight's mesh, in widths. It is drawn at any length by stretching its middle. */
export const STRAIGHT_LENGTH = 2.5;

export const pointOf = (points: ArrayLike<number>, node: number): Point => [points[2 * node], points[2 * node + 1]];

/** The result of `work`, or nothing if it throws. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** Moves a port out along `outward`, with a new row of nodes at each of the rising `distances`. */
function extrude(mesh: Mesh, port: number, outward: Point, distances: readonly number[]): void {
  const base = mesh.rows[port];
  for (const reach of distances) {
    const last = mesh.rows[port];
    const row = base.map((node) => mesh.points.push(...advance(pointOf(mesh.points, node), outward, reach)) / 2 - 1);
    for (let i = 1; i < row.length; i++)
      mesh.triangles.push(last[i - 1], row[i - 1], row[i], last[i - 1], row[i], last[i]);
    mesh.walls.push(last[0], row[0], row.at(-1)!, last.at(-1)!);
    mesh.rows[port] = row;
  }
}

/**
 * Distances of rows, in widths, up to `reach`. The first step is one cell long, and each is longer than the last. The
 * coarsest mesh has none.
 */
function gradedRows({ across, fromPixels }: Detail, reach: number): number[] {
  const rows: number[] = [];
  for (let step = 1 / across, row = step; fromPixels > 0 && row <= reach; row += step *= ROW_GROWTH) rows.push(row);
  return rows;
}

/** Distances of rows along an arm `length` widths long, in widths. They are closest at its two ends. */
function armRows(detail: Detail, length: number): number[] {
  const leaving = gradedRows(detail, Math.min(FEATURE_REACH, 0.55 * length));
  const arriving = gradedRows(detail, Math.min(PORT_REACH, 0.4 * length));
  return [...leaving, ...arriving.toReversed().map((row) => length - row), length];
}

/** The region with its long arms shortened, and how much each lost. */
function trimArms(region: Region, arms: readonly number[]): { trimmed: Region; trims: number[] } {
  const outer = [...region.outer];
  const trims = portsOf(region).map(({ outward, width }, port) => {
    const { edge } = region.ports[port];
    const [before, after] = [(edge + outer.length - 1) % outer.length, (edge + 1) % outer.length];
    const trim = Math.min(
      arms[port] - MESHED_ARM * width,
      Math.min(curveLength(outer[before]), curveLength(outer[after])) - width / 4,
    );
    if (!(trim > width / 4) || outer[before].kind !== 'line' || outer[after].kind !== 'line') return 0;
    const [from, to] = [advance(outer[edge].from, outward, -trim), advance(outer[edge].to, outward, -trim)];
    outer[before] = line(outer[before].from, from);
    outer[edge] = line(from, to);
    outer[after] = line(to, outer[after].to);
    return trim;
  });
  return { trimmed: { ...region, outer }, trims };
}

function wallsOf(next: readonly number[], rows: readonly number[][]): number[] {
  const onPort = new Set(rows.flatMap((row) => row.slice(0, -1)));
  return next.flatMap((to, from) => (onPort.has(from) ? [] : [from, to]));
}

/** Drops the points past the first `kept` that no triangle uses. */
function compact(points: readonly number[], corners: Uint32Array, kept: number): Pick<Mesh, 'points' | 'triangles'> {
  const used = points.slice(0, 2 * kept);
  const numbers = new Int32Array(points.length / 2);
  const triangles = Array.from(corners, (node) =>
    node < kept ? node : (numbers[node] ||= used.push(...pointOf(points, node)) / 2 - 1),
  );
  return { points: used, triangles };
}

/**
 * A graded mesh. `arms` are the straight lengths behind the ports. They are added as rows, so a long arm takes no more
 * nodes than a short one.
 */
export function meshRegion(region: Region, arms: readonly number[], detail: Detail, depth: number | undefined): Mesh {
  const { trimmed, trims } = trimArms(region, arms);
  const boundary = meshBoundary(trimmed, detail, depth);
  const { nodes, next, rows } = boundary;
  const points = nodes.flatMap(({ at }) => at).concat(interiorPoints(boundary, detail, depth));
  const mesh = { ...compact(points, triangulateRings(points, next), nodes.length), walls: wallsOf(next, rows), rows };
  portsOf(region).forEach(({ outward, width }, port) => {
    if (trims[port] > 0)
      extrude(
        mesh,
        port,
        outward,
        armRows(detail, trims[port] / width).map((row) => row * width),
      );
  });
  return mesh;
}

/** A straight from its port 0 at the origin, along +x. */
export function meshStraight(width: number, detail: Detail, depth: number | undefined): Mesh {
  const stations = portStations(detail, depth, width);
  const row = stations.map((_, node) => node);
  const mesh: Mesh = {
    points: stations.flatMap((t) => [0, (t - 0.5) * width]),
    triangles: [],
    walls: [],
    rows: [row.toReversed(), row],
  };
  const firstHalf = detail.fromPixels === 0 ? [] : [...gradedRows(detail, 0.9 * PORT_REACH), PORT_REACH];
  const distances = [...firstHalf, ...firstHalf.toReversed().map((reach) => STRAIGHT_LENGTH - reach), STRAIGHT_LENGTH];
  extrude(
    mesh,
    1,
    [1, 0],
    distances.map((reach) => reach * width),
  );
  return mesh;
}

/** The fewest triangles that show a region's outline. It never fails. */
export function meshOutline({ outer, holes, ports }: Region): Mesh {
  const points: number[] = [];
  const next: number[] = [];
  // Each curve's length over its chords' sag. It falls when there are many holes, to limit the number of points.
  const fineness = Math.max(100, 6000 / (1 + holes.length / 50));
  const edgeStarts: number[] = [];
  for (const loop of [outer, ...holes]) {
    const first = points.length / 2;
    for (const curve of loop) {
      edgeStarts.push(points.length / 2);
      for (const point of flattenCurve(curve, curveLength(curve) / fineness)) next.push(points.push(...point) / 2);
    }
    next[next.length - 1] = first;
  }
  const rows = ports.map(({ edge }) => [edgeStarts[edge], next[edgeStarts[edge]]]);
  // The chords of two close walls may cross, though the walls do not.
  const tiling =
    attempt(() => ({ points, triangles: triangulateRings(points, next) })) ?? triangulateCrossingRings(points, next);
  return { points: tiling.points, triangles: Array.from(tiling.triangles), walls: wallsOf(next, rows), rows };
}
