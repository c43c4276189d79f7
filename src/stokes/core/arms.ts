import {
  type Arc,
  arcCentre,
  arcRadius,
  chordPoints,
  type Curve,
  curveLength,
  distanceToCurve,
  line,
} from '../../geometry/curves/curve.ts';
import { mergeLines } from '../../geometry/curves/merge.ts';
import { advance, cross, distance, dot, leftOf, type Point, subtract } from '../../geometry/point.ts';
import { loopOf, type Port, type PortEdge, portsOf, rebuildLoops, type Region } from '../../geometry/regions/region.ts';

/** In radians. Lines that turn by no more than this are one line. */
const STRAIGHT = 1e-11;

/** The same region, with consecutive collinear lines merged. */
export function joinLines(region: Region): Region {
  return rebuildLoops(region, (curves, ports) => {
    const edges = curves.map((curve, i) => ({ curve, port: ports[i] }));
    return mergeLines(edges, STRAIGHT).map(({ curve, port }) => [curve, port]);
  });
}

/** In port widths. A wall that strays further from the port's normal is part of the core, and not of an arm. */
const MOST_DRIFT = 1e-4;

const driftOf = ({ from, to }: Curve, { outward, width }: Port): number =>
  Math.abs(cross(subtract(to, from), outward)) / width;
const isArmWall = (wall: Curve, port: Port): boolean => wall.kind === 'line' && driftOf(wall, port) <= MOST_DRIFT;

/**
 * Moves each port outward by its shift, stretching its arm or adding walls if it has none. A negative shift must be
 * shorter than the arm.
 */
export function movePorts(region: Region, shifts: readonly number[]): Region {
  const placed = portsOf(region);
  return rebuildLoops(region, (curves, ports) => {
    const count = curves.length;
    const move = (point: Point, port: number): Point =>
      port < 0 ? point : advance(point, placed[port].outward, shifts[port]);
    return curves.flatMap((curve, i): [Curve, number][] => {
      const [before, after] = [ports[(i + count - 1) % count], ports[(i + 1) % count]];
      if (ports[i] >= 0) return [[line(move(curve.from, ports[i]), move(curve.to, ports[i])), ports[i]]];
      const [from, to] = [move(curve.from, before), move(curve.to, after)];
      const [startSlides, endSlides] = [before, after].map((port) => port < 0 || isArmWall(curve, placed[port]));
      const wall = { ...curve, from: startSlides ? from : curve.from, to: endSlides ? to : curve.to };
      const [lead, tail] = [startSlides ? [] : [line(from, curve.from)], endSlides ? [] : [line(curve.to, to)]];
      return [...lead, wall, ...tail].map((each) => [each, -1]);
    });
  });
}

/** A point in a port's axes: out of the port, then to the left. */
export function inPortAxes({ centre, outward }: Port, point: Point): Point {
  const offset = subtract(point, centre);
  return [dot(offset, outward), dot(offset, leftOf(outward))];
}

/** Where a segment first enters the strip x > 0, |y| < half: the least such x, or Infinity if it never does. */
export function firstContact([x0, y0]: Point, [x1, y1]: Point, half: number): number {
  if (Math.min(y0, y1) >= half || Math.max(y0, y1) <= -half) return Infinity;
  const xAt = (x: number, y: number): number =>
    Math.abs(y) <= half ? x : x0 + ((x1 - x0) * (Math.sign(y) * half - y0)) / (y1 - y0);
  const [a, b] = [xAt(x0, y0), xAt(x1, y1)];
  return Math.max(a, b) <= 0 ? Infinity : Math.max(0, Math.min(a, b));
}

function wallsBeside(region: Region, port: PortEdge): Curve[] {
  const loop = loopOf(region, port);
  return [loop[(port.edge + loop.length - 1) % loop.length], loop[(port.edge + 1) % loop.length]];
}

/** In port widths, the furthest that any arm's wall strays from its port's normal. */
export function armDrift(region: Region): number {
  const drifts = portsOf(region).flatMap((port, i) =>
    wallsBeside(region, region.ports[i]).map((wall) => (isArmWall(wall, port) ? driftOf(wall, port) : 0)),
  );
  return drifts.reduce((most, drift) => Math.max(most, drift), 0);
}

/** In port widths. Just under half, so that a curve which only touches an arm's walls does not count as entering it. */
const INSIDE_WALLS = 0.4999;

/**
 * For each port, the length of empty straight channel behind it, which ends at the first feature. Call `joinLines` on
 * the region first.
 */
export function armLengths(region: Region): number[] {
  const chords = [region.outer, ...region.holes]
    .flat()
    .map((curve) => ({ curve, points: chordPoints(curve), size: curveLength(curve) }));
  return portsOf(region).map((port, index) => {
    const edge = region.ports[index];
    const walls = wallsBeside(region, edge);
    const own = [...walls, loopOf(region, edge)[edge.edge]];
    const inward: Port = { ...port, outward: [-port.outward[0], -port.outward[1]] };
    let length = Math.min(...walls.map((wall) => (isArmWall(wall, port) ? curveLength(wall) : 0)));
    for (const { curve, points, size } of chords) {
      if (own.includes(curve) || distance(curve.from, port.centre) > size + length + port.width) continue;
      const local = points.map((point) => inPortAxes(inward, point));
      const half = INSIDE_WALLS * port.width;
      if (curve.kind === 'arc') length = Math.min(length, arcContact(curve, inward, half));
      else for (let i = 1; i < local.length; i++) length = Math.min(length, firstContact(local[i - 1], local[i], half));
    }
    return length;
  });
}

/** As `firstContact`, for an arc. It is exact, so the answer does not depend on how a circle is divided into arcs. */
function arcContact(curve: Arc, port: Port, half: number): number {
  const [[x, y], radius] = [inPortAxes(port, arcCentre(curve)), arcRadius(curve)];
  const candidates = [inPortAxes(port, curve.from), inPortAxes(port, curve.to)];
  for (const across of [y, half, -half]) {
    const along = Math.sqrt(radius * radius - (across - y) ** 2);
    for (const local of [
      [x - along, across],
      [x + along, across],
    ] as const) {
      const point = advance(advance(port.centre, port.outward, local[0]), leftOf(port.outward), local[1]);
      if (distanceToCurve(point, curve) < 1e-9 * radius) candidates.push(local);
    }
  }
  return Math.min(
    ...candidates.filter(([along, across]) => along > 0 && Math.abs(across) <= half).map(([along]) => along),
  );
}
