import { layoutOf } from '../design/layout/layout.ts';
import { describeParameter, setParameter } from '../design/edits/parameters.ts';
import type { Design, Parameter } from '../design/types.ts';
import type { Dimension } from '../design/quantities/units.ts';
import { sharesOf, throughflowOf } from './readings/readings.ts';
import type { ByTerminal, ErrorEstimate, NetworkSolution } from '../network/types.ts';
import { InputError } from '../base/errors.ts';
import { endsOf } from './readings/outlets.ts';

export interface SweepRange {
  parameter: Parameter;
  from: number;
  to: number;
  count: number;
}

export interface SweepReadings {
  /** By the design's pumps, in SI. Shares are in per cent. */
  pressures: number[];
  flows: number[];
  shares: number[];
  /** By the design's parts. */
  throughflows: Float64Array;
}

/** One value of the parameter. It has readings once solved, or a `fault` if it cannot be. */
export interface SweepStep extends Partial<SweepReadings> {
  value: number;
  errors?: SweepReadings;
  /** By the design's pumps. */
  outlets?: boolean[];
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

export const isLogarithmic = ({ from, to }: SweepRange): boolean =>
  from > 0 && to > 0 && Math.max(to / from, from / to) >= LOG_SPAN;

/** Undefined once the design has lost the parameter. */
export function dimensionIn(design: Design, parameter: Parameter): Dimension | undefined {
  try {
    return describeParameter(design, parameter).dimension;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** Whether a run's numbers are still of the design's kind: not after a switch of model, or of the swept pump's kind. */
export function runFits({ design: swept, range: { parameter } }: SweepRun, design: Design): boolean {
  const dimension = dimensionIn(design, parameter);
  return (
    (swept.depth === undefined) === (design.depth === undefined) &&
    (!dimension || dimension === dimensionIn(swept, parameter))
  );
}

export function sweepValues(design: Design, range: SweepRange): number[] {
  const { parameter, from, to, count } = range;
  const { whole } = describeParameter(design, parameter);
  const values = Array.from({ length: count }, (_, i) => {
    const t = i / (count - 1);
    const value = isLogarithmic(range) ? from * (to / from) ** t : from + t * (to - from);
    return whole ? Math.round(value) : Number(value.toPrecision(14));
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
    const pumped = Object.keys(design.boundary).map((name) => layout.terminalOf.get(name) ?? -1);
    const atPumps = (values: Float64Array): number[] => pumped.map((terminal) => values[terminal] ?? NaN);
    const shares = sharesOf(variant, layout, solution, estimate.errors);
    const outlets = new Set(
      endsOf(variant, layout, solution, estimate.errors).flatMap(({ terminal, isOutlet }) =>
        isOutlet ? [terminal] : [],
      ),
    );
    const placed = new Map(layout.parts.map((each) => [each.part.id, each]));
    const read = (values: ByTerminal, ofShares: Float64Array): SweepReadings => ({
      pressures: atPumps(values.pressures),
      flows: atPumps(values.flows),
      shares: atPumps(ofShares),
      throughflows: Float64Array.from(design.parts, ({ id }) =>
        placed.has(id) ? throughflowOf(layout, values, placed.get(id)!) : NaN,
      ),
    });
    return {
      value,
      ...read(solution, shares.values),
      errors: read(estimate.errors, shares.errors),
      outlets: pumped.map((terminal) => outlets.has(terminal)),
      fault: solution.failures[0]?.message,
    };
  } catch (error) {
    if (error instanceof InputError) return { value, fault: error.message };
    throw error;
  }
}
