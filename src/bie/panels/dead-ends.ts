// Along a closed slit, flow dies by exp(−π) or more for each gap's length. Far in, the fluid is at rest at one pressure, yet the two
// close walls would make the equation too ill-conditioned to solve. So the solver walls that part off.
import { type Curve, line } from '../../geometry/curves/curve.ts';
import { advance, cross, dot, leftOf, mix, type Point, subtract, unit } from '../../geometry/point.ts';
import type { Region } from '../../geometry/regions/region.ts';
import { chordPoints } from '../../geometry/curves/curve.ts';
import { rebuildLoops } from '../../geometry/regions/region.ts';

/** The still end of a slit, in axes that start on its right wall at the cut and point inward. */
export interface DeadEnd {
  origin: Point;
  inward: Point;
  length: number;
  /** The gap at the cut, and its growth for each unit of length. */
  gap: number;
  slope: number;
}

/** In gaps at the mouth: the length that is kept, over which the flow falls below rounding, and the least length worth cutting. */
const [KEPT, SHORTEST] = [20, 60];
/** Walls that part faster than this make no slit. */
const STEEPEST = 0.03;
/** A slit ends in a point, a floor, or a floor with two rounded corners. */
const MOST_END_CURVES = 3;

function holds({ origin, inward, length, gap, slope }: DeadEnd, point: Point): boolean {
  const offset = subtract(point, origin);
  const [along, across, slack] = [dot(offset, inward), cross(inward, offset), 1e-3 * gap];
  return along >= 0 && along <= length + slack && across >= -slack && across <= gap + slope * along + slack;
}

/** The dead end between a wall that runs into a slit and one that runs out, if the curves between them close one. */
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
  const cut = mouth + KEPT * gapAt(mouth);
  const beyond = [into.to, ...end.flatMap(chordPoints)];
  const length = Math.max(...beyond.map(along)) - cut;
  const deadEnd = { origin: advance(into.from, inward, cut), inward, length, gap: gapAt(cut), slope };
  return beyond.every((point) => holds(deadEnd, point)) ? deadEnd : undefined;
}

const farCorner = ({ origin, inward, gap }: DeadEnd): Point => advance(origin, leftOf(inward), gap);

/** The region with each long closed slit cut short, and what was cut off. */
export function withoutDeadEnds(region: Region): { region: Region; deadEnds: DeadEnd[] } {
  const deadEnds: DeadEnd[] = [];
  const all = [region.outer, ...region.holes].flat();
  const cut = rebuildLoops(region, (curves, ports) => {
    // By each curve's place in the loop: what stands for it.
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
  return { region: cut, deadEnds };
}

/** Moves each of the x, y pairs that lies in a dead end, or just before it, to where the solved fluid is as still. */
export function outOfDeadEnds(deadEnds: readonly DeadEnd[], points: Float64Array): Float64Array {
  const moved = deadEnds.length ? points.slice() : points;
  for (const deadEnd of deadEnds) {
    const { origin, inward, length, gap, slope } = deadEnd;
    const still = advance(mix(origin, farCorner(deadEnd), 0.5), inward, -gap);
    // The cut's own corners are no place to read a pressure.
    const widened = { ...deadEnd, origin: advance(origin, inward, -gap), length: length + gap, gap: gap * (1 - slope) };
    for (let i = 0; i < moved.length; i += 2) if (holds(widened, [moved[i], moved[i + 1]])) moved.set(still, i);
  }
  return moved;
}
