import { paperGridOf } from '../../../src/app/features/examples/paper.ts';
import { inTurn } from '../../../src/network/pipeline.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { solveCore } from '../../../src/stokes/core/solve.ts';
import { relativeGap } from '../../unit/stokes/support.ts';
import type { Row } from '../row.ts';
import { productTime } from '../star.ts';

const accuracy = 1e-11;

export default async (): Promise<Row[]> => {
  const design = { ...paperGridOf(5), accuracy };
  const flowsOf = ({ ports }: Awaited<ReturnType<typeof solveDesign>>): number[] =>
    Object.values(ports).map(({ flow }) => flow);
  const byParts = await solveDesign(design, { solveCores: inTurn(solveCore) });
  let stats = { nodes: 0, steps: 0 };
  const solveCores = inTurn((task) => {
    const solution = solveCore(task);
    stats = solution.stats;
    return solution;
  });
  const start = performance.now();
  const whole = await solveDesign(design, { solveCores, whole: true });
  const measured = performance.now() - start;
  return [
    {
      work: "The paper's 5 × 5 network as one domain, 1e-11",
      measured,
      memory: process.resourceUsage().maxRSS / 1024,
      baseline: productTime({ points: stats.nodes, tolerance: 1e-12 }),
      baselineName: 'One FMM product of that size',
      target: 1 / 200,
      error: relativeGap(flowsOf(whole), flowsOf(byParts)),
      note: `${stats.nodes.toLocaleString('en-US')} nodes, ${stats.steps} GMRES steps`,
    },
  ];
};
