import { decayRates } from '../../stokes/duct/decay.ts';
import type { LeadSection, PartResponse } from '../../stokes/types.ts';
import { middleWeightsOf } from '../circuit/conductance.ts';

/** A value for the disturbances that are odd about the centre line, and one for those that are even. */
export interface ByParity<Value> {
  odd: Value;
  even: Value;
}

/** The size of the disturbance that a feature sends down a channel, carried back to the feature. */
export interface Amplitude {
  /** For the flows that the element has. */
  actual: number;
  /** The most that a unit flow between two of its ports can make. */
  perFlow: number;
  /** By port: what a unit flow between that port and the element's middle can make. */
  byPort: number[];
}

/** The products of the basis flows' disturbances, so that any mix of them has the size √(qᵀ·products·q). */
interface Products extends Omit<Amplitude, 'actual'> {
  products: number[][];
}

/**
 * The slowest planar mode oscillates as it decays, so its plain size at one cut can be a fifth of its envelope. Along
 * the channel, the stream function ψ is like a damped spring, and v − rate·ψ is its swing. With these weights, u² +
 * (weight · swing)² hardly oscillates.
 */
const SWING_WEIGHTS: ByParity<number> = { odd: 1.55, even: 2.45 };

function productsOf(
  { distance, weights, along, sideways }: LeadSection,
  parity: keyof ByParity<number>,
  rate: number,
): number[][] {
  const mirror = parity === 'odd' ? -1 : 1;
  const partOf = (values: Float64Array, sign: number): Float64Array =>
    values.map((value, i) => (Math.exp(rate * distance) * (value + sign * values[values.length - 1 - i])) / 2);
  const parts = along.map((values, flow) => {
    const u = partOf(values, mirror);
    let stream = 0;
    const swing = partOf(sideways[flow], -mirror).map((v, i) => {
      stream += weights[i] * u[i];
      return SWING_WEIGHTS[parity] * (v - rate * (stream - (weights[i] * u[i]) / 2));
    });
    return [u, swing];
  });
  return parts.map((a) =>
    parts.map((b) => weights.reduce((sum, w, i) => sum + w * (a[0][i] * b[0][i] + a[1][i] * b[1][i]), 0)),
  );
}

function withSizes(products: number[][], middleWeights: readonly number[]): Products {
  let largest = 0;
  products.forEach((row, i) =>
    row.forEach((entry, j) => (largest = Math.max(largest, row[i], row[i] + products[j][j] - 2 * entry))),
  );
  // Port 0 has no basis flow of its own.
  const withMiddle = products.map((row) => row.reduce((sum, entry, j) => sum + entry * middleWeights[j + 1], 0));
  const middle = withMiddle.reduce((sum, entry, i) => sum + entry * middleWeights[i + 1], 0);
  const squares = [middle, ...products.map((row, i) => row[i] - 2 * withMiddle[i] + middle)];
  return { products, perFlow: Math.sqrt(largest), byPort: squares.map((square) => Math.sqrt(Math.abs(square))) };
}

/** What leaves one port of a solved body. */
class Disturbance {
  /** Per width. */
  readonly rates: ByParity<number>;
  private readonly parts: ByParity<Products>;

  constructor(response: PartResponse, port: number, width: number, depth?: number) {
    this.rates = decayRates(width, depth);
    const partOf = (parity: keyof ByParity<number>): Products =>
      withSizes(productsOf(response.sections[port], parity, this.rates[parity]), middleWeightsOf(response));
    this.parts = { odd: partOf('odd'), even: partOf('even') };
  }

  amplitude(parity: keyof ByParity<number>, flows: Float64Array, firstTerminal: number): Amplitude {
    const { products, perFlow, byPort } = this.parts[parity];
    let square = 0;
    for (let i = 0; i < products.length; i++) {
      for (let j = 0; j < products.length; j++)
        square += flows[firstTerminal + i + 1] * products[i][j] * flows[firstTerminal + j + 1];
    }
    return { actual: Math.sqrt(Math.abs(square)), perFlow, byPort };
  }
}

const known = new WeakMap<PartResponse, Disturbance[]>();

export function disturbanceAt(response: PartResponse, port: number, width: number, depth?: number): Disturbance {
  if (!known.has(response)) known.set(response, []);
  return (known.get(response)![port] ??= new Disturbance(response, port, width, depth));
}
