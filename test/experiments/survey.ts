// Solves random ordinary parts, each beside a solve a thousand times finer, and counts those that are refused or miss
// their accuracy.
import { parseArgs } from 'node:util';
import { resistanceGap, responseOf, solvedRegions } from '../unit/stokes/part-errors.ts';
import { type RandomPart, randomPart } from '../unit/stokes/random-parts.ts';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    first: { type: 'string', default: '0' },
    count: { type: 'string', default: '1000' },
    accuracy: { type: 'string', default: '1e-6' },
    quick: { type: 'boolean', default: false },
  },
});
const [seed, first, count, accuracy] = [values.seed, values.first, values.count, values.accuracy].map(Number);
if (![seed, first, count].every(Number.isInteger) || count < 1 || !(accuracy >= 1e-9 && accuracy <= 1e-3)) {
  console.error('--seed, --first and --count take whole numbers, and --accuracy one from 1e-9 to 1e-3.');
  process.exit(2);
}

/** For each ratio, the value above which a part counts as a miss. */
const LIMITS = { 'error / accuracy': 1, 'error / estimate': 1, 'estimate / accuracy': 3 };
type Ratio = keyof typeof LIMITS;

const ratios: Record<Ratio, number[]> = { 'error / accuracy': [], 'error / estimate': [], 'estimate / accuracy': [] };
const failures = { refused: 0, 'solved, but with no finer solve to check it': 0 };

function survey(part: RandomPart, report: (finding: string) => void): void {
  let failure: keyof typeof failures = 'refused';
  try {
    const bodies = solvedRegions(part).map((region) => ({
      region,
      response: responseOf(region, { accuracy, depth: part.depth }),
    }));
    const record = (ratio: Ratio, ofBodies: number[]): void => {
      const worst = Math.max(0, ...ofBodies);
      ratios[ratio].push(worst);
      if (!(worst <= LIMITS[ratio])) report(`${ratio} is ${worst.toPrecision(3)}`);
    };
    record(
      'estimate / accuracy',
      bodies.map(({ response }) => response.error / accuracy),
    );
    if (values.quick) return;
    failure = 'solved, but with no finer solve to check it';
    const finer = { accuracy: accuracy / 1000, depth: part.depth };
    const errors = bodies.map(({ region, response }) => resistanceGap(response, responseOf(region, finer)));
    record(
      'error / accuracy',
      errors.map((error) => error / accuracy),
    );
    record(
      'error / estimate',
      errors.map((error, i) => error / bodies[i].response.error),
    );
  } catch (error) {
    failures[failure]++;
    report(`${failure}: ${String(error)}`);
  }
}

for (let index = first; index < first + count; index++) {
  const part = randomPart(seed, index);
  survey(part, (finding) => console.log(`Part ${index}: ${finding}\n  ${JSON.stringify(part)}`));
  if ((index + 1) % 100 === 0) console.error(`${index + 1 - first} of ${count}`);
}

console.log(`${count} parts of seed ${seed}, at accuracy ${accuracy}`);
for (const [failure, parts] of Object.entries(failures)) console.log(`  ${failure}: ${parts}`);
for (const [ratio, limit] of Object.entries(LIMITS)) {
  const found = ratios[ratio as Ratio];
  if (!found.length) continue;
  const worst = found.reduce((most, value) => Math.max(most, value), 0);
  console.log(
    `  ${ratio} above ${limit}: ${found.filter((value) => !(value <= limit)).length}, at worst ${worst.toPrecision(3)}`,
  );
}
process.exitCode = failures.refused ? 1 : 0;
