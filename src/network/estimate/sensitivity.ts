import { conductanceOf } from '../circuit/conductance.ts';
import { oppositeOf, type Runs, runsOf } from '../circuit/runs.ts';
import type { Scales } from './scales.ts';
import type { Circuit } from '../types.ts';

/** How many junctions deep the resistance beyond a port is followed. */
const JUNCTIONS_FOLLOWED = 2;

/**
 * By terminal, without a solve: the relative error of pressures or flows, whichever is larger, for a spurious pressure
 * of 1 Pa there.
 * It shifts pressures by at most its own size, and flows by its size over the resistance of the loop that it drives.
 */
export function sensitivityOf(network: Circuit, { pressureRange, largestFlow, componentAt }: Scales): Float64Array {
  const { design, layout } = network;
  const conductances = portConductances(network);
  const resistances = Float64Array.from(layout.elements, ({ body, firstTerminal }) =>
    body.ports.length === 2 ? 1 / conductances[firstTerminal] : NaN,
  );
  const beyond = resistancesBeyond(network, runsOf(layout, resistances), conductances);
  return beyond.map((outward, terminal) => {
    const component = componentAt(terminal);
    // Round a loop, both directions meet the same elements, so they are not added.
    const loop = design.fluid.viscosity * Math.max(outward, resistanceInto(network, terminal, conductances, beyond));
    return largestFlow[component] > 0 ? 1 / Math.min(pressureRange[component], loop * largestFlow[component]) : 0;
  });
}

/** By terminal: the inflow for a unit pressure and viscosity, with the element's other ports at zero. */
export function portConductances({ layout, responses }: Circuit): Float64Array {
  const conductances = new Float64Array(layout.terminals.length).fill(NaN);
  for (const { body, key, firstTerminal } of layout.elements) {
    const response = responses.get(key);
    if (!response) continue;
    const block = conductanceOf(response);
    for (let port = 0; port < body.ports.length; port++)
      conductances[firstTerminal + port] = block[port * (body.ports.length + 1)];
  }
  return conductances;
}

function resistanceInto(
  { layout }: Circuit,
  terminal: number,
  conductances: Float64Array,
  beyond: Float64Array,
): number {
  const { body, firstTerminal } = layout.elements[layout.terminals[terminal].element];
  if (body.ports.length === 2) return 1 / conductances[terminal] + beyond[oppositeOf(layout, terminal)];
  let onward = 0;
  for (let other = firstTerminal; other < firstTerminal + body.ports.length; other++)
    if (other !== terminal) onward += 1 / beyond[other];
  return 1 / conductances[terminal] + 1 / onward;
}

/** By terminal: the resistance that an outflow meets, when all that lies further off is short-circuited. */
function resistancesBeyond(network: Circuit, { last, total }: Runs, conductances: Float64Array): Float64Array {
  const { layout, pumping } = network;
  const outside = new Float64Array(last.length).fill(Infinity);
  for (const source of pumping.sources) if (source.kind === 'pressure') outside[source.terminal] = source.resistance;
  let beyond = total.map((sum, terminal) => sum + (layout.mates[last[terminal]] < 0 ? outside[last[terminal]] : 0));
  for (let level = 0; level < JUNCTIONS_FOLLOWED; level++) {
    const known = beyond;
    beyond = total.map((sum, terminal) => {
      const junction = layout.mates[last[terminal]];
      return junction < 0 ? known[terminal] : sum + resistanceInto(network, junction, conductances, known);
    });
  }
  return beyond;
}
