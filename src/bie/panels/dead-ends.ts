// Along a closed slit, the flow decays by exp(−π) or more in each gap's length, so far in the fluid is at rest at one
// pressure. Its two close walls would still make the equation too ill-conditioned to solve, so the solver closes the
// slit early with a new wall.
import { type Curve, line } from '../../geometry/curves/curve.ts';
import { advance, cross, dot, leftOf, mix, type Point, subtract, unit } from '../../geometry/point.ts';
import type { Region } from '../../geometry/regions/region.ts';
import { chordPoints } from '../../geometry/curves/curve.ts';
import { rebuildLoops } from '../../geometry/regions/region.ts';

/**
 * The part of a slit that is left out. `origin` is where the new wall meets the slit's right wall, and `inward` points
 * along the slit.
 */
export interface DeadEnd {
  origin: Point;
  inward: Point;
  length: number;
  /** The slit's width at the new wall, and how much it widens for each unit of length. */
  gap: number;
  slope: number;
}

/**
 * In widths of the slit's mouth: the length that is kept, over which the flow falls below rounding, and the shortest
 * slit to shorten.
 */
const [KEPT, SHORTEST] = [20, 60];
/** Walls whose gap changes by more than this for each unit of length are not a slit. */
const STEEPEST = 0.03;
/** The most curves that may close a slit: a floor and two rounded corners. */
const MOST_END_CURVES = 3;

/** Whether a point is in the dead end, within a thousandth of its gap. */
function holds({ origin, inward, length, gap, slope }: DeadEnd, point: Point): boolean {
  const offset = subtract(point, origin);
  const [along, across, slack] = [dot(offset, inward), cross(inward, offset), 1e-3 * gap];
  return along >= 0 && along <= length + slack && across >= -slack && across <= gap + slope * along + slack;
}

/**
 * The dead end of a slit, or nothing if these curves do not form a long one: the wall that runs in, those that close
 * it, and the wall that runs out.
 */
function deadEndOf(into: Curve, end: readonly Curve[], out: Curve): DeadEnd | undefined {
  if (into.kind !== 'line' || out.kind !== 'line') return undefined;
  const [inward, back] = [unit(subtract(into.to, into.from)), subtract(out.from, out.to)];
  const slope = cross(inward, back) / dot(inward, back);
  if (dot(inward, back) <= 0 || Math.abs(slope) > STEEPEST) return undefined;
  const along = (point: Point): number => dot(subtract(point, into.from), inward);
  const gapAt = (x: number): number => cross(inward, subtract(out.to, into.from)) + slope * (x - along(out.to));
  const mouth = Math.max(0, along(out.to));
  if (gapAt(mouth) <= 0 || Math.min(along(into.to), along(out.from)) - mouth < SHORTEST * gapAt(mouth))
    return undefined;
  const newWall = mouth + KEPT * gapAt(mouth);
  const beyond = [into.to, ...end.flatMap(chordPoints)];
  const length = Math.max(...beyond.map(along)) - newWall;
  const deadEnd = { origin: advance(into.from, inward, newWall), inward, length, gap: gapAt(newWall), slope };
  return beyond.every((point) => holds(deadEnd, point)) ? deadEnd : undefined;
}

/** Where the new wall meets the slit's left wall. */
const farCorner = ({ origin, inward, gap }: DeadEnd): Point => advance(origin, leftOf(inward), gap);

/** The region with each long closed slit shortened, and the dead ends that were removed. */
export function withoutDeadEnds(region: Region): { region: Region; deadEnds: DeadEnd[] } {
  const deadEnds: DeadEnd[] = [];
  const all = [region.outer, ...region.holes].flat();
  const shortened = rebuildLoops(region, (curves, ports) => {
    // For each curve of the loop, the curves that replace it.
    const kept = curves.map((curve): Curve[] => [curve]);
    for (let first = 0; first < curves.length; first++) {
      for (let count = 2; count <= Math.min(MOST_END_CURVES + 2, curves.length - 1); count++) {
        const places = Array.from({ length: count }, (_, i) => (first + i) % curves.length);
        const [last, between] = [places[count - 1], places.slice(1, -1)];
        if (places.some((i) => ports[i] >= 0 || !kept[i].length) || between.some((i) => kept[i][0] !== curves[i]))
          break;
        const [into, out] = [kept[first][0], kept[last][0]];
        const deadEnd = deadEndOf(
          into,
          between.map((i) => curves[i]),
          out,
        );
        // Leave the slit alone if any other wall reaches into it.
        if (!deadEnd || all.some((curve) => holds(deadEnd, curve.from) && !places.some((i) => curves[i] === curve)))
          continue;
        deadEnds.push(deadEnd);
        kept[first] = [line(into.from, deadEnd.origin), line(deadEnd.origin, farCorner(deadEnd))];
        kept[last][0] = line(farCorner(deadEnd), out.to);
        for (const i of between) kept[i] = [];
        break;
      }
    }
    return kept.flatMap((standIns, i) => standIns.map((curve): [Curve, number] => [curve, ports[i]]));
  });
  return { region: shortened, deadEnds };
}

/**
 * Moves each x, y pair that is in or near a dead end to a point one gap before the new wall, where the solved fluid is
 * just as still.
 */
export function outOfDeadEnds(deadEnds: readonly DeadEnd[], points: Float64Array): Float64Array {
  const moved = deadEnds.length ? points.slice() : points;
  for (const deadEnd of deadEnds) {
    const { origin, inward, length, gap, slope } = deadEnd;
    const still = advance(mix(origin, farCorner(deadEnd), 0.5), inward, -gap);
    // Include the last gap's length before the new wall, as the pressure is unreliable at its corners.
    const widened = { ...deadEnd, origin: advance(origin, inward, -gap), length: length + gap, gap: gap * (1 - slope) };
    for (let i = 0; i < moved.length; i += 2) if (holds(widened, [moved[i], moved[i + 1]])) moved.set(still, i);
  }
  return moved;
}
