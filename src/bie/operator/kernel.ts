import { type Strengths, Sum } from '../../numerics/fmm/plan.ts';
import { ORDER } from '../../numerics/gauss.ts';
import { nodeWeight, PANEL_BYTES, PANEL_VALUES, Slot } from '../panels/panel-records.ts';
import type { LayerKind } from './space.ts';
import { Field } from '../types.ts';

/** Doubles that a kernel needs for one panel's strengths: four complex rows. */
export const STRENGTH_VALUES = 4 * PANEL_VALUES;

/** Writes a panel's strengths to the buffer. `density` starts at the panel's values; for fields, a third row holds the running flux β. */
type Poles = (
  record: Float64Array,
  density: Float64Array,
  buffer: { values: Float64Array; address: number },
) => Strengths;

/**
 * A layer as the solver needs it. At short range the WebAssembly kernels evaluate it from its kind.
 * Beyond `range` it is a few sums of poles, which the FMM takes.
 */
export interface Kernel extends LayerKind {
  range(tolerance: number): number;
  /** How close to a node its own panel's singularity must be resolved, or undefined if the kernel is smooth along a curve. */
  softening?: (tolerance: number) => number;
  /** The first sum gives the velocity, as F + conj(S). The others serve the pressure and the stream function. */
  sums: readonly Poles[];
  /** Adds to a sample what the sums give beyond the velocity. `target` is the point's place in its clump. */
  addFields(sums: readonly Float64Array[], target: number, x: number, y: number, sample: Float64Array): void;
}

const [RE, IM] = [0, ORDER];
const row = (index: number): number => index * PANEL_VALUES;

/** Row 0 becomes factor·nσ, and row 1 becomes 2σ·n. */
function writeDipoles(record: Float64Array, density: Float64Array, factor: number, values: Float64Array): void {
  for (let j = 0; j < ORDER; j++) {
    const nx = record[Slot.normalX + j];
    const ny = record[Slot.normalY + j];
    values[RE + j] = factor * (nx * density[j] - ny * density[IM + j]);
    values[IM + j] = factor * (nx * density[IM + j] + ny * density[j]);
    values[row(1) + RE + j] = 2 * (nx * density[j] + ny * density[IM + j]);
    values[row(1) + IM + j] = 0;
  }
}

/** Row 1 becomes 2i·n·β. Integrating by parts turns the sources 2σ·n, whose potential is a logarithm, into these poles. */
function writeFluxPoles(record: Float64Array, density: Float64Array, values: Float64Array): void {
  for (let j = 0; j < ORDER; j++) {
    values[row(1) + RE + j] = -2 * record[Slot.normalY + j] * density[row(1) + j];
    values[row(1) + IM + j] = 2 * record[Slot.normalX + j] * density[row(1) + j];
  }
}

const nodeX = (record: Float64Array, j: number): number => record[0] + record[Slot.x + j];
const nodeY = (record: Float64Array, j: number): number => record[1] + record[Slot.y + j];

const planarVelocity: Poles = (record, density, { values, address }) => {
  writeDipoles(record, density, 1, values);
  return { a1: address, b1: address + PANEL_BYTES };
};

const planarStream: Poles = (record, density, { values, address }) => {
  writeDipoles(record, density, 1, values);
  writeFluxPoles(record, density, values);
  for (let j = 0; j < ORDER; j++) {
    values[row(1) + RE + j] += values[RE + j] * nodeX(record, j) + values[IM + j] * nodeY(record, j);
    values[row(1) + IM + j] += values[IM + j] * nodeX(record, j) - values[RE + j] * nodeY(record, j);
  }
  return { b1: address + PANEL_BYTES };
};

/** Sherman and Lauricella's layer. F is the flow's Goursat function, with p − iω = −4F′ and ψ = Im(Σ (nσȳ + 2inβ)/d − z̄F). */
const PLANAR: Kernel = {
  lambda: 0,
  coupling: 0,
  logRange: 0,
  range: () => 0,
  sums: [planarVelocity, planarStream],
  addFields([velocity, stream], target, x, y, sample) {
    sample[Field.pressure] -= 4 * velocity[Sum.slope + RE + target];
    sample[Field.vorticity] += 4 * velocity[Sum.slope + IM + target];
    sample[Field.stream] +=
      stream[Sum.s + IM + target] - x * velocity[Sum.f + IM + target] + y * velocity[Sum.f + RE + target];
  },
};

/** The planar layer plus a Stokeslet of force f at each node. F gains −(f/2)·log d, and ψ gains Im(z·Σ −(f̄/2)·log d) − Σ Im(ȳf)·log r. */
function combined(kind: LayerKind): Kernel {
  /** Row 2 becomes −f/2, and row 3 its conjugate. */
  const writeForces = (record: Float64Array, density: Float64Array, values: Float64Array): void => {
    for (let j = 0; j < ORDER; j++) {
      const factor = (-kind.coupling * nodeWeight(record, j)) / (8 * Math.PI);
      values[row(3) + RE + j] = values[row(2) + RE + j] = factor * density[j];
      values[row(3) + IM + j] = -(values[row(2) + IM + j] = factor * density[IM + j]);
    }
  };
  const velocity: Poles = (record, density, buffer) => {
    writeForces(record, density, buffer.values);
    return {
      ...planarVelocity(record, density, buffer),
      a0: buffer.address + 2 * PANEL_BYTES,
      b0: buffer.address + 3 * PANEL_BYTES,
    };
  };
  const stream: Poles = (record, density, buffer) => {
    const { values, address } = buffer;
    writeForces(record, density, values);
    for (let j = 0; j < ORDER; j++) {
      values[row(3) + RE + j] = 0;
      values[row(3) + IM + j] =
        2 * (nodeX(record, j) * values[row(2) + IM + j] - nodeY(record, j) * values[row(2) + RE + j]);
    }
    return { ...planarStream(record, density, buffer), b0: address + 3 * PANEL_BYTES };
  };
  const forces: Poles = (record, density, { values, address }) => {
    writeForces(record, density, values);
    return { b0: address + 3 * PANEL_BYTES };
  };
  return {
    ...kind,
    range: () => 0,
    softening: (tolerance) => (30 * tolerance) / kind.coupling,
    sums: [velocity, stream, forces],
    addFields(sums, target, x, y, sample) {
      PLANAR.addFields(sums, target, x, y, sample);
      sample[Field.stream] += x * sums[2][Sum.s + IM + target] + y * sums[2][Sum.s + RE + target];
    },
  };
}

/** Far from the wall only potential flow is left: H = Σ 2inβ/d + 4nσ/(λd)², with ū = H′, p = −λ² Re H and ψ = Im H. */
function shallow(kind: LayerKind): Kernel {
  const { lambda } = kind;
  const velocity: Poles = (record, density, { values, address }) => {
    writeDipoles(record, density, 8 / lambda ** 2, values);
    return { b1: address + PANEL_BYTES, b3: address };
  };
  const potential: Poles = (record, density, { values, address }) => {
    writeDipoles(record, density, 4 / lambda ** 2, values);
    writeFluxPoles(record, density, values);
    return { b1: address + PANEL_BYTES, b2: address };
  };
  return {
    ...kind,
    // The rest falls as exp(−λr), and at short range it has a term λ²r·log r.
    range: (tolerance) => -Math.log(tolerance) / lambda,
    softening: (tolerance) => (10 * Math.sqrt(tolerance)) / lambda,
    sums: [velocity, potential],
    addFields(sums, target, _x, _y, sample) {
      sample[Field.pressure] -= lambda ** 2 * sums[1][Sum.s + RE + target];
      sample[Field.stream] += sums[1][Sum.s + IM + target];
    },
  };
}

export const kernelFor = (kind: LayerKind): Kernel =>
  kind.lambda > 0 ? shallow(kind) : kind.coupling > 0 ? combined(kind) : PLANAR;
