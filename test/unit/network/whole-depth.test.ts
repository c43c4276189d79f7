import { expect, test } from 'vitest';
import { Sketch } from '../../../src/app/features/examples/sketch.ts';
import { solveDesign } from '../../../src/analysis/report.ts';
import { relativeError } from './designs.ts';

test('as a whole and by parts, the flow splits alike between a wide branch and one much narrower than it is deep', async () => {
  const drawn = new Sketch()
    .start('tee', 'tee', { width: 100, branchWidth: 25 })
    .join('tee.branch', 'narrow.in', 'bend', { width: 25 })
    .join('tee.out', 'wide.in', 'bend', { width: 100, angle: -90 })
    .finish({
      depth: 100,
      boundary: { 'tee.in': { flow: 1e-11 }, 'narrow.out': { pressure: 0 }, 'wide.out': { pressure: 0 } },
    });
  const [parts, whole] = [await solveDesign(drawn), await solveDesign(drawn, { whole: true })];
  // The two widths' matches differ by 6%, so one factor for both would be that far off.
  expect(relativeError([whole.ports['narrow.out'].flow], [parts.ports['narrow.out'].flow])).toBeLessThan(1e-3);
  expect(relativeError([whole.ports['tee.in'].pressure], [parts.ports['tee.in'].pressure])).toBeLessThan(1e-3);
});
