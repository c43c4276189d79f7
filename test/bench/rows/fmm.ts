import { DIRECT_PANELS } from '../../../src/bie/operator/double-layer.ts';
import type { Row } from '../row.ts';
import { againstDirect, productTime } from '../star.ts';

const tolerance = 1e-12;

/**
 * Below the crossover the direct sum should win, and above it the FMM, for a cross's three flows at the default
 * accuracy.
 */
function crossoverRow(panels: number): Row {
  const [direct, fast] = [true, false].map((isDirect) =>
    productTime({ points: 16 * panels, tolerance: 1e-7, densities: 3, direct: isDirect }),
  );
  const [chosen, other] = panels <= DIRECT_PANELS ? [direct, fast] : [fast, direct];
  const [work, baselineName] = panels <= DIRECT_PANELS ? ['direct', 'The FMM'] : ['by the FMM', 'Direct'];
  return {
    work: `A product on ${16 * panels} points, ${work}`,
    measured: chosen,
    baseline: other,
    baselineName,
    target: 1,
  };
}

export default async (): Promise<Row[]> => {
  const measured = productTime({ points: 1e5, tolerance });
  const { time, error } = againstDirect({ points: 1e5, tolerance });
  const memory = process.resourceUsage().maxRSS / 1024;
  const crossover = [Math.round(DIRECT_PANELS / 1.5), Math.round(DIRECT_PANELS * 1.5)]
    .map(crossoverRow)
    .map((row) => ({ ...row, memory }));
  const costs = [
    (1e3 * productTime({ points: 1e4, tolerance })) / 1e4,
    (1e3 * measured) / 1e5,
    (1e3 * productTime({ points: 1e6, tolerance })) / 1e6,
  ];
  return [
    {
      work: 'One FMM product: 100,000 points, 1e-12',
      measured,
      baseline: time,
      baselineName: 'A direct sum in JavaScript',
      target: 30,
      error,
      memory,
    },
    {
      work: 'Its greatest cost a point, of 1e4, 1e5 and 1e6 points',
      measured: Math.max(...costs),
      baseline: Math.min(...costs),
      baselineName: 'Its least',
      unit: 'µs',
      target: 1 / 1.5,
    },
    ...crossover,
  ];
};
