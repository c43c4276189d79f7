import { type ReactElement, useMemo } from 'react';
import { Reading } from '../panels/results/Accuracy.tsx';
import { heldNumber, scalesOf, terminalsFlowing } from '../panels/results/figures.ts';
import { Empty, Sheet, type TabProps } from '../panels/results/Sheet.tsx';
import { useResistors } from '../panels/results/steady.ts';
import { formatResult, unitSize } from '../results/format.ts';
import { useDisplayUnits } from '../store/units.ts';
import { Chart } from './Chart.tsx';
import { comparedSeries, type Plot } from './plot.ts';

export function OutletChart({ answer }: TabProps): ReactElement {
  const { flow: unit } = useDisplayUnits();
  const resistors = useResistors(answer);
  const { layout, solution, estimate } = answer;
  const outlets = useMemo(() => terminalsFlowing(answer, -1), [answer]);
  const largest = scalesOf(answer).flow;
  const plot = useMemo(
    (): Plot => ({
      style: 'bars',
      xTitle: 'Outlet',
      yTitle: `Flow out (${unit})`,
      x: outlets.map((terminal) => layout.terminals[terminal].name),
      series: comparedSeries(solution, resistors, ({ flows }) => outlets.map((terminal) => -flows[terminal] / unitSize(unit))),
      estimate,
      largest: largest / unitSize(unit),
    }),
    [outlets, layout, solution, resistors, estimate, largest, unit],
  );
  if (outlets.length === 0) return <Empty>Nothing flows out yet. Give two open ports a pump.</Empty>;
  const flows = Float64Array.from(outlets, (terminal) => -solution.flows[terminal]).sort();
  const mean = flows.reduce((sum, flow) => sum + flow) / flows.length;
  const deviation = Math.sqrt(flows.reduce((sum, flow) => sum + (flow - mean) ** 2, 0) / flows.length);
  const controls = (
    <dl className="results-readings">
      <Reading label="Outlets">{outlets.length}</Reading>
      <Reading label="Least">{formatResult(flows[0], unit, estimate, largest)}</Reading>
      <Reading label="Mean">{formatResult(mean, unit, estimate, largest)}</Reading>
      <Reading label="Most">{formatResult(flows.at(-1)!, unit, estimate, largest)}</Reading>
      <Reading label="Variation" about="The standard deviation of the outlets' flows, over their mean.">
        {heldNumber((100 * deviation) / mean, estimate, (100 * largest) / mean, 3)}%
      </Reading>
    </dl>
  );
  return (
    <Sheet controls={controls}>
      <Chart topic="outlets" plot={plot} />
    </Sheet>
  );
}
