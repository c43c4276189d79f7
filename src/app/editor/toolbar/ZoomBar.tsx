import { Minus, Plus, Scan } from 'lucide-react';
import type { ReactElement } from 'react';
import { useEditor } from '../../state/editor.ts';
import { CommandButton } from './CommandButton.tsx';
import { ScaleBar } from '../../viewport/ScaleBar.tsx';

const CanvasScale = (): ReactElement => <ScaleBar scale={useEditor((state) => state.camera.scale)} />;

export function ZoomBar(): ReactElement {
  return (
    <div className="zoom-bar">
      <div className="island" role="group" aria-label="Zoom">
        <CommandButton name="zoomOut" icon={Minus} />
        <CommandButton name="zoomIn" icon={Plus} />
        <CommandButton name="zoomToFit" icon={Scan} />
      </div>
      <CanvasScale />
    </div>
  );
}
