import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { pumpingOf } from '../../../src/network/pumping.ts';
import { conductanceOf } from '../../../src/network/circuit/conductance.ts';
import { NodalSolver } from '../../../src/network/circuit/nodal.ts';
import { solveNetwork } from '../../../src/analysis/report.ts';
import { crossGrid } from '../../unit/network/designs.ts';
import { medianTime, type Row } from '../row.ts';

const SCRIPT = fileURLToPath(new URL('../superlu.py', import.meta.url));
const SIDES = ['west', 'east', 'north', 'south'];

function superLu(n: number, runs: number, block: number[]): { time: number; pressure: number } | undefined {
  for (const python of ['/usr/bin/python3', 'python3']) {
    const { status, stdout } = spawnSync(python, [SCRIPT, String(n), String(runs), JSON.stringify(block)], {
      encoding: 'utf8',
    });
    if (status === 0) return JSON.parse(stdout);
  }
  return undefined;
}

async function gridRows(n: number, runs: number): Promise<Row[]> {
  const { design, layout, responses, solution, timing } = await solveNetwork(crossGrid(n));
  const crosses = `${(n * n).toLocaleString('en')} crosses`;
  // A copy of the layout, so that nothing is remembered from the run before.
  const full = await medianTime(() => new NodalSolver({ ...layout }, responses).solve(pumpingOf(design, layout)), runs);

  const solver = new NodalSolver(layout, responses);
  let flow = 1e-7;
  const changed = await medianTime(
    () =>
      solver.solve(
        pumpingOf({ ...design, boundary: { ...design.boundary, 'x0_0.west': { flow: (flow *= 1.1) } } }, layout),
      ),
    runs,
  );

  const { body, key } = layout.elements[0];
  const ports = SIDES.map((side) => body.ports.findIndex(({ name }) => name === side));
  const block = conductanceOf(responses.get(key)!);
  const baseline = superLu(
    n,
    runs,
    ports.flatMap((i) => ports.map((j) => block[4 * i + j])),
  );
  const inlet = layout.terminalOf.get('x0_0.west')!;
  const resistance = solution.pressures[inlet] / solution.flows[inlet] / design.fluid.viscosity;
  return [
    {
      work: `${crosses}: assemble, order, factor, solve`,
      measured: full,
      baseline: baseline?.time ?? null,
      baselineName: 'SciPy’s SuperLU, symmetric mode',
      target: 1,
      error: baseline && Math.abs(resistance / baseline.pressure - 1),
      memory: process.resourceUsage().maxRSS / 1024,
      note: `The first run took ${timing.networkMs.toFixed(0)} ms. The error is the difference from SuperLU.`,
    },
    {
      work: `A changed pump value, ${crosses}`,
      measured: changed,
      baseline: full,
      baselineName: 'The full network solve',
      target: 10,
    },
  ];
}

export default async (): Promise<Row[]> => [...(await gridRows(50, 21)), ...(await gridRows(317, 3))];
