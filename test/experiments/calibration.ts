// Sets the error estimate beside the true error, from whole-device solves. Run: npx tsx test/experiments/calibration.ts
// [depth...]
import { rememberingSolver } from '../unit/network/cores.ts';
import { facingPair, measureError, PAIRS } from './facing-pairs.ts';

const GAPS = [0.1, 0.25, 0.5, 1, 1.5, 2];
/** Below this many times the accuracy, the discretisation hides the joint's error. */
const CLEAR = 10;

const depths = process.argv.length > 2 ? process.argv.slice(2) : ['planar', '200', '50', '10'];
for (const depth of depths) {
  console.log(`Depth ${depth}: estimate / true error, at gaps of ${GAPS.join(', ')} widths`);
  const solveCores = rememberingSolver();
  const ratios = [];
  for (const pair of PAIRS) {
    const cells = [];
    for (const gap of GAPS) {
      const design = facingPair({ ...pair, gap, depth: Number(depth) || undefined, accuracy: gap < 1 ? 1e-7 : 1e-9 });
      const { error, estimate } = await measureError(design, solveCores);
      if (error > CLEAR * design.accuracy) ratios.push(estimate.total / error);
      cells.push((error > CLEAR * design.accuracy ? ratios.at(-1).toFixed(1) : '–').padStart(7));
    }
    console.log(
      `  ${`${pair.first} and ${pair.second}${pair.mirrored ? ', mirrored' : ''}`.padEnd(42)}${cells.join('')}`,
    );
  }
  ratios.sort((a, b) => a - b);
  const [least, median, loose] = [ratios[0], ratios[ratios.length >> 1], ratios.filter((ratio) => ratio > 100).length];
  console.log(
    `  ${ratios.length} cases: least ${least.toFixed(1)}, median ${median.toFixed(1)}, above 100 in ${loose}`,
  );
  if (least < 1) process.exitCode = 1;
}
