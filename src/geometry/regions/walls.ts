import type Flatbush from 'flatbush';
import { fitArcs } from '../curves/biarc.ts';
import { boxIndex, grownBox } from '../box.ts';
import { arcCentre, arcRadius, type Curve, curveLength, derivativeAt, flattenCurve, pointAt } from '../curves/curve.ts';
import { advance, boxOf, distance, dot, mix, type Point, subtract, unit } from '../point.ts';
import { portsOf, type Region } from './region.ts';

/** A line or an arc of a wall. */
export interface WallCurve {
  curve: Curve;
  /** A wall is all of a loop between two ports, or a whole hole. */
  wall: number;
  nearestTo(point: Point): Point;
}

/** The point of a wall that is nearest to some other point. */
export interface Foot {
  at: Point;
  wall: number;
  distance: number;
}

/**
 * The largest circle in the fluid that touches a wall at some point. Its diameter is the width of the channel there.
 */
export interface InscribedCircle {
  centre: Point;
  radius: number;
  /** The other wall that it touches. There is none if the circle grows out through a port. */
  contact?: Foot;
}

/**
 * As shares of a curve's length: how closely arcs follow a smoothed corner, and how closely a bounding box follows an
 * arc.
 */
const [ARC_TOLERANCE, BOX_TOLERANCE] = [1e-4, 0.01];
/** A wall that enters a circle by less than this share of its radius only touches it. */
const TOUCHING = 1e-7;
/** Up to this many curves, trying them all is quicker than the index. */
const FEW_CURVES = 16;
/** The most times that `inscribedAt` shrinks its circle. */
const MOST_SHRINKS = 30;

function nearestOn(curve: Curve): WallCurve['nearestTo'] {
  const { from, to } = curve;
  if (curve.kind !== 'arc') {
    const along = subtract(to, from);
    return (point) => mix(from, to, Math.min(1, Math.max(0, dot(subtract(point, from), along) / dot(along, along))));
  }
  const [centre, radius, reach] = [arcCentre(curve), arcRadius(curve), Math.cos(curve.sweep / 2)];
  const middle = unit(subtract(pointAt(curve, 0.5), centre));
  return (point) => {
    const radial = unit(subtract(point, centre));
    if (dot(radial, middle) >= reach) return advance(centre, radial, radius);
    return distance(point, from) < distance(point, to) ? from : to;
  };
}

function asArcs(curve: Curve): Curve[] {
  if (curve.kind !== 'bezier') return [curve];
  return fitArcs(
    (t) => ({ point: pointAt(curve, t), tangent: derivativeAt(curve, t) }),
    0,
    1,
    ARC_TOLERANCE * curveLength(curve),
  );
}

/**
 * The walls of a region whose ports are all on its outer loop. Wall k starts at port k, and the holes come after those.
 */
export class Walls {
  readonly curves: WallCurve[] = [];
  /** By port: the wall that ends at it. */
  readonly wallsBefore: number[] = [];
  private readonly index: Flatbush;
  private readonly narrowestPort: number;
  private readonly extent: number;

  constructor(region: Region) {
    const { outer, holes, ports } = region;
    const add = (whole: Curve, wall: number): void => {
      for (const curve of asArcs(whole)) this.curves.push({ curve, wall, nearestTo: nearestOn(curve) });
    };
    const portOn = new Map(ports.map(({ edge }, port) => [edge, port]));
    for (let step = 1, wall = 0; step <= outer.length; step++) {
      const edge = (ports[0].edge + step) % outer.length;
      const port = portOn.get(edge);
      if (port === undefined) add(outer[edge], wall);
      else [this.wallsBefore[port], wall] = [wall, port];
    }
    holes.forEach((hole, i) => hole.forEach((curve) => add(curve, ports.length + i)));
    this.index = boxIndex(
      this.curves.map(({ curve }) => {
        const slack = curve.kind === 'line' ? 0 : BOX_TOLERANCE * curveLength(curve);
        return grownBox(boxOf([...flattenCurve(curve, slack), curve.to]), slack);
      }),
    );
    this.narrowestPort = Math.min(...portsOf(region).map(({ width }) => width));
    this.extent = Math.hypot(this.index.maxX - this.index.minX, this.index.maxY - this.index.minY);
  }

  /** The nearest point of any wall, if one is closer than `reach`. */
  private footWithin(point: Point, reach: number): Foot | undefined {
    const [x, y] = point;
    const near =
      this.curves.length <= FEW_CURVES
        ? this.curves
        : this.index.search(x - reach, y - reach, x + reach, y + reach).map((i) => this.curves[i]);
    let foot: Foot | undefined;
    for (const { wall, nearestTo } of near) {
      const at = nearestTo(point);
      const apart = distance(at, point);
      if (apart < (foot?.distance ?? reach)) foot = { at, wall, distance: apart };
    }
    return foot;
  }

  nearest(point: Point): Foot {
    for (let reach = this.narrowestPort / 2; ; reach *= 3) {
      const foot = this.footWithin(point, reach);
      if (foot) return foot;
    }
  }

  /**
   * The largest circle that touches a wall at `at`. It doubles a circle until another wall enters it, then repeatedly
   * shrinks it to pass through the wall point nearest its centre.
   */
  inscribedAt(at: Point, inward: Point): InscribedCircle {
    const intruderAt = (radius: number): Foot | undefined =>
      this.footWithin(advance(at, inward, radius), radius * (1 - TOUCHING));
    let radius = 0.6 * this.narrowestPort;
    let intruder = intruderAt(radius);
    while (!intruder && radius < this.extent) intruder = intruderAt((radius *= 2));
    let contact: Foot | undefined;
    for (let step = 0; intruder && step < MOST_SHRINKS; step++) {
      const chord = subtract((contact = intruder).at, at);
      intruder = intruderAt((radius = dot(chord, chord) / (2 * dot(chord, inward))));
    }
    return { centre: advance(at, inward, radius), radius, contact };
  }
}
