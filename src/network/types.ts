import type { Point } from '../geometry/point.ts';
import type { Warning } from '../design/types.ts';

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
  ports: Record<string, { pressure: number; flow: number }>;
  probes: ProbeReading[];
  errorEstimate: number;
  warnings: Warning[];
  timing: { partsMs: number; networkMs: number };
}
