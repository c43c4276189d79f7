import { pumpAt } from '../../design/pumps.ts';
import type { Layout } from '../../design/layout/types.ts';
import { SPARSE_ROUNDING } from '../../numerics/sparse/cholesky.ts';
import type { Design } from '../../design/types.ts';
import { componentsOf } from '../circuit/components.ts';
import type { ByTerminal, NetworkSolution } from '../types.ts';

/** By connected component, in SI: what relative errors are relative to. NaN for a component without an answer. */
export interface Scales {
  pressureRange: Float64Array;
  largestFlow: Float64Array;
  /** The power that the flow dissipates. */
  power: Float64Array;
  componentAt(terminal: number): number;
}

export function scalesOf(layout: Layout, { pressures, flows, components }: NetworkSolution): Scales {
  const { count } = componentsOf(layout);
  const lowest = new Float64Array(count).fill(Infinity);
  const highest = new Float64Array(count).fill(-Infinity);
  const largestFlow = new Float64Array(count);
  const power = new Float64Array(count);
  layout.elements.forEach(({ body, firstTerminal }, element) => {
    const component = components[element];
    for (let terminal = firstTerminal; terminal < firstTerminal + body.ports.length; terminal++) {
      lowest[component] = Math.min(lowest[component], pressures[terminal]);
      highest[component] = Math.max(highest[component], pressures[terminal]);
      largestFlow[component] = Math.max(largestFlow[component], Math.abs(flows[terminal]));
      power[component] += (pressures[terminal] - pressures[firstTerminal]) * flows[terminal];
    }
  });
  const componentAt = (terminal: number): number => components[layout.terminals[terminal].element];
  return { pressureRange: highest.map((top, component) => top - lowest[component]), largestFlow, power, componentAt };
}

/**
 * The largest of some changes, relative to the scales of its component. Components where nothing flows do not count.
 */
export function largestRelative(
  { pressures, flows }: ByTerminal,
  { pressureRange, largestFlow, componentAt }: Scales,
): number {
  let largest = 0;
  for (let terminal = 0; terminal < flows.length; terminal++) {
    const component = componentAt(terminal);
    if (!(largestFlow[component] > 0)) continue;
    largest = Math.max(
      largest,
      flows[terminal] / largestFlow[component],
      pressures[terminal] / pressureRange[component] || 0,
    );
  }
  return largest;
}

/** The same relative error for every value of a component. */
export function evenErrors(
  relative: ArrayLike<number>,
  { pressureRange, largestFlow, componentAt }: Scales,
  terminals: number,
): ByTerminal {
  const share = (scale: Float64Array): Float64Array =>
    new Float64Array(terminals).map((_, terminal) => relative[componentAt(terminal)] * scale[componentAt(terminal)]);
  return { pressures: share(pressureRange), flows: share(largestFlow) };
}

/**
 * Adds the rounding of the solve to some errors. What a pump or a closed port sets has only the rounding of its own
 * value.
 */
export function withRounding(
  errors: ByTerminal,
  design: Design,
  layout: Layout,
  solution: NetworkSolution,
  scales: Scales,
): ByTerminal {
  const { pressureRange, largestFlow, componentAt } = scales;
  const own = (value: number): number => 2 * Number.EPSILON * Math.abs(value);
  const pressures = errors.pressures.map(
    (error, t) => error + SPARSE_ROUNDING * pressureRange[componentAt(t)] + own(solution.pressures[t]),
  );
  const flows = errors.flows.map((error, t) => error + SPARSE_ROUNDING * largestFlow[componentAt(t)]);
  layout.mates.forEach((mate, terminal) => {
    if (mate >= 0) return;
    const { name } = layout.terminals[terminal];
    const pump = pumpAt(design, name);
    if (!pump || pump.kind === 'flow') flows[terminal] = own(solution.flows[terminal]);
    else if (!pump.tubing) pressures[terminal] = own(solution.pressures[terminal]);
  });
  return { pressures, flows };
}
