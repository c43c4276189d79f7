// Joined elements touch, and are meant to. These tests tell that contact from any other.
import { advance, cross, distanceToSegment, dot, leftOf, type Point, subtract } from '../../geometry/point.ts';
import { flattenLoop, type Port } from '../../geometry/regions/region.ts';
import { weakMemo } from '../../base/memo.ts';
import type { Body } from '../../parts/types.ts';
import { JOIN_TOLERANCE, portsJoin } from '../layout/joints.ts';
import type { Layout } from '../layout/types.ts';
import { narrowestPort } from '../layout/place.ts';

/** In widths: contact this near a joined port belongs to the joint. */
const JOINT_MARGIN = 20 * JOIN_TOLERANCE;
/** Beside a port that sticks out, the body falls back by at least this slope: far more than a joint may be askew. */
const FALL_BACK = 0.1;

/** By port: whether all of the body lies behind it. */
const portsStickOut = weakMemo((body: Body): boolean[] => {
  const tolerance = JOIN_TOLERANCE * narrowestPort(body);
  const rim = flattenLoop(body.region.outer, tolerance);
  return body.ports.map(({ centre, outward, width }) =>
    rim.every((point) => {
      const offset = subtract(point, centre);
      return dot(offset, outward) + FALL_BACK * Math.max(0, Math.abs(cross(offset, outward)) - width / 2) <= tolerance;
    }),
  );
});

/**
 * Whether two elements lie on opposite sides of a joint between them, and so can meet nowhere else. Most joined pairs
 * do.
 */
export function meetOnlyAtJoint({ elements, terminals, mates }: Layout, a: number, b: number): boolean {
  const [first, second] = [elements[a], elements[b]];
  return portsStickOut(first.body).some((sticksOut, port) => {
    const mate = mates[first.firstTerminal + port];
    return (
      sticksOut && mate >= 0 && terminals[mate].element === b && portsStickOut(second.body)[mate - second.firstTerminal]
    );
  });
}

function isAtPort(point: Point, { centre, outward, width }: Port): boolean {
  const end = (side: number): Point => advance(centre, leftOf(outward), (side * width) / 2);
  return distanceToSegment(point, end(-1), end(1)) <= JOINT_MARGIN * width;
}

/**
 * How many joints at `point` lead from one element to another: more than 1 across very short elements, and 0 if none
 * do.
 */
export function jointsBetween({ elements, terminals, mates }: Layout, from: number, to: number, point: Point): number {
  const terminalsAtPoint = (element: number): number[] => {
    const { body, firstTerminal } = elements[element];
    return body.ports.map((_, port) => firstTerminal + port).filter((terminal) => isAtPort(point, terminals[terminal]));
  };
  const goals = terminalsAtPoint(to);
  const reached = new Map([[from, 1]]);
  for (const [element, count] of reached) {
    for (const terminal of terminalsAtPoint(element)) {
      if (goals.some((goal) => portsJoin(terminals[terminal], terminals[goal]))) return count;
      const next = terminals[mates[terminal]]?.element;
      if (next !== undefined && !reached.has(next)) reached.set(next, count + 1);
    }
  }
  return 0;
}
