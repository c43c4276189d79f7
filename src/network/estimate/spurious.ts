// The spurious pressures, in Pa by terminal, that stand for the errors of the elements and of how they meet.
import { depthAt } from '../../design/layout/depth.ts';
import { ductResistance, METRES_PER_MICRON } from '../../stokes/duct/duct.ts';
import type { PartResponse } from '../../stokes/types.ts';
import { middleWeightsOf } from '../circuit/conductance.ts';
import { misfitAt } from './joints.ts';
import type { SolvedNetwork } from '../types.ts';

/** The pressure drop along as much channel as it is wide. */
const dropOverWidth = ({ design }: SolvedNetwork, width: number, depth: number | undefined, flow: number): number =>
  design.fluid.viscosity * ductResistance(width, depth) * width * METRES_PER_MICRON * Math.abs(flow);

/**
 * By terminal: the pressure that its element's relative error applies to. That is the drop between the port and the
 * element's middle.
 * A port without flow has none, but still feels the error of the flow that passes its mouth.
 */
export function dropsWithin(network: SolvedNetwork): Float64Array {
  const { layout, responses, solution } = network;
  const { pressures, flows } = solution;
  const drops = new Float64Array(pressures.length);
  for (const { body, key, depth, firstTerminal } of layout.elements) {
    const response = responses.get(key);
    if (!response || Number.isNaN(pressures[firstTerminal])) continue;
    const rise = (port: number): number => pressures[firstTerminal + port] - pressures[firstTerminal];
    const middle = middleWeightsOf(response).reduce((sum, weight, port) => sum + weight * rise(port), 0);
    let [largest, inflow, widest] = [0, 0, 0];
    body.ports.forEach(({ width }, port) => {
      drops[firstTerminal + port] = Math.abs(rise(port) - middle);
      largest = Math.max(largest, drops[firstTerminal + port]);
      inflow += Math.max(0, flows[firstTerminal + port]);
      widest = Math.max(widest, width);
    });
    if (body.ports.length === 2) continue;
    const passing = Math.min(largest, dropOverWidth(network, widest, depth, inflow));
    body.ports.forEach((_, port) => (drops[firstTerminal + port] = Math.max(drops[firstTerminal + port], passing)));
  }
  return drops;
}

/** `errorOf` gives an element's relative error. */
export function spuriousFromElements(
  network: SolvedNetwork,
  drops: Float64Array,
  errorOf: (response: PartResponse) => number,
): Float64Array {
  const spurious = new Float64Array(drops.length);
  for (const { body, key, firstTerminal } of network.layout.elements) {
    const response = network.responses.get(key);
    const error = response ? errorOf(response) : 0;
    for (let terminal = firstTerminal; terminal < firstTerminal + body.ports.length; terminal++)
      spurious[terminal] = error * drops[terminal];
  }
  return spurious;
}

/**
 * Ports join within a tolerance. What they miss each other by counts as that much channel, left out or counted twice.
 */
export function spuriousFromMisfits(network: SolvedNetwork): Float64Array {
  const { layout, solution } = network;
  return solution.flows.map((flow, terminal) => {
    const misfit = layout.mates[terminal] > terminal ? misfitAt(layout, terminal) : 0;
    return misfit < Number.EPSILON
      ? 0
      : misfit * dropOverWidth(network, layout.terminals[terminal].width, depthAt(layout, terminal), flow || 0);
  });
}
