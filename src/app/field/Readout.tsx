import { type ReactElement, useMemo } from 'react';
import type { Sample } from '../../../workers/messages.ts';
import { formatResult, speedUnit, stressUnit } from '../results/format.ts';
import { useSamples } from '../results/hooks.ts';
import { type Answer, useResults } from '../results/store.ts';
import { useEditor } from '../store/editor.ts';
import { useDisplayUnits } from '../store/units.ts';

function rowsOf({ pressure, speed, vorticity, floorShear }: Sample, { scene, estimate }: Answer, pressureUnit: string): string[][] {
  if (!scene.ranges) return [];
  const { lowestPressure, highestPressure, ...largest } = scene.ranges;
  const rows = [
    ['Pressure', formatResult(pressure, pressureUnit, estimate, highestPressure - lowestPressure)],
    ['Speed', formatResult(speed, speedUnit(speed), estimate, largest.speed)],
    ['Vorticity', formatResult(vorticity, 's⁻¹', estimate, largest.vorticity)],
  ];
  if (floorShear === undefined) return rows;
  return [...rows, ['Floor shear', formatResult(floorShear, stressUnit(floorShear), estimate, (floorShear * largest.speed) / speed || 0)]];
}

/** The flow under the cursor. It stands aside during a gesture, so as not to hold up the solver. */
export function Readout(): ReactElement | null {
  const cursor = useEditor((editor) => (editor.gesture ? null : editor.cursor));
  const [sample] = useSamples(useMemo(() => (cursor ? [cursor] : []), [cursor]));
  const answer = useResults((results) => (sample ? results.answer : null));
  const { pressure } = useDisplayUnits();
  if (!sample || !answer) return null;
  return (
    <dl className="field-card readout" aria-label="Flow under the cursor">
      {rowsOf(sample, answer, pressure).map(([name, text]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
