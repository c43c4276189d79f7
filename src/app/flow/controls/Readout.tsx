import { type ReactElement, useMemo } from 'react';
import type { PointFlow } from '../../../analysis/readings/point-flow.ts';
import { QUANTITIES } from '../../../scene/quantities/table.ts';
import { formatReading } from '../../state/results/format.ts';
import { useSamples } from '../../state/results/hooks.ts';
import { useEditor } from '../../state/editor.ts';
import { type DisplayUnits, useDisplayUnits } from '../../state/units.ts';

function rowsOf(flow: PointFlow, units: DisplayUnits): string[][] {
  return Object.values(QUANTITIES).flatMap((quantity) => {
    const text = formatReading(quantity, flow, units);
    return text === undefined ? [] : [[quantity.label, text]];
  });
}

/** The flow under the cursor. It is hidden during a gesture, so as not to hold up the solver. */
export function Readout(): ReactElement | null {
  const cursor = useEditor((editor) => (editor.gesture ? null : editor.cursor));
  const [sample] = useSamples(useMemo(() => (cursor ? [cursor] : []), [cursor]));
  const units = useDisplayUnits();
  if (!sample) return null;
  return (
    <dl className="field-card readout" aria-label="Flow under the cursor">
      {rowsOf(sample, units).map(([name, text]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{text}</dd>
        </div>
      ))}
    </dl>
  );
}
