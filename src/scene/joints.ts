import type { SolvedNetwork } from '../network/types.ts';
import { Field, FIELD_COUNT } from '../bie/types.ts';
import { type Picture, STATIONS } from './types.ts';

/** A solved network with a picture for each element. */
export interface PaintedNetwork extends SolvedNetwork {
  pictures: readonly Picture[];
}

/** In port widths. With longer arms on both sides, the step at a joint is too small to see. */
const SHORT_ARM = 1.5;
/** Bounds the work for each new flow. The joints with the shortest arms come first. */
const MOST_CORRECTED_JOINTS = 500;
/** Per width: roughly how fast a disturbance dies away along a channel. */
const DECAY = 4;

export const isSolved = ({ layout, solution, pictures }: PaintedNetwork, element: number): boolean =>
  pictures[element].flows > 0 && !Number.isNaN(solution.pressures[layout.elements[element].firstTerminal]);

/** The weights of an element's basis flows: the inflow at each of its ports but the first. */
export function weightsOf({ layout, solution, pictures }: PaintedNetwork, element: number): Float64Array {
  const first = layout.elements[element].firstTerminal + 1;
  return solution.flows.subarray(first, first + pictures[element].flows);
}

/** In port widths: how far a terminal is from its element's first feature. A straight has none. */
function armOf({ layout, plans }: PaintedNetwork, terminal: number): number {
  const { element, width } = layout.terminals[terminal];
  const { key, firstTerminal } = layout.elements[element];
  const plan = plans.get(key)!;
  return plan.task ? plan.arms[terminal - firstTerminal] / width : Infinity;
}

/**
 * The flow across a terminal as its own element has it, by station and `Field`. Pressure is from the joint's, per unit
 * viscosity.
 */
function profileAt(network: PaintedNetwork, terminal: number): Float64Array {
  const { layout, solution, pictures, design } = network;
  const { element } = layout.terminals[terminal];
  const { firstTerminal } = layout.elements[element];
  const { flows, profiles, straightLength } = pictures[element];
  const weights = weightsOf(network, element);
  const drop = (solution.pressures[terminal] - solution.pressures[firstTerminal]) / design.fluid.viscosity;
  const profile = new Float64Array(STATIONS * FIELD_COUNT);
  for (
    let station = 0, from = (terminal - firstTerminal) * STATIONS * flows * FIELD_COUNT;
    station < STATIONS;
    station++
  ) {
    const to = station * FIELD_COUNT;
    for (let flow = 0; flow < flows; flow++) {
      for (let field = 0; field < FIELD_COUNT; field++) profile[to + field] += weights[flow] * profiles[from++];
    }
    profile[to + Field.pressure] = straightLength > 0 ? 0 : profile[to + Field.pressure] - drop;
  }
  return profile;
}

/** `share` of the difference between the mate's profile and a terminal's own, in that terminal's axes. */
function stepTo(own: Float64Array, mate: Float64Array, mirrored: boolean, share: number): Float64Array {
  const hand = mirrored ? -1 : 1;
  // By `Field`: the mate faces the other way, and may be mirrored.
  const signs = [-1, -hand, 1, hand, hand];
  const step = own.map((value, i) => {
    const [station, field] = [Math.floor(i / FIELD_COUNT), i % FIELD_COUNT];
    return share * (signs[field] * mate[(mirrored ? station : STATIONS - 1 - station) * FIELD_COUNT + field] - value);
  });
  const onWall = step[Field.stream];
  for (let i = Field.stream; i < step.length; i += FIELD_COUNT) step[i] -= onWall;
  return step;
}

/**
 * Each part is solved as if an endless straight led away from it, so near a feature the two sides of a joint disagree:
 * each lacks what is left there of the other's disturbance. This gives what to add at the joint, by terminal, then
 * station and `Field`.
 */
export function jointCorrections(network: PaintedNetwork): Map<number, Float64Array> {
  const { mates, terminals, elements } = network.layout;
  const joints: { terminal: number; arms: number[]; shorter: number }[] = [];
  mates.forEach((mate, terminal) => {
    if (
      mate < terminal ||
      !isSolved(network, terminals[terminal].element) ||
      !isSolved(network, terminals[mate].element)
    )
      return;
    const arms = [armOf(network, terminal), armOf(network, mate)];
    const shorter = Math.min(arms[0], arms[1]);
    if (shorter < SHORT_ARM) joints.push({ terminal, arms, shorter });
  });
  const corrections = new Map<number, Float64Array>();
  for (const { terminal, arms } of joints.sort((a, b) => a.shorter - b.shorter).slice(0, MOST_CORRECTED_JOINTS)) {
    const sides = [terminal, mates[terminal]];
    const profiles = sides.map((side) => profileAt(network, side));
    const [flip, mateFlip] = sides.map((side) => elements[terminals[side].element].placement.flip);
    sides.forEach((side, i) => {
      const share = 1 / (1 + Math.exp(DECAY * (arms[1 - i] - arms[i])));
      if (share > 0) corrections.set(side, stepTo(profiles[i], profiles[1 - i], flip !== mateFlip, share));
    });
  }
  return corrections;
}
