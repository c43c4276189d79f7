import { gapBetween, skewBetween } from '../design/joints.ts';
import type { Layout } from '../design/layout-types.ts';
import { ductResistance, METRES_PER_MICRON } from '../stokes/duct.ts';
import { type Amplitude, type ByParity, disturbanceAt } from './disturbance.ts';
import { runsOf } from './runs.ts';
import type { SolvedNetwork } from './types.ts';

/**
 * Two disturbances that meet shift the pressure by their product times this, in widths of straight channel. It is about 1.7 times the
 * most that whole-device solves show; test/experiments/calibration.ts measures that.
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
  /** The pressure from two unit disturbances, for unit viscosity. */
  strength: number;
}

/** What a joint's Poiseuille matching leaves out, for unit viscosity. */
export interface JointError {
  /** The spurious pressure inside the element on each side. */
  first: number;
  second: number;
  power: number;
}

/** In widths: how far a terminal is from meeting its mate exactly, in place, direction and width together. 0 for an open one. */
export function misfitAt({ terminals, mates }: Layout, terminal: number): number {
  if (mates[terminal] < 0) return 0;
  const own = terminals[terminal];
  const mate = terminals[mates[terminal]];
  return (gapBetween(own, mate) + Math.abs(own.width - mate.width)) / own.width + skewBetween(own, mate);
}

export function facingsOf({ design, layout, plans, responses, solution }: SolvedNetwork): Facing[] {
  const { elements, terminals, mates } = layout;
  const planned = elements.map(({ body }) => plans.get(body.key));
  const straights = Float64Array.from(planned, (plan) => (plan?.task === null ? plan.arms[0] : NaN));
  const { last, total } = runsOf(layout, straights);
  const strengths = new Map<number, number>();
  const armAt = (terminal: number): number => {
    const { element } = terminals[terminal];
    return planned[element]!.arms[terminal - elements[element].firstTerminal];
  };
  const sideAt = (terminal: number): Side & Pick<Facing, 'rates'> => {
    const { element, width } = terminals[terminal];
    const { body, firstTerminal } = elements[element];
    const leaving = disturbanceAt(responses.get(body.key)!, terminal - firstTerminal, width, design.depth);
    const odd = leaving.amplitude('odd', solution.flows, firstTerminal);
    return { terminal, odd, even: leaving.amplitude('even', solution.flows, firstTerminal), rates: leaving.rates };
  };
  const facings: Facing[] = [];
  terminals.forEach(({ element, width }, terminal) => {
    const facing = mates[last[terminal]];
    if (facing < terminal || !planned[element]?.task || Number.isNaN(solution.flows[terminal])) return;
    const gap = armAt(terminal) + total[terminal] + armAt(facing);
    if (gap > LONGEST_GAP * width) return;
    if (!strengths.has(width)) strengths.set(width, strengthOf(width, design.depth));
    const near = sideAt(terminal);
    facings.push({ sides: [near, sideAt(facing)], gap, width, rates: near.rates, strength: strengths.get(width)! });
  });
  return facings;
}

/** Odd and even disturbances do not couple directly, so each parity counts alone, at its own rate. */
export function jointError({ sides: [a, b], width, rates, strength }: Facing, gap: number): JointError {
  const error = { first: 0, second: 0, power: 0 };
  addCoupling(error, a.odd, b.odd, strength, Math.exp((-rates.odd * gap) / width));
  addCoupling(error, a.even, b.even, strength, Math.exp((-rates.even * gap) / width));
  return error;
}

/** Each side meets the other's disturbance, and at most the whole echo of its own. */
function addCoupling(error: JointError, a: Amplitude, b: Amplitude, strength: number, decay: number): void {
  const factor = strength * decay * (1 + FEEDBACK * decay * a.perFlow * b.perFlow);
  const atFirst = factor * (b.actual + decay * a.actual);
  const atSecond = factor * (a.actual + decay * b.actual);
  error.first += a.perFlow * atFirst;
  error.second += b.perFlow * atSecond;
  error.power += a.actual * atFirst + b.actual * atSecond;
}
