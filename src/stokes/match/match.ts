import type { Region } from '../../geometry/regions/region.ts';
import { ConvergenceError } from '../../base/errors.ts';
import { movePorts } from '../core/arms.ts';
import { developedGradient, ductMismatch, lambdaOf } from '../duct/duct.ts';
import { type Excess, excessIn } from './excess.ts';
import { combine } from '../response/scaling.ts';
import type { CoreSolution } from '../types.ts';

/**
 * A core's pressures, corrected for the depth-averaged equation's excess dissipation so that a straight duct comes out
 * exact.
 */
export interface DuctMatch extends Omit<Excess, 'dissipation'> {
  /** The corrected pressures, laid out like the core's own. */
  pressures: number[][];
  /** blends[k][j]: the share of flow j's own pressure field in flow k's matched one. It is close to the identity. */
  blends: number[][];
}

/**
 * The true excess is at most a sixth of the dissipation. An estimate above this share means that the velocities it used
 * are wrong.
 */
const MOST_EXCESS = 0.25;

/** A row depends on earlier ones if eliminating them leaves less than this share of its diagonal entry. */
const DEPENDENT = 1e-12;

/**
 * Solves A·X = B for a positive semidefinite A, by Gauss-Jordan elimination. A row that depends on earlier ones, as a
 * repeated flow's does, gives a row of zeros.
 */
function solveSemidefinite(a: readonly number[][], b: readonly number[][]): number[][] {
  const rows = a.map((row, i) => [...row, ...b[i]]);
  rows.forEach((pivotRow, k) => {
    const scale = pivotRow[k] > DEPENDENT * a[k][k] ? 1 / pivotRow[k] : 0;
    pivotRow.forEach((entry, j) => (pivotRow[j] = scale * entry));
    for (const row of rows) {
      const factor = row[k];
      if (row !== pivotRow) pivotRow.forEach((entry, j) => (row[j] -= factor * entry));
    }
  });
  return rows.map((row) => row.slice(a.length));
}

/**
 * Corrects a core's pressures towards 3D flow. By the principle of least dissipation, the resistance matrix R falls by
 * the excess D, to first order. Mixing the flows' pressure fields by I − D·R⁻¹ does that, and keeps them smooth.
 */
export function matchToDuct(
  region: Region,
  depth: number,
  { potential, leads, drives, pressures }: Pick<CoreSolution, 'potential' | 'leads' | 'drives' | 'pressures'>,
): DuctMatch {
  // A feature also disturbs the flow in the leads, so up to a width of each is corrected along with the core.
  const leadLengths = leads.map(({ width, length }) => Math.min(width, length));
  const { dissipation, ...doubts } = excessIn(
    movePorts(
      region,
      leads.map(({ width }, port) => leadLengths[port] - width),
    ),
    depth,
    potential,
  );
  const leadResistances = leads.map(({ width }, port) => leadLengths[port] * developedGradient(width, lambdaOf(depth)));
  const atEnds = pressures.map((values, flow) =>
    values.map((value, port) => value + drives[flow][port] * leadResistances[port]),
  );
  const resistances = drives.map((drive) => atEnds.map((values) => combine(drive, (port) => values[port])));
  if (dissipation.some((row, flow) => !(row[flow] <= MOST_EXCESS * resistances[flow][flow]))) {
    throw new ConvergenceError(
      'The flow could not be matched to the depth. Look for a very narrow gap or a very sharp corner.',
    );
  }
  const losses = solveSemidefinite(resistances, dissipation);
  const blends = drives.map((_, flow) => drives.map((__, other) => Number(other === flow) - losses[other][flow]));
  // Take the leads' lengths off again, now as exact ducts.
  const exactResistances = leads.map(({ width }, port) => leadResistances[port] * ductMismatch(width, depth));
  const matched = blends.map((blend, flow) =>
    leads.map(
      (_, port) => combine(blend, (other) => atEnds[other][port]) - drives[flow][port] * exactResistances[port],
    ),
  );
  return { pressures: matched, blends, ...doubts };
}
