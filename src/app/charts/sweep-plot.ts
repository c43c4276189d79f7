import { describeParameter } from '../../design/parameters.ts';
import { toUnit } from '../../design/units.ts';
import { largestOf } from '../panels/results/figures.ts';
import { unitSize } from '../results/format.ts';
import type { DisplayUnits } from '../store/units.ts';
import { unitOf } from './parameter-choices.ts';
import type { Plot } from './plot.ts';
import type { SweepRun } from './sweep-store.ts';
import { isLogarithmic, type SweepStep } from './sweep.ts';

interface Reading {
  /** The ports that it is about: where fluid enters (1) or leaves (−1) at some step, or all (0). */
  sign: number;
  unit(units: DisplayUnits): string;
  /** By pump, in SI or in per cent. */
  read(step: SweepStep): number[] | undefined;
}

function shares(flows: readonly number[]): number[] {
  const total = flows.reduce((sum, flow) => sum + (flow < 0 ? flow : 0), 0);
  return flows.map((flow) => (100 * flow) / total);
}

export const READINGS = {
  'Flow out': { sign: -1, unit: ({ flow }) => flow, read: ({ flows }) => flows?.map((flow) => -flow) },
  'Share of outflow': { sign: -1, unit: () => '%', read: ({ flows }) => flows && shares(flows) },
  'Flow in': { sign: 1, unit: ({ flow }) => flow, read: ({ flows }) => flows },
  Pressure: { sign: 0, unit: ({ pressure }) => pressure, read: ({ pressures }) => pressures },
} satisfies Record<string, Reading>;

export type Shown = keyof typeof READINGS;

export function sweepPlot({ design, range, steps }: SweepRun, shown: Shown, units: DisplayUnits): Plot {
  const { label, dimension } = describeParameter(design, range.parameter);
  const reading: Reading = READINGS[shown];
  const [xUnit, yUnit] = [unitOf(dimension, units), reading.unit(units)];
  const size = yUnit === '%' ? 1 : unitSize(yUnit);
  const readings = steps.map(reading.read);
  const series = Object.keys(design.boundary)
    .map((name, pump) => ({ name, values: readings.map((values) => (values?.[pump] ?? NaN) / size) }))
    .filter((_, pump) => reading.sign === 0 || steps.some(({ flows }) => flows && reading.sign * flows[pump] > 0));
  return {
    style: 'points',
    xTitle: xUnit ? `${label} (${xUnit})` : label,
    yTitle: `${shown} (${yUnit})`,
    x: steps.map(({ value }) => Number(toUnit(value, dimension, xUnit).toPrecision(12))),
    logX: isLogarithmic(range),
    series,
    estimate: { total: largestOf(steps.map(({ error = 0 }) => error)) },
    largest: largestOf(readings.flatMap((values) => values ?? [])) / size,
  };
}
