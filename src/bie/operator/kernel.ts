import { type Strengths, Sum } from '../../numerics/fmm/plan.ts';
import { ORDER } from '../../numerics/gauss.ts';
import { nodeWeight, PANEL_BYTES, PANEL_VALUES, Slot } from '../panels/panel-records.ts';
import type { LayerKind } from './space.ts';
import { Field } from '../types.ts';

/** Doubles that a kernel needs for one panel's strengths: four complex rows. */
export const STRENGTH_VALUES = 4 * PANEL_VALUES;

/**
 * Writes the pole strengths that one panel gives an FMM sum, and returns their addresses in the buffer. `density`
 * starts at the panel's values. When evaluating fields, it has a third row with the running flux β = ∫σ·n ds.
 */
type Poles = (
  record: Float64Array,
  density: Float64Array,
  buffer: { values: Float64Array; address: number },
) => Strengths;

/**
 * A layer potential's kernel, in two forms. Near a panel, the WebAssembly code evaluates it from the `LayerKind`.
 * Further off it is a few sums of poles, for the FMM. Formulas are complex: σ is the density, n the weighted normal, z
 * the target, y the source and d = y − z.
 */
export interface Kernel extends LayerKind {
  /** The distance beyond which the sums of poles are within the tolerance of the true kernel. */
  range(tolerance: number): number;
  /**
   * The distance to which a node's weak singularity on its own panel must be resolved. Undefined if the kernel is
   * smooth along a curve.
   */
  softening?: (tolerance: number) => number;
  /**
   * The first sum gives the velocity, as F + conj(S) in the terms of `FmmPlan`. The others give the pressure and the
   * stream function.
   */
  sums: readonly Poles[];
  /**
   * Adds the pressure, vorticity and stream function to a sample, from the sums. `target` is the point's slot in its
   * clump.
   */
  addFields(sums: readonly Float64Array[], target: number, x: number, y: number, sample: Float64Array): void;
}

/** Where the real and imaginary parts start in a row of strengths. */
const [RE, IM] = [0, ORDER];
const row = (index: number): number => index * PANEL_VALUES;

/** Writes factor·nσ to row 0 of the strengths, and 2σ·n to row 1. */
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

/**
 * Writes 2i·n·β to row 1. The sources 2σ·n have a logarithmic potential, and integrating by parts turns them into these
 * simple poles.
 */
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

/**
 * Sherman and Lauricella's layer. F is the flow's Goursat function, with p − iω = −4F′ and ψ = Im(Σ (nσȳ + 2inβ)/d −
 * z̄F).
 */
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

/**
 * The planar double layer plus a single layer, which is a Stokeslet of force f at each node. F gains −(f/2)·log d, and
 * ψ gains Im(z·Σ −(f̄/2)·log d) − Σ Im(ȳf)·log r.
 */
function combined(kind: LayerKind): Kernel {
  /** Writes −f/2 to row 2 of the strengths, and its conjugate to row 3. */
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

/**
 * The kernel with a depth. Far from the source it is a potential flow: H = Σ 2inβ/d + 4nσ/(λd)², with ū = H′, p = −λ²
 * Re H and ψ = Im H.
 */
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
    // What the poles leave out decays as exp(−λr). At short range it has a weakly singular term λ²r·log r.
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
