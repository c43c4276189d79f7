/** The sum stops when the integrand has fallen by e to this power, which is 1e20. */
const LAST_EXPONENT = 46;

/**
 * The modified Bessel functions K₁(s) and K₂(s), by the trapezoid rule on Kₙ = ∫₀^∞ exp(−s·cosh t)·cosh(nt) dt.
 * Accurate to rounding for s from 1 to 50.
 */
export function besselK12(s: number): [k1: number, k2: number] {
  const step = Math.min(0.25, 0.7 / Math.sqrt(s));
  const growth = Math.cosh(step);
  let [k1, k2] = [Math.exp(-s) / 2, Math.exp(-s) / 2];
  for (let last = 1, cosh = growth; s * (cosh - 1) < LAST_EXPONENT; [last, cosh] = [cosh, 2 * growth * cosh - last]) {
    const decay = Math.exp(-s * cosh);
    k1 += decay * cosh;
    k2 += decay * (2 * cosh * cosh - 1);
  }
  return [step * k1, step * k2];
}
