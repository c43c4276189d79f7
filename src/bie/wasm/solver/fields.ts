// Evaluates a panel's fields directly. Its density is three rows for each flow: σ's x and y, and the running flux β =
// ∫σ·n ds.
// With m = n/d and C as in kernel.ts, each quadrature point adds
// pressure −4 Re(mσ/d) + 2λ²β Im m,   vorticity (4 − λ²r²C) Im(mσ/d),   stream function C Im(m d̄ σ) + 2β Re m.
import { add, addTo, both, bothAt, madd, msub, mul, sub, total } from '../../../numerics/wasm/lanes';
import { coupling, inverseOrZero, lambdaSquared, samples, screening, single, velocityEntries } from './kernel';
import { aimAt, basis, firstOffset, lastOffset, sampleInterval } from './quadrature';
import { NORMAL_X, NORMAL_Y, ROW, X, Y } from './record';

/**
 * The kernel at 16 points. Five rows (u, v, pressure, vorticity, stream function) multiply σ's x, five its y, and two
 * (pressure, stream function) β.
 */
const alongX = memory.data(12 * 128, 16);
const alongY = alongX + 5 * ROW;
const alongFlux = alongX + 10 * ROW;
const interpolated = memory.data(3 * 128, 16);

const DENSITY: usize = 3 * ROW;
const VALUES: usize = 5 * 8;

/**
 * The single layer adds pressure −2 Re(σ/d), vorticity 2 Im(σ/d) and stream function −Im(d̄σ)·log(r/R), times its
 * weight.
 */
function addSingleLayer(): void {
  for (let i: usize = 0; i < ROW; i += 16) {
    const dx = v128.load(samples + i), dy = v128.load(samples + i, ROW), weight = v128.load(single + i);
    const spread = mul(mul(both(-2), weight), inverseOrZero(madd(mul(dx, dx), dy, dy)));
    const log = mul(weight, v128.load(single + i, ROW));
    addTo(alongX + 2 * ROW + i, mul(spread, dx));
    addTo(alongY + 2 * ROW + i, mul(spread, dy));
    addTo(alongX + 3 * ROW + i, mul(spread, dy));
    addTo(alongY + 3 * ROW + i, f64x2.neg(mul(spread, dx)));
    addTo(alongX + 4 * ROW + i, mul(log, dy));
    addTo(alongY + 4 * ROW + i, f64x2.neg(mul(log, dx)));
  }
}

/** Evaluates the kernel of every field at `samples`. */
function fillEntries(): void {
  velocityEntries(alongX, alongY);
  const lambda2 = both(lambdaSquared);
  for (let i: usize = 0; i < ROW; i += 16) {
    const dx = v128.load(samples + i), dy = v128.load(samples + i, ROW);
    const nx = v128.load(samples + i, 2 * ROW), ny = v128.load(samples + i, 3 * ROW);
    const square = madd(mul(dx, dx), dy, dy), c = v128.load(screening + i);
    const inverse = inverseOrZero(square);
    const ex = mul(dx, inverse), ey = mul(dy, inverse);
    const mRe = madd(mul(nx, ex), ny, ey), mIm = msub(mul(ny, ex), nx, ey);
    const steepRe = madd(mul(mRe, ex), mIm, ey), steepIm = msub(mul(mIm, ex), mRe, ey);
    const spin = msub(both(4), mul(lambda2, square), c);
    v128.store(alongX + i, mul(both(-4), steepRe), 2 * ROW);
    v128.store(alongY + i, mul(both(4), steepIm), 2 * ROW);
    v128.store(alongX + i, mul(spin, steepIm), 3 * ROW);
    v128.store(alongY + i, mul(spin, steepRe), 3 * ROW);
    v128.store(alongX + i, mul(c, msub(mul(mIm, dx), mRe, dy)), 4 * ROW);
    v128.store(alongY + i, mul(c, madd(mul(mRe, dx), mIm, dy)), 4 * ROW);
    v128.store(alongFlux + i, mul(lambda2, add(mIm, mIm)));
    v128.store(alongFlux + i, add(mRe, mRe), ROW);
  }
  if (coupling > 0) addSingleLayer();
}

/** Adds the kernel times one flow's density to a target's five fields. */
function accumulate(density: usize, out: usize): void {
  let u = both(0), v = u, pressure = u, vorticity = u, stream = u;
  for (let i: usize = 0; i < ROW; i += 16) {
    const x = v128.load(density + i), y = v128.load(density + i, ROW), flux = v128.load(density + i, 2 * ROW);
    u = madd(madd(u, x, v128.load(alongX + i)), y, v128.load(alongY + i));
    v = madd(madd(v, x, v128.load(alongX + i, ROW)), y, v128.load(alongY + i, ROW));
    pressure = madd(
      madd(madd(pressure, x, v128.load(alongX + i, 2 * ROW)), y, v128.load(alongY + i, 2 * ROW)),
      flux,
      v128.load(alongFlux + i),
    );
    vorticity = madd(madd(vorticity, x, v128.load(alongX + i, 3 * ROW)), y, v128.load(alongY + i, 3 * ROW));
    stream = madd(
      madd(madd(stream, x, v128.load(alongX + i, 4 * ROW)), y, v128.load(alongY + i, 4 * ROW)),
      flux,
      v128.load(alongFlux + i, ROW),
    );
  }
  store<f64>(out, load<f64>(out) + total(u));
  store<f64>(out, load<f64>(out, 8) + total(v), 8);
  store<f64>(out, load<f64>(out, 16) + total(pressure), 16);
  store<f64>(out, load<f64>(out, 24) + total(vorticity), 24);
  store<f64>(out, load<f64>(out, 32) + total(stream), 32);
}

/** Interpolates a density from the panel's nodes to the points of the current interval. */
function interpolate(density: usize): void {
  for (let i: usize = 0; i < ROW; i += 32) {
    let x0 = both(0), x1 = x0, y0 = x0, y1 = x0, flux0 = x0, flux1 = x0;
    for (let k: usize = 0; k < 16; k++) {
      const low = v128.load(basis + k * ROW + i), high = v128.load(basis + k * ROW + i, 16);
      const x = bothAt(density + k * 8), y = bothAt(density + ROW + k * 8), flux = bothAt(density + 2 * ROW + k * 8);
      x0 = madd(x0, low, x);
      x1 = madd(x1, high, x);
      y0 = madd(y0, low, y);
      y1 = madd(y1, high, y);
      flux0 = madd(flux0, low, flux);
      flux1 = madd(flux1, high, flux);
    }
    v128.store(interpolated + i, x0);
    v128.store(interpolated + i, x1, 16);
    v128.store(interpolated + i, y0, ROW);
    v128.store(interpolated + i, y1, ROW + 16);
    v128.store(interpolated + i, flux0, 2 * ROW);
    v128.store(interpolated + i, flux1, 2 * ROW + 16);
  }
}

/** Fills `samples` from the panel's own nodes, for a target at x, y from its origin. */
function sampleNodes(panel: usize, x: f64, y: f64): void {
  for (let i: usize = 0; i < ROW; i += 16) {
    v128.store(samples + i, sub(v128.load(panel + i, X), both(x)));
    v128.store(samples + i, sub(v128.load(panel + i, Y), both(y)), ROW);
    v128.store(samples + i, v128.load(panel + i, NORMAL_X), 2 * ROW);
    v128.store(samples + i, v128.load(panel + i, NORMAL_Y), 3 * ROW);
  }
}

/** Adds one panel's fields at a clump of 16 targets to `out`: for each target, five values for each flow. */
export function addPanelFields(clump: usize, panel: usize, densities: usize, flows: i32, out: usize): void {
  const shiftX = load<f64>(clump) - load<f64>(panel), shiftY = load<f64>(clump, 8) - load<f64>(panel, 8);
  for (let i: usize = 0; i < ROW; i += 8, out += flows * VALUES) {
    const x = load<f64>(clump + i, X) + shiftX, y = load<f64>(clump + i, Y) + shiftY;
    if (!aimAt(panel, x, y)) {
      sampleNodes(panel, x, y);
      fillEntries();
      for (let flow = 0; flow < flows; flow++) accumulate(densities + flow * DENSITY, out + flow * VALUES);
      continue;
    }
    for (let offset = firstOffset(); offset < lastOffset(); ) {
      offset = sampleInterval(panel, offset);
      fillEntries();
      for (let flow = 0; flow < flows; flow++) {
        interpolate(densities + flow * DENSITY);
        accumulate(interpolated, out + flow * VALUES);
      }
    }
  }
}
