import { addTo, both, bothAt, madd, msub, mul, total } from './lanes';

/** `length` is a multiple of 4. */
export function dot(x: usize, y: usize, length: i32): f64 {
  let even = both(0);
  let odd = even;
  for (let i: usize = 0, end = <usize>length * 8; i < end; i += 32) {
    even = madd(even, v128.load(x + i), v128.load(y + i));
    odd = madd(odd, v128.load(x + i, 16), v128.load(y + i, 16));
  }
  return total(even) + total(odd);
}

/** y += factor·x */
export function addMultiple(y: usize, factor: f64, x: usize, length: i32): void {
  const factors = both(factor);
  const end = <usize>length * 8;
  let i: usize = 0;
  for (; i + 16 <= end; i += 16) addTo(y + i, mul(factors, v128.load(x + i)));
  if (i < end) store<f64>(y + i, load<f64>(y + i) + factor * load<f64>(x + i));
}

/** Columns eliminated in one step. */
const STRIP = 48;
const packed = memory.data(STRIP * 32, 16);

function swapRows(a: usize, b: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    const kept = v128.load(a + i);
    v128.store(a + i, v128.load(b + i));
    v128.store(b + i, kept);
  }
}

/** Eliminates in columns `start` to `end`, and within those columns only. */
function factorStrip(matrix: usize, order: i32, pivots: usize, start: i32, end: i32): void {
  const row = <usize>order * 8;
  for (let k = start; k < end; k++) {
    const column = matrix + <usize>k * 8;
    let best = k;
    let largest: f64 = -1;
    for (let i = k; i < order; i++) {
      const size = abs(load<f64>(column + i * row));
      if (size > largest) {
        largest = size;
        best = i;
      }
    }
    store<i32>(pivots + k * 4, best);
    if (best != k) swapRows(matrix + k * row, matrix + best * row, row);
    const pivot = column + k * row;
    const inverse = 1 / load<f64>(pivot);
    for (let entry = pivot + row; entry < column + order * row; entry += row) {
      const multiplier = load<f64>(entry) * inverse;
      store<f64>(entry, multiplier);
      addMultiple(entry + 8, -multiplier, pivot + 8, end - k - 1);
    }
  }
}

/** Subtracts from a 4 × 4 tile the product of the four rows at `left` and the four columns in `packed`. */
function updateTile(tile: usize, left: usize, row: usize): void {
  let a0 = v128.load(tile), a1 = v128.load(tile, 16);
  let b0 = v128.load(tile + row), b1 = v128.load(tile + row, 16);
  let c0 = v128.load(tile + 2 * row), c1 = v128.load(tile + 2 * row, 16);
  let d0 = v128.load(tile + 3 * row), d1 = v128.load(tile + 3 * row, 16);
  for (let right = packed; right < packed + STRIP * 32; right += 32, left += 8) {
    const r0 = v128.load(right), r1 = v128.load(right, 16);
    let factor = bothAt(left);
    a0 = msub(a0, factor, r0);
    a1 = msub(a1, factor, r1);
    factor = bothAt(left + row);
    b0 = msub(b0, factor, r0);
    b1 = msub(b1, factor, r1);
    factor = bothAt(left + 2 * row);
    c0 = msub(c0, factor, r0);
    c1 = msub(c1, factor, r1);
    factor = bothAt(left + 3 * row);
    d0 = msub(d0, factor, r0);
    d1 = msub(d1, factor, r1);
  }
  v128.store(tile, a0);
  v128.store(tile, a1, 16);
  v128.store(tile + row, b0);
  v128.store(tile + row, b1, 16);
  v128.store(tile + 2 * row, c0);
  v128.store(tile + 2 * row, c1, 16);
  v128.store(tile + 3 * row, d0);
  v128.store(tile + 3 * row, d1, 16);
}

/** Rows updated together, so that their part of the strip stays in the cache. */
const BAND = 64;

/**
 * One step of a blocked LU with row pivoting, in place, from column `start`. Returns the next start.
 * Rows are contiguous; 4 divides `order`.
 */
export function factorStep(matrix: usize, order: i32, pivots: usize, start: i32): i32 {
  const row = <usize>order * 8;
  const end = min(start + STRIP, order);
  factorStrip(matrix, order, pivots, start, end);
  const right = matrix + <usize>end * 8;
  for (let i = start + 1; i < end; i++) {
    for (let k = start; k < i; k++) addMultiple(right + i * row, -load<f64>(matrix + i * row + k * 8), right + k * row, order - end);
  }
  for (let band = end; band < order; band += BAND) {
    for (let j = end; j < order; j += 4) {
      const column = matrix + <usize>j * 8;
      for (let k = 0; k < STRIP; k++) {
        v128.store(packed + k * 32, v128.load(column + (start + k) * row));
        v128.store(packed + k * 32, v128.load(column + (start + k) * row, 16), 16);
      }
      for (let i = band; i < min(band + BAND, order); i += 4) updateTile(column + i * row, matrix + i * row + start * 8, row);
    }
  }
  return end;
}

function rowTimes(row: usize, x: usize, length: i32): f64 {
  const whole = length & ~3;
  let sum = dot(row, x, whole);
  for (let i = whole; i < length; i++) sum += load<f64>(row + i * 8) * load<f64>(x + i * 8);
  return sum;
}

/** Replaces x by the solution of the factored system. */
export function solveFactored(matrix: usize, order: i32, pivots: usize, x: usize): void {
  const row = <usize>order * 8;
  for (let i = 0; i < order; i++) {
    const other = x + load<i32>(pivots + i * 4) * 8;
    const value = load<f64>(other);
    store<f64>(other, load<f64>(x + i * 8));
    store<f64>(x + i * 8, value - rowTimes(matrix + i * row, x, i));
  }
  for (let i = order - 1; i >= 0; i--) {
    const diagonal = matrix + i * row + i * 8;
    store<f64>(x + i * 8, (load<f64>(x + i * 8) - rowTimes(diagonal + 8, x + i * 8 + 8, order - 1 - i)) / load<f64>(diagonal));
  }
}
