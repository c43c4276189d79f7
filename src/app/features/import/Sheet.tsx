import { Minus, Plus, Scan } from 'lucide-react';
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactElement,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { type Box, distance, mix, type Point, subtract } from '../../../geometry/point.ts';
import { ScaleBar } from '../../viewport/ScaleBar.tsx';
import { type Camera, clampScale, type Lens, panned, toWorld, type Viewport, zoomed } from '../../state/camera.ts';
import { IconButton, useTheme } from '../../ui/index.ts';
import { paint } from './paint.ts';
import type { ImportState } from './session.ts';

// In pixels.
const MARGIN = 44;
const CLICK_REACH = 5;
const KEY_STEP = 20;

const ZOOM_STEP = 1.5;
const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOM_KEYS: Readonly<Record<string, number | undefined>> = { '+': ZOOM_STEP, '=': ZOOM_STEP, '-': 1 / ZOOM_STEP };

interface SheetProps {
  state: ImportState;
  /** Null shows the whole drawing. */
  camera: Camera | null;
  onCamera: (camera: Camera | null) => void;
  onClick: (at: Point, reach: number) => void;
}

function showing(box: Box | undefined, { width, height }: Viewport): Camera {
  if (!box || box.minX > box.maxX) return { centre: [0, 0], scale: 0.05 };
  const scale = Math.min((width - 2 * MARGIN) / (box.maxX - box.minX), (height - 2 * MARGIN) / (box.maxY - box.minY));
  return { centre: [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2], scale: clampScale(scale) };
}

function pointOf({ clientX, clientY }: { clientX: number; clientY: number }, canvas: HTMLElement): Point {
  const { left, top } = canvas.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

/** The drawing, to pan, zoom and click. */
export function Sheet({ state, camera, onCamera, onClick }: SheetProps): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const pointers = useRef({ down: new Map<number, Point>(), dragged: false });
  const [viewport, setViewport] = useState<Viewport>({ width: 0, height: 0 });
  // Every render repaints, so this repaints in a new theme.
  useTheme((themes) => themes.theme);
  const lens: Lens = { viewport, camera: camera ?? showing(state.preview?.box, viewport) };
  const middle: Point = [viewport.width / 2, viewport.height / 2];
  const click = (point: Point): void => onClick(toWorld(lens, point), CLICK_REACH / lens.camera.scale);

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setViewport({ width: contentRect.width, height: contentRect.height }),
    );
    observer.observe(canvas.current!);
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = canvas.current!;
    [element.width, element.height] = [viewport.width * devicePixelRatio, viewport.height * devicePixelRatio];
    const context = element.getContext('2d')!;
    context.scale(devicePixelRatio, devicePixelRatio);
    paint(context, lens, state);
    // React's own wheel listeners are passive, and a pinch must not zoom the page.
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      const steps = ((event.deltaMode ? 33 : 1) * event.deltaY) / (event.ctrlKey ? 100 : 400);
      onCamera(zoomed(lens, Math.exp(-Math.max(-0.5, Math.min(0.5, steps))), pointOf(event, element)));
    };
    element.addEventListener('wheel', onWheel, { passive: false });
    return () => element.removeEventListener('wheel', onWheel);
  });

  const onPointerDown = (event: PointerEvent<HTMLElement>): void => {
    const { down } = pointers.current;
    event.currentTarget.setPointerCapture(event.pointerId);
    down.set(event.pointerId, pointOf(event, event.currentTarget));
    pointers.current.dragged = down.size > 1 || event.button !== 0;
  };

  const onPointerMove = (event: PointerEvent<HTMLElement>): void => {
    const { down, dragged } = pointers.current;
    const [before, now] = [down.get(event.pointerId), pointOf(event, event.currentTarget)];
    if (!before || (!dragged && distance(before, now) < CLICK_REACH)) return;
    pointers.current.dragged = true;
    down.set(event.pointerId, now);
    const other = [...down].find(([id]) => id !== event.pointerId)?.[1];
    const moved = { viewport, camera: panned(lens.camera, subtract(other ? mix(before, now, 0.5) : now, before)) };
    onCamera(
      other ? zoomed(moved, distance(now, other) / (distance(before, other) || 1), mix(now, other, 0.5)) : moved.camera,
    );
  };

  const onPointerUp = (event: PointerEvent<HTMLElement>): void => {
    if (pointers.current.down.delete(event.pointerId) && !pointers.current.dragged)
      click(pointOf(event, event.currentTarget));
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    const [arrow, factor, step] = [ARROWS[event.key], ZOOM_KEYS[event.key], event.shiftKey ? 2 : KEY_STEP];
    if (event.ctrlKey || event.metaKey) return;
    if (arrow) onCamera(panned(lens.camera, [arrow[0] * step, arrow[1] * step]));
    else if (factor) onCamera(zoomed(lens, factor, middle));
    else if (event.key === 'Enter' || event.key === ' ') click(middle);
    else return;
    event.preventDefault();
  };

  return (
    <div className="import-sheet">
      <canvas
        ref={canvas}
        role="application"
        aria-label="The mask. Arrow keys pan, plus and minus zoom, and Enter clicks in the middle."
        tabIndex={0}
        {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
        onPointerCancel={(event) => pointers.current.down.delete(event.pointerId)}
      />
      <div className="import-crosshair" />
      <div className="zoom-bar">
        <div className="island" role="group" aria-label="Zoom">
          <IconButton icon={Minus} label="Zoom out" onClick={() => onCamera(zoomed(lens, 1 / ZOOM_STEP, middle))} />
          <IconButton icon={Plus} label="Zoom in" onClick={() => onCamera(zoomed(lens, ZOOM_STEP, middle))} />
          <IconButton icon={Scan} label="Zoom to fit" onClick={() => onCamera(null)} />
        </div>
        {state.preview && <ScaleBar scale={lens.camera.scale / state.preview.micrometres} />}
      </div>
    </div>
  );
}
