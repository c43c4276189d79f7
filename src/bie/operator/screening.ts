import { besselK12 } from '../../numerics/bessel.ts';

const EULER_GAMMA = 0.5772156649015329;

/**
 * A = sK₁(s) and C = (A + B)/2 for small x = s², by the ascending series (DLMF 10.31.1). The poles are removed
 * analytically, so nothing cancels.
 */
function smallScreening(x: number): [a: number, c: number] {
  const quarter = x / 4;
  const logarithm = Math.log(quarter) + 2 * EULER_GAMMA;
  let [a, c] = [1, 1];
  for (let k = 0, term = quarter, harmonic = 0; term > 1e-19; k++) {
    const next = harmonic + 1 / (k + 1);
    a += term * (logarithm - harmonic - next);
    c += (term / (k + 2)) * (logarithm - harmonic - next - 1 / (k + 2));
    term *= quarter / ((k + 1) * (k + 2));
    harmonic = next;
  }
  return [a, c];
}

/**
 * With s = λr and x = s², the factors by which the floor and ceiling change the planar kernel: A = sK₁(s) and B = 8/s²
 * − sK₃(s).
 */
export function screening(x: number): [a: number, b: number] {
  if (x < 4) {
    const [a, c] = smallScreening(x);
    return [a, 2 * c - a];
  }
  const s = Math.sqrt(x);
  const [k1, k2] = besselK12(s);
  return [s * k1, 8 / x - s * k1 - 4 * k2];
}

// The table covers x from 2⁻⁵⁰ to 2¹¹. Its layout must match wasm/solver/kernel.ts.
const [LEAST_EXPONENT, END_EXPONENT, CELLS_PER_OCTAVE, COEFFICIENTS] = [-50, 11, 16, 7];
/** The Chebyshev points of a cell, from −½ to ½. */
const POINTS = Array.from({ length: COEFFICIENTS }, (_, i) => Math.cos((Math.PI * (i + 0.5)) / COEFFICIENTS) / 2);

/** Turns values at POINTS, two entries apart, into the coefficients of their polynomial (Björck and Pereyra). */
function fitPolynomial(values: Float64Array): void {
  for (let k = 1; k < COEFFICIENTS; k++) {
    for (let i = COEFFICIENTS - 1; i >= k; i--)
      values[2 * i] = (values[2 * i] - values[2 * i - 2]) / (POINTS[i] - POINTS[i - k]);
  }
  for (let k = COEFFICIENTS - 2; k >= 0; k--) {
    for (let i = k; i < COEFFICIENTS - 1; i++) values[2 * i] -= POINTS[k] * values[2 * i + 2];
  }
}

let table: Float64Array | undefined;

/**
 * A table of `screening`: for each cell of x, a polynomial for A and one for B, interleaved. The kernel then needs no
 * special functions.
 */
export function screeningTable(): Float64Array {
  if (table) return table;
  const cells = (END_EXPONENT - LEAST_EXPONENT) * CELLS_PER_OCTAVE;
  table = new Float64Array(2 * COEFFICIENTS * cells);
  for (let cell = 0; cell < cells; cell++) {
    const octave = 2 ** (LEAST_EXPONENT + Math.floor(cell / CELLS_PER_OCTAVE));
    const values = table.subarray(2 * COEFFICIENTS * cell);
    POINTS.forEach((t, i) =>
      values.set(screening(octave * (1 + ((cell % CELLS_PER_OCTAVE) + 0.5 + t) / CELLS_PER_OCTAVE)), 2 * i),
    );
    fitPolynomial(values);
    fitPolynomial(values.subarray(1));
  }
  return table;
}
