// Experiment 1: a random inflow with no flux dies away along a channel one unit wide.
import { regionOf } from '../../src/geometry/regions/outline.ts';
import { NODES, WEIGHTS } from '../../src/numerics/gauss.ts';
import { solveDirichlet } from '../../src/bie/dirichlet.ts';
import { evaluatePotential } from '../../src/bie/evaluation/evaluate.ts';
import { Field, FIELD_COUNT } from '../../src/bie/types.ts';
import { fitLine } from './fit.ts';

const STATIONS_PER_WIDTH = 20;
/** Before this, the faster modes still show. */
const FIT_START = 0.5;

/** Random polynomials f and g that vanish at both walls: u = f′, so that the flux is zero, and v = g. */
function randomInflow(seed) {
  const random = () => (seed = (seed * 16807) % 2147483647) / 2 ** 30 - 1;
  const [f, g] = [0, 1].map(() => Array.from({ length: 6 }, () => (random(), random())));
  const value = (coefficients, s) => coefficients.reduceRight((sum, coefficient) => sum * s + coefficient, 0);
  const slope = f.slice(1).map((coefficient, i) => (i + 1) * coefficient);
  return (s) => [
    (1 - s * s) ** 4 * ((1 - s * s) * value(slope, s) - 10 * s * value(f, s)),
    (1 - s * s) ** 4 * value(g, s),
  ];
}

/** For each quantity, its root mean square over each cross-section, and the rate fitted from FIT_START to `fitEnd`. */
export function decay({ length, accuracy, fitEnd, seed = 2025 }) {
  const inflow = randomInflow(seed);
  const { outer } = regionOf({
    outline: [
      [0, 0.5],
      [0, -0.5],
      [length, -0.5],
      [length, 0.5],
    ],
    ports: { in: 0, out: 2 },
  });
  const velocityAt = ([x, y]) => (x < 1e-14 ? inflow(2 * y) : [0, 0]);
  const { potential } = solveDirichlet({
    region: { outer, holes: [], ports: [] },
    lambda: 0,
    accuracy,
    scale: 1,
    velocities: [velocityAt],
  });

  const stations = Array.from({ length: length * STATIONS_PER_WIDTH - 1 }, (_, i) => (i + 1) / STATIONS_PER_WIDTH);
  const samples = evaluatePotential(
    potential,
    Float64Array.from(stations.flatMap((x) => [...NODES].flatMap((node) => [x, node - 0.5]))),
  );
  const meanAt = (station, of) =>
    WEIGHTS.reduce((sum, w, node) => sum + w * of(samples.subarray((station * NODES.length + node) * FIELD_COUNT)), 0);
  const level = meanAt(stations.length - STATIONS_PER_WIDTH, (sample) => sample[Field.pressure]);
  const squares = {
    velocity: (sample) => sample[Field.u] ** 2 + sample[Field.v] ** 2,
    pressure: (sample) => (sample[Field.pressure] - level) ** 2,
    vorticity: (sample) => sample[Field.vorticity] ** 2,
  };
  return Object.entries(squares).map(([label, square]) => {
    const points = stations.map((x, station) => [x, Math.sqrt(meanAt(station, square))]);
    const fitted = points.filter(([x]) => x >= FIT_START && x <= fitEnd);
    const rate = -fitLine(fitted.map(([x, size]) => [x, Math.log(size)])).slope;
    return { label, points, rate, decades: Math.log10(fitted[0][1] / fitted.at(-1)[1]) };
  });
}
