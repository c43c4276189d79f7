import type { Layout } from '../design/layout/types.ts';
import type { Design } from '../design/types.ts';
import { curveLength } from '../geometry/curves/curve.ts';
import { cross, dot, type Point, scale, subtract } from '../geometry/point.ts';
import { flattenLoop, type Port } from '../geometry/regions/region.ts';
import type { Body } from '../parts/types.ts';
import { ductResistance, METRES_PER_MICRON } from '../stokes/duct/duct.ts';
import type { PartResponse } from '../stokes/types.ts';
import { solveCircuit } from './solve-circuit.ts';
import type { Circuit, NetworkSolution } from './types.ts';

const SLICES = 200;

type Duct = (width: number, length: number) => number;

/**
 * What a resistor calculator gives: every channel is a straight duct, measured along its centre line, and junctions
 * cost nothing.
 */
export function resistorCircuit(design: Design, layout: Layout): Circuit {
  const responses = new Map<string, PartResponse>();
  for (const { body, key, depth } of layout.elements) {
    if (responses.has(key)) continue;
    const duct: Duct = (width, length) => ductResistance(width, depth) * length * METRES_PER_MICRON;
    responses.set(key, starOf(armResistances(body, duct)));
  }
  return solveCircuit({ design, layout, responses });
}

export const resistorSolution = (design: Design, layout: Layout): NetworkSolution =>
  resistorCircuit(design, layout).solution;

/** Resistors that meet at one point. */
export function starOf(arms: readonly number[]): PartResponse {
  const pressures = arms
    .slice(1)
    .map((own, k) => arms.map((_, port) => (port === 0 ? 0 : arms[0] + (port === k + 1 ? own : 0))));
  return { pressures, error: 0, sections: [], narrowestGap: Infinity, modelError: 0 };
}

/** A junction's arm runs in along its port's axis, and then across to where the arms meet. */
function armResistances(body: Body, duct: Duct): number[] {
  const { ports, region } = body;
  if (ports.length > 2) {
    const centre = meetingPoint(ports);
    return ports.map(({ centre: from, outward, width }) => {
      const way = subtract(from, centre);
      return duct(width, Math.max(Math.abs(dot(way, outward)) + Math.abs(cross(way, outward)), width / 2));
    });
  }
  const sliced = slicedResistance(body, duct);
  if (sliced !== undefined) return [sliced, 0];
  const walls = region.outer.reduce((sum, curve) => sum + curveLength(curve), -ports[0].width - ports[1].width);
  return ports.map(({ width }) => duct(width, walls / 4));
}

/** The point nearest to all the ports' axes. A slight pull toward their mean settles it when the axes are parallel. */
function meetingPoint(ports: readonly Port[]): Point {
  const pull = 1e-9;
  let [xx, xy, yy, x, y] = [0, 0, 0, 0, 0];
  for (const { centre, outward } of ports) {
    const [a, b, c] = [outward[1] ** 2 + pull, -outward[0] * outward[1], outward[0] ** 2 + pull];
    [xx, xy, yy, x, y] = [xx + a, xy + b, yy + c, x + a * centre[0] + b * centre[1], y + b * centre[0] + c * centre[1]];
  }
  return scale([yy * x - xy * y, xx * y - xy * x], 1 / (xx * yy - xy * xy));
}

/** For two ports on one axis: short ducts in series, with the gaps between pillars side by side. */
function slicedResistance({ ports: [from, to], region }: Body, duct: Duct): number | undefined {
  const axis = to.outward;
  const span = subtract(to.centre, from.centre);
  const length = dot(span, axis);
  const inLine = Math.abs(cross(axis, span)) <= Math.abs(from.width - to.width) / 2 + 1e-3 * from.width;
  if (dot(from.outward, axis) > -0.999 || length <= 0 || !inLine) return undefined;
  const slices = region.outer.length === 4 && region.holes.length === 0 && from.width === to.width ? 1 : SLICES;
  const crossings = Array.from({ length: slices }, (): number[] => []);
  for (const loop of [region.outer, ...region.holes]) {
    const points = flattenLoop(loop, 1e-4 * from.width).map((point) => subtract(point, from.centre));
    const along = points.map((point) => (dot(point, axis) / length) * slices - 0.5);
    points.forEach((point, i) => {
      const j = (i + 1) % points.length;
      const end = Math.min(slices, Math.max(along[i], along[j]));
      for (let slice = Math.max(0, Math.ceil(Math.min(along[i], along[j]))); slice < end; slice++) {
        crossings[slice].push(
          cross(axis, point) + (cross(axis, subtract(points[j], point)) * (slice - along[i])) / (along[j] - along[i]),
        );
      }
    });
  }
  return crossings.reduce((sum, walls) => {
    const gaps = walls
      .sort((a, b) => a - b)
      .flatMap((wall, i) => (i % 2 && wall > walls[i - 1] ? [wall - walls[i - 1]] : []));
    return sum + 1 / gaps.reduce((conductance, gap) => conductance + 1 / duct(gap, length / slices), 0);
  }, 0);
}
