import Flatbush from 'flatbush';
import { curveLength, pointAt } from '../../geometry/curves/curve.ts';
import { advance, boxOf, distance, distanceToSegment, type Point } from '../../geometry/point.ts';
import type { Wall } from './wall-runs.ts';

/**
 * An interval of wall resolves an obstacle's effect if it is no longer than this many times √(hg). See `NearObstacles`.
 */
const LONGEST = 0.83;
/** In gaps. An obstacle that extends further than this from the wall affects enough of it for any samples to notice. */
const NEAR = 0.23;

interface Obstacle {
  run: readonly Wall[];
  centre: Point;
  radius: number;
}

/** Approximates a run of wall by a circle with the same perimeter. */
function obstacleOf(run: readonly Wall[]): Obstacle {
  const centre = run.reduce<Point>((sum, { curve }) => advance(sum, pointAt(curve, 0.5), 1 / run.length), [0, 0]);
  return { run, centre, radius: run.reduce((sum, { curve }) => sum + curveLength(curve), 0) / (2 * Math.PI) };
}

/**
 * Finds small obstacles close to a wall. One that extends to h from the wall narrows the wall's gap g for only about
 * √(hg) to either side. Samples could step over so short a length, and the answer would then jump whenever they moved.
 */
export class NearObstacles {
  private readonly obstacles: Obstacle[];
  private readonly index: Flatbush;

  constructor(runs: readonly Wall[][]) {
    this.obstacles = runs.map(obstacleOf);
    this.index = new Flatbush(runs.length);
    for (const { centre } of this.obstacles) this.index.add(centre[0], centre[1]);
    this.index.finish();
  }

  /** Whether the interval from `from` to `to` of the run `own` is too long to resolve an obstacle beside it. */
  areUnresolved(own: readonly Wall[], from: Point, to: Point, gap: number): boolean {
    const reach = (distance(from, to) / LONGEST) ** 2 / gap;
    const { minX, minY, maxX, maxY } = boxOf([from, to]);
    return this.index.search(minX - reach, minY - reach, maxX + reach, maxY + reach).some((i) => {
      const { run, centre, radius } = this.obstacles[i];
      return run !== own && distanceToSegment(centre, from, to) + radius < Math.min(reach, NEAR * gap);
    });
  }
}
