import { InputError } from '../numerics/errors.ts';
import { ORDER } from '../numerics/gauss.ts';

const MOST_NODES = 160_000;
/** Each hole's force and torque are stored at every node, in 48 bytes. */
const MOST_NODES_TIMES_HOLES = 16e6;
/** Every loop needs a patch of the coarse space. */
const MOST_HOLES = 600;

const counted = (count: number): string => count.toLocaleString('en-US');

/** Refuses a domain that would not fit in memory, before any of the work. */
export function checkSize(panels: number, holes: number, storedHoles: number): void {
  if (holes > MOST_HOLES) throw new InputError(`It is too large to solve as one domain: it has ${counted(holes)} islands, and the limit is ${MOST_HOLES}.`);
  const limit = Math.floor(Math.min(MOST_NODES, MOST_NODES_TIMES_HOLES / storedHoles));
  if (panels * ORDER <= limit) return;
  const islands = limit < MOST_NODES ? ` with ${holes} islands` : '';
  throw new InputError(`It is too large to solve as one domain: at this accuracy its walls need more than ${counted(limit)} nodes, the limit${islands}.`);
}
