import { Ruler } from 'lucide-react';
import { type ReactElement, useMemo } from 'react';
import { create } from 'zustand';
import { formatQuantity, toUnit } from '../../../../design/quantities/units.ts';
import { cross, distance, mix, type Point, subtract, unit } from '../../../../geometry/point.ts';
import { beyondError } from '../../../../network/wording/digits.ts';
import type { PointFlow } from '../../../../analysis/readings/point-flow.ts';
import { Reading } from '../Accuracy.tsx';
import { largestOf } from '../figures.ts';
import { Choose, Empty, Sheet, type TabProps } from '../Sheet.tsx';
import { formatResult, speedUnit, stressUnit, unitSize } from '../../../state/results/format.ts';
import { useSamples } from '../../../state/results/hooks.ts';
import { useEditor } from '../../../state/editor.ts';
import { type DisplayUnits, useDisplayUnits } from '../../../state/units.ts';
import { Button } from '../../../ui/index.ts';
import { Chart } from './Chart.tsx';
import type { Plot } from './plot.ts';
import { stationsAlong } from '../../../../analysis/paths/stations.ts';

/** An extreme may lie between two points. */
const SAMPLING_ERROR = 1e-3;

interface Quantity {
  /** The magnitude whose error it has, and by default its value. */
  of: keyof PointFlow['errors'];
  read?(sample: PointFlow, direction: Point): number;
  unitFor(largest: number, units: DisplayUnits): string;
}

const QUANTITIES = {
  Speed: { of: 'speed', unitFor: speedUnit },
  'Velocity across': { of: 'speed', read: ({ velocity }, direction) => cross(velocity, direction), unitFor: speedUnit },
  Pressure: { of: 'pressure', unitFor: (_, { pressure }) => pressure },
  Vorticity: { of: 'vorticity', unitFor: () => 's⁻¹' },
  'Floor shear': { of: 'floorShear', unitFor: (largest, { stress }) => stressUnit(largest, stress) },
} satisfies Record<string, Quantity>;

type Name = keyof typeof QUANTITIES;

const useQuantity = create<Name>(() => 'Speed');

export function ProfileChart({ answer }: TabProps): ReactElement {
  const line = useEditor(({ profileLine }) => profileLine);
  const drawing = useEditor(({ tool }) => tool === 'line');
  if (line) return <Profile answer={answer} line={line} />;
  return (
    <Empty>
      Drag a line across or along a channel to plot the flow on it.
      <Button icon={Ruler} aria-pressed={drawing} onClick={() => useEditor.getState().setTool('line')}>
        Draw a line
      </Button>
    </Empty>
  );
}

function Profile({ answer, line: [from, to] }: TabProps & { line: readonly [Point, Point] }): ReactElement {
  const units = useDisplayUnits();
  const offered = (Object.keys(QUANTITIES) as Name[]).filter(
    (each) => each !== 'Floor shear' || answer.design.depth !== undefined,
  );
  const name = useQuantity((chosen) => (offered.includes(chosen) ? chosen : 'Speed'));
  const points = useMemo(
    () => stationsAlong(answer.layout, [from, to]).map((t) => mix(from, to, t)),
    [answer.layout, from, to],
  );
  const samples = useSamples(points);
  const { plot, inside, format } = useMemo(() => {
    const quantity: Quantity = QUANTITIES[name];
    const errors = samples.map((sample) => sample?.errors[quantity.of] ?? NaN);
    const read = (sample: PointFlow | null): number =>
      (sample && (quantity.read?.(sample, unit(subtract(to, from))) ?? sample[quantity.of])) ?? NaN;
    const values = samples.map((sample, i) => beyondError(read(sample), errors[i]));
    const shownIn = quantity.unitFor(largestOf(values), units);
    const inUnit = (value: number): number => value / unitSize(shownIn);
    const plot: Plot = {
      style: 'curve',
      xTitle: `Distance along the line (${units.length})`,
      yTitle: `${name} (${shownIn})`,
      x: points.map((point) => toUnit(distance(from, point), 'length', units.length)),
      series: [{ name: '', values: values.map(inUnit), errors: errors.map(inUnit) }],
    };
    return {
      plot,
      inside: values.filter(Number.isFinite),
      format: (value: number) =>
        formatResult(value, Math.max(errors[values.indexOf(value)], SAMPLING_ERROR * Math.abs(value)), shownIn),
    };
  }, [samples, points, from, to, name, units]);
  const controls = (
    <>
      <Choose label="Show" value={name} onChange={(chosen) => useQuantity.setState(chosen, true)}>
        {offered.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </Choose>
      <dl className="results-readings">
        <Reading label="Length">
          {formatQuantity(distance(from, to), 'length', { unit: units.length, digits: 4 })}
        </Reading>
        <Reading label="Highest">{format(Math.max(...inside))}</Reading>
        <Reading label="Lowest">{format(Math.min(...inside))}</Reading>
      </dl>
      <div className="row">
        <Button className="grow" icon={Ruler} onClick={() => useEditor.getState().setTool('line')}>
          New line
        </Button>
        <Button onClick={() => useEditor.getState().setProfileLine(null)}>Remove</Button>
      </div>
    </>
  );
  const misses = samples.length > 0 && inside.length === 0;
  return (
    <Sheet controls={controls}>
      {misses ? <Empty>The line crosses no solved channel.</Empty> : <Chart topic="profile" plot={plot} />}
    </Sheet>
  );
}
