import { depthAt } from '../design/layout/depth.ts';
import type { Layout } from '../design/layout/types.ts';
import type { Design } from '../design/types.ts';
import { METRES_PER_MICRON } from '../stokes/duct/duct.ts';
import type { NetworkSolution } from './types.ts';

/** Of a channel `width` µm wide: m², or m without a depth. */
export const sectionArea = (width: number, depth: number | undefined): number =>
  width * METRES_PER_MICRON * (depth === undefined ? 1 : depth * METRES_PER_MICRON);

/**
 * ρ·U·D/µ in a channel `width` µm wide. U is the mean speed; D is the hydraulic diameter, or without a depth the width.
 */
export function reynoldsNumber(fluid: Design['fluid'], flow: number, width: number, depth: number | undefined): number {
  const speedTimesSize = depth === undefined ? flow : (2 * flow) / ((width + depth) * METRES_PER_MICRON);
  return (fluid.density * Math.abs(speedTimesSize)) / fluid.viscosity;
}

/** By terminal. */
export const reynoldsNumbers = ({ fluid }: Design, layout: Layout, { flows }: NetworkSolution): Float64Array =>
  flows.map((flow, terminal) =>
    reynoldsNumber(fluid, flow, layout.terminals[terminal].width, depthAt(layout, terminal)),
  );
