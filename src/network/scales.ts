import type { Layout } from '../design/layout-types.ts';
import { SPARSE_ROUNDING } from '../numerics/sparse/cholesky.ts';
import type { Design } from '../design/types.ts';
import { piecesOf } from './pieces.ts';
import type { ByTerminal, NetworkSolution } from './types.ts';

/** By connected piece, in SI: what relative errors are relative to. NaN for a piece without an answer. */
export interface Scales {
  pressureRange: Float64Array;
  largestFlow: Float64Array;
  /** The power that the flow dissipates. */
  power: Float64Array;
  pieceAt(terminal: number): number;
}

export function scalesOf(layout: Layout, { pressures, flows, pieces }: NetworkSolution): Scales {
  const { count } = piecesOf(layout);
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
      power[piece] += (pressures[terminal] - pressures[firstTerminal]) * flows[terminal];
    }
  });
  const pieceAt = (terminal: number): number => pieces[layout.terminals[terminal].element];
  return { pressureRange: highest.map((top, piece) => top - lowest[piece]), largestFlow, power, pieceAt };
}

/** The largest of some changes, relative to the scales of its piece. Pieces where nothing flows do not count. */
export function largestRelative({ pressures, flows }: ByTerminal, { pressureRange, largestFlow, pieceAt }: Scales): number {
  let largest = 0;
  for (let terminal = 0; terminal < flows.length; terminal++) {
    const piece = pieceAt(terminal);
    if (!(largestFlow[piece] > 0)) continue;
    largest = Math.max(largest, flows[terminal] / largestFlow[piece], pressures[terminal] / pressureRange[piece] || 0);
  }
  return largest;
}

/** The same relative error for every value of a piece. */
export function evenErrors(relative: ArrayLike<number>, { pressureRange, largestFlow, pieceAt }: Scales, terminals: number): ByTerminal {
  const share = (scale: Float64Array): Float64Array =>
    new Float64Array(terminals).map((_, terminal) => relative[pieceAt(terminal)] * scale[pieceAt(terminal)]);
  return { pressures: share(pressureRange), flows: share(largestFlow) };
}

/** Adds the rounding of the solve to some errors. What a pump or a closed port sets has only the rounding of its own value. */
export function withRounding(errors: ByTerminal, design: Design, layout: Layout, solution: NetworkSolution, scales: Scales): ByTerminal {
  const { pressureRange, largestFlow, pieceAt } = scales;
  const own = (value: number): number => 2 * Number.EPSILON * Math.abs(value);
  const pressures = errors.pressures.map((error, t) => error + SPARSE_ROUNDING * pressureRange[pieceAt(t)] + own(solution.pressures[t]));
  const flows = errors.flows.map((error, t) => error + SPARSE_ROUNDING * largestFlow[pieceAt(t)]);
  layout.mates.forEach((mate, terminal) => {
    if (mate >= 0) return;
    const { name } = layout.terminals[terminal];
    const pump = Object.hasOwn(design.boundary, name) ? design.boundary[name] : undefined;
    if (!pump || 'flow' in pump) flows[terminal] = own(solution.flows[terminal]);
    else if (!pump.tubing) pressures[terminal] = own(solution.pressures[terminal]);
  });
  return { pressures, flows };
}
