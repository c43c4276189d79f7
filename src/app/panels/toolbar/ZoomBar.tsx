import { Minus, Plus, Scan } from 'lucide-react';
import type { ReactElement } from 'react';
import { formatQuantity } from '../../../design/units.ts';
import { useEditor } from '../../store/editor.ts';
import { roundLength } from '../../tools/steps.ts';
import { CommandButton } from './CommandButton.tsx';
import './toolbar.css';

/** In pixels. */
const SHORTEST_BAR = 44;

function ScaleBar(): ReactElement {
  const scale = useEditor((state) => state.camera.scale);
  const length = roundLength(SHORTEST_BAR / scale);
  const text = formatQuantity(length, 'length', { unit: length >= 1000 ? 'mm' : length >= 1 ? 'µm' : 'nm' });
  return (
    <div className="scale-bar number" role="img" aria-label={`Scale bar: ${text}`} style={{ width: length * scale }}>
      {text}
    </div>
  );
}

export function ZoomBar(): ReactElement {
  return (
    <div className="zoom-bar">
      <div className="island" role="group" aria-label="Zoom">
        <CommandButton name="zoomOut" icon={Minus} />
        <CommandButton name="zoomIn" icon={Plus} />
        <CommandButton name="zoomToFit" icon={Scan} />
      </div>
      <ScaleBar />
    </div>
  );
}
