import { SPARSE_ROUNDING } from '../../numerics/sparse/cholesky.ts';
import { findCloseJoints } from './close-joints.ts';
import { spuriousFromInertia } from './inertia.ts';
import { facingsOf, spuriousFromJoints } from './joints.ts';
import { propagate } from './propagation.ts';
import { withTurbulence } from '../wording/regime.ts';
import { largestRelative, scalesOf, withRounding } from './scales.ts';
import { dropsWithin, spuriousFromElements, spuriousFromMisfits } from './spurious.ts';
import type { Circuit, ErrorEstimate, SolvedNetwork } from '../types.ts';

const sum = (a: Float64Array, b: Float64Array): Float64Array => a.map((value, i) => value + b[i]);

/**
 * How far a network's pressures and flows may lie from those of the whole device: in the same model, in 3D, and with
 * inertia.
 */
export function estimateError(network: SolvedNetwork, bound = propagate): ErrorEstimate {
  const { design, layout, solution } = network;
  const scales = scalesOf(layout, solution);
  const [facings, drops] = [facingsOf(network), dropsWithin(network)];
  const [joints, elements, model, inertia] = bound(network, scales, [
    spuriousFromJoints(layout, facings),
    sum(
      spuriousFromElements(network, drops, ({ error }) => error),
      spuriousFromMisfits(network),
    ),
    spuriousFromElements(network, drops, ({ modelError }) => modelError),
    spuriousFromInertia(design, layout, solution),
  ]);
  const errors = { pressures: sum(joints.pressures, elements.pressures), flows: sum(joints.flows, elements.flows) };
  return {
    errors: withRounding(errors, design, layout, solution, scales),
    total: SPARSE_ROUNDING + largestRelative(errors, scales),
    model: largestRelative(model, scales),
    inertia: withTurbulence(network, largestRelative(inertia, scales)),
    flowing: scales.largestFlow.some((flow) => flow > 0),
    closeJoints: findCloseJoints(network, scales, facings, largestRelative(joints, scales)),
  };
}

/**
 * The same figure as `estimateError` gives, for a solution that came from elsewhere. The circuit need only resemble the
 * device.
 */
export function estimateInertia(circuit: Circuit): number {
  const { design, layout, solution } = circuit;
  const scales = scalesOf(layout, solution);
  const [bounds] = propagate(circuit, scales, [spuriousFromInertia(design, layout, solution)]);
  return withTurbulence(circuit, largestRelative(bounds, scales));
}
