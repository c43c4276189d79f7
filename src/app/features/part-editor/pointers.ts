import { distance, mix, type Point, subtract } from '../../../geometry/point.ts';
import { panned, toWorld, zoomed } from '../../state/camera.ts';
import type { Bench } from './bench.ts';
import { addVertexAt, type Drag, panDrag, type Press, PRESSES } from './tools.ts';

/** In pixels: how near a mouse and a finger must come, and how far a press moves before it is a drag. */
const [MOUSE_REACH, FINGER_REACH, SLOP] = [9, 18, 3];

function pinch(bench: Bench, before: readonly Point[], after: readonly Point[]): void {
  const state = bench.getState();
  const [from, to] = [before, after].map(([a, b]) => mix(a, b, 0.5));
  const factor = Math.max(1, distance(after[0], after[1])) / Math.max(1, distance(before[0], before[1]));
  state.setCamera(panned(zoomed(state, factor, from), subtract(to, from)));
}

/** Turns the pointer, the wheel and two fingers into the bench's tools. `onHover` hears where a pointer rests. */
export function listenToBench(
  surface: HTMLElement,
  bench: Bench,
  onHover: (press: Press | null) => void,
  signal: AbortSignal,
): void {
  const fingers = new Map<number, Point>();
  let held: { drag?: Drag; start: Point; moved: boolean } | undefined;

  const pressOf = (event: MouseEvent): Press => {
    const [{ left, top }, state] = [surface.getBoundingClientRect(), bench.getState()];
    const screen: Point = [event.clientX - left, event.clientY - top];
    const reach = ((event as PointerEvent).pointerType === 'touch' ? FINGER_REACH : MOUSE_REACH) / state.camera.scale;
    return { screen, world: toWorld(state, screen), reach, free: event.altKey };
  };

  const abandon = (): void => {
    held?.drag?.cancel?.();
    held = undefined;
  };

  const onDown = (event: PointerEvent): void => {
    const press = pressOf(event);
    surface.setPointerCapture(event.pointerId);
    if (fingers.set(event.pointerId, press.screen).size > 1) return abandon();
    const drag = event.button === 0 ? PRESSES[bench.getState().tool](bench, press) : panDrag(bench, press);
    held = { drag, start: press.screen, moved: false };
  };

  const onMove = (event: PointerEvent): void => {
    const [press, before] = [pressOf(event), [...fingers.values()]];
    if (!fingers.has(event.pointerId)) return onHover(press);
    if (fingers.set(event.pointerId, press.screen).size === 2) return pinch(bench, before, [...fingers.values()]);
    if (held && (held.moved ||= distance(press.screen, held.start) > SLOP)) held.drag?.move(press);
  };

  const onUp = (event: PointerEvent): void => {
    fingers.delete(event.pointerId);
    if (event.type === 'pointercancel') abandon();
    held?.drag?.end?.();
    held = undefined;
  };

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    const state = bench.getState();
    const pixels = event.deltaY * (event.deltaMode ? 33 : 1) * (event.ctrlKey ? 5 : 1);
    state.setCamera(zoomed(state, Math.exp(-Math.max(-250, Math.min(250, pixels)) / 500), pressOf(event).screen));
  };

  // No key acts in the middle of a drag, but Escape, which rolls it back.
  const onKey = (event: KeyboardEvent): void => {
    if (!held?.drag) return;
    event.preventDefault();
    if (event.key === 'Escape') abandon();
  };

  surface.addEventListener('pointerdown', onDown, { signal });
  surface.addEventListener('pointermove', onMove, { signal });
  surface.addEventListener('pointerup', onUp, { signal });
  surface.addEventListener('pointercancel', onUp, { signal });
  surface.addEventListener('pointerleave', () => onHover(null), { signal });
  surface.addEventListener('dblclick', (event) => addVertexAt(bench, pressOf(event)), { signal });
  surface.addEventListener('contextmenu', (event) => event.preventDefault(), { signal });
  surface.addEventListener('wheel', onWheel, { passive: false, signal });
  surface.addEventListener('keydown', onKey, { signal });
}
