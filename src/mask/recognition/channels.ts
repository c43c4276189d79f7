import { curveLength, distanceToCurve } from '../../geometry/curves/curve.ts';
import { cross, distance, dot, type Point, subtract } from '../../geometry/point.ts';
import { polygonContains } from '../../geometry/regions/polygon.ts';
import { flattenLoop, type Loop } from '../../geometry/regions/region.ts';
import { CurveIndex } from '../../geometry/boolean/curve-index.ts';
import { sizeOf } from '../../geometry/curves/lines-and-arcs.ts';
import { type Crossing, flatFor, flatsAlongCurves, withFlats } from './flats.ts';
import { bodiesBetween } from './bodies.ts';
import { centreAt, findStretches, type Stretch } from './stretches.ts';

/** A place along a straight stretch. */
export interface Station {
  stretch: Stretch;
  t: number;
}

/**
 * A very short straight that was put into a curved channel so that it can be cut there, and the inlet or outlet that it
 * is for, if any.
 */
interface Flat {
  centre: Point;
  mark?: Point;
}

/** A point may miss a stretch by this share of its width, as when its coordinates are rounded. */
const SLACK = 0.02;
/** In widths. A shorter stretch is not a channel, unless it is at a channel's closed end or is a flat. */
const SHORTEST = 0.25;
/** A dead end is a well if its perimeter squared over its area is at most this. A circle has 4π. */
const WELL_ROUNDNESS = 32;

const slenderness = ({ length, width }: Stretch): number => length / width;

/** The walls that close a stretch off at its ends. */
function capsOf(stretch: Stretch, walls: CurveIndex): number[] {
  const atEnds = [0, stretch.length].flatMap((t) => walls.near(centreAt(stretch, t), SLACK * stretch.width));
  return atEnds.filter((wall) => Math.abs(curveLength(walls.curves[wall]) - stretch.width) <= SLACK * stretch.width);
}

/**
 * The stretches that are channels, most slender first. A channel's two end walls also face each other, and are ruled
 * out here.
 */
function channelsAmong(stretches: readonly Stretch[], walls: CurveIndex, flats: readonly Point[]): Stretch[] {
  const caps = new Set<number>();
  return stretches
    .toSorted((a, b) => slenderness(b) - slenderness(a))
    .filter((stretch) => {
      const own = capsOf(stretch, walls);
      const counts =
        slenderness(stretch) >= SHORTEST || own.length > 0 || flats.some((flat) => stationIn(stretch, flat, 0));
      if (!counts || stretch.walls.some((wall) => caps.has(wall))) return false;
      for (const cap of own) caps.add(cap);
      return true;
    });
}

/** Where a point is along a stretch, if it is in it or no further out than `reach`. */
function stationIn(stretch: Stretch, point: Point, reach: number): Station | undefined {
  const { origin, axis, length, width } = stretch;
  const [t, aside, slack] = [
    dot(subtract(point, origin), axis),
    cross(axis, subtract(point, origin)),
    SLACK * width + reach,
  ];
  return t >= -slack && t <= length + slack && Math.abs(aside) <= width / 2 + slack
    ? { stretch, t: Math.min(length, Math.max(0, t)) }
    : undefined;
}

/** One connected fluid: its walls, and the straight stretches in which it can be cut. */
export class Channels {
  readonly loops: readonly Loop[];
  readonly stretches: Stretch[];
  /** The flats that were put in to divide long curves. */
  readonly breaks: Stretch[];
  private readonly walls: CurveIndex;
  private readonly flats: readonly Flat[];

  constructor(loops: readonly Loop[], flats: readonly Flat[] = []) {
    this.loops = loops;
    this.flats = flats;
    this.walls = new CurveIndex(loops.flat());
    this.stretches = channelsAmong(
      findStretches(this.walls),
      this.walls,
      flats.map(({ centre }) => centre),
    );
    this.breaks = this.stretches.filter((stretch) =>
      flats.some(({ centre, mark }) => !mark && stationIn(stretch, centre, 0)),
    );
  }

  /** These channels, with a flat added at the mark if that is in a gentle curve, so that they can be cut there. */
  readyFor(mark: Point, reach: number): Channels {
    const flat = this.stationAt(mark, reach) ? undefined : flatFor(this.walls, mark, reach);
    return flat ? new Channels(withFlats(this.loops, [flat]), [...this.flats, { centre: flat.centre, mark }]) : this;
  }

  /** These channels, with flats added at intervals along their long curves. */
  withBreaks(): Channels {
    const clear = ({ centre, width }: Crossing): boolean =>
      this.flats.every((flat) => distance(flat.centre, centre) > width);
    const flats = flatsAlongCurves(this.walls).filter(clear);
    return flats.length ? new Channels(withFlats(this.loops, flats), [...this.flats, ...flats]) : this;
  }

  /**
   * Where to cut for a point in a straight stretch or at its end. A point in a well means the mouth of the channel that
   * leads to it.
   */
  stationAt(point: Point, reach: number): Station | undefined {
    const meant = this.flats.find(({ mark }) => mark === point)?.centre ?? point;
    const within = (margin: number): Station | undefined =>
      this.stretches.flatMap((stretch) => stationIn(stretch, meant, margin) ?? [])[0];
    return within(0) ?? this.mouthOfWell(point) ?? within(reach);
  }

  /**
   * If the point is in a well, the station where the well's one channel enters it. Cutting out every channel leaves a
   * well as a body with one gate.
   */
  private mouthOfWell(point: Point): Station | undefined {
    const [outer] = this.loops;
    const necks = this.stretches.filter(
      ({ walls, length, width }) => length >= width && walls.every((wall) => wall < outer.length),
    );
    for (const {
      outer: { loop, gates },
    } of bodiesBetween(
      [outer],
      necks.map((stretch) => ({ stretch, start: 0, end: stretch.length })),
    )) {
      if (gates.length !== 1) continue;
      const stretch = necks[gates[0].gate >> 1];
      const beside = loop.some((curve) => distanceToCurve(point, curve) <= SLACK * stretch.width);
      if (!beside && !polygonContains(flattenLoop(loop, SLACK * stretch.width), point)) continue;
      const { area, perimeter } = sizeOf([loop]);
      return perimeter ** 2 <= WELL_ROUNDNESS * area || area < stretch.width ** 2
        ? { stretch, t: gates[0].gate & 1 ? stretch.length : 0 }
        : undefined;
    }
    return undefined;
  }
}
