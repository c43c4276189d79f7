import { JOIN_TOLERANCE } from '../../design/layout/joints.ts';
import { pointAt } from '../../geometry/curves/curve.ts';
import { type Placement, unplacePoint, unplaceVector } from '../../geometry/placement.ts';
import { distance, type Point, scale } from '../../geometry/point.ts';
import { mapRegion, type Port, portsOf, type Region } from '../../geometry/regions/region.ts';
import { CurveIndex } from '../../geometry/boolean/curve-index.ts';
import { lengthOf } from '../../geometry/curves/lines-and-arcs.ts';
import { addTo } from '../../geometry/boolean/graph.ts';

/**
 * Two regions are one shape if they differ by less than this share of the narrowest port. Ports then still join when
 * the shared shape replaces both.
 */
const AGREEMENT = 0.4 * JOIN_TOLERANCE;

interface Known {
  shape: number;
  walls: CurveIndex;
  ports: Port[];
  perimeter: number;
}

/**
 * A region as a use of a shared shape: the shape's number, its placement, and the shape's name for each of the region's
 * ports.
 */
export interface Use {
  shape: number;
  placement: Placement;
  names: string[];
}

/** The axes in which a port is at the origin and the fluid enters along +x. */
const frameAt = ({ centre, outward }: Port, flip: boolean): Placement => ({
  at: centre,
  turn: scale(outward, -1),
  flip,
});

const curvesOf = ({ outer, holes }: Region): Region['outer'] => [outer, ...holes].flat();

/** The use of a known shape at this placement, if its ports and a few points of every wall agree with the region's. */
function matchAt(
  known: Known,
  region: Region,
  ports: readonly Port[],
  placement: Placement,
  tolerance: number,
): Use | undefined {
  const names: string[] = [];
  for (const { centre, outward, width } of ports) {
    const [at, way] = [unplacePoint(placement, centre), unplaceVector(placement, outward)];
    const twin = known.ports.find(
      (port) => distance(port.centre, at) <= tolerance && Math.abs(port.width - width) <= tolerance,
    );
    if (!twin || distance(twin.outward, way) > AGREEMENT) return undefined;
    names.push(twin.name);
  }
  const onWall = (point: Point): boolean => known.walls.near(unplacePoint(placement, point), tolerance).length > 0;
  const agrees = curvesOf(region).every((curve) => [0, 0.3, 0.7].every((t) => onWall(pointAt(curve, t))));
  return agrees ? { shape: known.shape, placement, names } : undefined;
}

/** Keeps one shape for all regions that are the same when turned or mirrored. */
export class ShapeLibrary {
  /** Each in the axes of its first port. */
  readonly shapes: Region[] = [];
  private readonly byCounts = new Map<string, Known[]>();

  use(region: Region): Use {
    const [ports, perimeter] = [portsOf(region), lengthOf(curvesOf(region))];
    const tolerance = AGREEMENT * ports.reduce((least, { width }) => Math.min(least, width), Infinity);
    const counts = `${ports.length} ${region.holes.length}`;
    for (const known of this.byCounts.get(counts) ?? []) {
      if (Math.abs(known.perimeter - perimeter) > 2 * tolerance * curvesOf(region).length) continue;
      for (const placement of [false, true].flatMap((flip) => ports.map((port) => frameAt(port, flip)))) {
        const use = matchAt(known, region, ports, placement, tolerance);
        if (use) return use;
      }
    }
    const placement = frameAt(ports[0], false);
    const own = mapRegion(region, (point) => unplacePoint(placement, point), false);
    addTo(this.byCounts, counts, {
      shape: this.shapes.length,
      walls: new CurveIndex(curvesOf(own)),
      ports: portsOf(own),
      perimeter,
    });
    return { shape: this.shapes.push(own) - 1, placement, names: ports.map(({ name }) => name) };
  }
}
