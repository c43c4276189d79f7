import type { Layout } from '../design/layout/types.ts';
import type { Design } from '../design/types.ts';
import { placePoint } from '../geometry/placement.ts';
import { boxOf, type Point } from '../geometry/point.ts';
import { flattenLoop } from '../geometry/regions/region.ts';
import { weakMemo } from '../base/memo.ts';
import type { Body } from '../parts/types.ts';
import { Field, FIELD_COUNT } from '../bie/types.ts';
import { solveByParts } from '../network/pipeline.ts';
import { estimateError } from '../network/estimate/estimate.ts';
import { bodyContains } from '../design/layout/locate.ts';
import { sampleField } from './readings/sampling.ts';
import { fieldOf, type FlowField } from '../network/field.ts';
import { bodyArea } from './readings/readings.ts';
import type { CoreSolver, NetworkSolution, PortReading, SolveReport } from '../network/types.ts';
import { solveWhole } from '../network/whole/whole.ts';

const SAMPLES = 20_000;
/** Cells along each side of a body's box. */
const [FEWEST_CELLS, MOST_CELLS] = [6, 1000];

/**
 * The whole device is solved this many times more finely than the estimate that it checks, as far as the solver goes.
 */
const [FINER, FINEST_ACCURACY] = [100, 1e-12];

/** An element's share of the map: equal cells, in its body's own coordinates. */
export interface Patch {
  cell: Point;
  centres: Point[];
  /** The difference of the two velocities, relative to the largest speed. */
  differences: number[];
}

/** The answer by parts against the answer as one domain. All differences are relative. */
export interface Verification {
  /** The largest difference at any port or joint, over the range of pressures or the largest flow in its component. */
  pressure: number;
  flow: number;
  /** In the L2 norm. */
  velocity: number;
  /** The error estimates of the two answers. Their sum bounds the differences in pressure and flow. */
  estimate: number;
  wholeEstimate: number;
  /** The open ports' values, by parts and as a whole. */
  ports: { name: string; parts: PortReading; whole: SolveReport['ports'][string] }[];
  /** By element. */
  map: Patch[];
}

export interface VerifySolvers {
  whole: CoreSolver;
  parts: CoreSolver;
}

/** With a depth, both sides keep the depth-averaged equation's own values, so that like is compared with like. */
export async function verifyDesign(design: Design, solvers: VerifySolvers): Promise<Verification> {
  const network = await solveByParts(design, { solveCores: solvers.parts, plan: { matchDuct: false } });
  const estimate = estimateError(network).total;
  const accuracy = Math.max(FINEST_ACCURACY, Math.min(design.accuracy, estimate / FINER));
  const whole = await solveWhole({ ...design, accuracy }, solvers.whole, false);
  const { solution, errors } = whole.field;
  const reading = ({ pressures, flows }: NetworkSolution, t: number): PortReading => ({
    pressure: pressures[t],
    flow: flows[t],
  });
  const bounded = (t: number): SolveReport['ports'][string] => ({
    ...reading(solution, t),
    pressureError: errors.pressures[t],
    flowError: errors.flows[t],
  });
  const open = [...network.layout.terminalOf].filter(([, terminal]) => network.layout.mates[terminal] < 0);
  return {
    ...compareSolutions(network.layout, network.solution, solution),
    ...compareFields(fieldOf(network), whole.field),
    estimate,
    wholeEstimate: whole.error,
    ports: open.map(([name, terminal]) => ({
      name,
      parts: reading(network.solution, terminal),
      whole: bounded(terminal),
    })),
  };
}

export function compareSolutions(
  { terminals }: Layout,
  got: NetworkSolution,
  truth: NetworkSolution,
): Pick<Verification, 'pressure' | 'flow'> {
  const byComponent: { lowest: number; highest: number; largest: number; pressure: number; flow: number }[] = [];
  terminals.forEach(({ element }, terminal) => {
    const component = (byComponent[truth.components[element]] ??= {
      lowest: Infinity,
      highest: -Infinity,
      largest: 0,
      pressure: 0,
      flow: 0,
    });
    component.lowest = Math.min(component.lowest, truth.pressures[terminal]);
    component.highest = Math.max(component.highest, truth.pressures[terminal]);
    component.largest = Math.max(component.largest, Math.abs(truth.flows[terminal]));
    component.pressure = Math.max(component.pressure, Math.abs(got.pressures[terminal] - truth.pressures[terminal]));
    component.flow = Math.max(component.flow, Math.abs(got.flows[terminal] - truth.flows[terminal]));
  });
  const flowing = byComponent.filter(({ largest }) => largest !== 0);
  return {
    pressure: flowing.reduce(
      (worst, { pressure, lowest, highest }) => Math.max(worst, pressure / (highest - lowest)),
      0,
    ),
    flow: flowing.reduce((worst, { flow, largest }) => Math.max(worst, flow / largest), 0),
  };
}

/** The midpoint rule: the cells of a grid over the body's box whose centres lie in the fluid. */
function cellsOf(body: Body, spacing: number): Omit<Patch, 'differences'> {
  const { minX, minY, maxX, maxY } = boxOf(flattenLoop(body.region.outer, spacing / 100));
  const [columns, rows] = [maxX - minX, maxY - minY].map((side) =>
    Math.min(MOST_CELLS, Math.max(FEWEST_CELLS, Math.round(side / spacing))),
  );
  const cell: Point = [(maxX - minX) / columns, (maxY - minY) / rows];
  const centres: Point[] = [];
  for (let i = 0; i < columns * rows; i++) {
    const centre: Point = [minX + ((i % columns) + 0.5) * cell[0], minY + (Math.floor(i / columns) + 0.5) * cell[1]];
    if (bodyContains(body, centre)) centres.push(centre);
  }
  return { cell, centres };
}

/** The cells of every element, and their centres in the world, element by element. */
function gridOver({ elements }: Layout): {
  grids: Omit<Patch, 'differences'>[];
  points: Float64Array;
  owners: Int32Array;
} {
  const spacing = Math.sqrt(elements.reduce((sum, { body }) => sum + bodyArea(body), 0) / SAMPLES);
  const gridOf = weakMemo((body: Body) => cellsOf(body, spacing));
  const grids = elements.map(({ body }) => gridOf(body));
  return {
    grids,
    points: Float64Array.from(
      grids.flatMap(({ centres }, element) =>
        centres.flatMap((centre) => placePoint(elements[element].placement, centre)),
      ),
    ),
    owners: Int32Array.from(grids.flatMap(({ centres }, element) => centres.map(() => element))),
  };
}

function compareFields(field: FlowField, truth: FlowField): Pick<Verification, 'velocity' | 'map'> {
  const { grids, points, owners } = gridOver(field.layout);
  const [got, wanted] = [field, truth].map((each) => sampleField(each, points, (i) => ({ element: owners[i] })).values);
  const differences = new Float64Array(owners.length);
  let [errorSquared, normSquared, fastest] = [0, 0, 0];
  owners.forEach((element, i) => {
    const [u, v] = [i * FIELD_COUNT + Field.u, i * FIELD_COUNT + Field.v];
    const area = grids[element].cell[0] * grids[element].cell[1];
    const speed = Math.hypot(wanted[u], wanted[v]);
    differences[i] = Math.hypot(got[u] - wanted[u], got[v] - wanted[v]);
    errorSquared += area * differences[i] ** 2;
    normSquared += area * speed ** 2;
    fastest = Math.max(fastest, speed);
  });
  let next = 0;
  const map = grids.map((grid) => ({
    ...grid,
    differences: grid.centres.map(() => differences[next++] / (fastest || 1)),
  }));
  return { velocity: Math.sqrt(errorSquared / (normSquared || 1)), map };
}
