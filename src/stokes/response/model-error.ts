import { combine, type Scaling, scalingOf } from './scaling.ts';
import type { CoreSolution, PartPlan } from '../types.ts';

/** The comparison with 3D flow in docs/depth.md supports no smaller estimate than this. */
const LEAST_MODEL_ERROR = 0.002;
/** The depth-averaged equation's viscous term is at worst 6/5 of the true one. */
const MOST_MODEL_ERROR = 0.2;

/**
 * The quadratic form wᵀ·A·w, where w is flow i less flow j, or flow i alone if i = j. For basis flows, w is the flow
 * between two ports.
 */
const formOf = (entry: (i: number, j: number) => number, i: number, j: number): number =>
  i === j ? entry(i, i) : entry(i, i) + entry(j, j) - entry(i, j) - entry(j, i);

const resistancesOf = ({ drives, portPressures }: Scaling): number[][] =>
  drives.map((drive) => portPressures.map((pressures) => combine(drive, (port) => pressures[port])));

/** Estimates the relative difference between a part's resistance and that of 3D flow, for the worst pair of ports. */
export function modelErrorOf(plan: PartPlan, solution: CoreSolution, scaling: Scaling): number {
  if (!solution.match) return 0;
  const { doubt, unevenness } = solution.match;
  const { mixes, pressure } = scaling;
  const own = resistancesOf(scaling);
  const matched = resistancesOf(scalingOf({ ...plan, options: { ...plan.options, matchDuct: true } }, solution));
  const doubtOf = (i: number, j: number): number =>
    pressure * combine(mixes[i], (a) => combine(mixes[j], (b) => doubt[a][b])) +
    own[i][j] -
    matched[i][j] +
    // With custom drives, the match fixes only the pressures that those flows work against. Others may be off by the
    // unevenness.
    (plan.options.drives && i === j ? pressure * unevenness[i] : 0);
  let worst = LEAST_MODEL_ERROR;
  for (let i = 0; i < mixes.length; i++) {
    for (let j = 0; j <= i; j++)
      worst = Math.max(worst, formOf(doubtOf, i, j) / formOf((a, b) => matched[a][b], i, j) || 0);
  }
  return Math.min(MOST_MODEL_ERROR, worst);
}
