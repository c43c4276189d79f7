import { type ReactElement, useMemo, useState } from 'react';
import { pieceReadings, shareAt } from '../../network/readings.ts';
import type { NetworkSolution } from '../../network/types.ts';
import { Reading } from '../panels/results/Accuracy.tsx';
import { heldNumber, scalesOf } from '../panels/results/figures.ts';
import { Choose, Empty, Sheet, type TabProps } from '../panels/results/Sheet.tsx';
import { useResistors } from '../panels/results/steady.ts';
import { formatResult, unitSize } from '../results/format.ts';
import { useDisplayUnits } from '../store/units.ts';
import { Chart } from './Chart.tsx';
import { countsAsOutlet, OutletChoices, useOutletChoices } from './OutletChoices.tsx';
import { endsOf } from './outlets.ts';
import { comparedSeries, type Plot } from './plot.ts';

const SHOWN = ['Flow out', 'Share'] as const;

export function OutletChart({ answer }: TabProps): ReactElement {
  const { flow: unit } = useDisplayUnits();
  const resistors = useResistors(answer);
  const { design, layout, solution, estimate } = answer;
  const [shown, setShown] = useState<(typeof SHOWN)[number]>('Flow out');
  const { choices } = useOutletChoices();
  const ends = useMemo(() => endsOf(design, layout, solution), [design, layout, solution]);
  const outlets = useMemo(() => ends.filter((end) => countsAsOutlet(end, choices)).map(({ terminal }) => terminal), [ends, choices]);
  const largest = scalesOf(answer).flow;
  const plot = useMemo((): Plot => {
    const flowsOut = ({ flows }: NetworkSolution): number[] => outlets.map((terminal) => -flows[terminal] / unitSize(unit) + 0);
    const shares = (solved: NetworkSolution): number[] => {
      const pieces = pieceReadings(design, layout, solved);
      return outlets.map((terminal) => shareAt(layout, solved, pieces, terminal));
    };
    return {
      style: 'bars',
      xTitle: 'Outlet',
      yTitle: shown === 'Share' ? 'Share (%)' : `Flow out (${unit})`,
      x: outlets.map((terminal) => layout.terminals[terminal].name),
      series: comparedSeries(solution, resistors, shown === 'Share' ? shares : flowsOut),
      estimate,
      largest: shown === 'Share' ? 100 : largest / unitSize(unit),
    };
  }, [outlets, design, layout, solution, resistors, estimate, largest, unit, shown]);
  if (outlets.length === 0) return <Empty>Nothing flows out yet. Give two open ports a pump.</Empty>;
  const flows = Float64Array.from(outlets, (terminal) => -solution.flows[terminal]).sort();
  const mean = flows.reduce((sum, flow) => sum + flow) / flows.length;
  const deviation = Math.sqrt(flows.reduce((sum, flow) => sum + (flow - mean) ** 2, 0) / flows.length);
  const readings = (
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
  const controls = (
    <>
      {readings}
      <OutletChoices ends={ends} />
      <Choose label="Show" value={shown} onChange={setShown}>
        {SHOWN.map((name) => (
          <option key={name}>{name}</option>
        ))}
      </Choose>
    </>
  );
  return (
    <Sheet controls={controls}>
      <Chart topic="outlets" plot={plot} />
    </Sheet>
  );
}
