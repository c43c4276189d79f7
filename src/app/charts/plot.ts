import type { Cell } from '../../formats/export/csv.ts';
import type { ErrorEstimate, NetworkSolution } from '../../network/types.ts';

/** More are saved with the data, but not drawn. */
export const MOST_SERIES = 8;

export interface Series {
  name: string;
  /** NaN leaves a gap. */
  values: number[];
  /** Drawn faintly, as something to compare with. */
  estimated?: boolean;
}

/** A chart as plain data, in display units. Any text may be the user's. */
export interface Plot {
  style: 'curve' | 'points' | 'bars';
  xTitle: string;
  yTitle: string;
  x: number[] | string[];
  logX?: boolean;
  /** What each point is, for its tooltip. */
  labels?: string[];
  series: Series[];
  estimate: Pick<ErrorEstimate, 'total'>;
  /** The value that the estimate is relative to. */
  largest: number;
}

export function plotRows({ xTitle, yTitle, x, labels, series }: Plot): Cell[][] {
  const header = series.map(({ name }) => (name ? `${name}: ${yTitle}` : yTitle));
  const row = (i: number): Cell[] => [x[i], ...series.map(({ values }) => values[i]), ...(labels ? [labels[i]] : [])];
  return [[xTitle, ...header, ...(labels ? ['Port'] : [])], ...x.map((_, i) => row(i))];
}

/** The full answer beside the resistor estimate, which keeps its place while it is on its way. */
export function comparedSeries(
  full: NetworkSolution,
  resistors: NetworkSolution | undefined,
  read: (solution: NetworkSolution) => number[],
): Series[] {
  const values = read(full);
  return [
    { name: 'Full answer', values },
    { name: 'Resistor estimate', values: resistors ? read(resistors) : values.map(() => NaN), estimated: true },
  ];
}
