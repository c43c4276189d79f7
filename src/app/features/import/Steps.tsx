import { ArrowLeftRight, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { readDepth } from '../../../design/file/read.ts';
import { formatQuantity } from '../../../design/quantities/units.ts';
import { MASK_UNITS } from '../../../formats/dxf/read/units.ts';
import { InputError } from '../../../base/errors.ts';
import { QuantityInput } from '../../ui/controls/QuantityInput.tsx';
import { lengthText } from '../../viewport/ScaleBar.tsx';
import { Button, IconButton, Segmented } from '../../ui/index.ts';
import { type ImportSession, type ImportState, markLabel, type Tool } from './session.ts';
import type { Opened, Preview, Settings } from './types.ts';

interface StepProps {
  session: ImportSession;
  opened: Opened;
  settings: Settings;
  preview?: Preview;
}

const TOOLS = [
  { value: 'fluid', label: 'Fluid' },
  { value: 'inlet', label: 'Inlet' },
  { value: 'outlet', label: 'Outlet' },
] as const;
const MOST_GAPS_LISTED = 5;

export function UnitStep({ session, opened: { declaredUnit }, settings: { unit }, preview }: StepProps): ReactElement {
  const sides =
    preview &&
    [preview.box.maxX - preview.box.minX, preview.box.maxY - preview.box.minY].map(
      (side) => side * preview.micrometres,
    );
  return (
    <section className="section">
      <h3 className="heading">Unit</h3>
      <label className="field">
        <span>Drawn in</span>
        <select value={unit} onChange={(event) => session.change({ unit: event.target.value })}>
          {MASK_UNITS.map((symbol) => (
            <option key={symbol}>{symbol}</option>
          ))}
        </select>
      </label>
      <p className="hint">
        {sides && sides[0] >= 0 && (
          <strong>That makes it {sides.map((side) => lengthText(side, 3)).join(' × ')}. </strong>
        )}
        Check it against the scale bar. The file declares {declaredUnit ?? 'no unit'}
        {declaredUnit && declaredUnit !== unit && ', which is often wrong'}.
      </p>
    </section>
  );
}

export function LayerStep({ session, opened: { layers }, settings, preview }: StepProps): ReactElement {
  const toggle = (name: string, on: boolean): void =>
    session.change({ layers: on ? [...settings.layers, name] : settings.layers.filter((each) => each !== name) });
  return (
    <section className="section">
      <h3 className="heading">Layers</h3>
      <div className="import-list">
        {layers.map(({ name, entities }) => (
          <label key={name} className="row">
            <input
              type="checkbox"
              checked={settings.layers.includes(name)}
              onChange={(event) => toggle(name, event.target.checked)}
            />
            <span className="grow">{name}</span>
            <span className="hint number" aria-hidden>
              {entities.toLocaleString('en')}
            </span>
          </label>
        ))}
      </div>
      {preview?.skipped && <p className="hint">Skipped: {preview.skipped}.</p>}
    </section>
  );
}

export function GapStep({
  session,
  opened,
  settings,
  preview,
  onShow,
}: StepProps & { onShow: (gap: Preview['gaps'][number]) => void }): ReactElement | null {
  if (!preview || (!preview.looseEnds.length && settings.tolerance === opened.settings.tolerance)) return null;
  const setTolerance = (tolerance: number): void => {
    if (!(tolerance > 0)) throw new InputError('It must be above 0.');
    session.change({ tolerance });
  };
  return (
    <section className="section">
      <h3 className="heading">Gaps</h3>
      <p className="hint">
        {preview.looseEnds.length
          ? 'Loose ends are ringed in red. They matter only in the walls of the fluid.'
          : 'Every outline closes.'}
      </p>
      {preview.gaps.slice(0, MOST_GAPS_LISTED).map((gap, i) => (
        <Button key={i} onClick={() => onShow(gap)}>
          Show the gap of {formatQuantity(gap.width, 'length', { digits: 3 })}
        </Button>
      ))}
      <div className="field">
        <span>Close up to</span>
        <QuantityInput label="Close gaps up to" value={settings.tolerance} dimension="length" onCommit={setTolerance} />
      </div>
    </section>
  );
}

export function MarkStep({
  session,
  state: { tool, fluid, marks },
}: {
  session: ImportSession;
  state: ImportState;
}): ReactElement {
  const options = TOOLS.map((option) => ({ ...option, disabled: option.value !== 'fluid' && !fluid }));
  return (
    <section className="section">
      <h3 className="heading">Click on the drawing</h3>
      <Segmented<Tool>
        label="What a click picks"
        options={options}
        value={tool}
        onChange={(chosen) => session.setTool(chosen)}
      />
      <ul className="import-list" aria-label="Inlets and outlets">
        {marks.map((mark) => {
          const [label, other] = [
            markLabel(marks, mark),
            mark.role === 'inlet' ? ('outlet' as const) : ('inlet' as const),
          ];
          return (
            <li key={mark.at.join()} className="row">
              <span className={`import-dot ${mark.role}`} />
              <span className="grow">{label}</span>
              <IconButton
                icon={ArrowLeftRight}
                label={`Make ${label.toLowerCase()} an ${other}`}
                onClick={() => session.changeMark(mark, other)}
              />
              <IconButton icon={X} label={`Remove ${label.toLowerCase()}`} onClick={() => session.changeMark(mark)} />
            </li>
          );
        })}
      </ul>
      <p className="hint">Inlets start at 100 Pa and outlets at 0 Pa. What lies between them is kept.</p>
    </section>
  );
}

export interface Depth {
  value: number;
  planar: boolean;
}

export function DepthStep({ depth, onChange }: { depth: Depth; onChange: (depth: Depth) => void }): ReactElement {
  return (
    <section className="section">
      <h3 className="heading">Depth</h3>
      {!depth.planar && (
        <div className="field">
          <span>Channels</span>
          <QuantityInput
            label="Depth"
            value={depth.value}
            dimension="length"
            onCommit={(value) => onChange({ ...depth, value: readDepth(value) })}
          />
        </div>
      )}
      <label className="row">
        <input
          type="checkbox"
          checked={depth.planar}
          onChange={(event) => onChange({ ...depth, planar: event.target.checked })}
        />
        Planar flow, per unit depth
      </label>
    </section>
  );
}
