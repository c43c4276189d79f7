import { layoutOf } from '../../design/layout.ts';
import { describeParameter, setParameter } from '../../design/parameters.ts';
import type { Design, Parameter } from '../../design/types.ts';
import type { ErrorEstimate, NetworkSolution } from '../../network/types.ts';
import { InputError } from '../../numerics/errors.ts';
import { throughflowOf } from '../panels/results/figures.ts';

export interface SweepRange {
  parameter: Parameter;
  from: number;
  to: number;
  count: number;
}

/** One value of the parameter. It has readings once solved, or a `fault` if it cannot be. */
export interface SweepStep {
  value: number;
  /** By the design's pumps, in SI. */
  pressures?: number[];
  flows?: number[];
  /** By the design's parts. */
  throughflows?: Float64Array;
  error?: number;
  fault?: string;
}

export interface SweepRun {
  design: Design;
  range: SweepRange;
  steps: readonly SweepStep[];
}

export type SolveVariant = (design: Design) => Promise<{ solution: NetworkSolution; estimate: ErrorEstimate }>;

/** A range that spans this factor or more is stepped in equal ratios. */
const LOG_SPAN = 20;
/** Variants under way at once, so that the pool has work for more than one worker. */
const LANES = 3;

export const isLogarithmic = ({ from, to }: SweepRange): boolean => from > 0 && to > 0 && Math.max(to / from, from / to) >= LOG_SPAN;

export function sweepValues(design: Design, range: SweepRange): number[] {
  const { parameter, from, to, count } = range;
  const { whole } = describeParameter(design, parameter);
  const values = Array.from({ length: count }, (_, i) => {
    const t = i / (count - 1);
    const value = isLogarithmic(range) ? from * (to / from) ** t : from + t * (to - from);
    return whole ? Math.round(value) : Number(value.toPrecision(12));
  });
  return [...new Set(values)];
}

/** Solves the design at each value, and reports each step as it ends. A value that is refused does not stop the rest. */
export async function runSweep(
  design: Design,
  range: SweepRange,
  solve: SolveVariant,
  onStep: (index: number, step: SweepStep) => void,
): Promise<void> {
  const waiting = sweepValues(design, range).entries();
  const lane = async (): Promise<void> => {
    for (const [index, value] of waiting) onStep(index, await solveStep(design, range.parameter, value, solve));
  };
  await Promise.all(Array.from({ length: LANES }, lane));
}

async function solveStep(design: Design, parameter: Parameter, value: number, solve: SolveVariant): Promise<SweepStep> {
  try {
    const variant = setParameter(design, parameter, value);
    const layout = layoutOf(variant);
    const { solution, estimate } = await solve(variant);
    const atPumps = (values: Float64Array): number[] =>
      Object.keys(design.boundary).map((name) => values[layout.terminalOf.get(name) ?? -1] ?? NaN);
    const byId = new Map(layout.parts.map((placed) => [placed.part.id, throughflowOf(layout, solution, placed)]));
    return {
      value,
      pressures: atPumps(solution.pressures),
      flows: atPumps(solution.flows),
      throughflows: Float64Array.from(design.parts, ({ id }) => byId.get(id) ?? NaN),
      error: estimate.total,
      fault: solution.failures[0]?.message,
    };
  } catch (error) {
    if (error instanceof InputError) return { value, fault: error.message };
    throw error;
  }
}
