import { arcCentre, arcRadius, type Curve } from '../../geometry/curves/curve.ts';
import { type Placement, unplacePoint } from '../../geometry/placement.ts';
import { distance, scale } from '../../geometry/point.ts';
import { type Loop, mapRegion, type Port, portsOf, type Region } from '../../geometry/regions/region.ts';

/**
 * A region in normalised axes. Moved, turned, mirrored and scaled copies have the same form, so they can share one
 * solve.
 */
export interface CanonicalForm {
  region: Region;
  /** A hash of the normalised shape. */
  digest: string;
  /** Takes the normalised coordinates, once multiplied by `size`, back to the original ones. */
  placement: Placement;
  size: number;
  /** The new number of each port. */
  ports: number[];
}

/** Odd constants, one for each 32 bits of the digest. */
const MULTIPLIERS = [0x9e3779b1, 0x85ebca77, 0xc2b2ae3d, 0x27d4eb2f];

/** A 128-bit digest of a set of integer lists. It adds up their hashes, so their order does not count. */
function digestOf(lists: readonly (readonly number[])[]): string {
  const lanes = MULTIPLIERS.map((multiplier) => {
    const stir = (hash: number, word: number): number => {
      const product = Math.imul(hash ^ word, multiplier);
      return Math.imul(product ^ (product >>> 15), 0x2c1b3c6d) ^ (product >>> 13);
    };
    const hashOf = (list: readonly number[]): number =>
      list.reduce((hash, value) => stir(stir(hash, value % 2 ** 32), value / 2 ** 32), multiplier);
    return lists.reduce((sum, list) => (sum + stir(hashOf(list), list.length)) >>> 0, 0);
  });
  return lanes.map((lane) => lane.toString(16).padStart(8, '0')).join('');
}

function curveNumbers(curve: Curve): number[] {
  const rest = curve.kind === 'arc' ? [curve.sweep] : curve.kind === 'bezier' ? curve.controls.flat() : [];
  return [...curve.from, ...curve.to, ...rest];
}

/**
 * The numbers that identify a loop. A circle gives its centre and radius, so that where its arcs start does not matter.
 */
function loopNumbers(loop: Loop): number[][] {
  const [first] = loop;
  if (first.kind === 'arc') {
    const centre = arcCentre(first);
    const round = loop.every(
      (curve) => curve.kind === 'arc' && distance(arcCentre(curve), centre) < 1e-13 * arcRadius(first),
    );
    if (round) return [[...centre, arcRadius(first)]];
  }
  return loop.map(curveNumbers);
}

/** The form in which this port is one unit wide, is centred on the origin and faces along −x. */
function formAt(region: Region, port: Port, flip: boolean, quantum: number, keepOrder: boolean): CanonicalForm {
  const placement: Placement = { at: port.centre, turn: scale(port.outward, -1), flip };
  const mapped = mapRegion(region, (point) => scale(unplacePoint(placement, point), 1 / port.width), flip);
  const round = (values: readonly number[]): number[] => values.map((value) => Math.round(value / quantum));
  const centres = portsOf(mapped).map(({ centre }) => round(centre));
  const widths = round(portsOf(mapped).map(({ width }) => width));
  const away = (i: number): number => Number(centres[i][0] !== 0 || centres[i][1] !== 0);
  const order = centres.map((_, i) => i);
  // The widest port becomes port 0. Every basis flow passes through it, and a narrow port's large pressure would swamp
  // the differences between wide ones.
  const byPlace = (a: number, b: number): number =>
    away(a) - away(b) || centres[a][0] - centres[b][0] || centres[a][1] - centres[b][1];
  if (!keepOrder) order.sort((a, b) => widths[b] - widths[a] || byPlace(a, b));
  const ports = order.map(() => 0);
  order.forEach((old, index) => (ports[old] = index));
  const curves = [mapped.outer, ...mapped.holes].flatMap(loopNumbers).map(round);
  return {
    region: { ...mapped, ports: order.map((old, index) => ({ ...mapped.ports[old], name: String(index) })) },
    digest: digestOf([...curves, order.flatMap((old) => centres[old])]),
    placement,
    size: port.width,
    ports,
  };
}

/** Beyond this many ports times curves, trying every port would cost more than a shared solve is likely to save. */
const MOST_TRIED = 20_000;

/**
 * Tries each of the narrowest ports, mirrored and not, and keeps the form with the least digest. Coordinates are
 * rounded to `quantum` for the digest. With `keepOrder`, ports keep their numbers and port 0 sets the axes.
 */
export function canonicalForm(region: Region, quantum: number, keepOrder: boolean): CanonicalForm {
  const ports = portsOf(region);
  const curves = region.holes.reduce((sum, hole) => sum + hole.length, region.outer.length);
  if (keepOrder || ports.length * curves > MOST_TRIED) return formAt(region, ports[0], false, quantum, keepOrder);
  const narrowest = Math.min(...ports.map(({ width }) => width));
  return ports
    .filter(({ width }) => width < 1.001 * narrowest)
    .flatMap((port) => [false, true].map((flip) => formAt(region, port, flip, quantum, false)))
    .reduce((best, form) => (form.digest < best.digest ? form : best));
}
