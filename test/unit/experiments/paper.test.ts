// Small versions of the experiments that `npm run experiments` runs.
import { SingularValueDecomposition } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { paperGridOf, paperLoop, paperTree } from '../../../src/app/features/examples/paper.ts';
import { denseMatrix } from '../../../src/network/circuit/assembly-matrix.ts';
import { conditioning, conditionNumber, gridAssemblies } from '../../experiments/conditioning.ts';
import { decay } from '../../experiments/decay.ts';
import { flatEndedJunction, junction } from '../../experiments/junction.ts';
import { partsAgainstWhole } from '../../experiments/networks.ts';
import { relativeError } from '../network/designs.ts';

describe('the paper’s experiments', () => {
  it('1: an inflow with no flux decays at the Papkovich-Fadle rate', () => {
    for (const { rate, decades } of decay({ length: 10, accuracy: 1e-13, fitEnd: 6.1 })) {
      expect(Math.abs(rate / 4.2124 - 1)).toBeLessThan(0.01);
      expect(decades).toBeGreaterThan(10);
    }
  });

  it('2: a Y-junction’s matrix is the same with capped leads and with flat ends', async () => {
    expect(relativeError((await junction(1e-9)).matrix.flat(), flatEndedJunction(1e-10).flat())).toBeLessThan(1e-9);
  });

  it('3: a tree’s flows are sums of its outflows, and a loop needs one pressure equation', async () => {
    const tree = await partsAgainstWhole(paperTree.design(), 1e-7, 1e-7);
    expect([tree.cycles, tree.ports['upper.in'].flow / 1e-7]).toEqual([0, expect.closeTo(0.3, 14)]);
    const loop = await partsAgainstWhole(paperLoop.design(), 1e-7, 1e-7);
    expect([loop.cycles, loop.joints]).toEqual([1, 2]);
    expect(Math.max(tree.verification.velocity, loop.verification.velocity)).toBeLessThan(1e-6);
  });

  it('4: a grid of two kinds of cross is the same by parts and as a whole', async () => {
    const { network, verification } = await partsAgainstWhole(paperGridOf(2), 1e-8, 1e-8);
    expect(network.cores.size).toBe(2);
    expect(verification.velocity).toBeLessThan(1e-7);
  });

  it('5: the condition number is that of a singular value decomposition, and grows as a power of n', async () => {
    const rows = (await gridAssemblies([5]))[0].rows();
    expect(conditionNumber(rows) / new SingularValueDecomposition(denseMatrix(rows)).condition).toBeCloseTo(1, 3);
    const { exponent } = await conditioning([4, 6, 9, 12]);
    expect(exponent).toBeGreaterThan(1.5);
    expect(exponent).toBeLessThan(3);
  });
});
