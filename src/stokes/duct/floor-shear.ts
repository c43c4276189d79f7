// The shear stress on the floor. The solve gives only the mean velocity over the depth, so the exact duct supplies the
// ratio of the two.
import { subtract, unit, type Point } from '../../geometry/point.ts';
import type { Walls } from '../../geometry/regions/walls.ts';
import { developedProfile, ductResistance, lambdaOf, METRES_PER_MICRON } from './duct.ts';

/** Terms in `alternatingSum`. Each one divides its error by 5.8. */
const ALTERNATING_TERMS = 16;
/** As a share of the depth. Nearer a wall than this, the speed and the shear are taken as zero. */
const ON_WALL = 1e-9;

/** Σ zⁿ/n² over odd n, for small z. */
function oddSeries(z: number): number {
  let sum = 0;
  for (let n = 1, power = z; power > 1e-17; n += 2, power *= z * z) sum += power / (n * n);
  return sum;
}

/** Legendre's χ₂(e⁻ˣ). Where its series is slow, Landen's identity gives it from χ₂(tanh(x/2)). */
function legendreChi(x: number): number {
  if (x > 0.88) return oddSeries(Math.exp(-x));
  const z = Math.tanh(x / 2);
  return Math.PI ** 2 / 8 + (x * Math.log(z)) / 2 - oddSeries(z);
}

/**
 * Σ (−1)ᵏ·term(k) for terms that fall smoothly, however slowly, by the method of Cohen, Rodriguez Villegas and Zagier.
 */
function alternatingSum(term: (k: number) => number): number {
  const n = ALTERNATING_TERMS;
  const scale = Math.cosh(n * Math.log(3 + Math.sqrt(8)));
  let [step, weight, sum] = [-1, -scale, 0];
  for (let k = 0; k < n; k++) {
    weight = step - weight;
    sum += weight * term(k);
    step *= ((k + n) * (k - n)) / ((k + 0.5) * (k + 1));
  }
  return sum / scale;
}

/**
 * The floor shear of developed flow in a rectangular duct, `fromWall` µm from one side, in SI for unit flow and
 * viscosity.
 * Boussinesq's series is (gradient·H/2)·(1 − (8/π²)·Σ cosh(nπy/H) / (n²·cosh(nπW/2H))) over odd n. Here it is summed
 * over the walls' images.
 */
function ductFloorShear(fromWall: number, width: number, depth: number): number {
  const imageAt = (distance: number): number => legendreChi((Math.PI * distance) / depth);
  const sum = alternatingSum((k) => imageAt(k * width + fromWall) + imageAt((k + 1) * width - fromWall));
  return ((ductResistance(width, depth) * depth * METRES_PER_MICRON) / 2) * (1 - (8 * sum) / Math.PI ** 2);
}

/**
 * The floor shear at a point for unit viscosity and mean speed, in 1/m: that of a duct as wide as the channel is there.
 * Far from all walls it is 6/depth, as the profile across the depth is then a parabola.
 */
export function floorShearPerSpeed(walls: Walls, point: Point, depth: number): number {
  const { at, distance } = walls.nearest(point);
  if (distance < ON_WALL * depth) return 0;
  const width = 2 * Math.max(distance, walls.inscribedAt(at, unit(subtract(point, at))).radius);
  const speed =
    developedProfile(width / 2 - distance, width, lambdaOf(depth)).velocity / (depth * METRES_PER_MICRON ** 2);
  return ductFloorShear(distance, width, depth) / speed;
}
