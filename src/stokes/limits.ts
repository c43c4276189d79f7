import { InputError } from '../numerics/errors.ts';
import { ORDER } from '../numerics/gauss.ts';

const MOST_NODES = 160_000;
/** Every loop needs a patch of the coarse space. */
const MOST_HOLES = 600;

const counted = (count: number): string => count.toLocaleString('en-US');

/** Refuses a domain that would not fit in memory, before any of the work. */
export function checkSize(panels: number, holes: number): void {
  const refuse = (why: string): never => {
    throw new InputError(`It is too large to solve as one domain: ${why}.`);
  };
  if (holes > MOST_HOLES) refuse(`it has ${counted(holes)} islands, and the limit is ${MOST_HOLES}`);
  if (panels * ORDER > MOST_NODES) refuse(`at this accuracy its walls need more than ${counted(MOST_NODES)} nodes, which is the limit`);
}
