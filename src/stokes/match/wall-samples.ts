// A quadrature rule along a core's walls. It depends on the shape alone: not on the panels, the accuracy or the axes.
import { curveLength, derivativeAt, pointAt, tangentAt } from '../../geometry/curves/curve.ts';
import { angleBetween, leftOf, norm, type Point, rotate } from '../../geometry/point.ts';
import type { Region } from '../../geometry/regions/region.ts';
import { gaussRule } from '../../numerics/gauss.ts';
import { InscribedCircles } from './inscribed.ts';
import { NearObstacles } from './near-obstacles.ts';
import { meanRadius, type Wall, wallRuns } from './wall-runs.ts';

export interface WallSample {
  at: Point;
  inward: Point;
  /** The width of the channel here: that of the straight duct which stands in for it. */
  gap: number;
  /**
   * The quadrature weights: the length of wall that the sample accounts for, and the angle by which that bulges into
   * the fluid.
   */
  length: number;
  turn: number;
}

/** Gives the sample at a parameter t from 0 to 1 along a curve or round a corner, for a quadrature weight. */
type Path = (t: number, weight: number) => WallSample;

/**
 * Whether the interval between two parameters, whose widest gap is given, may step over the effect of a small obstacle.
 */
type ObstacleTest = (start: number, end: number, gap: number) => boolean;

const RULE = gaussRule(3);
// The thresholds below are not round numbers. If they were, a part with round sizes could land exactly on one, and
// rounding would decide where its samples go.
/**
 * An interval is halved if it is longer than this many gaps: the first number where the gap is even, and the second
 * where it varies.
 */
const [LONGEST_EVEN, LONGEST_UNEVEN] = [1.93, 0.71];
/** A gap is even if it varies by less than this factor. */
const EVEN = 1.37;
const MOST_HALVINGS = 12;
/** In radians. A corner that turns by less than the first takes one sample, and by less than the second none. */
const [SLIGHT_CORNER, NO_CORNER] = [0.31, 1e-12];
/** A small obstacle disturbs the flow on its own scale, so its gap counts as no more than this many of its radii. */
const OBSTACLE_GAP = 9;
/** The step in t of the central difference that gives a Bézier curve's curvature. */
const DIFFERENCE_STEP = 1e-3;

function alongCurve({ curve, turn }: Wall, circles: InscribedCircles, widest: number): Path {
  const turnRate = (t: number): number =>
    curve.kind === 'bezier'
      ? angleBetween(tangentAt(curve, t + DIFFERENCE_STEP), tangentAt(curve, t - DIFFERENCE_STEP)) /
        (2 * DIFFERENCE_STEP)
      : turn;
  return (t, weight) => {
    const [at, inward, speed, rate] = [
      pointAt(curve, t),
      leftOf(tangentAt(curve, t)),
      norm(derivativeAt(curve, t)),
      turnRate(t),
    ];
    // On a concave wall, the circle can be no larger than the wall's own circle of curvature.
    const gap = circles.diameterAt(at, inward, rate < 0 ? Math.min(widest, (-2 * speed) / rate) : widest, curve);
    return { at, inward, gap, length: weight * speed, turn: weight * rate };
  };
}

/** Treats a corner that juts into the fluid as an arc of zero radius, round which the normal swings. */
function roundCorner({ curve, corner }: Wall, circles: InscribedCircles, widest: number): Path {
  const first = leftOf(tangentAt(curve, 1));
  return (t, weight) => {
    const inward = rotate(first, [Math.cos(t * corner), -Math.sin(t * corner)]);
    return {
      at: curve.to,
      inward,
      gap: circles.diameterAt(curve.to, inward, widest),
      length: 0,
      turn: weight * corner,
    };
  };
}

/** A Gauss rule on an interval of a path, which is halved until it is short enough for the gap beside it. */
function samplesOn(path: Path, missesObstacle: ObstacleTest, start = 0, end = 1, halvings = 0): WallSample[] {
  const samples = Array.from(RULE.nodes, (node, i) =>
    path(start + node * (end - start), RULE.weights[i] * (end - start)),
  );
  const gaps = samples.map(({ gap }) => gap);
  const [least, most] = [Math.min(...gaps), Math.max(...gaps)];
  // The interval's length, measured along the middle of the gap.
  const extent = samples.reduce((sum, { length, turn }) => sum + length + (Math.max(0, turn) * most) / 2, 0);
  const short = extent < (most < EVEN * least ? LONGEST_EVEN : LONGEST_UNEVEN) * most;
  if (halvings === MOST_HALVINGS || (short && !missesObstacle(start, end, most))) return samples;
  const middle = (start + end) / 2;
  return [
    ...samplesOn(path, missesObstacle, start, middle, halvings + 1),
    ...samplesOn(path, missesObstacle, middle, end, halvings + 1),
  ];
}

export function wallSamples(region: Region): WallSample[] {
  const runs = wallRuns(region);
  const curves = runs.flat().map(({ curve }) => curve);
  const circles = new InscribedCircles(curves);
  const perimeter = curves.reduce((sum, curve) => sum + curveLength(curve), 0);
  const obstacles = new NearObstacles(runs);
  return runs.flatMap((run) => {
    const widest = Math.min(perimeter, OBSTACLE_GAP * meanRadius(run));
    return run.flatMap((wall) => {
      const samples = samplesOn(alongCurve(wall, circles, widest), (start, end, gap) =>
        obstacles.areUnresolved(run, pointAt(wall.curve, start), pointAt(wall.curve, end), gap),
      );
      if (wall.corner < NO_CORNER) return samples;
      const corner = roundCorner(wall, circles, widest);
      return samples.concat(wall.corner < SLIGHT_CORNER ? corner(0.5, 1) : samplesOn(corner, () => false));
    });
  });
}
