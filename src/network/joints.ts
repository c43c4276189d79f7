import { ductResistance, METRES_PER_MICRON } from '../stokes/duct.ts';
import { type Amplitude, type ByParity, disturbanceAt } from './disturbance.ts';
import { runsOf } from './runs.ts';
import type { SolvedNetwork } from './types.ts';

/**
 * Two disturbances that meet shift the pressure by about their product, in widths of straight channel.
 * The factors cover the errors found against whole-device solves, with a margin; test/experiments/calibration.ts measures them.
 */
const COUPLING = 2;
/** The share of a disturbance that the facing feature sends back. */
const ECHO = 1;
/** Within about a width, faster modes and repeated echoes add this much again. */
const CROWDING = 1;
const CROWDING_RATE = 3;
/** Across more widths than this, the slowest disturbance falls below rounding. */
const LONGEST_GAP = 13;

interface Side extends ByParity<Amplitude> {
  terminal: number;
  element: number;
}

/** Two features that face each other along a straight channel, across any straight elements. */
export interface Facing {
  sides: [Side, Side];
  /** In µm. */
  gap: number;
  width: number;
  rates: ByParity<number>;
  /** Of one width of the channel, for unit viscosity. */
  resistance: number;
}

/** What a joint's Poiseuille matching leaves out, for unit viscosity. */
export interface JointError {
  /** The spurious pressure inside the element on each side. */
  pressures: [number, number];
  power: number;
}

export function facingsOf({ design, layout, plans, responses, solution }: SolvedNetwork): Facing[] {
  const { elements, terminals, mates } = layout;
  const planned = elements.map(({ body }) => plans.get(body.key));
  const straights = Float64Array.from(planned, (plan) => (plan?.task === null ? plan.arms[0] : NaN));
  const { last, total } = runsOf(layout, straights);
  const resistances = new Map<number, number>();
  const armAt = (terminal: number): number => {
    const { element } = terminals[terminal];
    return planned[element]!.arms[terminal - elements[element].firstTerminal];
  };
  const sideAt = (terminal: number): Side & Pick<Facing, 'rates'> => {
    const { element, width } = terminals[terminal];
    const { body, firstTerminal } = elements[element];
    const leaving = disturbanceAt(responses.get(body.key)!, terminal - firstTerminal, width, design.depth);
    const odd = leaving.amplitude('odd', solution.flows, firstTerminal);
    return { terminal, element, odd, even: leaving.amplitude('even', solution.flows, firstTerminal), rates: leaving.rates };
  };
  const facings: Facing[] = [];
  terminals.forEach(({ element, width }, terminal) => {
    const facing = mates[last[terminal]];
    if (facing < terminal || !planned[element]?.task || Number.isNaN(solution.flows[terminal])) return;
    const gap = armAt(terminal) + total[terminal] + armAt(facing);
    if (gap > LONGEST_GAP * width) return;
    if (!resistances.has(width)) resistances.set(width, ductResistance(width, design.depth) * width * METRES_PER_MICRON);
    const near = sideAt(terminal);
    facings.push({ sides: [near, sideAt(facing)], gap, width, rates: near.rates, resistance: resistances.get(width)! });
  });
  return facings;
}

/** Odd and even disturbances do not couple directly, so each parity counts alone, at its own rate. */
export function jointError({ sides, width, rates, resistance }: Facing, gap: number): JointError {
  const error: JointError = { pressures: [0, 0], power: 0 };
  const strength = COUPLING * resistance * (1 + CROWDING * Math.exp((-CROWDING_RATE * gap) / width));
  for (const parity of ['odd', 'even'] as const) {
    const decay = Math.exp((-rates[parity] * gap) / width);
    for (let side = 0; side < 2; side++) {
      const own = sides[side][parity];
      const arriving = strength * decay * (sides[1 - side][parity].actual + ECHO * decay * own.actual);
      error.pressures[side] += own.perFlow * arriving;
      error.power += own.actual * arriving;
    }
  }
  return error;
}
