import { pathToFileURL } from 'node:url';
import { partGeometry } from '../../../src/parts/geometry.ts';
import { defaultParams } from '../../../src/parts/kinds.ts';
import { planPart } from '../../../src/stokes/plan.ts';
import { createThreadPool } from '../../../workers/thread-pool.ts';
import { medianTime, type Row } from '../row.ts';

const TASKS = Array.from({ length: 8 }, (_, i) => {
  const [{ body }] = partGeometry({ kind: 'tee', params: { ...defaultParams('tee'), branchAngle: 55 + 5 * i } }, {}).segments;
  return planPart(body.region, { accuracy: 1e-6 }).task!;
});

/** The threads keep no solutions, so every run solves all eight afresh. */
async function timeOn(threads: number): Promise<number> {
  const pool = createThreadPool({ threads, entry: pathToFileURL('dist/cli/thread.js') });
  try {
    return await medianTime(() => Promise.all(TASKS.map((task) => pool.run((api) => api.solve(task)))), 5, 4);
  } finally {
    pool.close();
  }
}

export default async (): Promise<Row[]> => [
  {
    work: 'Eight new parts on two cores',
    baseline: await timeOn(1),
    measured: await timeOn(2),
    baselineName: 'One core',
    target: 1.7,
    note: 'T-junctions at eight angles, on threads that are already running',
  },
];
