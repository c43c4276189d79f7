import { describe, expect, test, vi } from 'vitest';
import { layoutOf } from '../../../src/design/layout/layout.ts';
import { parseDesign } from '../../../src/design/file/read.ts';
import { ConvergenceError } from '../../../src/base/errors.ts';
import { Cores } from '../../../workers/cache/cores.ts';
import { LiveSolver } from '../../../workers/live/live-solver.ts';
import { PageApi } from '../../../workers/live/page-api.ts';
import { deferred } from './fakes.ts';

/** Planar: the straight carries 1 mm²/s for each 12 Pa. The tee is a separate component. */
const designOf = ({ drop = 12, tee } = {}) =>
  parseDesign({
    runnel: 1,
    accuracy: 1e-4,
    parts: [
      { id: 's', kind: 'straight', width: 100, length: 1000 },
      ...(tee ? [{ id: 't', kind: 'tee', at: [0, 2000], ...tee }] : []),
    ],
    boundary: {
      's.in': { pressure: drop },
      's.out': { pressure: 0 },
      ...(tee && { 't.in': { pressure: 5 }, 't.out': { pressure: 0 } }),
    },
  });

const flowAt = ({ answer }, port) => answer.solution.flows[answer.layout.terminalOf.get(port)];

/** The real engine and solver on this thread, behind copies like a worker's. `gate` may hold up or fail each solve. */
function setUp(gate = () => undefined) {
  const [published, engines, crashes, solves] = [[], [], [], []];
  const api = new PageApi();
  const spawn = (crash) => {
    const own = new PageApi();
    engines.push({ crash });
    return { api: { advance: async (request) => structuredClone(own.advance(structuredClone(request))) }, end() {} };
  };
  const run = async (task, { signal }) => {
    solves.push({ task, signal });
    await gate(task);
    return api.solve(task, () => {});
  };
  const cores = new Cores(run, { read: async () => undefined, write: async () => {} });
  const partWorkers = { cores, paint: async ({ key, plan, core, coarse }) => api.paint(key, plan, core, coarse) };
  const solver = new LiveSolver({
    spawn,
    partWorkers,
    onCrash: (cause) => crashes.push(cause),
    publish: (now) => published.push(now),
  });
  const submit = (design, isNew) =>
    solver.submit({ design, layout: layoutOf(design), linesAround: null, hurried: false }, isNew);
  const until = (holds) =>
    vi.waitUntil(() => published.length > 0 && holds(published.at(-1)) && published.at(-1), { timeout: 150_000 });
  return {
    published,
    engines,
    crashes,
    solves,
    submit,
    until,
    reach: (status) => until((results) => results.status === status),
  };
}

describe('LiveSolver', () => {
  test('skips to the latest design, and never goes back', async () => {
    const { submit, reach, published } = setUp();
    for (let drop = 1; drop <= 24; drop++) {
      submit(designOf({ drop }));
      if (drop % 5 === 0) await reach('solved');
    }
    expect(flowAt(await reach('solved'), 's.in')).toBeCloseTo(2e-6, 15);
    const flows = published.filter(({ answer }) => answer).map((results) => flowAt(results, 's.in'));
    expect(flows).toEqual(flows.toSorted((a, b) => a - b));
    expect(new Set(flows).size).toBeLessThan(12);
  });

  test('is no longer solved from the moment of a change', async () => {
    const { submit, reach, published } = setUp();
    submit(designOf());
    await reach('solved');
    submit(designOf({ drop: 6 }));
    expect(published.at(-1).status).toBe('solving');
    submit(designOf({ drop: 3 }), true);
    expect(published.at(-1).answer).toBeNull();
    expect(flowAt(await reach('solved'), 's.in')).toBeCloseTo(0.25e-6, 15);
  });

  test('shows the other pieces, then a draft, then the final answer', async () => {
    const [draft, final] = [deferred(), deferred()];
    const { submit, until, reach } = setUp((task) => (task.accuracy === 1e-3 ? draft : final).promise);
    submit(designOf({ tee: {} }));
    const waiting = await until(({ answer }) => answer);
    expect([flowAt(waiting, 's.in').toPrecision(6), flowAt(waiting, 't.in')]).toEqual(['0.00000100000', NaN]);
    draft.resolve();
    const rough = await until(({ answer }) => answer.coarse);
    expect(rough.status).toBe('solving');
    final.resolve();
    const solved = await reach('solved');
    expect(solved.answer.coarse).toBe(false);
    expect(Math.abs(flowAt(rough, 't.in') / flowAt(solved, 't.in') - 1)).toBeLessThan(rough.answer.estimate.total);
  });

  test('cancels the solve of a shape that has left the design', async () => {
    const { submit, reach, solves } = setUp(() => deferred().promise);
    submit(designOf({ tee: {} }));
    await vi.waitUntil(() => solves.length > 0, { timeout: 150_000 });
    submit(designOf());
    await reach('solved');
    await vi.waitUntil(() => solves[0].signal.aborted, { timeout: 150_000 });
    expect(solves).toHaveLength(1);
  });

  test('stretches an arm without solving again', async () => {
    const { submit, reach, solves } = setUp();
    submit(designOf({ tee: { arm: 250 } }));
    const short = flowAt(await reach('solved'), 't.in');
    submit(designOf({ tee: { arm: 750 } }));
    const long = flowAt(await reach('solved'), 't.in');
    expect(5 / long - 5 / short).toBeCloseTo(12e6, -1);
    expect(solves).toHaveLength(2);
  });

  test('names a part that fails, and withdraws its draft', async () => {
    const { submit, reach } = setUp((task) => {
      if (task.accuracy < 1e-3) throw new ConvergenceError('It did not converge.');
    });
    submit(designOf({ tee: {} }));
    const results = await reach('error');
    expect(results.errors).toMatchObject([
      { parts: ['t'], message: 'Part "t" could not be solved. It did not converge.' },
    ]);
    expect(flowAt(results, 't.in')).toBeNaN();
    expect(flowAt(results, 's.in')).toBeCloseTo(1e-6, 15);
  });

  test('rebuilds a crashed engine from the cached cores', async () => {
    const { submit, reach, until, engines, crashes, solves } = setUp();
    submit(designOf({ tee: {} }));
    const before = await reach('solved');
    engines[0].crash('out of memory');
    const after = await until(({ status, answer }) => status === 'solved' && answer !== before.answer);
    expect(after.answer.solution).toEqual(before.answer.solution);
    expect([crashes, engines.length, solves.length]).toEqual([['out of memory'], 2, 2]);
  });
});
