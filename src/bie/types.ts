export interface SolveStats {
  nodes: number;
  steps: number;
  rounds: number;
}

/** Called as a solve advances, with a fraction from 0 to 1. Throw from it to cancel. */
export type Progress = (fraction: number) => void;

/**
 * Where each value sits in a field sample. Samples are in SI, for unit flow and unit viscosity, in the part's own axes.
 * Vorticity is ∂v/∂x − ∂u/∂y. The stream function has u = ∂ψ/∂y (times the depth, if any), so its differences are
 * flows; it is 0 at the start of port 0's edge. Pressure is 0 at port 0.
 */
export const Field = { u: 0, v: 1, pressure: 2, vorticity: 3, stream: 4 } as const;
export const FIELD_COUNT = 5;
