import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Remote } from 'comlink';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { parseDesign } from '../../../src/design/file/read.ts';
import { Cores } from '../../../workers/cache/cores.ts';
import { LiveSolver, type Results } from '../../../workers/live/live-solver.ts';
import { PageApi } from '../../../workers/live/page-api.ts';
import type { Row } from '../row.ts';

const MOVES = 1000;
/** The slider rests this often, long enough for the full solve. */
const REST_EVERY = 5;

function megabytesHeld(): number {
  setFlagsFromString('--expose-gc');
  for (let pass = 0; pass < 3; pass++) runInNewContext('gc')();
  const { heapUsed, external } = process.memoryUsage();
  return (heapUsed + external) / 1e6;
}

export default async (): Promise<Row[]> => {
  const api = new PageApi();
  const cores = new Cores(async (task) => api.solve(task, () => {}), {
    read: async () => undefined,
    write: async () => {},
  });
  let heard: (results: Results) => void = () => {};
  const solver = new LiveSolver<PageApi>({
    spawn: () => ({ api: api as unknown as Remote<PageApi>, end() {} }),
    partWorkers: { cores, paint: async ({ key, plan, core, coarse }) => api.paint(key, plan, core, coarse) },
    publish: (results) => heard(results),
  });
  const boundary = { 'y.in': { pressure: 10 }, 'y.left': { pressure: 0 }, 'y.right': { pressure: 0 } };
  const held: number[] = [];
  for (let move = 1; move <= MOVES; move++) {
    const design = parseDesign({ runnel: 1, parts: [{ id: 'y', kind: 'y', spread: 60 + move / 20 }], boundary });
    const resting = move % REST_EVERY === 0;
    await new Promise<void>((resolve, reject) => {
      heard = ({ answer, status, errors }) => {
        if (status === 'error') reject(new Error(errors[0].message));
        if (answer?.design === design && (!resting || status === 'solved')) resolve();
      };
      solver.submit({ design, layout: layoutOf(design), linesAround: null, hurried: !resting });
    });
    if (move % (MOVES / 4) === 0) held.push(megabytesHeld());
  }
  solver.close();
  return [
    {
      work: 'Memory after 1,000 slider moves, each to a new shape',
      measured: held[3],
      unit: 'MB',
      baseline: held[1],
      baselineName: 'After 500',
      target: 0.9,
      note: `The page's solver and caches in one process; every 250 moves: ${held.map((size) => size.toFixed(0)).join(', ')} MB`,
    },
  ];
};
