import type { Layout } from '../design/layout-types.ts';
import type { Design } from '../design/types.ts';
import { loopArea } from '../geometry/area.ts';
import { weakMemo } from '../parts/memo.ts';
import type { Body, PartGeometry } from '../parts/types.ts';
import { METRES_PER_MICRON } from '../stokes/duct.ts';
import type { NetworkSolution } from './types.ts';

/** In µm². */
export const bodyArea = weakMemo(({ region }: Body) => region.holes.reduce((sum, hole) => sum + loopArea(hole), loopArea(region.outer)));

const partArea = weakMemo(
  ({ segments, ports }: PartGeometry) =>
    segments.reduce((sum, { body }) => sum + bodyArea(body), 0) + ports.reduce((sum, { pool }) => sum + (pool ? loopArea(pool) : 0), 0),
);

/** By part, wells included: m³, or m² without a depth. */
export function partVolumes({ parts }: Layout, depth?: number): Float64Array {
  const factor = METRES_PER_MICRON ** 2 * (depth === undefined ? 1 : depth * METRES_PER_MICRON);
  return Float64Array.from(parts, ({ geometry }) => factor * partArea(geometry));
}

export interface PieceReading {
  piece: number;
  volume: number;
  /** All that enters it. */
  throughflow: number;
  /** The mean, volume / throughflow. Infinite for a piece at rest. */
  residenceTime: number;
}

export function pieceReadings({ depth }: Design, layout: Layout, { flows, pieces }: NetworkSolution): PieceReading[] {
  const totals: { volume: number; throughflow: number }[] = [];
  partVolumes(layout, depth).forEach((volume, part) => {
    (totals[pieces[layout.parts[part].firstElement]] ??= { volume: 0, throughflow: 0 }).volume += volume;
  });
  layout.terminals.forEach(({ element }, terminal) => {
    if (layout.mates[terminal] < 0) totals[pieces[element]].throughflow += Math.max(0, flows[terminal]);
  });
  return totals.map((total, piece) => ({ piece, ...total, residenceTime: total.volume / total.throughflow }));
}

/** A port's share, in per cent: the size of its flow, over all that enters its connected piece. NaN in a piece at rest. */
export const shareAt = ({ terminals }: Layout, solution: NetworkSolution, pieces: readonly PieceReading[], terminal: number): number =>
  (100 * Math.abs(solution.flows[terminal])) / pieces[solution.pieces[terminals[terminal].element]].throughflow;

/** ρ·U·D/µ in a channel `width` µm wide. U is the mean speed; D is the hydraulic diameter, or without a depth the width. */
function reynoldsNumber({ fluid, depth }: Design, flow: number, width: number): number {
  const speedTimesSize = depth === undefined ? flow : (2 * flow) / ((width + depth) * METRES_PER_MICRON);
  return (fluid.density * Math.abs(speedTimesSize)) / fluid.viscosity;
}

/** By terminal. */
export const reynoldsNumbers = (design: Design, { terminals }: Layout, { flows }: NetworkSolution): Float64Array =>
  flows.map((flow, terminal) => reynoldsNumber(design, flow, terminals[terminal].width));
