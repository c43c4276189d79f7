import type { ReactElement } from 'react';
import { Legend } from './Legend.tsx';
import { Readout } from './Readout.tsx';
import { ViewControls } from './ViewControls.tsx';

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
