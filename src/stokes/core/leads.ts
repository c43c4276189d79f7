import { type Bezier, type Curve, curveLength } from '../../geometry/curves/curve.ts';
import { advance, distance, leftOf, type Point, subtract, unit } from '../../geometry/point.ts';
import { type Loop, type Port, portsOf, type Region } from '../../geometry/regions/region.ts';
import { InputError } from '../../base/errors.ts';
import { firstContact, inPortAxes, movePorts } from './arms.ts';
import { chordPoints } from '../../geometry/curves/curve.ts';
import { decayRates } from '../duct/decay.ts';
import type { CoreTask } from '../types.ts';

/**
 * A straight channel with which the solver continues a port of the core, until the flow is developed. It ends in a
 * rounded cap. Its `centre` is at the first feature, where the port's arm ends.
 */
export interface Lead extends Port {
  /** From the first feature to the start of the cap. */
  length: number;
  /** How far the cap bulges beyond that. */
  capHeight: number;
  /** The rate at which the slowest disturbance decays along it, per unit length. */
  decay: number;
}

/** A cap's full height, in widths. A lower one bends more sharply, and needs more panels. */
export const CAP_HEIGHT = 1;
/** The room left between a shortened lead and what it would hit, as a share of the free length. */
const MARGIN = 0.1;

/** A path around the first `length` of a lead, and across it. */
function outlineOf({ centre, outward, width }: Port, length: number): Point[] {
  const corner = (along: number, side: number): Point =>
    advance(advance(centre, outward, along), leftOf(outward), (side * width) / 2);
  return [corner(0, 1), corner(length, 1), corner(length, -1), corner(0, -1), corner(length, 1)];
}

/** How far out from a port a path first blocks its lead, or Infinity. */
function contactWith(port: Port, path: readonly Point[]): number {
  const local = path.map((point) => inPortAxes(port, point));
  let least = Infinity;
  for (let i = 1; i < local.length; i++) {
    // A segment that only touches the lead's starting line is a wall that the lead grows from, and no obstacle.
    if (Math.max(local[i - 1][0], local[i][0]) > 1e-6 * port.width)
      least = Math.min(least, firstContact(local[i - 1], local[i], port.width / 2));
  }
  return least;
}

/** The core's walls without its arms, as polylines. */
function corePaths(region: Region, ports: readonly Port[]): { points: Point[]; size: number }[] {
  const trimmed = movePorts(
    region,
    ports.map(({ width }) => -width),
  );
  return [trimmed.outer, ...trimmed.holes]
    .flat()
    .map((curve) => ({ points: chordPoints(curve), size: curveLength(curve) }));
}

/**
 * The length available to each lead, up to the one wanted. All leads grow at the same rate in their own widths, and
 * each stops short of the core or of another lead.
 */
function freeLengths(region: Region, ports: readonly Port[], wanted: readonly number[]): number[] {
  const paths = corePaths(region, ports);
  // Leads that share a corner or a wall only touch. Narrowing them keeps rounding from calling that a collision.
  const inner = ports.map((port) => ({ ...port, width: port.width * (1 - 1e-6) }));
  const free = inner.map((port, i) =>
    paths.reduce(
      (least, { points, size }) =>
        distance(points[0], port.centre) > size + least + port.width
          ? least
          : Math.min(least, contactWith(port, points)),
      wanted[i] / (1 - MARGIN),
    ),
  );
  for (let i = 0; i < ports.length; i++) {
    for (let j = 0; j < i; j++) {
      if (distance(ports[i].centre, ports[j].centre) > free[i] + free[j] + ports[i].width + ports[j].width) continue;
      const clash = (a: number, b: number): boolean =>
        contactWith(inner[i], outlineOf(inner[j], b)) < a || contactWith(inner[j], outlineOf(inner[i], a)) < b;
      if (!clash(free[i], free[j])) continue;
      const grown = (port: number, widths: number): number => Math.min(free[port], widths * ports[port].width);
      // Bisect for the length, in widths, at which the two first meet.
      let [clear, blocked] = [0, Math.max(free[i] / ports[i].width, free[j] / ports[j].width)];
      for (let step = 0; step < 30; step++) {
        const middle = (clear + blocked) / 2;
        if (clash(grown(i, middle), grown(j, middle))) blocked = middle;
        else clear = middle;
      }
      [free[i], free[j]] = [grown(i, clear), grown(j, clear)];
    }
  }
  return free.map((length) => (1 - MARGIN) * length);
}

/** In widths. A port with less room than this in front of it is refused. */
const LEAST_ROOM = 0.01;

/** Each lead is long enough for the flow to become developed within the accuracy, if there is room. */
export function leadsOf({ region, depth, accuracy }: CoreTask): Lead[] {
  const ports = portsOf(region).map((port) => ({ ...port, centre: advance(port.centre, port.outward, -port.width) }));
  const decays = ports.map(({ width }) => decayRates(width, depth).odd / width);
  const wanted = ports.map(
    ({ width }, i) => Math.max(width, Math.log(0.1 / accuracy) / decays[i]) + CAP_HEIGHT * width,
  );
  return freeLengths(region, ports, wanted).map((room, i) => {
    if (room < LEAST_ROOM * ports[i].width)
      throw new InputError('A port opens straight onto a wall of its own part. Leave some room in front of it.');
    const capHeight = Math.min(CAP_HEIGHT * ports[i].width, 0.5 * room);
    return { ...ports[i], length: room - capHeight, capHeight, decay: decays[i] };
  });
}

/**
 * A smooth cap over a port's edge. Its height is a parabola in the parameter, and its side-to-side motion is a smooth
 * step, so it leaves both walls with (degree − 1)/2 derivatives continuous.
 */
function capOver({ from, to }: Curve, height: number, degree: number): Bezier {
  const outward = leftOf(unit(subtract(from, to)));
  const controls = Array.from({ length: degree - 1 }, (_, i) => {
    const k = i + 1;
    return advance(2 * k < degree ? from : to, outward, (4 * height * k * (degree - k)) / (degree * (degree - 1)));
  });
  return { kind: 'bezier', from, to, controls };
}

/** The core with its leads added and closed by caps. Each port's `edge` is now its cap. */
export function capLeads({ region, accuracy }: CoreTask, leads: readonly Lead[]): Region {
  // Higher accuracy needs a smoother join between cap and wall.
  const degree = accuracy < 1e-8 ? 15 : 9;
  const grown = movePorts(
    region,
    leads.map(({ length, width }) => length - width),
  );
  const [outer, ...holes] = [grown.outer, ...grown.holes].map((loop: Loop): Curve[] => [...loop]);
  grown.ports.forEach(({ edge, hole }, port) => {
    const loop = hole === undefined ? outer : holes[hole];
    loop[edge] = capOver(loop[edge], leads[port].capHeight, degree);
  });
  return { outer, holes, ports: grown.ports };
}
