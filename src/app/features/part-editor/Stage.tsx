import { type ReactElement, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'react';
import { useStore } from 'zustand';
import { formatQuantity } from '../../../design/quantities/units.ts';
import { distance, type Point } from '../../../geometry/point.ts';
import type { Shape } from '../../../geometry/regions/shape.ts';
import { type PreviewStatus, ShapePreview } from '../../flow/ShapePreview.tsx';
import { type Lens, toScreen } from '../../state/camera.ts';
import { useEditor } from '../../state/editor.ts';
import { useDisplayUnits } from '../../state/units.ts';
import type { Bench, BenchState } from './bench.ts';
import { Dot, Handles, Highlight, polylineData, Ports, Walls } from './Drawing.tsx';
import type { Item } from './draft.ts';
import { edgeNear, gridStep, itemNear } from './picking.ts';
import { listenToBench } from './pointers.ts';
import { pointOf, type Press } from './tools.ts';

interface StageProps {
  bench: Bench;
  /** Null while the draft is not a valid shape. */
  shape: Shape | null;
  faultAt?: Point;
  onStatus: (status: PreviewStatus) => void;
}

function Grid({ lens }: { lens: Lens }): ReactElement {
  const size = gridStep(lens.camera) * lens.camera.scale;
  const [x, y] = toScreen(lens, [0, 0]);
  return (
    <>
      <pattern
        id="bench-grid"
        patternUnits="userSpaceOnUse"
        x={(x % size) - size / 2}
        y={(y % size) - size / 2}
        width={size}
        height={size}
      >
        <circle cx={size / 2} cy={size / 2} r={0.8} className="bench-grid" />
      </pattern>
      <rect width="100%" height="100%" fill="url(#bench-grid)" />
      <path className="bench-axes" d={`M${x} 0V${lens.viewport.height}M0 ${y}H${lens.viewport.width}`} />
    </>
  );
}

function hoveredItem({ tool, draft }: BenchState, press: Press | null): Item | undefined {
  if (press && tool === 'select') return itemNear(draft, press.world, press.reach);
  return press && tool === 'port'
    ? edgeNear({ ...draft, rings: draft.rings.slice(0, 1) }, press.world, 1.5 * press.reach)
    : undefined;
}

function Readout({ at, from }: { at: Point; from?: Point }): ReactElement {
  const unit = useDisplayUnits().length;
  const length = (value: number): string => formatQuantity(value, 'length', { unit, digits: 5 });
  const edge = from ? ` · edge ${length(distance(from, at))}` : '';
  return <p className="bench-readout number muted">{at.map(length).join(', ') + edge}</p>;
}

export function Stage({ bench, shape, faultAt, onStatus }: StageProps): ReactElement {
  const state = useStore(bench);
  const { draft, selected, tool, sketch, camera, viewport } = state;
  const depth = useEditor(({ design }) => design.depth);
  const lens = useMemo(() => ({ camera, viewport }), [camera, viewport]);
  const [pointer, setPointer] = useState<Press | null>(null);
  const ref = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const [surface, listening] = [ref.current!, new AbortController()];
    const observer = new ResizeObserver(() => {
      const size = { width: surface.clientWidth, height: surface.clientHeight };
      if (bench.getState().viewport.width) bench.setState({ viewport: size });
      else if (size.width) bench.getState().fit(size);
    });
    observer.observe(surface);
    listenToBench(surface, bench, setPointer, listening.signal);
    surface.addEventListener('pointerdown', () => setPointer(null), { signal: listening.signal });
    return () => {
      observer.disconnect();
      listening.abort();
    };
  }, [bench]);

  // An edit may remove or disable the control that had the focus, and keys must still come to this dialog.
  useEffect(() => void (document.activeElement?.matches('body, :disabled') && ref.current!.focus()), [draft]);

  const [hovered, cursor] = [hoveredItem(state, pointer), pointer && pointOf(pointer, state)];
  const placing = tool === 'outline' || tool === 'island' || tool === 'pillar';
  const style = { cursor: placing ? 'crosshair' : hovered ? (tool === 'port' ? 'pointer' : 'move') : 'default' };
  return (
    <div
      ref={ref}
      className="bench-stage"
      role="application"
      aria-label="Outline"
      tabIndex={0}
      data-autofocus
      data-tool={tool}
      style={style}
    >
      <svg aria-hidden>
        <Grid lens={lens} />
        <g className="bench-fluid">
          <Walls lens={lens} draft={draft} />
        </g>
      </svg>
      {shape && viewport.width > 0 && tool !== 'outline' && (
        <ShapePreview shape={shape} depth={depth} lens={lens} onStatus={onStatus} />
      )}
      <svg aria-hidden>
        {tool !== 'outline' && (
          <>
            <Walls lens={lens} draft={draft} />
            <Ports lens={lens} draft={draft} />
            <Handles lens={lens} draft={draft} />
            {faultAt && <Dot lens={lens} at={faultAt} radius={13} className="bench-fault" />}
          </>
        )}
        {hovered && <Highlight lens={lens} draft={draft} item={hovered} className="bench-hover" />}
        {selected && <Highlight lens={lens} draft={draft} item={selected} className="bench-selected" />}
        {sketch.length > 0 && (
          <path className="bench-sketch" d={polylineData(lens, cursor ? [...sketch, cursor] : sketch)} />
        )}
        {[...sketch, ...(placing && cursor ? [cursor] : [])].map((at, index) => (
          <Dot
            key={index}
            lens={lens}
            at={at}
            radius={index === 0 && sketch.length > 2 ? 6 : 4}
            className="bench-vertex"
          />
        ))}
      </svg>
      {cursor && <Readout at={cursor} from={sketch.at(-1)} />}
    </div>
  );
}
