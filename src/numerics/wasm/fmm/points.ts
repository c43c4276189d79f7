import { add, addTo, both, bothAt, madd, msub, mul, sub, total } from '../lanes';
import { CLUMP_POINTS, HALF, MOST_TERMS, TERM } from './series';

/** Row n holds ((y − c)/r)ⁿ for the 16 points. */
const powers = memory.data((MOST_TERMS + 1) * 256, 16);
const weighted = memory.data(256, 16);
let radius: f64 = 1;
let terms = 0;

/** Computes the powers that `addPoles` needs, for one clump of sources and the circle that their expansion is about. */
export function setSources(clump: usize, circle: usize, termCount: i32): void {
  radius = load<f64>(circle, 16);
  terms = termCount;
  const shiftX = both(load<f64>(clump) - load<f64>(circle));
  const shiftY = both(load<f64>(clump, 8) - load<f64>(circle, 8));
  const inverse = both(1 / radius);
  for (let i: usize = 0; i < HALF; i += 16) {
    v128.store(powers + i, both(1));
    v128.store(powers + i, both(0), HALF);
    v128.store(powers + i, mul(add(v128.load(clump + i, CLUMP_POINTS), shiftX), inverse), 256);
    v128.store(powers + i, mul(add(v128.load(clump + i, CLUMP_POINTS + HALF), shiftY), inverse), 256 + HALF);
  }
  for (let row = powers + 256; row < powers + terms * 256; row += 256) {
    for (let i: usize = 0; i < HALF; i += 16) {
      const x = v128.load(powers + i, 256), y = v128.load(powers + i, 256 + HALF);
      const re = v128.load(row + i), im = v128.load(row + i, HALF);
      v128.store(row + i, msub(mul(re, x), im, y), 256);
      v128.store(row + i, madd(mul(re, y), im, x), 256 + HALF);
    }
  }
}

/** The complex sum over the 16 points of a row of powers times the strengths. */
function moment(row: usize, strengths: usize): v128 {
  let real = both(0), crossed = real, mixed = real, other = real;
  for (let i: usize = 0; i < HALF; i += 16) {
    const re = v128.load(row + i), im = v128.load(row + i, HALF);
    const x = v128.load(strengths + i), y = v128.load(strengths + i, HALF);
    real = madd(real, re, x);
    crossed = madd(crossed, im, y);
    mixed = madd(mixed, re, y);
    other = madd(other, im, x);
  }
  return f64x2(total(sub(real, crossed)), total(add(mixed, other)));
}

/** Adds Σ s/(y − z)^order to a multipole series, for an order from 1 to 3. Order 0 stands for Σ s·log(y − z). */
export function addPoles(series: usize, strengths: usize, order: i32): void {
  for (let n = order - 1, row = powers; n < terms; n++, row += 256) {
    let factor: f64 = -1;
    if (order == 0) factor = n < 0 ? 1 : -radius / (n + 1);
    else if (order == 2) factor = <f64>n / radius;
    else if (order == 3) factor = <f64>(n - n * n) / (2 * radius * radius);
    addTo(series + n * TERM, mul(both(factor), moment(row, strengths)));
  }
}

/** Adds conj(y − c) times the z derivative of what `addPoles` adds, for an order of 0 or 1. */
export function addSkewPoles(series: usize, strengths: usize, order: i32): void {
  const scale = both(order == 0 ? -radius : radius);
  for (let i: usize = 0; i < HALF; i += 16) {
    const x = mul(scale, v128.load(powers + i, 256)), y = mul(scale, v128.load(powers + i, 256 + HALF));
    const re = v128.load(strengths + i), im = v128.load(strengths + i, HALF);
    v128.store(weighted + i, madd(mul(re, x), im, y));
    v128.store(weighted + i, msub(mul(im, x), re, y), HALF);
  }
  addPoles(series, weighted, order + 1);
}

/** Writes a local expansion's F, F′ and G − w̄F′ at a clump's points, one after another. */
export function evaluateLocal(local: usize, circle: usize, termCount: i32, clump: usize, out: usize): void {
  const inverse = both(1 / load<f64>(circle, 16));
  const shiftX = both(load<f64>(clump) - load<f64>(circle));
  const shiftY = both(load<f64>(clump, 8) - load<f64>(circle, 8));
  for (let i: usize = 0; i < HALF; i += 16) {
    const x = mul(add(v128.load(clump + i, CLUMP_POINTS), shiftX), inverse);
    const y = mul(add(v128.load(clump + i, CLUMP_POINTS + HALF), shiftY), inverse);
    let fRe = both(0), fIm = fRe, slopeRe = fRe, slopeIm = fRe, gRe = fRe, gIm = fRe;
    for (let term = local + termCount * TERM; term > local; ) {
      term -= TERM;
      let re = msub(madd(fRe, slopeRe, x), slopeIm, y);
      slopeIm = madd(madd(fIm, slopeRe, y), slopeIm, x);
      slopeRe = re;
      re = msub(madd(bothAt(term), fRe, x), fIm, y);
      fIm = madd(madd(bothAt(term + 8), fRe, y), fIm, x);
      fRe = re;
      re = msub(madd(bothAt(term + 16), gRe, x), gIm, y);
      gIm = madd(madd(bothAt(term + 24), gRe, y), gIm, x);
      gRe = re;
    }
    v128.store(out + i, fRe);
    v128.store(out + i, fIm, HALF);
    v128.store(out + i, mul(slopeRe, inverse), 2 * HALF);
    v128.store(out + i, mul(slopeIm, inverse), 3 * HALF);
    v128.store(out + i, msub(msub(gRe, x, slopeRe), y, slopeIm), 4 * HALF);
    v128.store(out + i, madd(msub(gIm, x, slopeIm), y, slopeRe), 5 * HALF);
  }
}
