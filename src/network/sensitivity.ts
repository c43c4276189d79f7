import { conductanceOf } from './conductance.ts';
import { tubingResistance } from './pumps.ts';
import { oppositeOf, type Runs, runsOf } from './runs.ts';
import type { SolvedNetwork } from './types.ts';

/** How many junctions deep the resistance beyond a port is followed. */
const JUNCTIONS_FOLLOWED = 2;

/**
 * How much a spurious pressure inside an element matters. All is for unit viscosity.
 * It shifts pressures by at most its own size, and flows by its size over the resistance of the loop that it drives.
 */
export interface Sensitivity {
  /** By terminal, and numbered by one. Elements in series share a branch, along which errors add up; a junction has one for each port. */
  branch: Int32Array;
  /** By element: the relative error of pressures or flows, whichever is larger, for a unit spurious pressure. */
  local: Float64Array;
  /** By piece: the power that it dissipates. */
  power: Float64Array;
}

export function sensitivityOf(network: SolvedNetwork): Sensitivity {
  const { layout, solution } = network;
  const conductances = portConductances(network);
  const resistances = Float64Array.from(layout.elements, ({ body, firstTerminal }) =>
    body.ports.length === 2 ? 1 / conductances[firstTerminal] : NaN,
  );
  const runs = runsOf(layout, resistances);
  const beyond = resistancesBeyond(network, runs, conductances);
  const { pressureRange, largestFlow, power } = scalesOf(network);
  const branch = layout.mates.map((_, terminal) => terminal);
  const local = new Float64Array(layout.elements.length);
  layout.elements.forEach(({ body, firstTerminal }, element) => {
    let loop = Infinity;
    for (let terminal = firstTerminal; terminal < firstTerminal + body.ports.length; terminal++) {
      // Round a loop, both directions meet the same elements, so they are not added.
      loop = Math.min(loop, Math.max(beyond[terminal], resistanceInto(network, terminal, conductances, beyond)));
    }
    const piece = solution.pieces[element];
    if (body.ports.length === 2)
      branch.fill(Math.min(runs.last[firstTerminal], runs.last[firstTerminal + 1]), firstTerminal, firstTerminal + 2);
    local[element] = power[piece] > 0 ? 1 / Math.min(pressureRange[piece], loop * largestFlow[piece]) : 0;
  });
  return { branch, local, power };
}

/** By terminal: the inflow for a unit pressure, with the element's other ports at zero. */
function portConductances({ layout, responses }: SolvedNetwork): Float64Array {
  const conductances = new Float64Array(layout.terminals.length).fill(NaN);
  for (const { body, firstTerminal } of layout.elements) {
    const response = responses.get(body.key);
    if (!response) continue;
    const block = conductanceOf(response);
    for (let port = 0; port < body.ports.length; port++) conductances[firstTerminal + port] = block[port * (body.ports.length + 1)];
  }
  return conductances;
}

function resistanceInto({ layout }: SolvedNetwork, terminal: number, conductances: Float64Array, beyond: Float64Array): number {
  const { body, firstTerminal } = layout.elements[layout.terminals[terminal].element];
  if (body.ports.length === 2) return 1 / conductances[terminal] + beyond[oppositeOf(layout, terminal)];
  let onward = 0;
  for (let other = firstTerminal; other < firstTerminal + body.ports.length; other++) if (other !== terminal) onward += 1 / beyond[other];
  return 1 / conductances[terminal] + 1 / onward;
}

/** By terminal: the resistance that an outflow meets, when all that lies further off is short-circuited. */
function resistancesBeyond(network: SolvedNetwork, { last, total }: Runs, conductances: Float64Array): Float64Array {
  const { design, layout } = network;
  const outside = new Float64Array(last.length).fill(Infinity);
  for (const [name, pump] of Object.entries(design.boundary)) {
    const terminal = layout.terminalOf.get(name);
    if (terminal !== undefined && 'pressure' in pump) outside[terminal] = pump.tubing ? tubingResistance(pump.tubing) : 0;
  }
  let beyond = total.map((sum, terminal) => sum + (layout.mates[last[terminal]] < 0 ? outside[last[terminal]] : 0));
  for (let depth = 0; depth < JUNCTIONS_FOLLOWED; depth++) {
    const known = beyond;
    beyond = total.map((sum, terminal) => {
      const junction = layout.mates[last[terminal]];
      return junction < 0 ? known[terminal] : sum + resistanceInto(network, junction, conductances, known);
    });
  }
  return beyond;
}

/** By piece. NaN for a piece without an answer. */
function scalesOf({ design, layout, solution }: SolvedNetwork): Record<'pressureRange' | 'largestFlow' | 'power', Float64Array> {
  const { pressures, flows, pieces } = solution;
  const count = pieces.reduce((most, piece) => Math.max(most, piece + 1), 0);
  const lowest = new Float64Array(count).fill(Infinity);
  const highest = new Float64Array(count).fill(-Infinity);
  const largestFlow = new Float64Array(count);
  const power = new Float64Array(count);
  layout.elements.forEach(({ body, firstTerminal }, element) => {
    const piece = pieces[element];
    for (let terminal = firstTerminal; terminal < firstTerminal + body.ports.length; terminal++) {
      lowest[piece] = Math.min(lowest[piece], pressures[terminal]);
      highest[piece] = Math.max(highest[piece], pressures[terminal]);
      largestFlow[piece] = Math.max(largestFlow[piece], Math.abs(flows[terminal]));
      power[piece] += ((pressures[terminal] - pressures[firstTerminal]) * flows[terminal]) / design.fluid.viscosity;
    }
  });
  return { pressureRange: highest.map((top, piece) => (top - lowest[piece]) / design.fluid.viscosity), largestFlow, power };
}
