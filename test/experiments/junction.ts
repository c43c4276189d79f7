// Experiment 2: a Y-junction's basis flows and its scattering matrix.
import { PAPER_Y } from '../../src/app/features/examples/paper.ts';
import { layoutOf } from '../../src/design/layout/layout.ts';
import { parseDesign } from '../../src/design/file/read.ts';
import { advance, dot, leftOf, scale, subtract } from '../../src/geometry/point.ts';
import { mapRegion, portsOf } from '../../src/geometry/regions/region.ts';
import { solveNetwork } from '../../src/analysis/report.ts';
import { solveDirichlet } from '../../src/bie/dirichlet.ts';
import { evaluatePotential } from '../../src/bie/evaluation/evaluate.ts';
import { Field, FIELD_COUNT } from '../../src/bie/types.ts';

const WIDTH = 100;
/** With this flow and unit viscosity, pressures in Pa are those of unit width and flux. */
const FLOW = 1e-8;
const OUTLETS = ['left', 'right'];
/** In widths from a port: clear of its flat end, and of the junction's disturbance. */
const READING = 1;

const designOf = (outlet, accuracy) =>
  parseDesign({
    runnel: 1,
    accuracy,
    fluid: { viscosity: 1 },
    parts: [{ id: 'y', kind: 'y', ...PAPER_Y }],
    boundary: { 'y.in': { flow: FLOW }, [`y.${outlet}`]: { flow: -FLOW } },
  });

/** Column k has the pressure drops from the inlet to each outlet when the flow leaves by outlet k. */
export async function junction(accuracy) {
  const flows = await Promise.all(OUTLETS.map((outlet) => solveNetwork(designOf(outlet, accuracy))));
  const matrix = OUTLETS.map((outlet) =>
    flows.map(({ layout, solution }) => -solution.pressures[layout.terminalOf.get(`y.${outlet}`)]),
  );
  return { flows, matrix };
}

/**
 * The same matrix from another problem: the part as drawn, with flat ends that carry Poiseuille profiles, and pressures
 * read at points.
 */
export function flatEndedJunction(accuracy) {
  const { region } = layoutOf(designOf('left')).elements[0].body;
  const unit = mapRegion(region, (point) => scale(point, 1 / WIDTH), false);
  const ports = ['in', ...OUTLETS].map((name) => portsOf(unit).find((port) => port.name === name));
  const inflows = [
    [1, -1, 0],
    [1, 0, -1],
  ];
  const velocities = inflows.map((inflow) => (point) => {
    const port = ports.findIndex(({ centre, outward }) => Math.abs(dot(subtract(point, centre), outward)) < 1e-13);
    if (port < 0) return [0, 0];
    const across = dot(subtract(point, ports[port].centre), leftOf(ports[port].outward));
    return scale(ports[port].outward, -6 * inflow[port] * Math.max(0, 0.25 - across ** 2));
  });
  const { potential } = solveDirichlet({ region: { ...unit, ports: [] }, lambda: 0, accuracy, scale: 1, velocities });
  const samples = evaluatePotential(
    potential,
    Float64Array.from(ports.flatMap(({ centre, outward }) => advance(centre, outward, -READING))),
  );
  const pressure = (port, flow) =>
    samples[(2 * port + flow) * FIELD_COUNT + Field.pressure] + 12 * READING * inflows[flow][port];
  return [1, 2].map((port) => [0, 1].map((flow) => pressure(0, flow) - pressure(port, flow)));
}
