import { expect, it } from 'vitest';
import { EXAMPLES } from '../../../src/app/features/examples/index.ts';
import { deleteParts } from '../../../src/design/edits/remove.ts';
import { verifyDesign } from '../../../src/analysis/verify.ts';
import { rememberingSolver } from '../network/cores.ts';

const solvers = { parts: rememberingSolver(), whole: rememberingSolver() };
const designs = EXAMPLES.map(({ id, design }) => [id, design]);
const withoutCentre = () => deleteParts(EXAMPLES.find(({ id }) => id === 'paper-grid').design(), ['x3_3']);

it.each([...designs, ['paper-grid without its centre', withoutCentre]])(
  'Verify finds %s within its bound, by a finer solve',
  async (_, design) => {
    const { pressure, flow, estimate, wholeEstimate } = await verifyDesign(design(), solvers);
    expect(Math.max(pressure, flow)).toBeLessThanOrEqual(estimate + wholeEstimate);
    // Straights alone leave only rounding, on both sides.
    expect(wholeEstimate).toBeLessThan(Math.max(estimate, 1e-11));
  },
);
