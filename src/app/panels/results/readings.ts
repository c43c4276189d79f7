import { formatNumber } from '../../../design/units.ts';
import { METRES_PER_MICRON } from '../../../stokes/duct.ts';
import { floorShearPerSpeed } from '../../../scene/shear.ts';
import { formatResult, stressUnit } from '../../results/format.ts';
import type { Answer } from '../../results/store.ts';
import { fittingUnit, heldNumber, scalesOf } from './figures.ts';

const VOLUMES = { fL: 1e-18, pL: 1e-15, nL: 1e-12, µL: 1e-9, mL: 1e-6 };
const AREAS = { 'µm²': 1e-12, 'mm²': 1e-6 };
const TIMES = { µs: 1e-6, ms: 1e-3, s: 1, min: 60, h: 3600, days: 86400 };
const DIGITS = 3;

export const volumeLabel = ({ design }: Answer): string => (design.depth === undefined ? 'Area' : 'Volume');

export function volumeText({ design }: Answer, volume: number): string {
  const [unit, size] = design.depth === undefined ? fittingUnit(100 * volume, AREAS) : fittingUnit(volume, VOLUMES);
  return `${formatNumber(volume / size, DIGITS + 1)} ${unit}`;
}

/** The mean residence time, which is only as good as the flow that it comes from. */
export function residenceText(answer: Answer, volume: number, throughflow: number): string {
  const total = (answer.estimate.total * scalesOf(answer).flow) / throughflow;
  if (!(total < 1)) return '–';
  const [unit, size] = fittingUnit(volume / throughflow, TIMES);
  return `${heldNumber(volume / throughflow / size, { total }, undefined, DIGITS)} ${unit}`;
}

/** The range, over those of the terminals where fluid moves, of the shear stress on the floor averaged across the channel. */
export function floorShearText(answer: Answer, terminals: Iterable<number>): string {
  const { design: { depth, fluid }, layout, solution, estimate } = answer;
  if (depth === undefined) return 'needs a depth';
  const perFlowOverWidth = floorShearPerSpeed(fluid.viscosity, depth) / (depth * METRES_PER_MICRON ** 2);
  let [least, most] = [Infinity, 0];
  for (const terminal of terminals) {
    const flow = Math.abs(solution.flows[terminal]);
    if (!(flow > estimate.total * scalesOf(answer).flow)) continue;
    const shear = (perFlowOverWidth * flow) / layout.terminals[terminal].width;
    [least, most] = [Math.min(least, shear), Math.max(most, shear)];
  }
  if (most === 0) return '–';
  const [low, high] = [least, most].map((shear) => formatResult(shear, stressUnit(most), { total: Math.max(estimate.total, 1e-3) }));
  return low === high ? high : `${low.split(' ')[0]} to ${high}`;
}
