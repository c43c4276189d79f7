import type { Layout } from '../design/layout-types.ts';
import type { Design } from '../design/types.ts';
import { SparseCholesky } from '../numerics/sparse/cholesky.ts';
import type { PartResponse } from '../stokes/types.ts';
import { addInflows, type Blocks, blocksOf } from './blocks.ts';
import { type Pieces, piecesOf } from './pieces.ts';
import { type Condition, type Pumping, pumpingOf } from './pumps.ts';
import type { NetworkSolution } from './types.ts';

/** The solve is refined until rounding leaves about this relative error in the flows. */
export const NETWORK_ROUNDING = 1e-13;
const MOST_REFINEMENTS = 4;

/** The equations for one arrangement of pumps, whatever their values. */
interface System {
  arrangement: string;
  /** By terminal. Both sides of a joint have the same unknown pressure; −1 where it is given, or nothing flows. */
  unknowns: Int32Array;
  size: number;
  factor: SparseCholesky;
}

/** By terminal: pressures less their piece's base, and flows times the viscosity. */
interface State {
  pressures: Float64Array;
  flows: Float64Array;
}

const isHeld = ({ pressure, resistance }: Condition): boolean => pressure !== undefined && resistance === 0;

/**
 * Solves for the pressure at every joint and open port, from the balance of flows there.
 * Changed pump values or viscosity reuse the factorisation. A piece with an element that has no response gets NaN.
 */
export class NodalSolver {
  private readonly pieces: Pieces;
  private readonly blocks: Blocks;
  private system?: System;

  constructor(
    private readonly layout: Layout,
    responses: ReadonlyMap<string, PartResponse>,
  ) {
    this.pieces = piecesOf(layout);
    this.blocks = blocksOf(layout, responses, this.pieces);
  }

  solve(design: Pick<Design, 'boundary' | 'fluid' | 'depth'>): NetworkSolution {
    const { viscosity } = design.fluid;
    const pumping = pumpingOf(design, this.layout, this.pieces);
    const conditions = pumping.conditions.filter(({ piece }) => !Number.isNaN(this.blocks.stiffest[piece]));
    const system = this.systemFor(conditions);
    const state = this.firstSolve(system, conditions, viscosity);
    this.refine(system, conditions, viscosity, state);
    this.finish(state, { ...pumping, conditions }, viscosity);
    return { ...state, pieces: this.pieces.of.slice(), failures: pumping.failures };
  }

  private systemFor(conditions: readonly Condition[]): System {
    const arrangement = conditions.map((each) => `${each.terminal} ${isHeld(each)} ${each.resistance}`).join();
    if (this.system?.arrangement === arrangement) return this.system;
    const { starts, entryStarts, entries } = this.blocks;
    const { unknowns, size } = this.numberUnknowns(conditions);
    const diagonal = new Float64Array(size);
    for (const { terminal, resistance } of conditions) if (resistance) diagonal[unknowns[terminal]] = 1 / resistance;
    this.system = { arrangement, unknowns, size, factor: new SparseCholesky({ starts, unknowns, entryStarts, entries, diagonal }) };
    return this.system;
  }

  private numberUnknowns(conditions: readonly Condition[]): { unknowns: Int32Array; size: number } {
    const { mates } = this.layout;
    const { starts } = this.blocks;
    const pieceOf = this.pieces.of;
    const pumped = new Uint8Array(this.pieces.count);
    const unknowns = new Int32Array(mates.length);
    for (const condition of conditions) {
      pumped[condition.piece] = 1;
      if (isHeld(condition)) unknowns[condition.terminal] = -1;
    }
    let size = 0;
    for (let element = 0; element < pieceOf.length; element++) {
      const end = starts[element + 1];
      if (!pumped[pieceOf[element]]) unknowns.fill(-1, starts[element], end);
      for (let terminal = starts[element]; terminal < end; terminal++) {
        const mate = mates[terminal];
        if (unknowns[terminal] === 0) unknowns[terminal] = mate >= 0 && mate < terminal ? unknowns[mate] : size++;
      }
    }
    return { unknowns, size };
  }

  private firstSolve({ unknowns, size, factor }: System, conditions: readonly Condition[], viscosity: number): State {
    const { starts, entryStarts, entries } = this.blocks;
    const state = { pressures: new Float64Array(unknowns.length), flows: new Float64Array(unknowns.length) };
    const values = new Float64Array(size);
    for (const { terminal, pressure, resistance, flow } of conditions) {
      if (pressure === undefined) values[unknowns[terminal]] += viscosity * flow!;
      else if (resistance) values[unknowns[terminal]] += pressure / resistance;
      else {
        const { element } = this.layout.terminals[terminal];
        const [first, end] = [starts[element], starts[element + 1]];
        const row = entryStarts[element] + (terminal - first) * (end - first) - first;
        for (let other = first; other < end; other++) if (unknowns[other] >= 0) values[unknowns[other]] -= entries[row + other] * pressure;
        state.pressures[terminal] = pressure;
      }
    }
    factor.solve(values);
    spread(values, unknowns, state.pressures);
    addInflows(this.blocks, state.pressures, state.flows);
    return state;
  }

  /**
   * A wide, short channel's flow is a huge conductance times a tiny difference of pressures, which their rounding spoils.
   * Each correction's flows are added to the flows, never worked out again from the summed pressures, so they keep their digits.
   */
  private refine({ unknowns, size, factor }: System, conditions: readonly Condition[], viscosity: number, state: State): void {
    const allowed = this.allowedSteps(conditions, state);
    const inflows = conditions.map(({ terminal, pressure, resistance, flow }) =>
      resistance ? (pressure! - state.pressures[terminal]) / resistance : viscosity * (flow ?? 0),
    );
    let steps = state.pressures;
    for (let round = 0; round < MOST_REFINEMENTS && this.largestByPiece(steps).some((step, piece) => step > allowed[piece]); round++) {
      const values = new Float64Array(size);
      for (let terminal = 0; terminal < unknowns.length; terminal++) {
        if (unknowns[terminal] >= 0) values[unknowns[terminal]] -= state.flows[terminal];
      }
      conditions.forEach(({ terminal }, i) => {
        if (unknowns[terminal] >= 0) values[unknowns[terminal]] += inflows[i];
      });
      factor.solve(values);
      steps = spread(values, unknowns, new Float64Array(unknowns.length));
      addInflows(this.blocks, steps, state.flows);
      for (let terminal = 0; terminal < steps.length; terminal++) state.pressures[terminal] += steps[terminal];
      conditions.forEach(({ terminal, resistance }, i) => {
        if (resistance) inflows[i] -= steps[terminal] / resistance;
      });
    }
  }

  /** By piece: the size of a pressure whose rounding, across the stiffest element, no longer shows in the flow of the softest. */
  private allowedSteps(conditions: readonly Condition[], state: State): Float64Array {
    const stiffest = this.blocks.stiffest.slice();
    const softest = this.blocks.softest.slice();
    const pumped = new Float64Array(this.pieces.count);
    const highest = new Float64Array(this.pieces.count);
    for (const { terminal, piece, resistance, pressure } of conditions) {
      pumped[piece] = Math.max(pumped[piece], Math.abs(state.flows[terminal]));
      highest[piece] = Math.max(highest[piece], Math.abs(pressure ?? state.pressures[terminal]));
      if (!resistance) continue;
      stiffest[piece] = Math.max(stiffest[piece], 1 / resistance);
      softest[piece] = Math.min(softest[piece], 1 / resistance);
    }
    return pumped.map((flow, piece) => (NETWORK_ROUNDING * Math.min(flow, softest[piece] * highest[piece])) / (Number.EPSILON * stiffest[piece]));
  }

  /** By piece, from two terminals of each element, which are enough to judge a size by. */
  private largestByPiece(values: Float64Array): Float64Array {
    const { starts } = this.blocks;
    const pieceOf = this.pieces.of;
    const largest = new Float64Array(this.pieces.count);
    for (let element = 0; element < pieceOf.length; element++) {
      const size = Math.abs(values[starts[element]]) + Math.abs(values[starts[element + 1] - 1]);
      if (size > largest[pieceOf[element]]) largest[pieceOf[element]] = size;
    }
    return largest;
  }

  /** Brings the state to SI, and makes exact what is known exactly: joints, closed ports and the pumps' own values. */
  private finish({ pressures, flows }: State, { conditions, bases, failures }: Pumping, viscosity: number): void {
    const { mates } = this.layout;
    const { starts, stiffest } = this.blocks;
    const pieceOf = this.pieces.of;
    const fluidity = 1 / viscosity;
    const pumpFlows = conditions.map(({ terminal, flow }) => flow ?? flows[terminal] * fluidity);
    const levels = bases.map((base, piece) => (Number.isNaN(stiffest[piece]) ? NaN : base));
    for (const { piece } of failures) levels[piece] = NaN;
    for (let element = 0; element < pieceOf.length; element++) {
      const level = levels[pieceOf[element]];
      const end = starts[element + 1];
      for (let terminal = starts[element]; terminal < end; terminal++) {
        const mate = mates[terminal];
        pressures[terminal] += level;
        flows[terminal] = mate < 0 ? 0 : mate < terminal ? 0 - flows[mate] : flows[terminal] * fluidity;
      }
      if (Number.isNaN(level)) flows.fill(NaN, starts[element], end);
    }
    conditions.forEach(({ terminal, portPressure }, i) => {
      flows[terminal] = pumpFlows[i];
      pressures[terminal] = portPressure ?? pressures[terminal];
    });
  }
}

function spread(values: Float64Array, unknowns: Int32Array, byTerminal: Float64Array): Float64Array {
  for (let terminal = 0; terminal < unknowns.length; terminal++) if (unknowns[terminal] >= 0) byTerminal[terminal] = values[unknowns[terminal]];
  return byTerminal;
}
