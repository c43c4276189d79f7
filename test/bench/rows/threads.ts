import { pathToFileURL } from 'node:url';
import { partGeometry } from '../../../src/parts/geometry.ts';
import { defaultParams } from '../../../src/parts/kinds.ts';
import { planPart } from '../../../src/stokes/core/plan.ts';
import { createThreadPool } from '../../../workers/pool/thread-pool.ts';
import { medianTime, type Row } from '../row.ts';

const TASKS = Array.from({ length: 8 }, (_, i) => {
  const [{ body }] = partGeometry(
    { kind: 'tee', params: { ...defaultParams('tee'), branchAngle: 55 + 5 * i } },
    {},
  ).segments;
  return planPart(body.region, { accuracy: 1e-6 }).task!;
});

/** The threads keep no solutions, so every run solves all eight afresh. */
async function timeOn(threads: number, warmUps: number): Promise<number> {
  const pool = createThreadPool({ threads, entry: pathToFileURL('dist/cli/thread.js') });
  try {
    return await medianTime(() => Promise.all(TASKS.map((task) => pool.run((api) => api.solve(task)))), 9, warmUps);
  } finally {
    pool.close();
  }
}

/**
 * Each thread compiles its own hot code, on cores that the solves also need, so the gain depends on how long they have
 * run.
 */
const rowAfter = async (warmUps: number): Promise<Row> => ({
  work: `Eight new parts on two cores, after ${warmUps} such batches`,
  baseline: await timeOn(1, warmUps),
  measured: await timeOn(2, warmUps),
  baselineName: 'One core',
  target: 1.7,
  note: 'T-junctions at eight angles',
});

export default async (): Promise<Row[]> => [await rowAfter(4), await rowAfter(30)];
