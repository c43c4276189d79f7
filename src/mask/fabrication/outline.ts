import type { Layout } from '../../design/layout/types.ts';
import type { Design } from '../../design/types.ts';
import { fitArcs } from '../../geometry/curves/biarc.ts';
import { boxCorners, grownBox } from '../../geometry/box.ts';
import { type Curve, derivativeAt, pointAt } from '../../geometry/curves/curve.ts';
import { type Box, boxOf, distance } from '../../geometry/point.ts';
import type { Loop } from '../../geometry/regions/region.ts';
import { wallLoops } from '../../design/layout/merge.ts';
import { InputError } from '../../base/errors.ts';
import { curveBox } from '../../geometry/curves/lines-and-arcs.ts';
import { uniteLoops } from '../../geometry/boolean/unite.ts';
import { MASK_DEFAULTS } from './options.ts';
import { type Punch, punchesOf } from './punches.ts';

/** A chip as it is made, in µm. */
export interface Mask {
  name?: string;
  /** Lines and arcs, with the fluid on their left. No two loops cross. */
  walls: Loop[];
  punches: Punch[];
  box: Box;
}

/** Walls within this share of the narrowest port's width are one wall. */
const COINCIDENCE = 1e-6;
/** How far arcs may stray from a smoothed corner, as a share of the distance between its ends. */
const FIT = 3e-5;

/** All parts and wells united, with a punch hole at each well and each pumped port. */
export function maskOf(design: Design, layout: Layout, punchDiameter = MASK_DEFAULTS.punchDiameter): Mask {
  if (layout.parts.length === 0) throw new InputError('The design has no parts, so there is nothing to export.');
  const pools = layout.terminals.flatMap(({ pool }) => (pool ? [pool] : []));
  const narrowest = layout.terminals.reduce((least, { width }) => Math.min(least, width), Infinity);
  const loops = [...wallLoops(layout), ...pools].map((loop) => loop.flatMap(linesAndArcs));
  const walls = uniteLoops(loops, COINCIDENCE * narrowest).flatMap(({ outer, holes }) => [outer, ...holes]);
  const punches = punchesOf(design, layout, punchDiameter);
  const boxes = [
    ...walls.flat().map(curveBox),
    ...punches.map(({ centre, radius }) => grownBox(boxOf([centre]), radius)),
  ];
  return { name: design.name, walls, punches, box: boxOf(boxes.flatMap(boxCorners)) };
}

function linesAndArcs(curve: Curve): Curve[] {
  if (curve.kind !== 'bezier') return [curve];
  const tolerance = FIT * distance(curve.from, curve.to);
  return fitArcs((t) => ({ point: pointAt(curve, t), tangent: derivativeAt(curve, t) }), 0, 1, tolerance);
}
