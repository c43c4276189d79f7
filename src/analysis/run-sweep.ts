import { InputError } from '../base/errors.ts';
import type { Design } from '../design/types.ts';
import type { ByTerminal, CoreSolver } from '../network/types.ts';
import { Evaluator, type ParameterValue } from './evaluate.ts';
import { endsOf } from './readings/outlets.ts';
import { sharesOf, throughflowOf } from './readings/readings.ts';
import { type SweepRange, type SweepReadings, type SweepStep, sweepValues } from './sweep.ts';

/** Values under way at once, so that the pool has work for more than one worker. */
const LANES = 3;

/**
 * Solves the design at each value, and reports each step as it ends. A value that is refused does not stop the rest.
 */
export async function runSweep(
  design: Design,
  range: SweepRange,
  solveCores: CoreSolver,
  onStep: (index: number, step: SweepStep) => void,
): Promise<void> {
  const evaluator = new Evaluator(design, solveCores);
  const waiting = sweepValues(design, range).entries();
  const lane = async (): Promise<void> => {
    for (const [index, value] of waiting)
      onStep(index, await solveStep(design, evaluator, { parameter: range.parameter, value }));
  };
  await Promise.all(Array.from({ length: LANES }, lane));
}

async function solveStep(design: Design, evaluator: Evaluator, setting: ParameterValue): Promise<SweepStep> {
  const { value } = setting;
  try {
    const { network, estimate } = await evaluator.at([setting]);
    const { design: variant, layout, solution } = network;
    const pumped = Object.keys(design.boundary).map((name) => layout.terminalOf.get(name) ?? -1);
    const atPumps = (values: Float64Array): number[] => pumped.map((terminal) => values[terminal] ?? NaN);
    const shares = sharesOf(layout, solution, estimate.errors);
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
    };
  } catch (error) {
    if (error instanceof InputError) return { value, fault: error.message };
    throw error;
  }
}
