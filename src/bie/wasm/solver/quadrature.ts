// Near quadrature. For a target close to a panel, the kernel has a pole near the panel, and its 16 nodes are too few.
// So the panel is divided into intervals, each as long as the pole allows, and the density is interpolated to 16 Gauss
// points on each.
// Call `aimAt` for a target, then `sampleInterval` from `firstOffset` to `lastOffset`. A panel is the curve Y(v), with
// v = t^grading and t from 0 to 1.
import { add, both, bothAt, complexQuotient, first, madd, mul, second, sub, times, total } from '../../../numerics/wasm/lanes';
import { samples } from './kernel';
import { DEGREE, GRADING, NEAR_RADIUS, ORIENTATION, ROW, TAYLOR, X, Y } from './record';

/** Row k holds the Lagrange polynomial of the panel's node k at the samples. */
export const basis = memory.data(16 * 128, 16);
/** The coefficients of (Y(v) − Y(anchor))/(v − anchor). */
const quotient = memory.data(24 * 16, 16);
const parameters = memory.data(128, 16);

/** The address of the Gauss rule: its nodes, weights and barycentric weights. */
let rule: usize = 0;
/**
 * A pole is far enough from an interval when its distances to the two ends add up to this many times the interval's
 * length.
 */
let span: f64 = 1;

export function setQuadrature(gaussRule: usize, ellipse: f64): void {
  rule = gaussRule;
  span = (ellipse + 1 / ellipse) / 2;
}

/** The kernel's pole for the current target, as a complex t. */
let poleRe: f64 = 0;
let poleIm: f64 = 0;
/**
 * The t on the panel that is nearest the pole, and the vector `base` from the target to there. Measuring from it keeps
 * small d precise.
 */
let anchor: f64 = 0;
let base = both(0);
let slope = both(0);

/** Y(v) for a complex v. Leaves Y′(v) in `slope`. */
function curveAt(panel: usize, v: v128): v128 {
  const re = first(v), im = second(v);
  let value = both(0), derivative = value;
  for (let k = <i32>load<f64>(panel, DEGREE); k >= 0; k--) {
    derivative = add(times(derivative, re, im), value);
    value = add(times(value, re, im), v128.load(panel + k * 16, TAYLOR));
  }
  slope = derivative;
  return value;
}

function graded(panel: usize, t: f64): f64 {
  let v = t;
  for (let k = <i32>load<f64>(panel, GRADING); k > 1; k--) v *= t;
  return v;
}

/** The complex v at which the curve passes through the point, by Newton's method from the nearest node. */
function preimage(panel: usize, point: v128): v128 {
  let nearest: usize = 0;
  let least = Infinity;
  for (let i: usize = 0; i < ROW; i += 8) {
    const apart = sub(f64x2(load<f64>(panel + i, X), load<f64>(panel + i, Y)), point);
    const square = total(mul(apart, apart));
    if (square < least) {
      least = square;
      nearest = i;
    }
  }
  const start = f64x2(graded(panel, load<f64>(rule + nearest)), 0);
  const miss = sub(point, curveAt(panel, start));
  const firstStep = complexQuotient(miss, slope);
  let v = add(start, firstStep);
  if (load<f64>(panel, DEGREE) == 1) return v;
  for (let round = 0; round < 8 && total(mul(v, v)) < 9; round++) {
    const rest = sub(point, curveAt(panel, v));
    const step = complexQuotient(rest, slope);
    v = add(v, step);
    if (total(mul(step, step)) <= 1e-8 * total(mul(firstStep, firstStep)) + 1e-30) return v;
  }
  // Newton's method found no root near by, as for the centre of an arc. Half the first step puts the pole nearer, which
  // is safe.
  return madd(start, firstStep, both(0.5));
}

/** Divides Y(v) − Y(anchor) by v − anchor, and returns Y(anchor). */
function divideAtAnchor(panel: usize): v128 {
  const v = both(graded(panel, anchor));
  let value = both(0);
  for (let k = <i32>load<f64>(panel, DEGREE); k > 0; k--) {
    value = madd(v128.load(panel + k * 16, TAYLOR), value, v);
    v128.store(quotient + (k - 1) * 16, value);
  }
  return madd(v128.load(panel, TAYLOR), value, v);
}

/** Replaces the pole by its complex square root, to undo one doubling of the grading. */
function takeSquareRoot(): void {
  const size = sqrt(poleRe * poleRe + poleIm * poleIm);
  const larger = sqrt((size + abs(poleRe)) / 2);
  const smaller = larger > 0 ? poleIm / (2 * larger) : 0;
  poleIm = poleRe >= 0 ? smaller : larger;
  poleRe = poleRe >= 0 ? larger : smaller;
}

/**
 * Finds the pole for a target, given from the panel's origin. Returns false if it is so far off that the panel's own
 * nodes will do.
 */
export function aimAt(panel: usize, x: f64, y: f64): bool {
  const middleX = x - load<f64>(panel, X + 64), middleY = y - load<f64>(panel, Y + 64);
  const radius = load<f64>(panel, NEAR_RADIUS);
  if (middleX * middleX + middleY * middleY > radius * radius) return false;
  const v = preimage(panel, f64x2(x, y));
  poleRe = first(v);
  poleIm = abs(second(v));
  for (let grading = <i32>load<f64>(panel, GRADING); grading > 1; grading >>= 1) takeSquareRoot();
  poleIm = max(poleIm, 1e-13);
  if (!(sqrt(poleRe * poleRe + poleIm * poleIm) + sqrt((poleRe - 1) * (poleRe - 1) + poleIm * poleIm) < span)) return false;
  anchor = min(max(poleRe, 0), 1);
  base = sub(divideAtAnchor(panel), f64x2(x, y));
  return true;
}

/**
 * As `aimAt`, for one of the panel's own nodes. The weak singularity there is treated as a pole at the distance
 * `softening`.
 */
export function aimAtNode(panel: usize, node: usize, softening: f64): void {
  anchor = poleRe = load<f64>(rule + node * 8);
  divideAtAnchor(panel);
  base = both(0);
  const speed = (load<f64>(panel, GRADING) * graded(panel, anchor)) / anchor * sqrt(total(mul(v128.load(quotient), v128.load(quotient))));
  poleIm = min(softening / speed, 0.1);
}

/** Offsets from the anchor at which the panel starts and ends. */
export function firstOffset(): f64 {
  return -anchor;
}

export function lastOffset(): f64 {
  return 1 - anchor;
}

/** Evaluates each node's Lagrange polynomial at the interval's points, by the barycentric formula. */
function sampleBasis(): void {
  for (let i: usize = 0; i < ROW; i += 16) {
    const t = v128.load(parameters + i);
    let product = both(1);
    // Adding 1e-100 avoids 0/0 where a point falls exactly on a node.
    for (let k: usize = 0; k < 16; k++) product = mul(product, add(sub(t, bothAt(rule + k * 8)), both(1e-100)));
    for (let k: usize = 0; k < 16; k++) {
      const gap = add(sub(t, bothAt(rule + k * 8)), both(1e-100));
      v128.store(basis + k * ROW + i, f64x2.div(mul(product, bothAt(rule + 2 * ROW + k * 8)), gap));
    }
  }
}

/** Fills `samples` and `basis` for the interval that starts at this offset, and returns the offset of its end. */
export function sampleInterval(panel: usize, start: f64): f64 {
  const ahead = start + (anchor - poleRe);
  // The longest interval from `start` whose safe ellipse still excludes the pole.
  const end = min(start + (2 * (ahead + span * sqrt(ahead * ahead + poleIm * poleIm))) / (span * span - 1), lastOffset());
  const degree = <i32>load<f64>(panel, DEGREE), grading = <i32>load<f64>(panel, GRADING);
  const scale = both(((end - start) * load<f64>(panel, ORIENTATION) * grading) / (4 * Math.PI));
  const anchors = both(anchor);
  for (let i: usize = 0; i < ROW; i += 16) {
    const offset = madd(both(start), both(end - start), v128.load(rule + i));
    const t = add(anchors, offset);
    v128.store(parameters + i, t);
    // v − v(anchor) = offset·sum, with sum = Σ tᵏ·anchor^(grading − 1 − k), which avoids cancellation.
    let power = both(1), sum = power;
    for (let k = 1; k < grading; k++) {
      power = mul(power, t);
      sum = madd(power, sum, anchors);
    }
    const v = mul(power, t), step = mul(offset, sum);
    let x = both(0), y = x, slopeX = x, slopeY = x;
    for (let term = quotient + degree * 16; term > quotient; ) {
      term -= 16;
      slopeX = madd(x, slopeX, v);
      slopeY = madd(y, slopeY, v);
      x = madd(bothAt(term), x, v);
      y = madd(bothAt(term + 8), y, v);
    }
    const weight = mul(mul(scale, power), v128.load(rule + i, ROW));
    v128.store(samples + i, madd(both(first(base)), x, step));
    v128.store(samples + i, madd(both(second(base)), y, step), ROW);
    v128.store(samples + i, mul(weight, madd(y, slopeY, step)), 2 * ROW);
    v128.store(samples + i, f64x2.neg(mul(weight, madd(x, slopeX, step))), 3 * ROW);
  }
  sampleBasis();
  return end;
}

/**
 * Finds the point of the curve nearest to x, y, which is close to it and given from the panel's origin. Returns its v,
 * and writes Y and Y′ there to `out`.
 */
export function findFoot(panel: usize, x: f64, y: f64, out: usize): f64 {
  const v = first(preimage(panel, f64x2(x, y)));
  v128.store(out, curveAt(panel, f64x2(v, 0)));
  v128.store(out, slope, 16);
  return v;
}
