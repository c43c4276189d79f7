import type { ReactElement } from 'react';
import { Legend } from './controls/Legend.tsx';
import { Readout } from './controls/Readout.tsx';
import { ViewControls } from './controls/ViewControls.tsx';

/** The flow picture's controls, legend and readout, in the bottom right corner of a positioned parent. */
export function FieldOverlay(): ReactElement {
  return (
    <div className="field-corner">
      <Readout />
      <Legend />
      <ViewControls />
    </div>
  );
}
