import type { Point } from '../geometry/point.ts';
import type { Layout } from '../design/layout/types.ts';
import type { Design, Warning } from '../design/types.ts';
import type { CoreSolution, CoreTask, PartPlan, PartResponse } from '../stokes/types.ts';
import type { NodalSolver } from './circuit/nodal.ts';
import type { Pumping } from './circuit/sources.ts';

/** A pressure and a flow for each terminal of a layout, in SI. */
export interface ByTerminal {
  pressures: Float64Array;
  flows: Float64Array;
}

/**
 * A solved network, as plain data. Flows are positive into an element, whose basis flow k has the weight
 * flows[firstTerminal + k + 1].
 */
export interface NetworkSolution extends ByTerminal {
  /** For each element, the connected component that it is in. */
  components: Int32Array;
  /** Components without an answer, whose pressures and flows are NaN. */
  failures: { component: number; message: string; ports: string[] }[];
}

export interface PortReading {
  pressure: number;
  flow: number;
  /** At the far end of the port's tubing, where it has any. */
  pumpPressure?: number;
}

export interface ProbeReading {
  velocity: Point;
  pressure: number;
  /** With a depth: the size of the shear stress on the floor. */
  floorShear?: number;
}

/** The shear stress on a part's floor, in Pa, along the middle of its channels. */
export interface PartShear {
  /** Half of the floor lies across from a lower value, and half from a higher one. */
  floorShear: number;
  /** In µm: how wide the part is where it has that value. */
  width: number;
  highestFloorShear: number;
}

/** What `runnel solve --json` prints. */
export interface SolveReport {
  /** The errors bound each value's own, within the model. */
  ports: Record<string, PortReading & { pressureError: number; flowError: number }>;
  probes: ProbeReading[];
  /** By id, when asked for. */
  parts?: Record<string, PartShear>;
  errorEstimate: number;
  /** With a depth, how far the model may lie from 3D flow without inertia, relative. */
  modelError?: number;
  /** How much inertia could change the pressures and flows, relative. */
  inertiaError: number;
  warnings: Warning[];
  timing: { partsMs: number; networkMs: number };
}

/** A design with all that its solve made. */
export interface SolvedNetwork {
  design: Design;
  layout: Layout;
  /** By element key. */
  plans: ReadonlyMap<string, PartPlan>;
  /** By task key. */
  cores: ReadonlyMap<string, CoreSolution>;
  /** By element key. */
  responses: ReadonlyMap<string, PartResponse>;
  pumping: Pumping;
  solver: NodalSolver;
  solution: NetworkSolution;
}

/** The network alone, without the fields inside its elements. */
export type Circuit = Omit<SolvedNetwork, 'plans' | 'cores'>;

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

/**
 * What is relative here is so to the range of pressures, or the largest flow, in a connected component. The worst
 * component counts.
 */
export interface ErrorEstimate {
  /** A bound on each value's own error within the model. NaN in a component without an answer. */
  errors: ByTerminal;
  /** The largest of those, relative. */
  total: number;
  /** With a depth, how far the model may lie from 3D flow without inertia, relative. Otherwise 0. */
  model: number;
  /** How much inertia could change the answer, relative. */
  inertia: number;
  /** Without any flow there is nothing to make a claim about. */
  flowing: boolean;
  /** Worst first. */
  closeJoints: CloseJoint[];
}

/** Starts the solves, and gives a promise for each. */
export type CoreSolver = (tasks: readonly CoreTask[]) => Promise<CoreSolution>[];
