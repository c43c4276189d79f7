import './export.css';
import { Download } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { create } from 'zustand';
import { drawingWarnings } from '../../../design/checks/checks.ts';
import { DEFAULT_DEPTH } from '../../../design/edits/create.ts';
import type { Warning } from '../../../design/types.ts';
import { checkedSize, MASK_DEFAULTS } from '../../../mask/fabrication/options.ts';
import { punchesOf, punchWarnings } from '../../../mask/fabrication/punches.ts';
import { QuantityInput } from '../../ui/controls/QuantityInput.tsx';
import { useResults } from '../../state/results/store.ts';
import { useEditor } from '../../state/editor.ts';
import { useDisplayUnits } from '../../state/units.ts';
import { Button, type Closable, Dialog, download, fileNameFor, messageOf, Segmented } from '../../ui/index.ts';
import { type Format, FORMATS, maskPool } from './formats.ts';
import { MaskPreview } from './MaskPreview.tsx';

const UNITS = [
  { value: 'mm', label: 'Millimetres' },
  { value: 'µm', label: 'Micrometres' },
] as const;

const SOLIDS = [
  { value: 'mould', label: 'Mould' },
  { value: 'fluid', label: 'Fluid' },
] as const;

/** Outside the dialog, which opens as it was left. */
const useChoices = create(() => ({ format: 'dxf' as Format, ...MASK_DEFAULTS }));

function firstOfEachCode(warnings: readonly Warning[]): Warning[] {
  return [...new Set(warnings.map(({ code }) => code))].map((code) => {
    const [first, ...rest] = warnings.filter((warning) => warning.code === code);
    return rest.length === 0 ? first : { ...first, message: `${first.message} And ${rest.length} more like it.` };
  });
}

export function ExportDialog({ onClose }: Closable): ReactElement {
  const { format, ...choices } = useChoices();
  const design = useEditor((state) => state.design);
  const layout = useEditor((state) => state.layout);
  const [height, setHeight] = useState(design.depth ?? DEFAULT_DEPTH);
  const [writing, setWriting] = useState(false);
  const [fault, setFault] = useState<string | null>(null);
  const { extension, type, about, needsAnswer, write } = FORMATS[format];
  const obstacle = useResults(({ status, errors }) => {
    if (design.parts.length === 0) return 'The design has no parts yet.';
    if (!needsAnswer || status === 'solved') return null;
    return status === 'solving'
      ? 'Waiting for the solve to end…'
      : `This needs a solved design. ${errors[0]?.message ?? ''}`;
  });
  const punchDiameter = format === 'dxf' || format === 'svg' ? choices.punchDiameter : undefined;
  const punches = punchDiameter ? punchesOf(design, layout, punchDiameter) : [];
  const warnings = needsAnswer ? [] : [...firstOfEachCode(drawingWarnings(layout)), ...punchWarnings(punches)];
  useEffect(() => () => maskPool.close(), []);

  const save = async (): Promise<void> => {
    setWriting(true);
    try {
      const name = format === 'stl' ? `${design.name ?? 'design'} ${choices.solid}` : design.name;
      download(fileNameFor(name, extension), await write(design, { ...choices, height }), type);
      onClose();
    } catch (error) {
      setFault(messageOf(error));
      setWriting(false);
    }
  };

  const choose = (chosen: Format): void => {
    setFault(null);
    useChoices.setState({ format: chosen });
  };

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" icon={Download} disabled={writing || obstacle !== null} onClick={save}>
        {writing ? 'Writing…' : `Save ${FORMATS[format].label}`}
      </Button>
    </>
  );

  return (
    <Dialog title="Export" onClose={onClose} footer={footer}>
      <div className="export">
        <Segmented
          label="Format"
          options={Object.entries(FORMATS).map(([value, { label }]) => ({ value: value as Format, label }))}
          value={format}
          onChange={choose}
        />
        <MaskPreview design={design} punchDiameter={punchDiameter} />
        <div className="stack">
          <p className="muted">{about}</p>
          <Options height={height} onHeight={setHeight} />
          {(obstacle ?? fault) && (
            <p className={fault ? 'notice error' : 'notice'} role="alert">
              {obstacle ?? fault}
            </p>
          )}
          {warnings.map(({ code, message }) => (
            <p key={code} className="notice warning">
              {message}
            </p>
          ))}
        </div>
      </div>
    </Dialog>
  );
}

function Options({ height, onHeight }: { height: number; onHeight: (height: number) => void }): ReactElement | null {
  const { format, unit, solid, punchDiameter } = useChoices();
  const { length } = useDisplayUnits();
  const size = (label: string, value: number, set: (value: number) => void): ReactElement => (
    <div className="field">
      <span>{label}</span>
      <QuantityInput
        label={label}
        value={value}
        dimension="length"
        unit={length}
        onCommit={(typed) => set(checkedSize(typed, label.toLowerCase()))}
      />
    </div>
  );
  if (FORMATS[format].needsAnswer) return null;
  if (format === 'stl') {
    return (
      <>
        <Segmented
          label="Solid"
          options={SOLIDS}
          value={solid}
          onChange={(chosen) => useChoices.setState({ solid: chosen })}
        />
        {size('Height', height, onHeight)}
      </>
    );
  }
  return (
    <>
      {format === 'dxf' && (
        <Segmented
          label="Unit"
          options={UNITS}
          value={unit}
          onChange={(chosen) => useChoices.setState({ unit: chosen })}
        />
      )}
      {size('Punch diameter', punchDiameter, (typed) => useChoices.setState({ punchDiameter: typed }))}
    </>
  );
}
