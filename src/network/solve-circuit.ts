import { NodalSolver } from './circuit/nodal.ts';
import { pumpingOf } from './pumping.ts';
import type { Circuit } from './types.ts';

type Elements = Pick<Circuit, 'design' | 'layout' | 'responses'>;

const sameEntries = <Value>(a: ReadonlyMap<string, Value>, b: ReadonlyMap<string, Value>): boolean =>
  a.size === b.size && [...a].every(([key, value]) => b.get(key) === value);

/**
 * Solves for every pressure and flow. A component with a faulty pump or an unsolved element gets NaN.
 * If only pumps or the fluid have changed since `previous`, its factorisation is used again.
 */
export function solveCircuit({ design, layout, responses: given }: Elements, previous?: Circuit): Circuit {
  const responses = previous && sameEntries(given, previous.responses) ? previous.responses : given;
  const unchanged = layout === previous?.layout && responses === previous.responses;
  const solver = unchanged ? previous.solver : new NodalSolver(layout, responses);
  const pumping = pumpingOf(design, layout);
  return { design, layout, responses, pumping, solver, solution: solver.solve(pumping) };
}
