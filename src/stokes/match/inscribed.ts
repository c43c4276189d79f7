import type Flatbush from 'flatbush';
import { boxIndex } from '../../geometry/box.ts';
import { type Curve, curveLength, flattenCurve } from '../../geometry/curves/curve.ts';
import { boxOf, cross, distance, type Point, subtract } from '../../geometry/point.ts';

/**
 * Chords stray from their curve by this share of its length. It is not a round number, so that round sizes do not fall
 * on a step.
 */
const CHORD_TOLERANCE = 1 / 2345;

interface Chord {
  from: Point;
  to: Point;
  length: number;
  wall: Curve;
}

/** The diameter at which a circle that grows from a point, along a unit normal, meets a chord. */
function touchingDiameter([x, y]: Point, [nx, ny]: Point, { from, to, length }: Chord): number {
  const [x0, y0, x1, y1] = [from[0] - x, from[1] - y, to[0] - x, to[1] - y];
  const [tx, ty] = [(x1 - x0) / length, (y1 - y0) / length];
  const apart = x0 * ty - y0 * tx;
  // The fluid lies to the left of a wall. A chord that faces away is hidden behind another.
  if (!(apart > 1e-9 * length)) return Infinity;
  const radius = apart / (1 + nx * ty - ny * tx);
  const foot = (radius * nx - x0) * tx + (radius * ny - y0) * ty;
  if (radius > 0 && foot > 0 && foot < length) return 2 * radius;
  const [ahead0, ahead1] = [x0 * nx + y0 * ny, x1 * nx + y1 * ny];
  return Math.min(
    ahead0 > 0 ? (x0 * x0 + y0 * y0) / ahead0 : Infinity,
    ahead1 > 0 ? (x1 * x1 + y1 * y1) / ahead1 : Infinity,
  );
}

/**
 * For a chord of the curve that a circle stands on: whether to ignore it, as it enters the circle only through being a
 * chord. The exception is the far side of a smoothed corner, once it has turned by over 60°.
 */
function isOwnChord({ from, to, length, wall }: Chord, inward: Point): boolean {
  return wall.kind !== 'bezier' || cross(subtract(to, from), inward) > length / 2;
}

/**
 * Measures a channel's width as the diameter of the largest circle that touches the wall at a point and fits in the
 * fluid. Unlike the length of a ray, that never jumps along a wall. `Walls.inscribedAt` finds the same circles on arcs,
 * but takes no limit on their size and no ports on holes.
 */
export class InscribedCircles {
  private readonly chords: Chord[];
  private readonly index: Flatbush;
  /** Neighbouring circles are alike, so each search starts from the last answer. */
  private last = 1;

  constructor(walls: readonly Curve[]) {
    this.chords = walls.flatMap((wall) => {
      const points = [...flattenCurve(wall, CHORD_TOLERANCE * curveLength(wall)), wall.to];
      return points.slice(1).map((to, i) => ({ from: points[i], to, length: distance(points[i], to), wall }));
    });
    this.index = boxIndex(this.chords.map(({ from, to }) => boxOf([from, to])));
  }

  /** The diameter of the circle at a point of a wall, up to `most`. `own` is the curve that the point lies on. */
  diameterAt(at: Point, inward: Point, most: number, own?: Curve): number {
    for (let radius = 0.6 * this.last; ; radius *= 2) {
      const [x, y] = [at[0] + radius * inward[0], at[1] + radius * inward[1]];
      let least = most;
      for (const i of this.index.search(x - radius, y - radius, x + radius, y + radius)) {
        const chord = this.chords[i];
        if (chord.wall !== own || !isOwnChord(chord, inward))
          least = Math.min(least, touchingDiameter(at, inward, chord));
      }
      if (least <= 2 * radius) return (this.last = least);
    }
  }
}
