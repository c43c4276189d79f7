import { type ReactElement, useEffect, useRef } from 'react';
import { setPump } from '../../../design/edits/pumps.ts';
import type { Pump, Tubing } from '../../../design/types.ts';
import { flowDimension } from '../../../design/quantities/units.ts';
import { portText } from '../../editor/canvas/labels/label-text.ts';
import { focusCanvas } from '../../editor/canvas/surface.ts';
import { useResults } from '../../state/results/store.ts';
import { useEditor } from '../../state/editor.ts';
import { show, useFeedback } from '../../state/feedback.ts';
import { useDisplayUnits } from '../../state/units.ts';
import { givePump, type PumpKind, pumpKind, pumpOn, TYPICAL_PRESSURE, typicalFlow } from '../../editor/edits/pumps.ts';
import { Segmented, toast } from '../../ui/index.ts';
import { NumberRow, Reading, Row } from './fields.tsx';
import { pumpStops } from './stops.ts';

const KINDS: { value: PumpKind; label: string }[] = [
  { value: 'closed', label: 'Closed' },
  { value: 'flow', label: 'Flow' },
  { value: 'pressure', label: 'Pressure' },
];

/** 0.25 mm bore, 30 cm long. */
const TYPICAL_TUBING: Tubing = { bore: 250, length: 3e5 };

/** The pump's value, with its slider. */
export function PumpValue({ port, pump, caption }: { port: string; pump: Pump; caption?: string }): ReactElement {
  const dimension = useEditor(({ design }) => ('flow' in pump ? flowDimension(design) : 'pressure'));
  const typical = useEditor(({ design }) => ('flow' in pump ? typicalFlow(design) : TYPICAL_PRESSURE));
  const wanted = useFeedback((state) => state.wantsPumpValue);
  const units = useDisplayUnits();
  const ref = useRef<HTMLInputElement>(null);
  useEffect(() => {
    if (!wanted) return;
    ref.current?.focus();
    show({ wantsPumpValue: false });
  }, [wanted]);

  const [quantity, name, value] =
    'flow' in pump ? (['flow', 'Flow in', pump.flow] as const) : (['pressure', 'Pressure', pump.pressure] as const);
  // Once a value is accepted the focus returns to the canvas, so that the keyboard can go on to the next port.
  const leave = (): void => void (ref.current?.matches('[data-settled]:focus') && focusCanvas());
  return (
    <div onKeyDown={({ key }) => key === 'Enter' && queueMicrotask(leave)}>
      <NumberRow
        ref={ref}
        label={`${name} at ${port}`}
        caption={caption ?? name}
        value={value}
        dimension={dimension}
        unit={units[quantity]}
        stops={pumpStops(value, typical)}
        apply={(design, typed) => setPump(design, port, { ...pump, [quantity]: typed })}
      />
    </div>
  );
}

function TubingFields({ port, pump }: { port: string; pump: Pump }): ReactElement {
  const { tubing, ...bare } = pump;
  const toggle = (): void =>
    void useEditor
      .getState()
      .edit((design) => setPump(design, port, tubing ? bare : { ...pump, tubing: TYPICAL_TUBING }));
  return (
    <>
      <Row label="Through tubing">
        <input type="checkbox" checked={tubing !== undefined} onChange={toggle} />
      </Row>
      {tubing &&
        (['bore', 'length'] as const).map((key) => (
          <NumberRow
            key={key}
            label={`Tubing ${key} at ${port}`}
            caption={`Tubing ${key}`}
            value={tubing[key]}
            dimension="length"
            unit={key === 'bore' ? 'mm' : 'cm'}
            apply={(design, value) => setPump(design, port, { ...pump, tubing: { ...tubing, [key]: value } })}
          />
        ))}
    </>
  );
}

export function usePortReading(port: string): { flow: string; pressure: string } {
  const design = useEditor((state) => state.design);
  const answer = useResults((state) => state.answer);
  const { flow, pressure = '–', direction } = portText(design, answer, port, useDisplayUnits());
  return { flow: flow === undefined ? '–' : `${flow}${[' out', '', ' in'][direction + 1]}`, pressure };
}

function changePump(port: string, pump: Pump | undefined): void {
  const sliderCount = (): number => useEditor.getState().design.sliders?.length ?? 0;
  const before = sliderCount();
  givePump(port, pump);
  if (sliderCount() < before)
    toast(`The embedded view's slider for ${port} was removed with its old pump. Undo brings it back.`);
}

/** An open port's condition, and its solved flow and pressure. */
export function PortEditor({ port }: { port: string }): ReactElement {
  const design = useEditor((state) => state.design);
  const reading = usePortReading(port);
  const pump = pumpOn(design, port);
  const kind = pumpKind(pump);
  const pumps = { closed: undefined, flow: { flow: typicalFlow(design) }, pressure: { pressure: 0 } };
  return (
    <>
      <Segmented
        label={`Condition at ${port}`}
        options={KINDS}
        value={kind}
        onChange={(chosen) => chosen !== kind && changePump(port, pumps[chosen])}
      />
      {pump && <PumpValue key={kind} port={port} pump={pump} />}
      {pump && design.depth !== undefined && <TubingFields port={port} pump={pump} />}
      {kind === 'pressure' && <Reading label="Flow">{reading.flow}</Reading>}
      {(kind !== 'pressure' || pump?.tubing) && <Reading label="Pressure at the port">{reading.pressure}</Reading>}
    </>
  );
}
