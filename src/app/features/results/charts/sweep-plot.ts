import { describeParameter } from '../../../../design/edits/parameters.ts';
import { toUnit } from '../../../../design/quantities/units.ts';
import { largestOf } from '../figures.ts';
import { unitSize } from '../../../state/results/format.ts';
import type { DisplayUnits } from '../../../state/units.ts';
import { unitOf } from './parameter-choices.ts';
import { MOST_SERIES, type Plot, type Series } from './plot.ts';
import { isLogarithmic, type SweepReadings, type SweepRun, type SweepStep } from '../../../../analysis/sweep.ts';

interface Reading {
  unit(units: DisplayUnits): string;
  /** In SI, or in per cent. */
  series(run: SweepRun, selected: ReadonlySet<string>): Series[];
}

type Read = (readings: Partial<SweepReadings>) => ArrayLike<number> | undefined;

function seriesOf(names: readonly string[], { steps }: SweepRun, read: Read): Series[] {
  const [values, errors] = [steps.map(read), steps.map((step) => read(step.errors ?? {}))];
  return names.map((name, i) => ({
    name,
    values: values.map((row) => row?.[i] ?? NaN),
    errors: errors.map((row) => Math.abs(row?.[i] ?? NaN)),
  }));
}

type Picks = (step: SweepStep, pump: number) => boolean | undefined;

const isOutlet: Picks = ({ outlets }, pump) => outlets?.[pump];
const takesIn: Picks = ({ flows }, pump) => flows && flows[pump] > 0;

/** At the pumps that are picked at some step, or else at all of them. */
const atPumps =
  (read: Read, picks?: Picks) =>
  (run: SweepRun): Series[] =>
    seriesOf(Object.keys(run.design.boundary), run, read).filter(
      (_, pump) => !picks || run.steps.some((step) => picks(step, pump)),
    );

function spreadOf({ values }: Series): number {
  const known = values.filter(Number.isFinite);
  return known.length > 0 ? Math.max(...known) - Math.min(...known) : 0;
}

/**
 * The selected parts. With none, those whose flow changes most; parts in series carry one flow, and the first stands
 * for them all.
 */
function throughParts(run: SweepRun, selected: ReadonlySet<string>): Series[] {
  const ids = run.design.parts.map(({ id }) => id);
  const all = seriesOf(ids, run, ({ throughflows }) => throughflows);
  const chosen = all.filter(({ name }) => selected.has(name));
  if (chosen.length > 0) return chosen;
  const distinct = new Map(all.toReversed().map((series) => [series.values.map(Math.fround).join(), series]));
  const ranked = [...distinct.values()]
    .map((series) => ({ series, spread: spreadOf(series) }))
    .sort((a, b) => b.spread - a.spread);
  return ranked.slice(0, MOST_SERIES).map(({ series }) => series);
}

export const READINGS = {
  'Flow out': { unit: ({ flow }) => flow, series: atPumps(({ flows }) => flows?.map((flow) => -flow), isOutlet) },
  Share: { unit: () => '%', series: atPumps(({ shares }) => shares, isOutlet) },
  'Flow in': { unit: ({ flow }) => flow, series: atPumps(({ flows }) => flows, takesIn) },
  'Flow in parts': { unit: ({ flow }) => flow, series: throughParts },
  Pressure: { unit: ({ pressure }) => pressure, series: atPumps(({ pressures }) => pressures) },
} satisfies Record<string, Reading>;

export type Shown = keyof typeof READINGS;

/** A change smaller than this share of the values makes a dull chart. */
const NOTICEABLE = 1e-3;

/** What to show until the user chooses: the first reading that the sweep changes. */
export function liveliest(run: SweepRun): Shown {
  const changes = (shown: Shown): boolean =>
    READINGS[shown].series(run, new Set()).some((series) => spreadOf(series) > NOTICEABLE * largestOf(series.values));
  return (['Flow out', 'Flow in parts', 'Pressure'] as const).find(changes) ?? 'Flow out';
}

export function sweepPlot(run: SweepRun, shown: Shown, units: DisplayUnits, selected: ReadonlySet<string>): Plot {
  const { label, dimension } = describeParameter(run.design, run.range.parameter);
  const reading: Reading = READINGS[shown];
  const [xUnit, yUnit] = [unitOf(dimension, units), reading.unit(units)];
  const size = yUnit === '%' ? 1 : unitSize(yUnit);
  const inUnit = (values: readonly number[]): number[] => values.map((value) => value / size);
  const series = reading
    .series(run, selected)
    .map(({ name, values, errors }) => ({ name, values: inUnit(values), errors: inUnit(errors) }));
  return {
    style: 'points',
    xTitle: xUnit ? `${label} (${xUnit})` : label,
    yTitle: `${shown} (${yUnit})`,
    x: run.steps.map(({ value }) => Number(toUnit(value, dimension, xUnit).toPrecision(12))),
    logX: isLogarithmic(run.range),
    series,
  };
}
