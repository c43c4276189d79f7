import { add, addTo, both, first, logarithm, madd, msub, mul, second, sub } from '../../../numerics/wasm/lanes';
import { ROW } from './record';

/**
 * The kernel's input, for 16 source-target pairs. Its four rows are the x and y of d = source − target, then those of
 * the source's normal times its weight over 4π.
 */
export const samples = memory.data(512, 16);
/** For each pair in `samples`, C = (A + B)/2, with A and B as in operator/screening.ts. */
export const screening = memory.data(128, 16);

/**
 * For each pair in `samples`, the single layer's weight. A second row holds log(r/R), where R is the layer's
 * `logRange`.
 */
export const single = memory.data(256, 16);

export let lambdaSquared: f64 = 0;
export let coupling: f64 = 0;
let table: usize = 0;
let inverseRangeSquared: f64 = 0;

export function setKernel(lambda: f64, screeningTable: usize, singleLayer: f64, logRange: f64): void {
  lambdaSquared = lambda * lambda;
  table = screeningTable;
  coupling = singleLayer;
  inverseRangeSquared = 1 / (logRange * logRange);
}

// The table's shape, as screening.ts builds it: 16 cells an octave, 7 coefficients a cell.
const LEAST_EXPONENT = -50;
const TABLE_END: f64 = 2048;
const CELL: usize = 7 * 16;

/**
 * Looks up A and B at x = (λr)². The exponent and the top four mantissa bits of x pick a cell, and the other bits are
 * the polynomial's argument.
 */
function screeningAt(x: f64): v128 {
  if (x >= TABLE_END) return f64x2(0, 8 / x);
  const bits = reinterpret<u64>(x);
  const index = <i32>(bits >> 48) - ((1023 + LEAST_EXPONENT) << 4);
  if (index < 0) return both(1);
  const cell = table + <usize>index * CELL;
  const t = both(reinterpret<f64>(((bits << 16) >> 12) | (<u64>1023 << 52)) - 1.5);
  const square = mul(t, t);
  const high = madd(madd(v128.load(cell, 64), t, v128.load(cell, 80)), square, v128.load(cell, 96));
  const middle = madd(madd(v128.load(cell, 32), t, v128.load(cell, 48)), square, high);
  return madd(madd(v128.load(cell), t, v128.load(cell, 16)), square, middle);
}

/** 1/r², or 0 where a node meets itself. */
export function inverseOrZero(square: v128): v128 {
  return v128.and(f64x2.div(both(1), square), f64x2.gt(square, both(0)));
}

/** The single layer's velocity is −σ·log(r/R) + σ̄d/2d̄, times the coupling. */
function addSingleLayer(alongX: usize, alongY: usize): void {
  for (let i: usize = 0; i < ROW; i += 16) {
    const dx = v128.load(samples + i), dy = v128.load(samples + i, ROW);
    const nx = v128.load(samples + i, 2 * ROW), ny = v128.load(samples + i, 3 * ROW);
    const square = madd(mul(dx, dx), dy, dy);
    const weight = mul(both(coupling), f64x2.sqrt(madd(mul(nx, nx), ny, ny)));
    const log = mul(both(0.5), logarithm(mul(square, both(inverseRangeSquared))));
    v128.store(single + i, weight);
    v128.store(single + i, log, ROW);
    const spread = mul(weight, inverseOrZero(square));
    const cosine = mul(mul(both(0.5), spread), msub(mul(dx, dx), dy, dy)), sine = mul(spread, mul(dx, dy));
    addTo(alongX + i, msub(cosine, weight, log));
    addTo(alongX + ROW + i, sine);
    addTo(alongY + i, sine);
    addTo(alongY + ROW + i, f64x2.neg(madd(cosine, weight, log)));
  }
}

/**
 * The double layer's velocity is u = (A·n/d + n̄/d̄)σ + (n/d̄ + B·n̄·d/d̄²)σ̄, where A = B = 1 in planar flow.
 * For the samples, writes the u and v rows for σ = 1 to `alongX`, and those for σ = i to `alongY`.
 */
export function velocityEntries(alongX: usize, alongY: usize): void {
  for (let i: usize = 0; i < ROW; i += 16) {
    const dx = v128.load(samples + i), dy = v128.load(samples + i, ROW);
    const square = madd(mul(dx, dx), dy, dy);
    let a = both(1), b = a;
    if (lambdaSquared > 0) {
      const low = screeningAt(first(square) * lambdaSquared), high = screeningAt(second(square) * lambdaSquared);
      a = v128.shuffle<f64>(low, high, 0, 2);
      b = v128.shuffle<f64>(low, high, 1, 3);
    }
    v128.store(screening + i, mul(add(a, b), both(0.5)));
    const inverse = inverseOrZero(square);
    const ex = mul(dx, inverse), ey = mul(dy, inverse);
    const nx = v128.load(samples + i, 2 * ROW), ny = v128.load(samples + i, 3 * ROW);
    const xx = mul(nx, ex), yy = mul(ny, ey), xy = mul(nx, ey), yx = mul(ny, ex);
    // m = n/d, and the double angle is d/d̄.
    const mRe = add(xx, yy), mIm = sub(yx, xy);
    const cosine = mul(b, msub(mul(dx, ex), dy, ey)), sine = mul(b, mul(add(dx, dx), ey));
    const alphaRe = madd(mRe, a, mRe), alphaIm = sub(mul(a, mIm), mIm);
    const betaRe = madd(madd(sub(xx, yy), mRe, cosine), mIm, sine);
    const betaIm = msub(madd(add(xy, yx), mRe, sine), mIm, cosine);
    v128.store(alongX + i, add(alphaRe, betaRe));
    v128.store(alongX + i, add(alphaIm, betaIm), ROW);
    v128.store(alongY + i, sub(betaIm, alphaIm));
    v128.store(alongY + i, sub(alphaRe, betaRe), ROW);
  }
  if (coupling > 0) addSingleLayer(alongX, alongY);
}
