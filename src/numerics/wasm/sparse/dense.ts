// Dense kernels. Matrices are stored by columns, `stride` apart.
import { Doubles } from './arrays';

const TILE = 4;
/** Columns of A in one sweep: few enough for a strip of them to stay in the first-level cache. */
const SWEEP = 48;

/** A 4 × 4 tile of C −= A·Bᵀ, summed in registers. */
function subtractTile(c: Doubles, cStride: i32, a: Doubles, b: Doubles, stride: i32, depth: i32): void {
  const zero = f64x2.splat(0);
  let top0 = zero, top1 = zero, top2 = zero, top3 = zero, low0 = zero, low1 = zero, low2 = zero, low3 = zero;
  for (let k = 0; k < depth; k++, a = a.from(stride), b = b.from(stride)) {
    const top = a.pair(0);
    const low = a.pair(2);
    let factor = b.splat(0);
    top0 = f64x2.add(top0, f64x2.mul(top, factor));
    low0 = f64x2.add(low0, f64x2.mul(low, factor));
    factor = b.splat(1);
    top1 = f64x2.add(top1, f64x2.mul(top, factor));
    low1 = f64x2.add(low1, f64x2.mul(low, factor));
    factor = b.splat(2);
    top2 = f64x2.add(top2, f64x2.mul(top, factor));
    low2 = f64x2.add(low2, f64x2.mul(low, factor));
    factor = b.splat(3);
    top3 = f64x2.add(top3, f64x2.mul(top, factor));
    low3 = f64x2.add(low3, f64x2.mul(low, factor));
  }
  c.subtractFour(top0, low0);
  c.from(cStride).subtractFour(top1, low1);
  c.from(2 * cStride).subtractFour(top2, low2);
  c.from(3 * cStride).subtractFour(top3, low3);
}

/**
 * C[i, j] −= Σₖ A[i, k]·A[j, k] for j < columns and j < i < rows, where A has `depth` columns.
 * Entries on and above C's diagonal may be overwritten.
 */
export function subtractProducts(c: Doubles, cStride: i32, a: Doubles, stride: i32, rows: i32, columns: i32, depth: i32): void {
  const tiledRows = rows - (rows % TILE);
  const tiledColumns = columns - (columns % TILE);
  for (let done = 0; done < depth; done += SWEEP, a = a.from(SWEEP * stride)) {
    const sweep = min(SWEEP, depth - done);
    for (let j = 0; j < tiledColumns; j += TILE) {
      for (let i = j; i < tiledRows; i += TILE) subtractTile(c.from(j * cStride + i), cStride, a.from(i), a.from(j), stride, sweep);
    }
    for (let j = 0; j < columns; j++) {
      const column = c.from(j * cStride);
      for (let i = j < tiledColumns ? tiledRows : j + 1; i < rows; i++) {
        let sum: f64 = 0;
        for (let k = 0; k < sweep * stride; k += stride) sum += a[k + i] * a[k + j];
        column[i] -= sum;
      }
    }
  }
}

/**
 * Turns the first `pivots` columns of a front into columns of L, with reciprocals on the diagonal, and updates the row
 * sums. Each pivot is computed as its row's sum less the off-diagonal entries (Grassmann, Taksar and Heyman). Those are
 * negative, so nothing cancels, however widely they differ in size. Returns false if the matrix is not positive
 * definite.
 */
export function factorPanel(panel: Doubles, height: i32, pivots: i32, rowSums: Doubles): bool {
  for (let j = 0; j < pivots; j++) {
    const strip = j - (j % TILE);
    const diagonal = panel.from(j * height + j);
    if (j == strip && j > 0) subtractProducts(diagonal, height, panel.from(j), height, height - j, min(TILE, pivots - j), j);
    const below = diagonal.from(1);
    const count = height - j - 1;
    for (let k = strip; k < j; k++) below.subtractMultiple(panel.from(k * height + j + 1), panel[k * height + j], count);
    let pivot = rowSums[j];
    for (let i = 0; i < count; i++) pivot -= below[i];
    if (!(pivot > 0)) return false;
    const reciprocal = 1 / Math.sqrt(pivot);
    diagonal[0] = reciprocal;
    for (let i = 0; i < count; i++) below[i] *= reciprocal;
    rowSums.from(j + 1).subtractMultiple(below, rowSums[j] * reciprocal, count);
  }
  return true;
}
