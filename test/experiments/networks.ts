// Experiments 3 and 4: the paper's networks, by its assembly matrix and as one domain.
import { Assembly } from '../../src/network/circuit/assembly-matrix.ts';
import { inTurn } from '../../src/network/pipeline.ts';
import { reportPorts, solveNetwork } from '../../src/analysis/report.ts';
import { compareSolutions, verifyDesign } from '../../src/analysis/verify.ts';
import { solveCore } from '../../src/stokes/core/solve.ts';

/** The parts are solved to `accuracy`, and the whole device to `wholeAccuracy`. */
export async function partsAgainstWhole(drawn, accuracy, wholeAccuracy) {
  const design = { ...drawn, accuracy };
  const network = await solveNetwork(design);
  const assembly = new Assembly(network);
  const solution = assembly.solve();
  const whole = {};
  const solveWhole = (task) => {
    const start = performance.now();
    const core = solveCore({ ...task, accuracy: wholeAccuracy });
    Object.assign(whole, core.stats, { seconds: (performance.now() - start) / 1000 });
    return core;
  };
  const verification = await verifyDesign(design, {
    whole: inTurn(solveWhole),
    parts: inTurn(({ key }) => network.cores.get(key)),
  });
  return {
    network,
    ports: reportPorts(design, network.layout, solution),
    cycles: assembly.cycles,
    joints: network.layout.mates.filter((mate) => mate >= 0).length / 2,
    fromNodal: compareSolutions(network.layout, solution, network.solution),
    verification,
    whole,
  };
}
