// A block is the 32 × 32 matrix that takes one panel's density to another's velocity. It is stored by columns, with x
// values before y values.
import { add, addTo, both, bothAt, madd, mul, sub, total } from '../../../numerics/wasm/lanes';
import { coupling, inverseOrZero, lambdaSquared, samples, velocityEntries } from './kernel';
import { aimAt, aimAtNode, basis, firstOffset, lastOffset, sampleInterval } from './quadrature';
import { NORMAL_X, NORMAL_Y, ROW, X, Y } from './record';

/** Bytes in a column of a block, and from its first column to the first that multiplies a y value. */
const COLUMN: usize = 256;
const SECOND_HALF: usize = 16 * COLUMN;

/** The planar kernel is 4(d·n)ddᵀ/r⁴, which is quicker than the general form. */
function fillPlanarColumns(target: usize, x: v128, y: v128, nx: v128, ny: v128, column: usize): void {
  for (let i: usize = 0; i < ROW; i += 16) {
    const dx = sub(x, v128.load(target + i, X)), dy = sub(y, v128.load(target + i, Y));
    const xx = mul(dx, dx), yy = mul(dy, dy);
    const inverse = inverseOrZero(add(xx, yy));
    const factor = mul(madd(mul(dx, nx), dy, ny), mul(inverse, inverse));
    const mixed = mul(factor, mul(dx, dy));
    v128.store(column + i, mul(factor, xx));
    v128.store(column + i, mixed, ROW);
    v128.store(column + i, mixed, SECOND_HALF);
    v128.store(column + i, mul(factor, yy), SECOND_HALF + ROW);
  }
}

/** Fills a block by the source panel's own Gauss rule. The entries of a node with itself are left out. */
export function fillBlock(target: usize, source: usize, block: usize): void {
  const shiftX = load<f64>(source) - load<f64>(target), shiftY = load<f64>(source, 8) - load<f64>(target, 8);
  for (let j: usize = 0; j < ROW; j += 8, block += COLUMN) {
    const x = both(load<f64>(source + j, X) + shiftX), y = both(load<f64>(source + j, Y) + shiftY);
    const nx = bothAt(source + j + NORMAL_X), ny = bothAt(source + j + NORMAL_Y);
    if (lambdaSquared == 0 && coupling == 0) {
      fillPlanarColumns(target, x, y, mul(nx, both(4)), mul(ny, both(4)), block);
      continue;
    }
    for (let i: usize = 0; i < ROW; i += 16) {
      v128.store(samples + i, sub(x, v128.load(target + i, X)));
      v128.store(samples + i, sub(y, v128.load(target + i, Y)), ROW);
      v128.store(samples + i, nx, 2 * ROW);
      v128.store(samples + i, ny, 3 * ROW);
    }
    velocityEntries(block, block + SECOND_HALF);
  }
}

const entries = memory.data(512, 16);

/**
 * Recomputes one target node's two rows by near quadrature: the kernel integrated against the source's Lagrange
 * polynomials.
 */
function integrateRows(source: usize, row: usize): void {
  for (let column = row; column < row + 2 * SECOND_HALF; column += ROW) store<f64>(column, 0);
  for (let offset = firstOffset(); offset < lastOffset(); ) {
    offset = sampleInterval(source, offset);
    velocityEntries(entries, entries + 2 * ROW);
    for (let k: usize = 0, column = row; k < 16; k++, column += COLUMN) {
      let xx = both(0), yx = xx, xy = xx, yy = xx;
      for (let i: usize = 0; i < ROW; i += 16) {
        const weight = v128.load(basis + k * ROW + i);
        xx = madd(xx, weight, v128.load(entries + i));
        yx = madd(yx, weight, v128.load(entries + i, ROW));
        xy = madd(xy, weight, v128.load(entries + i, 2 * ROW));
        yy = madd(yy, weight, v128.load(entries + i, 3 * ROW));
      }
      store<f64>(column, load<f64>(column) + total(xx));
      store<f64>(column, load<f64>(column, ROW) + total(yx), ROW);
      store<f64>(column, load<f64>(column, SECOND_HALF) + total(xy), SECOND_HALF);
      store<f64>(column, load<f64>(column, SECOND_HALF + ROW) + total(yy), SECOND_HALF + ROW);
    }
  }
}

/**
 * Recomputes the rows of a filled block whose targets are too near the source for its own rule. Returns how many
 * targets there were.
 */
export function correctBlock(target: usize, source: usize, block: usize, softening: f64): i32 {
  const shiftX = load<f64>(target) - load<f64>(source), shiftY = load<f64>(target, 8) - load<f64>(source, 8);
  let corrected = 0;
  for (let node: usize = 0; node < 16; node++) {
    if (target == source) aimAtNode(source, node, softening);
    else if (!aimAt(source, load<f64>(target + node * 8, X) + shiftX, load<f64>(target + node * 8, Y) + shiftY)) continue;
    integrateRows(source, block + node * 8);
    corrected++;
  }
  return corrected;
}

/** output += block · input, for `count` vectors that are `stride` bytes apart. */
export function applyBlock(block: usize, input: usize, output: usize, count: i32, stride: usize): void {
  for (; count > 0; count--, input += stride, output += stride) {
    for (let half: usize = 0; half < COLUMN; half += ROW) {
      let s0 = both(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
      for (let j = input, column = block + half; j < input + COLUMN; j += 8, column += COLUMN) {
        const value = bothAt(j);
        s0 = madd(s0, value, v128.load(column));
        s1 = madd(s1, value, v128.load(column, 16));
        s2 = madd(s2, value, v128.load(column, 32));
        s3 = madd(s3, value, v128.load(column, 48));
        s4 = madd(s4, value, v128.load(column, 64));
        s5 = madd(s5, value, v128.load(column, 80));
        s6 = madd(s6, value, v128.load(column, 96));
        s7 = madd(s7, value, v128.load(column, 112));
      }
      const sums = output + half;
      addTo(sums, s0);
      addTo(sums + 16, s1);
      addTo(sums + 32, s2);
      addTo(sums + 48, s3);
      addTo(sums + 64, s4);
      addTo(sums + 80, s5);
      addTo(sums + 96, s6);
      addTo(sums + 112, s7);
    }
  }
}
