import type { Layer } from 'konva/lib/Layer';
import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { formatQuantity } from '../../../../design/quantities/units.ts';
import { distance, type Point } from '../../../../geometry/point.ts';
import type { Shape } from '../../../../geometry/regions/shape.ts';
import { type PreviewStatus, ShapePreview } from '../../../flow/ShapePreview.tsx';
import { type Projection, toScreen } from '../../../state/camera.ts';
import { useEditor } from '../../../state/editor.ts';
import { useDisplayUnits } from '../../../state/units.ts';
import type { ViewportPointer } from '../../../viewport/pointer.ts';
import { itemKey } from '../draft/draft.ts';
import { gridStep } from '../draft/picking.ts';
import type { PartEditorStore } from '../store.ts';
import { Dot, polylineData, Ports, SharpEdges, Walls } from './Drawing.tsx';
import { itemAt } from './handle-layer.ts';
import { Handles } from './Handles.tsx';
import { listenToStage } from './input.ts';
import { snapped } from './pointer.ts';

interface StageProps {
  store: PartEditorStore;
  /** Null while the draft is not a valid shape. */
  shape: Shape | null;
  faultAt?: Point;
  onStatus: (status: PreviewStatus) => void;
}

function Grid({ projection }: { projection: Projection }): ReactElement {
  const size = gridStep(projection.camera) * projection.camera.scale;
  const [x, y] = toScreen(projection, [0, 0]);
  return (
    <>
      <pattern
        id="part-editor-grid"
        patternUnits="userSpaceOnUse"
        x={(x % size) - size / 2}
        y={(y % size) - size / 2}
        width={size}
        height={size}
      >
        <circle cx={size / 2} cy={size / 2} r={0.8} className="part-editor-grid" />
      </pattern>
      <rect width="100%" height="100%" fill="url(#part-editor-grid)" />
      <path
        className="part-editor-axes"
        d={`M${x} 0V${projection.viewport.height}M0 ${y}H${projection.viewport.width}`}
      />
    </>
  );
}

function Readout({ at, from }: { at: Point; from?: Point }): ReactElement {
  const unit = useDisplayUnits().length;
  const length = (value: number): string => formatQuantity(value, 'length', { unit, digits: 5 });
  const edge = from ? ` · edge ${length(distance(from, at))}` : '';
  return <p className="part-editor-readout number muted">{at.map(length).join(', ') + edge}</p>;
}

export function Stage({ store, shape, faultAt, onStatus }: StageProps): ReactElement {
  const { draft, selected, tool, sketch, camera, viewport } = useStore(store);
  const depth = useEditor(({ design }) => design.depth);
  const projection = useMemo(() => ({ camera, viewport }), [camera, viewport]);
  const [pointer, setPointer] = useState<ViewportPointer | null>(null);
  const [hovered, setHovered] = useState<string>();
  const [handles, setHandles] = useState<Layer | null>(null);
  const ref = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const listening = new AbortController();
    if (handles) listenToStage(ref.current!, store, handles, setPointer, listening.signal);
    return () => listening.abort();
  }, [store, handles]);

  // This runs once the handles have moved, since an edit or a zoom changes what is under a still pointer.
  useLayoutEffect(() => {
    const item = handles && pointer && itemAt(handles, store, pointer);
    setHovered(item ? itemKey(item) : undefined);
  }, [store, handles, pointer, draft, tool, projection]);

  // An edit may remove or disable the control that had the focus, and keys must still come to this dialog.
  useEffect(() => void (document.activeElement?.matches('body, :disabled') && ref.current!.focus()), [draft]);

  const cursor = pointer && snapped(pointer, camera);
  const placing = tool === 'outline' || tool === 'island' || tool === 'pillar';
  const style = { cursor: placing ? 'crosshair' : hovered ? (tool === 'port' ? 'pointer' : 'move') : 'default' };
  return (
    <div
      ref={ref}
      className="part-editor-stage"
      role="application"
      aria-label="Outline"
      tabIndex={0}
      data-autofocus
      data-tool={tool}
      style={style}
    >
      <svg aria-hidden>
        <Grid projection={projection} />
        <g className="part-editor-fluid">
          <Walls projection={projection} draft={draft} />
        </g>
      </svg>
      {shape && viewport.width > 0 && tool !== 'outline' && (
        <ShapePreview shape={shape} depth={depth} projection={projection} onStatus={onStatus} />
      )}
      <svg aria-hidden>
        {tool !== 'outline' && (
          <>
            <Walls projection={projection} draft={draft} />
            <Ports projection={projection} draft={draft} />
            <SharpEdges projection={projection} draft={draft} />
            {faultAt && <Dot projection={projection} at={faultAt} radius={13} className="part-editor-fault" />}
          </>
        )}
        {sketch.length > 0 && (
          <path className="part-editor-sketch" d={polylineData(projection, cursor ? [...sketch, cursor] : sketch)} />
        )}
        {[...sketch, ...(placing && cursor ? [cursor] : [])].map((at, index) => (
          <Dot
            key={index}
            projection={projection}
            at={at}
            radius={index === 0 && sketch.length > 2 ? 6 : 4}
            className="part-editor-vertex"
          />
        ))}
      </svg>
      <Handles layerRef={setHandles} {...{ projection, draft, tool, hovered, selected }} />
      {cursor && <Readout at={cursor} from={sketch.at(-1)} />}
    </div>
  );
}
