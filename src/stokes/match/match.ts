import type { Region } from '../../geometry/regions/region.ts';
import { ConvergenceError } from '../../base/errors.ts';
import { movePorts } from '../core/arms.ts';
import { developedGradient, ductMismatch, lambdaOf } from '../duct/duct.ts';
import { type Excess, excessIn } from './excess.ts';
import { combine } from '../response/scaling.ts';
import type { CoreSolution } from '../types.ts';

/** A core's pressures once the depth-averaged equation's excess dissipation is taken out, so that a straight duct is exact. */
export interface DuctMatch extends Omit<Excess, 'dissipation'> {
  /** In place of the core's own `pressures`. */
  pressures: number[][];
  /** blends[k][j]: the share of flow j's own pressure field in flow k's matched one. It is close to the identity. */
  blends: number[][];
}

/** The true excess is at most a sixth of the dissipation. Well beyond that, the velocities read for it are unsound. */
const MOST_EXCESS = 0.25;

/** X in A·X = B, for a positive semidefinite A. A row that depends on those before it, as a repeated flow's does, is left at zero. */
function solveSemidefinite(a: readonly number[][], b: readonly number[][]): number[][] {
  const rows = a.map((row, i) => [...row, ...b[i]]);
  rows.forEach((pivotRow, k) => {
    const scale = pivotRow[k] > 1e-12 * a[k][k] ? 1 / pivotRow[k] : 0;
    pivotRow.forEach((entry, j) => (pivotRow[j] = scale * entry));
    for (const row of rows) {
      const factor = row[k];
      if (row !== pivotRow) pivotRow.forEach((entry, j) => (row[j] -= factor * entry));
    }
  });
  return rows.map((row) => row.slice(a.length));
}

/**
 * By the principle of least dissipation, the resistance matrix R falls by the excess D, to first order.
 * Blending the flows' pressures by I − D·R⁻¹ does that, and leaves smooth fields. Custom drives are blended among themselves.
 */
export function matchToDuct(
  region: Region,
  depth: number,
  { potential, leads, drives, pressures }: Pick<CoreSolution, 'potential' | 'leads' | 'drives' | 'pressures'>,
): DuctMatch {
  // A feature disturbs the flow in the leads too, so a width of each is matched with the core.
  const stubs = leads.map(({ width, length }) => Math.min(width, length));
  const { dissipation, ...doubts } = excessIn(
    movePorts(
      region,
      leads.map(({ width }, port) => stubs[port] - width),
    ),
    depth,
    potential,
  );
  const stubResistances = leads.map(({ width }, port) => stubs[port] * developedGradient(width, lambdaOf(depth)));
  const atEnds = pressures.map((values, flow) =>
    values.map((value, port) => value + drives[flow][port] * stubResistances[port]),
  );
  const resistances = drives.map((drive) => atEnds.map((values) => combine(drive, (port) => values[port])));
  if (dissipation.some((row, flow) => !(row[flow] <= MOST_EXCESS * resistances[flow][flow]))) {
    throw new ConvergenceError(
      'The flow could not be matched to the depth. Look for a very narrow gap or a very sharp corner.',
    );
  }
  const losses = solveSemidefinite(resistances, dissipation);
  const blends = drives.map((_, flow) => drives.map((__, other) => Number(other === flow) - losses[other][flow]));
  const exactStubs = leads.map(({ width }, port) => stubResistances[port] * ductMismatch(width, depth));
  const matched = blends.map((blend, flow) =>
    leads.map((_, port) => combine(blend, (other) => atEnds[other][port]) - drives[flow][port] * exactStubs[port]),
  );
  return { pressures: matched, blends, ...doubts };
}
