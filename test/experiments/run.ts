// Reruns the paper's experiments, prints their figures and draws their plots in docs/paper. Numbers as arguments choose
// some of them.
import { mkdirSync, writeFileSync } from 'node:fs';
import { paperGrid, paperLoop, paperTree } from '../../src/app/features/examples/paper.ts';
import { sampleNetwork } from '../../src/analysis/readings/sampling.ts';
import { Field, FIELD_COUNT } from '../../src/bie/types.ts';
import { relativeError } from '../unit/network/designs.ts';
import { conditioning } from './conditioning.ts';
import { decay } from './decay.ts';
import { flatEndedJunction, junction } from './junction.ts';
import { partsAgainstWhole } from './networks.ts';
import { heatmaps, linePlot, rasterOver } from './svg.ts';

const FOLDER = new URL('../../docs/paper/', import.meta.url);
const RATE = 4.2124;

const save = (name, svg) => writeFileSync(new URL(`${name}.svg`, FOLDER), svg);
const small = (value) => value.toExponential(1);

function expectThat(holds, claim) {
  console.log(`  ${holds ? 'Holds' : 'DOES NOT HOLD'}: ${claim}`);
  if (!holds) process.exitCode = 1;
}

/** Heatmap panels of a solved network, with speeds over the mean speed at the inlet. */
function panelsOf(network, columns) {
  const raster = rasterOver(network.layout, columns);
  const samples = sampleNetwork(network, raster.points);
  const valuesOf = (read) =>
    Array.from({ length: samples.length / FIELD_COUNT }, (_, i) => read(samples.subarray(i * FIELD_COUNT)));
  const { pressures } = network.solution;
  const [name, { flow }] = Object.entries(network.design.boundary)[0];
  const meanSpeed = flow / (1e-6 * network.layout.terminals[network.layout.terminalOf.get(name)].width);
  return {
    speed: {
      raster,
      title: 'Speed / mean inlet speed',
      values: valuesOf((s) => Math.hypot(s[Field.u], s[Field.v]) / meanSpeed),
      range: [0, 1.5],
    },
    pressure: {
      raster,
      title: 'Pressure (Pa)',
      values: valuesOf((s) => s[Field.pressure]),
      range: [Math.min(...pressures), Math.max(...pressures)],
    },
  };
}

function returnToPoiseuille() {
  const series = decay({ length: 10, accuracy: 1e-13, fitEnd: 6.1 });
  for (const { label, rate, decades } of series)
    console.log(`  ${label}: rate ${rate.toFixed(4)} over ${decades.toFixed(1)} decades`);
  expectThat(
    series.every(({ rate, decades }) => Math.abs(rate / RATE - 1) < 0.01 && decades >= 10),
    `within 1% of ${RATE} over ten decades`,
  );
  const guide = { label: `exp(−${RATE} x)`, dashed: true, points: [0, 7].map((x) => [x, 0.03 * Math.exp(-RATE * x)]) };
  const sizes = {
    label: 'Root mean square over the cross-section',
    log: true,
    ticks: [1e-16, 1e-13, 1e-10, 1e-7, 1e-4, 0.1, 100],
  };
  save('decay', linePlot({ label: 'x / width', ticks: [0, 2, 4, 6, 8, 10] }, sizes, [...series, guide]));
}

async function yJunction() {
  const { flows, matrix } = await junction(1e-12);
  for (const row of matrix) console.log(`  ${row.map((entry) => entry.toPrecision(13)).join('  ')}`);
  for (const accuracy of [1e-4, 1e-6, 1e-8, 1e-10]) {
    const coarser = (await junction(accuracy)).matrix;
    console.log(
      `  At accuracy ${small(accuracy)} it differs by ${small(relativeError(coarser.flat(), matrix.flat()))}`,
    );
  }
  const difference = relativeError(flatEndedJunction(1e-13).flat(), matrix.flat());
  console.log(`  With flat ends it differs by ${small(difference)}`);
  expectThat(difference < 1e-12, '12 digits');
  save(
    'junction',
    heatmaps(
      flows.map((flow, i) => ({
        ...panelsOf(flow, 380).speed,
        title: `Speed, out by the ${['upper', 'lower'][i]} branch`,
      })),
    ),
  );
}

async function compare(example, columns, shown) {
  const { network, ports, cycles, joints, fromNodal, verification, whole } = await partsAgainstWhole(
    example.design(),
    1e-12,
    1e-11,
  );
  console.log(
    `  ${example.title}: ${network.design.parts.length} parts, ${network.cores.size} solves, ${joints} joints, ${cycles} cycles`,
  );
  for (const name of shown)
    console.log(`    ${name}: ${ports[name].pressure.toPrecision(11)} Pa, ${ports[name].flow.toPrecision(11)} m²/s`);
  console.log(`    Assembly matrix against nodal solve: ${small(Math.max(fromNodal.pressure, fromNodal.flow))}`);
  const { pressure, flow, velocity } = verification;
  console.log(
    `    By parts against whole: pressure ${small(pressure)}, flow ${small(flow)}, velocity in L2 ${small(velocity)}`,
  );
  const { partsMs, networkMs } = network.timing;
  console.log(`    Parts ${partsMs.toFixed(0)} ms, network ${networkMs.toFixed(1)} ms`);
  console.log(`    Whole ${whole.seconds.toFixed(1)} s, ${whole.nodes} nodes, ${whole.steps} steps`);
  save(example.id.replace('paper-', ''), heatmaps(Object.values(panelsOf(network, columns))));
  return velocity;
}

async function treeAndLoop() {
  const tree = await compare(paperTree, 380, [
    'upper.in',
    'lower.in',
    'upper.left',
    'upper.right',
    'lower.left',
    'lower.right',
  ]);
  const loop = await compare(paperLoop, 420, ['merge.left', 'merge.right', 'merge.stem']);
  expectThat(Math.max(tree, loop) < 1e-10, 'by parts and as a whole agree to 1e-10');
}

const grid = async () =>
  expectThat((await compare(paperGrid, 450, ['x5_5.east'])) < 1e-10, 'by parts and as a whole agree to 1e-10');

async function conditionNumbers() {
  const { points, exponent, factor } = await conditioning([5, 7, 10, 14, 20, 28, 36, 43, 50]);
  for (const [n, number] of points) console.log(`  n = ${n}: ${number.toPrecision(4)}`);
  console.log(`  Fit: ${factor.toPrecision(2)} n^${exponent.toFixed(2)}`);
  const series = [
    { label: 'Measured', dots: true, points },
    {
      label: `${factor.toPrecision(2)} n^${exponent.toFixed(2)}`,
      points: [5, 50].map((n) => [n, factor * n ** exponent]),
    },
    { label: 'Slope 2', dashed: true, points: [5, 50].map((n) => [n, points[0][1] * (n / 5) ** 2]) },
  ];
  const numbers = { label: 'Condition number', log: true, ticks: [10, 100, 1e3, 1e4] };
  save('conditioning', linePlot({ label: 'n', log: true, ticks: [5, 10, 20, 50] }, numbers, series));
}

const EXPERIMENTS = [
  ['Return to Poiseuille flow', returnToPoiseuille],
  ['A Y-junction’s scattering matrix', yJunction],
  ['A tree and a loop', treeAndLoop],
  ['The 5 × 5 network', grid],
  ['The assembly matrix’s condition number', conditionNumbers],
];

mkdirSync(FOLDER, { recursive: true });
const chosen = process.argv.slice(2).map(Number);
for (const [i, [title, run]] of EXPERIMENTS.entries()) {
  if (chosen.length > 0 && !chosen.includes(i + 1)) continue;
  console.log(`${i + 1}. ${title}`);
  await run();
}
