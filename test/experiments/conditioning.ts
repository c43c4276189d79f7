// Experiment 5: the condition number of the assembly matrix for n × n grids.
import { pumpingOf } from '../../src/network/pumping.ts';
import { paperGridOf } from '../../src/app/features/examples/paper.ts';
import { layoutOf } from '../../src/design/layout/layout.ts';
import { Assembly } from '../../src/network/circuit/assembly-matrix.ts';
import { solveNetwork } from '../../src/analysis/report.ts';
import { DenseSystem } from '../../src/numerics/dense.ts';
import { withSpace } from '../../src/bie/operator/space.ts';
import { fitLine } from './fit.ts';

/** The largest eigenvalue of a symmetric positive definite operator that works in place, by power iteration. */
function largestEigenvalue(vector, apply) {
  vector.forEach((_, i) => (vector[i] = 1 + Math.sin(i * i)));
  for (let last = 0; ;) {
    apply();
    const size = Math.sqrt(vector.reduce((sum, value) => sum + value * value, 0));
    vector.forEach((value, i) => (vector[i] = value / size));
    if (Math.abs(size - last) < 1e-7 * size) return size;
    last = size;
  }
}

/** In the 2-norm, from the extreme eigenvalues of AᵀA. */
export function conditionNumber(rows) {
  const vector = new Float64Array(rows.length);
  const largest = largestEigenvalue(vector, () => {
    const images = rows.map(({ columns, values }) =>
      columns.reduce((sum, column, i) => sum + values[i] * vector[column], 0),
    );
    vector.fill(0);
    rows.forEach(({ columns, values }, row) =>
      columns.forEach((column, i) => (vector[column] += values[i] * images[row])),
    );
  });
  const inverse = withSpace(0, Number.EPSILON, (space) => {
    const normal = new DenseSystem(space, rows.length);
    const entries = normal.entries();
    for (const { columns, values } of rows) {
      columns.forEach((row, i) =>
        columns.forEach((column, j) => (entries[row * normal.order + column] += values[i] * values[j])),
      );
    }
    normal.factor();
    return largestEigenvalue(normal.values().subarray(0, rows.length), () => normal.solve());
  });
  return Math.sqrt(largest * inverse);
}

export async function gridAssemblies(sizes) {
  const { responses } = await solveNetwork(paperGridOf(2));
  return sizes
    .map((n) => paperGridOf(n))
    .map((design) => {
      const layout = layoutOf(design);
      return new Assembly({ layout, responses, pumping: pumpingOf(design, layout) });
    });
}

export async function conditioning(sizes) {
  const points = (await gridAssemblies(sizes)).map((assembly, i) => [sizes[i], conditionNumber(assembly.rows())]);
  const { slope, intercept } = fitLine(points.map((point) => point.map(Math.log)));
  return { points, exponent: slope, factor: Math.exp(intercept) };
}
