import type { Point } from '../geometry/point.ts';
import type { Layout } from '../design/layout-types.ts';
import type { Design, Warning } from '../design/types.ts';
import type { CoreSolution, CoreTask, PartPlan, PartResponse } from '../stokes/types.ts';

/** A solved network, by the terminals and elements of its layout. SI, plain data. */
export interface NetworkSolution {
  pressures: Float64Array;
  /** Positive into the terminal's element. Its basis flow k has the weight flows[firstTerminal + k + 1]. */
  flows: Float64Array;
  /** For each element, the connected piece that it is in. */
  pieces: Int32Array;
  /** Pieces without an answer, whose pressures and flows are NaN. */
  failures: { piece: number; message: string; ports: string[] }[];
}

export interface ProbeReading {
  velocity: Point;
  pressure: number;
}

/** What `runnel solve --json` prints. */
export interface SolveReport {
  /** `pumpPressure` is at the far end of a port's tubing, where it has any. */
  ports: Record<string, { pressure: number; flow: number; pumpPressure?: number }>;
  probes: ProbeReading[];
  errorEstimate: number;
  /** With a depth, how far the model may lie from 3D flow, relative. */
  modelError?: number;
  warnings: Warning[];
  timing: { partsMs: number; networkMs: number };
}

/** A design with all that its solve made. */
export interface SolvedNetwork {
  design: Design;
  layout: Layout;
  /** By body key. */
  plans: ReadonlyMap<string, PartPlan>;
  /** By task key. */
  cores: ReadonlyMap<string, CoreSolution>;
  /** By body key. */
  responses: ReadonlyMap<string, PartResponse>;
  solution: NetworkSolution;
}

/** Two features with too little straight channel between them for the flow to develop. */
export interface CloseJoint {
  /** A terminal of the joint, and the point midway between the two elements. */
  terminal: number;
  at: Point;
  /** The ids of the parts that hold the two features, and of any straights between them. */
  parts: string[];
  /** In µm: the straight length between the features, and how much more would mend the joint. */
  gap: number;
  extraLength: number;
  /** Its share of the estimate. */
  error: number;
}

export interface ErrorEstimate {
  /** A bound on the error of pressures and flows within the chosen model, relative to the largest of each. */
  total: number;
  /** How many significant digits that leaves. */
  digits: number;
  /** With a depth, how far the model may lie from 3D flow, relative. Otherwise 0. */
  model: number;
  /** Worst first. */
  closeJoints: CloseJoint[];
}

/** Starts the solves, and gives a promise for each. */
export type CoreSolver = (tasks: readonly CoreTask[]) => Promise<CoreSolution>[];
