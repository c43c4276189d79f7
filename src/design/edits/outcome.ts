import { mix, type Point } from '../../geometry/point.ts';
import type { Layout } from '../layout/types.ts';
import { layoutOf } from '../layout/layout.ts';
import type { Design } from '../types.ts';

export interface OpenedJoint {
  ports: [string, string];
  at: Point;
}

/** An edit that tries to keep joints. */
export interface Outcome {
  design: Design;
  /** The joints that it could not keep. */
  opened: OpenedJoint[];
  /** The ids of the tapers that it put in. */
  added: string[];
}

/** Those of the joints at these terminals of `before` that have a side open, or gone, in `design`. */
export function openedJoints(before: Layout, watched: Iterable<number>, design: Design): OpenedJoint[] {
  const opened = new Map<number, OpenedJoint>();
  for (const terminal of watched) {
    const mate = before.mates[terminal];
    if (mate < 0 || before.terminals[terminal].name === '') continue;
    const { terminalOf, terminals, mates } = layoutOf(design, before);
    const ports: [string, string] = [before.terminals[terminal].name, before.terminals[mate].name];
    const now = ports.map((name) => terminalOf.get(name));
    if (now.every((each) => each !== undefined && mates[each] >= 0)) continue;
    const [a, b = a] = now.flatMap((each) => (each === undefined ? [] : [terminals[each].centre]));
    opened.set(Math.min(terminal, mate), { ports, at: a ? mix(a, b, 0.5) : before.terminals[terminal].centre });
  }
  return [...opened.values()];
}
