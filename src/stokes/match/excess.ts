// The depth-averaged equation assumes a parabolic profile over the depth. True Stokes flow has the least dissipation,
// so the equation dissipates too much. In a straight duct that excess is known exactly, and is proportional to the
// square of the velocity at any chosen point. This file estimates it for any shape: each short length of wall
// contributes half the excess of a duct as wide as the gap there, at the solved velocity in front of it.
import { advance, dot } from '../../geometry/point.ts';
import { type Port, portsOf, type Region } from '../../geometry/regions/region.ts';
import { inPortAxes } from '../core/arms.ts';
import { developedGradient, developedProfile, ductMismatch, lambdaOf } from '../duct/duct.ts';
import { evaluatePotential } from '../../bie/evaluation/evaluate.ts';
import type { Potential } from '../../bie/evaluation/potential.ts';
import { Field, FIELD_COUNT } from '../../bie/types.ts';
import { type WallSample, wallSamples } from './wall-samples.ts';

/** Symmetric matrices over the solved flows, in the units of flow times pressure. */
export interface Excess {
  /** The dissipation that the depth-averaged flow has beyond that of 3D flow. */
  dissipation: number[][];
  /** The uncertainty of `dissipation`. Only walls that turn add to it, as a straight duct is exact. */
  doubt: number[][];
  /**
   * For each flow, how unevenly the excess is spread: the amount that would have to move to make it the same share of
   * the dissipation everywhere.
   */
  unevenness: number[];
}

/**
 * The velocity is read in the middle of a deep channel. In a shallow one it is read at most this many boundary layers,
 * each 1/λ, from the wall.
 */
const MOST_LAYERS = 3;
/**
 * The uncertainty has two terms, with these factors. The first multiplies the excess at walls that turn. The second
 * multiplies what halving their gaps would add, since flow beside a turn varies over less than the gap. Both are fitted
 * to the comparison in docs/depth.md.
 */
const [TURN_DOUBT, GAP_DOUBT] = [0.8, 1.3];
/** A gentle curve has this share of a sharp corner's uncertainty. */
const GENTLE = 0.25;

/** One wall sample's contribution to the sums. */
interface Term extends Pick<WallSample, 'at' | 'inward'> {
  /** How far in front of the wall the velocity is read. */
  offset: number;
  /** The share of the duct's dissipation that is excess. */
  share: number;
  /** The dissipation and its uncertainty, for each unit of squared velocity. */
  dissipation: number;
  doubt: number;
}

/**
 * The sample's gap, reduced so that its middle is not beyond a port. A shortened lead may end there, with no solved
 * flow further out.
 */
function gapWithin(ports: readonly Port[], { at, inward, gap }: WallSample): number {
  return ports.reduce((least, port) => {
    const approach = dot(inward, port.outward);
    const reach = -inPortAxes(port, at)[0] / approach;
    const leaves = approach > 0 && reach > 0 && 2 * reach < least;
    return leaves && Math.abs(inPortAxes(port, advance(at, inward, reach))[1]) < port.width / 2 ? 2 * reach : least;
  }, gap);
}

function termOf({ at, inward, gap, length, turn }: WallSample, depth: number): Term {
  const lambda = lambdaOf(depth);
  const offset = 1 / (2 / gap + lambda / MOST_LAYERS);
  const { velocity, shear } = developedProfile(offset - gap / 2, gap, lambda);
  const density = developedGradient(gap, lambda) / (2 * (velocity - offset * shear) ** 2);
  const share = 1 - ductMismatch(gap, depth);
  const shareInDoubt = turn && TURN_DOUBT * share + GAP_DOUBT * (1 - ductMismatch(gap / 2, depth) - share);
  // Lengths are taken along the line through the points read, which is longer than a wall that bulges.
  const dissipation = density * (length + turn * offset);
  const bent = Math.abs(turn) * offset;
  const sharpness = GENTLE + ((1 - GENTLE) * bent) / (length + bent);
  return { at, inward, offset, share, dissipation, doubt: sharpness * shareInDoubt * density * bent };
}

/**
 * For each term and flow, the x and y of u − offset·∂u/∂n, with the vorticity in place of the derivative.
 * This is the velocity extrapolated linearly to the wall. It is zero in plain shear, so flow that only sweeps past the
 * mouth of a narrow gap does not count as passing through it.
 */
function readVelocities(terms: readonly Term[], potential: Potential): Float64Array {
  const { flows } = potential;
  const fields = evaluatePotential(
    potential,
    Float64Array.from(terms.flatMap(({ at, inward, offset }) => advance(at, inward, offset))),
  );
  const velocities = new Float64Array(2 * terms.length * flows);
  terms.forEach(({ inward: [x, y], offset }, term) => {
    for (let i = term * flows; i < (term + 1) * flows; i++) {
      const sheared = offset * fields[i * FIELD_COUNT + Field.vorticity];
      velocities[2 * i] = fields[i * FIELD_COUNT + Field.u] + sheared * y;
      velocities[2 * i + 1] = fields[i * FIELD_COUNT + Field.v] - sheared * x;
    }
  });
  return velocities;
}

/** Σ weight·uᵢ·uⱼ over the points, for each two flows i and j. */
function gramMatrix(velocities: Float64Array, flows: number, weights: readonly number[]): number[][] {
  const matrix = Array.from({ length: flows }, () => new Array<number>(flows).fill(0));
  weights.forEach((weight, point) => {
    for (let i = 0, a = point * flows * 2; weight && i < flows; i++, a += 2) {
      for (let j = 0, b = point * flows * 2; j <= i; j++, b += 2)
        matrix[i][j] += weight * (velocities[a] * velocities[b] + velocities[a + 1] * velocities[b + 1]);
    }
  });
  return matrix.map((row, i) => row.map((entry, j) => (j > i ? matrix[j][i] : entry)));
}

/**
 * Half of Σ|share − mean share|·dissipation. It bounds how far an uneven excess can shift a pressure along the flow's
 * path.
 */
function unevennessOf(dissipations: readonly number[], shares: readonly number[]): number {
  const sumOf = (valueOf: (share: number) => number): number =>
    dissipations.reduce((sum, each, i) => sum + each * valueOf(shares[i]), 0);
  const mean = sumOf((share) => share) / sumOf(() => 1) || 0;
  return sumOf((share) => Math.abs(share - mean)) / 2;
}

/** The excess dissipation of the potential's flows within a region. */
export function excessIn(region: Region, depth: number, potential: Potential): Excess {
  const [ports, { flows }] = [portsOf(region), potential];
  const terms = wallSamples(region).map((sample) => termOf({ ...sample, gap: gapWithin(ports, sample) }, depth));
  const velocities = readVelocities(terms, potential);
  const squaredSpeed = (i: number): number => velocities[2 * i] ** 2 + velocities[2 * i + 1] ** 2;
  const shares = terms.map(({ share }) => share);
  return {
    dissipation: gramMatrix(
      velocities,
      flows,
      terms.map(({ share, dissipation }) => share * dissipation),
    ),
    doubt: gramMatrix(
      velocities,
      flows,
      terms.map(({ doubt }) => doubt),
    ),
    unevenness: Array.from({ length: flows }, (_, flow) =>
      unevennessOf(
        terms.map(({ dissipation }, term) => dissipation * squaredSpeed(term * flows + flow)),
        shares,
      ),
    ),
  };
}
