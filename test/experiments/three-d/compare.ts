// Runnel beside the stored 3D values.
import { regionOf } from '../../../src/geometry/regions/outline.ts';
import { METRES_PER_MICRON } from '../../../src/stokes/duct/duct.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';
import { partResponse } from '../../../src/stokes/response/response.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';
import { pairResistances, type Reference, worstDifference } from './references.ts';
import { SHAPES } from './shapes.ts';

/** In µm. */
const WIDTH = 100;

export interface Comparison {
  /** Runnel's resistance over the 3D one, less 1, between the two ports where they differ most. */
  difference: number;
  modelError: number;
}

export function compare({ shape, depth, resistances }: Reference, matchDuct = true): Comparison {
  const { outline, ports, pillars = [] } = SHAPES.find(({ name }) => name === shape)!;
  const region = regionOf({
    outline: outline.map(([x, y]) => [WIDTH * x, WIDTH * y]),
    ports: Object.fromEntries(ports.map((edge, port) => [`port${port}`, edge])),
    holes: pillars.map(([x, y, radius]) => ({ circle: [WIDTH * x, WIDTH * y, WIDTH * radius] })),
  });
  const plan = planPart(region, { depth: WIDTH * depth, accuracy: 1e-5 }, { matchDuct });
  const { pressures, modelError } = partResponse(plan, plan.task && solveCore(plan.task));
  const matrix = pressures.map((row) => row.slice(1).map((pressure) => pressure * (WIDTH * METRES_PER_MICRON) ** 3));
  return { difference: worstDifference(pairResistances(matrix), resistances), modelError };
}
