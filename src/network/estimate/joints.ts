import { gapBetween, skewBetween } from '../../design/layout/joints.ts';
import type { Layout } from '../../design/layout/types.ts';
import { ductResistance, METRES_PER_MICRON } from '../../stokes/duct/duct.ts';
import { type Amplitude, type ByParity, disturbanceAt } from './disturbance.ts';
import { runsOf } from '../circuit/runs.ts';
import type { SolvedNetwork } from '../types.ts';

/**
 * Two disturbances that meet shift the pressure by their product times this, in widths of straight channel. It is about
 * 1.7 times the most that whole-device solves show; test/experiments/calibration.ts measures that.
 */
const couplingOf = (width: number, depth = Infinity): number => 1.2 + 0.8 * Math.exp(-2 * (width / depth) ** 2);
const strengthOf = (width: number, depth?: number): number =>
  couplingOf(width, depth) * ductResistance(width, depth) * width * METRES_PER_MICRON;
/** Strong features that nearly block each other echo to and fro, which adds this share of their product again. */
const FEEDBACK = 0.5;
/** Across more widths than this, the slowest disturbance falls below rounding. */
const LONGEST_GAP = 13;

interface Side extends ByParity<Amplitude> {
  terminal: number;
}

/** Two features that face each other along a straight channel, across any straight elements. */
export interface Facing {
  sides: [Side, Side];
  /** In µm. */
  gap: number;
  width: number;
  rates: ByParity<number>;
  /** The pressure from two unit disturbances. */
  strength: number;
}

/**
 * In widths: how far a terminal is from meeting its mate exactly, in place, direction and width together. 0 for an open
 * one.
 */
export function misfitAt({ terminals, mates }: Layout, terminal: number): number {
  if (mates[terminal] < 0) return 0;
  const own = terminals[terminal];
  const mate = terminals[mates[terminal]];
  return (gapBetween(own, mate) + Math.abs(own.width - mate.width)) / own.width + skewBetween(own, mate);
}

export function facingsOf({ design, layout, plans, responses, solution }: SolvedNetwork): Facing[] {
  const { elements, terminals, mates } = layout;
  const planned = elements.map(({ key }) => plans.get(key));
  const straights = Float64Array.from(planned, (plan) => (plan?.task === null ? plan.arms[0] : NaN));
  const { last, total } = runsOf(layout, straights);
  // A duct's resistance is a long series, and most joints have the same few sections.
  const strengths = new Map<string, number>();
  const armAt = (terminal: number): number => {
    const { element } = terminals[terminal];
    return planned[element]!.arms[terminal - elements[element].firstTerminal];
  };
  const sideAt = (terminal: number): Side & Pick<Facing, 'rates'> => {
    const { element, width } = terminals[terminal];
    const { key, depth, firstTerminal } = elements[element];
    const leaving = disturbanceAt(responses.get(key)!, terminal - firstTerminal, width, depth);
    const odd = leaving.amplitude('odd', solution.flows, firstTerminal);
    return { terminal, odd, even: leaving.amplitude('even', solution.flows, firstTerminal), rates: leaving.rates };
  };
  const facings: Facing[] = [];
  terminals.forEach(({ element, width }, terminal) => {
    const facing = mates[last[terminal]];
    if (facing < terminal || !planned[element]?.task || Number.isNaN(solution.flows[terminal])) return;
    const gap = armAt(terminal) + total[terminal] + armAt(facing);
    if (gap > LONGEST_GAP * width) return;
    const { depth } = elements[element];
    const section = `${width} ${depth}`;
    if (!strengths.has(section)) strengths.set(section, design.fluid.viscosity * strengthOf(width, depth));
    const near = sideAt(terminal);
    facings.push({ sides: [near, sideAt(facing)], gap, width, rates: near.rates, strength: strengths.get(section)! });
  });
  return facings;
}

/**
 * In Pa: the spurious pressure inside the element on one side, for each unit of the disturbance that a flow through it
 * makes.
 * It meets the other side's disturbance, and at most the whole echo of its own. Odd and even ones do not couple
 * directly.
 */
function couplingAt(
  { sides, width, rates, strength }: Facing,
  side: number,
  parity: keyof ByParity<number>,
  gap: number,
): number {
  const [own, other] = [sides[side][parity], sides[1 - side][parity]];
  const decay = Math.exp((-rates[parity] * gap) / width);
  return strength * decay * (1 + FEEDBACK * decay * own.perFlow * other.perFlow) * (other.actual + decay * own.actual);
}

/** The largest spurious pressure between two ports of the element on each side, were the features `gap` apart. */
export const jointErrors = (facing: Facing, gap: number): number[] =>
  facing.sides.map(
    ({ odd, even }, side) =>
      odd.perFlow * couplingAt(facing, side, 'odd', gap) + even.perFlow * couplingAt(facing, side, 'even', gap),
  );

/** By terminal: the spurious pressures from assuming developed flow at the joints. */
export function spuriousFromJoints({ elements, terminals }: Layout, facings: readonly Facing[]): Float64Array {
  const spurious = new Float64Array(terminals.length);
  for (const facing of facings) {
    facing.sides.forEach(({ terminal, odd, even }, side) => {
      const { firstTerminal } = elements[terminals[terminal].element];
      const [ofOdd, ofEven] = [
        couplingAt(facing, side, 'odd', facing.gap),
        couplingAt(facing, side, 'even', facing.gap),
      ];
      odd.byPort.forEach((size, port) => (spurious[firstTerminal + port] += size * ofOdd + even.byPort[port] * ofEven));
    });
  }
  return spurious;
}
