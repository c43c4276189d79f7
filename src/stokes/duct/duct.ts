// Developed flow in a straight channel. The depth-averaged equation is (6/5)Δu − 12u/H² = ∇p, or Δu − λ²u = (5/6)∇p
// with λ = √10/H.

export const METRES_PER_MICRON = 1e-6;
/** Averaging a parabolic profile over the depth multiplies the viscous term by this. */
export const AVERAGED_VISCOSITY = 6 / 5;

/** λ in Δu − λ²u = ∇p: the inverse thickness of the boundary layer on a side wall. It is 0 for planar flow. */
export const lambdaOf = (depth: number | undefined): number => (depth === undefined ? 0 : Math.sqrt(10) / depth);

/** (x − tanh x)/x³ */
function tanhRemainder(x: number): number {
  if (x > 0.5) return (x - Math.tanh(x)) / x ** 3;
  // The direct formula cancels for small x, so use Lambert's continued fraction, tanh x = x/(1 + x²/(3 + x²/(5 + …))).
  let tail = 21;
  for (let k = 19; k >= 3; k -= 2) tail = k + (x * x) / tail;
  return 1 / (tail + x * x);
}

/** The pressure gradient that drives unit flux under Δu − λ²u = ∇p. */
export const developedGradient = (width: number, lambda: number): number =>
  4 / (width ** 3 * tanhRemainder((lambda * width) / 2));

export interface Profile {
  velocity: number;
  /** Its derivative across the channel. */
  shear: number;
  /** The flux between the centre line and here. */
  flux: number;
}

/** Developed flow of unit flux, at the distance y from the centre line. */
export function developedProfile(y: number, width: number, lambda: number): Profile {
  const [half, gradient] = [width / 2, developedGradient(width, lambda)];
  // Plane Poiseuille flow, which is the limit for small λ.
  if (lambda * width < 1e-4) {
    return {
      velocity: (gradient * (half * half - y * y)) / 2,
      shear: -gradient * y,
      flux: (gradient * y * (half * half - (y * y) / 3)) / 2,
    };
  }
  const [below, above] = [Math.expm1(-lambda * (half + y)), Math.expm1(-lambda * (half - y))];
  const scale = gradient / (lambda * lambda * (1 + Math.exp(-lambda * width)));
  return {
    velocity: scale * below * above,
    shear: scale * lambda * (below - above),
    flux: (gradient * y) / (lambda * lambda) + (scale * (below - above)) / lambda,
  };
}

/** Σ 1/n⁵ over odd n, which is (31/32)ζ(5). */
const ODD_ZETA_5 = 1.0045237627951396;

/**
 * A rectangular duct's resistance per unit length and viscosity, by Boussinesq's series. Writing tanh x as 1 − 2/(e²ˣ +
 * 1) makes it converge in a few terms.
 */
function rectangleResistance(width: number, depth: number): number {
  const [long, short] = [Math.max(width, depth), Math.min(width, depth)];
  let sum = ODD_ZETA_5;
  for (let n = 1; n < 14; n += 2) sum -= 2 / (n ** 5 * (Math.exp((n * Math.PI * long) / short) + 1));
  return 12 / (long * short ** 3 * (1 - (192 * short * sum) / (Math.PI ** 5 * long)));
}

/**
 * The pressure drop for each unit of flow, viscosity and length, in SI. Width and depth are in µm. Exact, with or
 * without a depth.
 */
export function ductResistance(width: number, depth?: number): number {
  if (depth === undefined) return 12 / (width * METRES_PER_MICRON) ** 3;
  return rectangleResistance(width * METRES_PER_MICRON, depth * METRES_PER_MICRON);
}

/** The exact duct's resistance over the depth-averaged equation's. */
export const ductMismatch = (width: number, depth: number): number =>
  (rectangleResistance(width, depth) * depth) / (AVERAGED_VISCOSITY * developedGradient(width, lambdaOf(depth)));
