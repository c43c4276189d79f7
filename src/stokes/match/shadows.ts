import Flatbush from 'flatbush';
import { curveLength, pointAt } from '../../geometry/curves/curve.ts';
import { advance, boxOf, distance, distanceToSegment, type Point } from '../../geometry/point.ts';
import type { Wall } from './wall-runs.ts';

/** The longest stretch that resolves a shadow, over the shadow's half length. */
const LONGEST = 0.83;
/** In gaps. An obstacle that reaches further from the wall has a shadow that any samples see. */
const NEAR = 0.23;

interface Obstacle {
  run: readonly Wall[];
  centre: Point;
  radius: number;
}

function obstacleOf(run: readonly Wall[]): Obstacle {
  const centre = run.reduce<Point>((sum, { curve }) => advance(sum, pointAt(curve, 0.5), 1 / run.length), [0, 0]);
  return { run, centre, radius: run.reduce((sum, { curve }) => sum + curveLength(curve), 0) / (2 * Math.PI) };
}

/**
 * An obstacle that reaches h from a wall narrows that wall's gap g for about √(hg) to either side.
 * Samples could step over so short a shadow, and the answer would then jump whenever they moved.
 */
export class Shadows {
  private readonly obstacles: Obstacle[];
  private readonly index: Flatbush;

  constructor(runs: readonly Wall[][]) {
    this.obstacles = runs.map(obstacleOf);
    this.index = new Flatbush(runs.length);
    for (const { centre } of this.obstacles) this.index.add(centre[0], centre[1]);
    this.index.finish();
  }

  /** Whether a stretch of one run is too long to resolve the shadow of another. */
  fallOn(own: readonly Wall[], from: Point, to: Point, gap: number): boolean {
    const reach = (distance(from, to) / LONGEST) ** 2 / gap;
    const { minX, minY, maxX, maxY } = boxOf([from, to]);
    return this.index.search(minX - reach, minY - reach, maxX + reach, maxY + reach).some((i) => {
      const { run, centre, radius } = this.obstacles[i];
      return run !== own && distanceToSegment(centre, from, to) + radius < Math.min(reach, NEAR * gap);
    });
  }
}
