import { type Pump, pumpAt } from '../../../design/pumps.ts';
import { setPump } from '../../../design/edits/pumps.ts';
import type { Design, PumpEntry } from '../../../design/types.ts';
import { useEditor } from '../../state/editor.ts';
import { show } from '../../state/feedback.ts';

export type PumpKind = Pump['kind'] | 'closed';

/** 1 µL/min, or 1 mm²/s in a planar design. */
export const typicalFlow = (design: Design): number => (design.depth === undefined ? 1e-6 : 1e-9 / 60);

/** 10 mbar. */
export const TYPICAL_PRESSURE = 1000;

/**
 * Sets or removes a port's pump, keeping its tubing. With `thenType`, the focus moves to the value in the inspector.
 */
export function givePump(port: string, pump: PumpEntry | undefined, thenType = false): void {
  const { edit, select } = useEditor.getState();
  edit((design) => {
    const tubing = pumpAt(design, port)?.tubing;
    return setPump(design, port, pump && tubing ? { ...pump, tubing } : pump);
  });
  if (!thenType) return;
  select({ port });
  show({ wantsPumpValue: true });
}
