import { type Strengths, Sum } from '../fmm/plan.ts';
import { ORDER } from '../numerics/gauss.ts';
import { PANEL_BYTES, PANEL_VALUES, Slot } from './panel-records.ts';
import { Field } from './types.ts';

/** Room for two rows of complex strengths: a view, and its address. */
export interface StrengthBuffer {
  values: Float64Array;
  address: number;
}

/**
 * The double layer of Δu − λ²u = ∇p, as the solver needs it. At short range the WebAssembly kernels take λ itself.
 * Beyond `range` the layer is a sum of poles that the FMM takes, with the velocity F + conj(S).
 */
export interface Kernel {
  lambda: number;
  range(tolerance: number): number;
  /** The poles that give the velocity. `density` starts at the panel's values. */
  velocityPoles(record: Float64Array, density: Float64Array, buffer: StrengthBuffer): Strengths;
  /** The poles of a second sum, which gives the stream function. This density has the running flux as a third row. */
  streamPoles(record: Float64Array, density: Float64Array, buffer: StrengthBuffer): Strengths;
  /** Adds to a sample what the two sums give beyond the velocity. */
  addFields(sums: FarSums, x: number, y: number, sample: Float64Array): void;
}

/** Both sums at a clump of targets, and one target's place in it. */
interface FarSums {
  velocitySums: Float64Array;
  streamSums: Float64Array;
  target: number;
}

/** Row 0 becomes factor·nσ, and row 1 becomes 2σ·n. */
function writeDipoles(record: Float64Array, density: Float64Array, factor: number, values: Float64Array): void {
  for (let j = 0; j < ORDER; j++) {
    const nx = record[Slot.normalX + j];
    const ny = record[Slot.normalY + j];
    values[j] = factor * (nx * density[j] - ny * density[ORDER + j]);
    values[ORDER + j] = factor * (nx * density[ORDER + j] + ny * density[j]);
    values[PANEL_VALUES + j] = 2 * (nx * density[j] + ny * density[ORDER + j]);
    values[PANEL_VALUES + ORDER + j] = 0;
  }
}

/** Row 1 becomes 2i·n·β. Integrating by parts turns the sources 2σ·n, whose potential is a logarithm, into these poles. */
function writeFluxPoles(record: Float64Array, density: Float64Array, values: Float64Array): void {
  for (let j = 0; j < ORDER; j++) {
    values[PANEL_VALUES + j] = -2 * record[Slot.normalY + j] * density[PANEL_VALUES + j];
    values[PANEL_VALUES + ORDER + j] = 2 * record[Slot.normalX + j] * density[PANEL_VALUES + j];
  }
}

/** F is the Goursat function of the flow, with p − iω = −4F′ and ψ = Im(Σ (nσȳ + 2inβ)/d − z̄F). */
const PLANAR: Kernel = {
  lambda: 0,
  range: () => 0,
  velocityPoles(record, density, { values, address }) {
    writeDipoles(record, density, 1, values);
    return { a: address, b1: address + PANEL_BYTES };
  },
  streamPoles(record, density, { values, address }) {
    writeDipoles(record, density, 1, values);
    writeFluxPoles(record, density, values);
    for (let j = 0; j < ORDER; j++) {
      const [x, y] = [record[0] + record[Slot.x + j], record[1] + record[Slot.y + j]];
      values[PANEL_VALUES + j] += values[j] * x + values[ORDER + j] * y;
      values[PANEL_VALUES + ORDER + j] += values[ORDER + j] * x - values[j] * y;
    }
    return { b1: address + PANEL_BYTES };
  },
  addFields({ velocitySums, streamSums, target }, x, y, sample) {
    sample[Field.pressure] -= 4 * velocitySums[Sum.slope + target];
    sample[Field.vorticity] += 4 * velocitySums[Sum.slope + ORDER + target];
    sample[Field.stream] += streamSums[Sum.s + ORDER + target] - x * velocitySums[Sum.f + ORDER + target] + y * velocitySums[Sum.f + target];
  },
};

/** Far from the wall only potential flow is left: H = Σ 2inβ/d + 4nσ/(λd)², with ū = H′, p = −λ² Re H and ψ = Im H. */
function shallow(lambda: number): Kernel {
  return {
    lambda,
    // The rest falls as √s·exp(−s), for s = λr.
    range: (tolerance) => -Math.log(tolerance) / lambda,
    velocityPoles(record, density, { values, address }) {
      writeDipoles(record, density, 8 / lambda ** 2, values);
      return { b1: address + PANEL_BYTES, b3: address };
    },
    streamPoles(record, density, { values, address }) {
      writeDipoles(record, density, 4 / lambda ** 2, values);
      writeFluxPoles(record, density, values);
      return { b1: address + PANEL_BYTES, b2: address };
    },
    addFields({ streamSums, target }, _x, _y, sample) {
      sample[Field.pressure] -= lambda ** 2 * streamSums[Sum.s + target];
      sample[Field.stream] += streamSums[Sum.s + ORDER + target];
    },
  };
}

export const kernelFor = (lambda: number): Kernel => (lambda > 0 ? shallow(lambda) : PLANAR);
