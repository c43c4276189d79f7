// A design does not say which ports are meant as outlets. One that is blocked or runs backwards must be told from an
// inlet.
import { pumpOf } from '../../design/pumps.ts';
import type { Layout } from '../../design/layout/types.ts';
import type { Design } from '../../design/types.ts';
import { beyondError } from '../../network/wording/digits.ts';
import type { ByTerminal, NetworkSolution } from '../../network/types.ts';

export interface End {
  terminal: number;
  name: string;
  state: 'out' | 'in' | 'still' | 'closed';
  isOutlet: boolean;
}

/** Ports have one role if their names differ only in a number or a side, as tree.out1 and trap.out do. */
function roleOf({ parts, elements, terminals }: Layout, terminal: number): string {
  const { name, element } = terminals[terminal];
  const port = name.slice(parts[elements[element].part].part.id.length + 1);
  return port.replace(/\d+$/, '').replace(/^(left|right)$/, 'side');
}

function endsOfComponent(
  { boundary }: Design,
  layout: Layout,
  { flows, pressures }: NetworkSolution,
  errors: ByTerminal,
  terminals: readonly number[],
): End[] {
  const ends = terminals.map((terminal): End => {
    const { name } = layout.terminals[terminal];
    const flow = beyondError(flows[terminal], errors.flows[terminal]);
    const moving = flow > 0 ? 'in' : flow < 0 ? 'out' : 'still';
    const state = Object.hasOwn(boundary, name) ? moving : 'closed';
    return { terminal, name, state, isOutlet: false };
  });
  if (!ends.some(({ state }) => state === 'in' || state === 'out')) return [];
  const byPressure = ends.toSorted((a, b) => pressures[b.terminal] - pressures[a.terminal]);
  const entering = byPressure.filter(({ state }) => state === 'in');
  const syringes = entering.filter(({ name }) => pumpOf(boundary[name]).kind === 'flow');
  const inlets = new Set(syringes.length > 0 ? syringes : entering.slice(0, 1));
  const rolesOf = (chosen: readonly End[]): Set<string> =>
    new Set(chosen.map(({ terminal }) => roleOf(layout, terminal)));
  const [inletRoles, outletRoles] = [rolesOf([...inlets]), rolesOf(ends.filter(({ state }) => state === 'out'))];
  const midway = (pressures[byPressure[0].terminal] + pressures[byPressure.at(-1)!.terminal]) / 2;
  for (const end of ends) {
    const role = roleOf(layout, end.terminal);
    const [likeInlet, likeOutlet] = [inletRoles.has(role), outletRoles.has(role)];
    // Where inlets and outlets look alike, as wells do, the pressure decides.
    if (end.state === 'in')
      end.isOutlet = !inlets.has(end) && likeOutlet && (!likeInlet || pressures[end.terminal] < midway);
    else end.isOutlet = likeOutlet || (end.state === 'still' && !likeInlet);
  }
  return ends;
}

/** The unjoined ports of the components where fluid moves, in the drawing's order. */
export function endsOf(design: Design, layout: Layout, solution: NetworkSolution, errors: ByTerminal): End[] {
  const byComponent = new Map<number, number[]>();
  for (const terminal of layout.terminalOf.values()) {
    if (layout.mates[terminal] >= 0) continue;
    const component = solution.components[layout.terminals[terminal].element];
    if (!byComponent.has(component)) byComponent.set(component, []);
    byComponent.get(component)!.push(terminal);
  }
  const ends = [...byComponent.values()].flatMap((terminals) =>
    endsOfComponent(design, layout, solution, errors, terminals),
  );
  return ends.sort((a, b) => a.terminal - b.terminal);
}

type Spread = Record<'least' | 'mean' | 'most' | 'variation', { value: number; error: number }>;

/** How evenly some terminals share the outflow. `variation` is the standard deviation over the mean, in per cent. */
export function spreadOf(terminals: readonly number[], solution: ByTerminal, errors: ByTerminal): Spread {
  const rising = terminals
    .map((terminal) => ({ value: -solution.flows[terminal], error: errors.flows[terminal] }))
    .sort((a, b) => a.value - b.value);
  const error = rising.reduce((most, each) => Math.max(most, each.error), 0);
  const mean = rising.reduce((sum, { value }) => sum + value, 0) / rising.length;
  const deviation = Math.sqrt(rising.reduce((sum, { value }) => sum + (value - mean) ** 2, 0) / rising.length);
  return {
    least: rising[0],
    mean: { value: mean, error },
    most: rising.at(-1)!,
    variation: { value: (100 * deviation) / mean, error: ((100 * error) / mean) * (1 + deviation / mean) },
  };
}
