import { type Curve, flattenCurve, mapCurve, reverseCurve } from '../curves/curve.ts';
import { type Placement, placePoint, placeVector } from '../placement.ts';
import { distance, leftOf, mix, type Point, subtract, unit } from '../point.ts';

/** A closed chain of curves of non-zero length, each starting where the last one ends. */
export type Loop = readonly Curve[];

/** A connected region of fluid. Loops keep the fluid on their left: `outer` runs counter-clockwise, holes clockwise. */
export interface Region {
  outer: Loop;
  holes: readonly Loop[];
  ports: readonly PortEdge[];
}

/**
 * A port is the line `edge` of the outer loop, or of a hole in a merged device. The walls on both sides leave it at a
 * right angle.
 */
export interface PortEdge {
  name: string;
  edge: number;
  hole?: number;
}

export const loopOf = (region: Region, { hole }: PortEdge): Loop =>
  hole === undefined ? region.outer : region.holes[hole];

export interface Port {
  name: string;
  centre: Point;
  /** The unit normal that points out of the fluid. */
  outward: Point;
  width: number;
}

export function portsOf(region: Region): Port[] {
  return region.ports.map((port) => {
    const { from, to } = loopOf(region, port)[port.edge];
    return {
      name: port.name,
      centre: mix(from, to, 0.5),
      outward: leftOf(unit(subtract(from, to))),
      width: distance(from, to),
    };
  });
}

export const placePort = (where: Placement, port: Port): Port => ({
  ...port,
  centre: placePoint(where, port.centre),
  outward: placeVector(where, port.outward),
});

export const reverseLoop = (loop: Loop): Loop => loop.map(reverseCurve).reverse();

export const flattenLoop = (loop: Loop, tolerance: number): Point[] =>
  loop.flatMap((curve) => flattenCurve(curve, tolerance));

/** The image under a similarity `map`. Ports keep their order, and the fluid stays on the left. */
export function mapRegion(region: Region, map: (point: Point) => Point, mirrors: boolean): Region {
  const mapLoop = (loop: Loop): Loop => {
    const image = loop.map((curve) => mapCurve(curve, map, mirrors));
    return mirrors ? reverseLoop(image) : image;
  };
  return {
    outer: mapLoop(region.outer),
    holes: region.holes.map(mapLoop),
    ports: mirrors
      ? region.ports.map((port) => ({ ...port, edge: loopOf(region, port).length - 1 - port.edge }))
      : region.ports,
  };
}

export const placeRegion = (where: Placement, region: Region): Region =>
  mapRegion(region, (point) => placePoint(where, point), where.flip);

/**
 * Rebuilds every loop and keeps track of the ports. `rebuild` is given a loop's curves and each one's port number, or
 * −1, and returns the new curves paired with theirs.
 */
export function rebuildLoops(region: Region, rebuild: (curves: Curve[], ports: number[]) => [Curve, number][]): Region {
  const ports = [...region.ports];
  const [outer, ...holes] = [region.outer, ...region.holes].map((loop, index): Loop => {
    const marks = loop.map(() => -1);
    region.ports.forEach(({ edge, hole = -1 }, port) => hole === index - 1 && (marks[edge] = port));
    return rebuild([...loop], marks).map(([curve, port], edge) => {
      if (port >= 0) ports[port] = { ...ports[port], edge };
      return curve;
    });
  });
  return { outer, holes, ports };
}
