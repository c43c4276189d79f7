import type { Layout } from '../design/layout-types.ts';
import { mix } from '../geometry/point.ts';
import { SPARSE_ROUNDING } from '../numerics/sparse/cholesky.ts';
import { ductResistance, METRES_PER_MICRON } from '../stokes/duct.ts';
import { digitsOf } from './digits.ts';
import { type Facing, facingsOf, type JointError, jointError, misfitAt } from './joints.ts';
import { oppositeOf } from './runs.ts';
import { type Sensitivity, sensitivityOf } from './sensitivity.ts';
import type { CloseJoint, ErrorEstimate, SolvedNetwork } from './types.ts';

/** Lengths that mend a joint are given in steps of this many widths. */
const MENDING_STEP = 0.25;

/** Sums spurious pressures and powers into a relative error. */
class ErrorSum {
  private readonly byBranch: Float64Array;
  private readonly byPiece: Float64Array;

  constructor(
    private readonly sensitivity: Sensitivity,
    private readonly network: SolvedNetwork,
  ) {
    this.byBranch = new Float64Array(sensitivity.branch.length);
    this.byPiece = new Float64Array(sensitivity.power.length);
  }

  /** Returns the relative error that this one would make alone. */
  add(terminal: number, pressure: number, power: number): number {
    const { branch, local, power: powers } = this.sensitivity;
    const { element } = this.network.layout.terminals[terminal];
    const piece = this.network.solution.pieces[element];
    if (!(powers[piece] > 0)) return 0;
    this.byBranch[branch[terminal]] += pressure * local[element];
    this.byPiece[piece] += power / powers[piece];
    return Math.max(pressure * local[element], power / powers[piece]);
  }

  /** The pumps feel all errors together, each weighted by its flow. Inside, a branch feels its own errors most. */
  total(): number {
    const { layout, solution } = this.network;
    const squares = new Float64Array(this.byPiece.length);
    this.byBranch.forEach((error, branch) => {
      if (error > 0) squares[solution.pieces[layout.terminals[branch].element]] += error * error;
    });
    return this.byPiece.reduce((worst, error, piece) => Math.max(worst, error, Math.sqrt(squares[piece])), 0);
  }
}

/** How far a network's pressures and flows may lie from those of the whole device, solved exactly in the same model. */
export function estimateError(network: SolvedNetwork): ErrorEstimate {
  const { design, layout } = network;
  const sensitivity = sensitivityOf(network);
  const joints = new ErrorSum(sensitivity, network);
  const facings = facingsOf(network);
  const shares = facings.map((facing) => {
    const { first, second, power } = jointError(facing, facing.gap);
    return joints.add(facing.sides[0].terminal, first, power / 2) + joints.add(facing.sides[1].terminal, second, power / 2);
  });
  const { parts, model } = elementErrors(network, sensitivity);
  const jointTotal = joints.total();
  const total = SPARSE_ROUNDING + parts + jointTotal + misfitError(network, sensitivity);
  const closeJoints = jointTotal > design.accuracy ? findCloseJoints(layout, facings, scaledTo(jointTotal, shares), design.accuracy) : [];
  return { total, digits: digitsOf(total), model, closeJoints };
}

function elementErrors(network: SolvedNetwork, sensitivity: Sensitivity): { parts: number; model: number } {
  const { design, layout, responses } = network;
  const { pressures, flows } = network.solution;
  const parts = new ErrorSum(sensitivity, network);
  const model = new ErrorSum(sensitivity, network);
  layout.elements.forEach(({ body, firstTerminal }) => {
    const response = responses.get(body.key);
    if (!response) return;
    let lowest = Infinity;
    let highest = -Infinity;
    let inflow = 0;
    for (let terminal = firstTerminal; terminal < firstTerminal + body.ports.length; terminal++) {
      lowest = Math.min(lowest, pressures[terminal]);
      highest = Math.max(highest, pressures[terminal]);
      inflow += Math.max(0, flows[terminal]);
    }
    const drop = (highest - lowest) / design.fluid.viscosity;
    parts.add(firstTerminal, response.error * drop, response.error * drop * inflow);
    model.add(firstTerminal, response.modelError * drop, response.modelError * drop * inflow);
  });
  return { parts: parts.total(), model: model.total() };
}

/** Ports join within a tolerance. What they miss each other by counts as that much channel, left out or counted twice. */
function misfitError(network: SolvedNetwork, sensitivity: Sensitivity): number {
  const { design, layout, solution } = network;
  const sum = new ErrorSum(sensitivity, network);
  layout.terminals.forEach(({ width }, terminal) => {
    const misfit = layout.mates[terminal] > terminal ? misfitAt(layout, terminal) : 0;
    if (misfit < Number.EPSILON) return;
    const flow = Math.abs(solution.flows[terminal]);
    const pressure = misfit * width * METRES_PER_MICRON * ductResistance(width, design.depth) * flow;
    sum.add(terminal, pressure, pressure * flow);
  });
  return sum.total();
}

function scaledTo(total: number, shares: readonly number[]): number[] {
  const factor = total / shares.reduce((sum, share) => sum + share, 0);
  return shares.map((share) => share * factor);
}

/** The largest share that each joint may keep, if all are to sum to `budget`. */
function allowance(shares: readonly number[], budget: number): number {
  const rising = Float64Array.from(shares).sort();
  let left = budget;
  let kept = 0;
  while (kept < rising.length - 1 && rising[kept] * (rising.length - kept) <= left) left -= rising[kept++];
  return left / (rising.length - kept);
}

function findCloseJoints(layout: Layout, facings: readonly Facing[], shares: readonly number[], accuracy: number): CloseJoint[] {
  const allowed = allowance(shares, accuracy);
  const close = facings.flatMap((facing, i): CloseJoint[] => {
    if (shares[i] <= allowed) return [];
    const { terminal } = facing.sides[0];
    const far = facing.sides[1].terminal;
    const at = mix(layout.terminals[terminal].centre, layout.terminals[far].centre, 0.5);
    const extraLength = mendingLength(facing, allowed / shares[i]);
    return [{ terminal, at, parts: partsBetween(layout, terminal, far), gap: facing.gap, extraLength, error: shares[i] }];
  });
  return close.sort((a, b) => b.error - a.error);
}

function mendingLength(facing: Facing, reduction: number): number {
  const sizeOf = ({ first, second }: JointError): number => first + second;
  const goal = reduction * sizeOf(jointError(facing, facing.gap));
  let steps = 1;
  while (sizeOf(jointError(facing, facing.gap + steps * MENDING_STEP * facing.width)) > goal) steps++;
  return steps * MENDING_STEP * facing.width;
}

/** The ids of the parts from one terminal to the one that it faces. */
function partsBetween(layout: Layout, from: number, to: number): string[] {
  const { terminals, elements, mates } = layout;
  const passed = [from];
  for (let entry = mates[from]; entry !== to; entry = mates[oppositeOf(layout, entry)]) passed.push(entry);
  const ids = [...passed, to].map((terminal) => layout.parts[elements[terminals[terminal].element].part].part.id);
  return [...new Set(ids)];
}
