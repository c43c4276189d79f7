// Whatever the solve leaves out acts as spurious pressures: unknown jumps, of a known greatest size, just inside the
// terminals.
// This bounds what they can do to every pressure and flow.
import { type Branch, branchesOf, onJunction, sumOver } from '../circuit/branches.ts';
import { evenErrors, type Scales } from './scales.ts';
import { portConductances, sensitivityOf } from './sensitivity.ts';
import type { ByTerminal, Circuit } from '../types.ts';

/** Tracing takes one solve for each branch. Up to this many branches times terminals, that fits in a frame or two. */
const MOST_TRACED = 400_000;

/** Each of `causes` has a spurious pressure for every terminal, in Pa, and gets its own bounds. */
export function propagate(network: Circuit, scales: Scales, causes: readonly Float64Array[]): ByTerminal[] {
  const { layout } = network;
  const traced = branchesOf(layout).length * layout.terminals.length <= MOST_TRACED;
  return traced ? traceBranches(network, causes) : boundRoughly(network, scales, causes);
}

/**
 * The network is linear, so each branch's jumps act as one, and the worst case is the sum of the sizes of their
 * effects.
 */
function traceBranches({ layout, pumping, solver }: Circuit, causes: readonly Float64Array[]): ByTerminal[] {
  const count = layout.terminals.length;
  const bounds = causes.map(() => ({ pressures: new Float64Array(count), flows: new Float64Array(count) }));
  const responseTo = solver.jumpResponses(pumping);
  for (const branch of branchesOf(layout)) {
    const sums = causes.map((spurious) => sumOver(branch, spurious));
    if (!sums.some((sum) => sum > 0)) continue;
    const { pressures, flows } = responseTo(branch.terminals[0]);
    const along = risesAlong(branch, pressures);
    for (const terminal of branch.terminals) pressures[terminal] = 0;
    bounds.forEach((bound, cause) => {
      const sum = sums[cause];
      if (sum === 0) return;
      for (let terminal = 0; terminal < count; terminal++) {
        bound.pressures[terminal] += sum * Math.abs(pressures[terminal]);
        bound.flows[terminal] += sum * Math.abs(flows[terminal]);
      }
      addOwnPressures(bound.pressures, branch, along, causes[cause]);
    });
  }
  return bounds;
}

/**
 * The pressures along a branch for a unit rise before all its terminals, from the response to the jump inside its
 * first.
 */
function risesAlong({ terminals, fromJunction }: Branch, pressures: Float64Array): number[] {
  return terminals.map((terminal, i) => (fromJunction ? pressures[terminal] : Number(i === 0) - pressures[terminal]));
}

/** Inside a branch it matters where a jump lies: one beyond a terminal gives it the same pressure less 1. */
function addOwnPressures(bounds: Float64Array, branch: Branch, along: readonly number[], spurious: Float64Array): void {
  const { terminals, fromJunction } = branch;
  const sum = sumOver(branch, spurious);
  let passed = 0;
  terminals.forEach((terminal, i) => {
    const leaves = (i % 2 === 0) === fromJunction;
    const before = passed + (leaves ? spurious[terminal] : 0);
    bounds[terminal] += before * Math.abs(along[i]) + (sum - before) * Math.abs(along[i] - 1);
    passed += spurious[terminal];
  });
}

/**
 * For a large network: one relative error for each component, and a smaller one for the flow in a branch that resists
 * strongly.
 */
export function boundRoughly(network: Circuit, scales: Scales, causes: readonly Float64Array[]): ByTerminal[] {
  const { design, layout } = network;
  const branches = branchesOf(layout);
  const sensitivity = sensitivityOf(network, scales);
  // Each terminal of a two-port element stands for half of it.
  const halves = portConductances(network).map((each, terminal) =>
    onJunction(layout, terminal) ? 0 : design.fluid.viscosity / (2 * each),
  );
  return causes.map((spurious) => {
    const bounds = evenErrors(errorsByComponent(network, scales, sensitivity, spurious), scales, spurious.length);
    for (const branch of branches) {
      // The flow is the difference of the pressures at the ends, less the jumps, over the resistance.
      const bound = (2 * bounds.pressures[branch.terminals[0]] + sumOver(branch, spurious)) / sumOver(branch, halves);
      for (const terminal of branch.terminals) if (bound < bounds.flows[terminal]) bounds.flows[terminal] = bound;
    }
    return bounds;
  });
}

/** The pumps feel all jumps together, each weighted by its flow. Inside, a branch feels its own most. */
function errorsByComponent(
  network: Circuit,
  scales: Scales,
  sensitivity: Float64Array,
  spurious: Float64Array,
): Float64Array {
  const [powers, squares] = [new Float64Array(scales.power.length), new Float64Array(scales.power.length)];
  const felt = spurious.map((pressure, terminal) => pressure * sensitivity[terminal]);
  for (const branch of branchesOf(network.layout)) {
    const [first] = branch.terminals;
    powers[scales.componentAt(first)] += sumOver(branch, spurious) * Math.abs(network.solution.flows[first]);
    squares[scales.componentAt(first)] += sumOver(branch, felt) ** 2;
  }
  return scales.power.map((power, component) =>
    power > 0 ? Math.max(powers[component] / power, Math.sqrt(squares[component])) : 0,
  );
}
