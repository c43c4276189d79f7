import { combine, type Scaling, scalingOf } from './scaling.ts';
import type { CoreSolution, PartPlan } from '../types.ts';

/** What the comparison in docs/depth.md can vouch for. */
const LEAST_MODEL_ERROR = 0.002;
/** The depth-averaged equation's viscous term is at worst 6/5 of the true one. */
const MOST_MODEL_ERROR = 0.2;

/** wᵀ·A·w, for w the flow i less the flow j, or the flow i alone if they are the same. */
const formOf = (entry: (i: number, j: number) => number, i: number, j: number): number =>
  i === j ? entry(i, i) : entry(i, i) + entry(j, j) - entry(i, j) - entry(j, i);

const resistancesOf = ({ drives, portPressures }: Scaling): number[][] =>
  drives.map((drive) => portPressures.map((pressures) => combine(drive, (port) => pressures[port])));

/** How far a part's resistance may lie from 3D flow's, relative, between the two ports for which that is worst. */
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
    // Custom drives fix only the pressures that they work against. The others take the mean match of the whole flow.
    (plan.options.drives && i === j ? pressure * unevenness[i] : 0);
  let worst = LEAST_MODEL_ERROR;
  for (let i = 0; i < mixes.length; i++) {
    for (let j = 0; j <= i; j++)
      worst = Math.max(worst, formOf(doubtOf, i, j) / formOf((a, b) => matched[a][b], i, j) || 0);
  }
  return Math.min(MOST_MODEL_ERROR, worst);
}
