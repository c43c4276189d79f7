// Divides a region's walls into runs that bulge into the fluid, in a way that does not depend on how the region is
// turned or mirrored.
import { arc, arcCentre, arcRadius, type Curve, curveLength, tangentAt } from '../../geometry/curves/curve.ts';
import { add, advance, angleBetween, distance, norm, type Point } from '../../geometry/point.ts';
import { type Loop, loopOf, portsOf, type Region } from '../../geometry/regions/region.ts';

export interface Wall {
  curve: Curve;
  /**
   * The turn along the curve, and that at the corner after it, in radians. Both are positive where the wall bulges into
   * the fluid.
   */
  turn: number;
  corner: number;
}

/** In radians. A wall that turns away from the fluid by more than this is concave. Less may be a drawing's rounding. */
const CONCAVE = -1.3e-3;

/** A direction that turns with the region. It is defined only up to multiples of a full turn divided by `order`. */
interface Bearing {
  angle: number;
  order: number;
}

/** A sum of the ports' unit vectors that is shorter than this counts as cancelling. */
const LEAST_SUM = 0.37;

/**
 * The direction of the first sum Σ exp(i·order·θ) over the ports' angles that does not cancel. With n ports, the order
 * is at most n.
 */
function bearingOf(region: Region): Bearing {
  const angles = portsOf(region).map(({ outward: [x, y] }) => Math.atan2(y, x));
  for (let order = 1; ; order++) {
    const sum = angles.reduce<Point>(
      (all, angle) => add(all, [Math.cos(order * angle), Math.sin(order * angle)]),
      [0, 0],
    );
    if (norm(sum) > LEAST_SUM) return { angle: Math.atan2(sum[1], sum[0]) / order, order };
  }
}

/**
 * Divides a circular hole into arcs that start along the bearing, so that its samples turn with the region. Other holes
 * are unchanged.
 */
function alignedHole(hole: Loop, { angle, order }: Bearing): Loop {
  const [first] = hole;
  if (first.kind !== 'arc') return hole;
  const [centre, radius] = [arcCentre(first), arcRadius(first)];
  if (!hole.every((curve) => curve.kind === 'arc' && distance(arcCentre(curve), centre) < 1e-9 * radius)) return hole;
  const count = order * Math.ceil(4 / order);
  const sweep = (-2 * Math.PI) / count;
  const vertex = (i: number): Point =>
    advance(centre, [Math.cos(angle + i * sweep), Math.sin(angle + i * sweep)], radius);
  return Array.from({ length: count }, (_, i) => arc(vertex(i), vertex(i + 1), sweep));
}

function runsOf(loop: Loop, openings: ReadonlySet<Curve>): Wall[][] {
  const walls = loop.map((curve, i): Wall => ({
    curve,
    turn: curve.kind === 'arc' ? -curve.sweep : -angleBetween(tangentAt(curve, 0), tangentAt(curve, 1)),
    corner: -angleBetween(tangentAt(curve, 1), tangentAt(loop[(i + 1) % loop.length], 0)),
  }));
  const startsRun = walls.map((wall, i) => {
    const before = walls.at(i - 1)!;
    return Math.min(before.turn, before.corner, wall.turn) < CONCAVE;
  });
  const first = Math.max(0, startsRun.indexOf(true));
  const runs: Wall[][] = [];
  for (let step = 0; step < walls.length; step++) {
    const i = (first + step) % walls.length;
    if (step === 0 || startsRun[i]) runs.push([]);
    if (!openings.has(loop[i])) runs[runs.length - 1].push(walls[i]);
  }
  return runs.filter((run) => run.length);
}

/** The walls, divided into runs wherever they are concave. So a pillar, or a bump on a wall, is one run. */
export function wallRuns(region: Region): Wall[][] {
  const bearing = bearingOf(region);
  const openings = new Set(region.ports.map((port) => loopOf(region, port)[port.edge]));
  return [region.outer, ...region.holes.map((hole) => alignedHole(hole, bearing))].flatMap((loop) =>
    runsOf(loop, openings),
  );
}

/**
 * A run's length over the angle that it bulges by: a round pillar's radius. It is Infinity for a run that does not
 * bulge.
 */
export function meanRadius(run: readonly Wall[]): number {
  const bulge = run.reduce((sum, { turn, corner }) => sum + Math.max(0, turn) + Math.max(0, corner), 0);
  return run.reduce((sum, { curve }) => sum + curveLength(curve), 0) / bulge;
}
