import { distanceToCurve } from '../../geometry/curve.ts';
import { cross, dot, type Point, subtract } from '../../geometry/point.ts';
import { polygonContains } from '../../geometry/polygon.ts';
import { flattenLoop, type Loop } from '../../geometry/region.ts';
import { CurveIndex } from './curve-index.ts';
import { piecesBetween } from './pieces.ts';
import { refitArea } from './refit.ts';
import { findStretches, type Stretch } from './stretches.ts';
import type { Area } from './unite.ts';

/** A place along a straight stretch. */
export interface Station {
  stretch: Stretch;
  t: number;
}

/** A point may miss a stretch by this share of its width, as when its coordinates are rounded. */
const SLACK = 0.02;

/** A piece of fluid with its walls refitted and its straight stretches found. */
export class Channels {
  readonly loops: Loop[];
  readonly stretches: Stretch[];

  constructor(area: Area, weld: number) {
    const { outer, holes } = refitArea(area, weld);
    this.loops = [outer, ...holes];
    this.stretches = findStretches(new CurveIndex(this.loops.flat()));
  }

  /** Where to cut for a point in a straight stretch or at its end. A point in a well means the mouth of the channel that leads to it. */
  stationAt(point: Point, reach = 0): Station | undefined {
    return this.stationWithin(point, 0) ?? this.mouthOfWell(point) ?? this.stationWithin(point, reach);
  }

  private stationWithin(point: Point, reach: number): Station | undefined {
    const stations = this.stretches.flatMap((stretch) => {
      const { origin, axis, length, width } = stretch;
      const [t, aside, slack] = [dot(subtract(point, origin), axis), cross(axis, subtract(point, origin)), SLACK * width + reach];
      return t >= -slack && t <= length + slack && Math.abs(aside) <= width / 2 + slack ? [{ stretch, t: Math.min(length, Math.max(0, t)) }] : [];
    });
    // The two ends of a rectangle face each other too.
    const slenderness = ({ stretch }: Station): number => stretch.length / stretch.width;
    return stations.sort((a, b) => slenderness(b) - slenderness(a))[0];
  }

  private mouthOfWell(point: Point): Station | undefined {
    const [outer] = this.loops;
    const necks = this.stretches.filter(({ walls, length, width }) => length >= width && walls.every((wall) => wall < outer.length));
    for (const { outer: { loop, gates } } of piecesBetween([outer], necks.map((stretch) => ({ stretch, start: 0, end: stretch.length })))) {
      if (gates.length !== 1) continue;
      const stretch = necks[gates[0].gate >> 1];
      const beside = loop.some((curve) => distanceToCurve(point, curve) <= SLACK * stretch.width);
      if (beside || polygonContains(flattenLoop(loop, SLACK * stretch.width), point)) return { stretch, t: gates[0].gate & 1 ? stretch.length : 0 };
    }
    return undefined;
  }
}
