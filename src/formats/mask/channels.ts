import { curveLength, distanceToCurve } from '../../geometry/curve.ts';
import { cross, dot, type Point, subtract } from '../../geometry/point.ts';
import { polygonContains } from '../../geometry/polygon.ts';
import { flattenLoop, type Loop } from '../../geometry/region.ts';
import { CurveIndex } from './curve-index.ts';
import { piecesBetween } from './pieces.ts';
import { refitArea } from './refit.ts';
import { centreAt, findStretches, type Stretch } from './stretches.ts';
import type { Area } from './unite.ts';

/** A place along a straight stretch. */
export interface Station {
  stretch: Stretch;
  t: number;
}

/** A point may miss a stretch by this share of its width, as when its coordinates are rounded. */
const SLACK = 0.02;
/** In widths. Walls that face each other for less are no channel, unless they lead to its end. */
const SHORTEST = 0.25;

const slenderness = ({ length, width }: Stretch): number => length / width;

/** The walls that close a stretch off at its ends. */
function capsOf(stretch: Stretch, walls: CurveIndex): number[] {
  const atEnds = [0, stretch.length].flatMap((t) => walls.near(centreAt(stretch, t), SLACK * stretch.width));
  return atEnds.filter((wall) => Math.abs(curveLength(walls.curves[wall]) - stretch.width) <= SLACK * stretch.width);
}

/** The most slender first. The two ends of a channel face each other too, but nothing flows along them. */
function channelsAmong(stretches: readonly Stretch[], walls: CurveIndex): Stretch[] {
  const caps = new Set<number>();
  return stretches.toSorted((a, b) => slenderness(b) - slenderness(a)).filter((stretch) => {
    const own = capsOf(stretch, walls);
    if (stretch.walls.some((wall) => caps.has(wall)) || (slenderness(stretch) < SHORTEST && !own.length)) return false;
    for (const cap of own) caps.add(cap);
    return true;
  });
}

/** A piece of fluid with its walls refitted and its straight stretches found. */
export class Channels {
  readonly loops: Loop[];
  readonly stretches: Stretch[];

  constructor(area: Area, weld: number) {
    const { outer, holes } = refitArea(area, weld);
    this.loops = [outer, ...holes];
    const walls = new CurveIndex(this.loops.flat());
    this.stretches = channelsAmong(findStretches(walls), walls);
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
    return stations[0];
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
