import type { Layout } from '../design/layout/types.ts';
import type { Design } from '../design/types.ts';
import type { Placement } from '../geometry/placement.ts';
import type { CoreSolution, PartPlan } from '../stokes/types.ts';
import { coreOf } from './plans.ts';
import type { ByTerminal, ErrorEstimate, NetworkSolution, SolvedNetwork } from './types.ts';

/** The flow in one solved region: a mix of its basis flows. */
export interface RegionFlow {
  plan: PartPlan;
  core: CoreSolution | null;
  placement: Placement;
  weights: ArrayLike<number>;
  /** At port 0. */
  pressure: number;
  /** Of the basis flows, relative. */
  error: number;
  /** Bounds on the errors of `weights`, where they are wanted. */
  weightErrors?: ArrayLike<number>;
}

/** A solved design as sampling needs it, whether it was solved by parts or as a whole. */
export interface FlowField {
  design: Design;
  layout: Layout;
  solution: NetworkSolution;
  /** The flow that fills an element: null where the fluid rests, undefined where it is not known. */
  flowIn(element: number): RegionFlow | null | undefined;
}

export function fieldOf(
  { design, layout, plans, cores, responses, solution }: SolvedNetwork,
  errors?: ByTerminal,
): FlowField {
  const flowIn = (element: number): RegionFlow | undefined => {
    const { body, key, placement, firstTerminal } = layout.elements[element];
    const plan = plans.get(key);
    const core = plan && coreOf(plan, cores);
    if (!plan || core === undefined) return undefined;
    const [weights, weightErrors] = [solution, errors].map((each) =>
      each?.flows.subarray(firstTerminal + 1, firstTerminal + body.ports.length),
    );
    const { error } = responses.get(key)!;
    return {
      plan,
      core,
      placement,
      weights: weights!,
      pressure: solution.pressures[firstTerminal],
      error,
      weightErrors,
    };
  };
  return { design, layout, solution, flowIn };
}

/** A solved design with the errors of its terminals' values. */
export interface BoundedField extends FlowField {
  errors: ByTerminal;
}

export const boundedField = (network: SolvedNetwork, { errors }: ErrorEstimate): BoundedField => ({
  ...fieldOf(network, errors),
  errors,
});
