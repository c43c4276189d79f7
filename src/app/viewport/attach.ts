import type { CameraStore } from '../state/camera-state.ts';
import { type PointerHandlers, PointerTracker } from './pointer-tracker.ts';
import { listenToWheel, type WheelOptions } from './wheel.ts';

/** A text area on the surface keeps its own clicks and its own menu. */
export const isInTextArea = ({ target }: Event): boolean => target instanceof HTMLTextAreaElement;

function followSize(surface: HTMLElement, store: CameraStore, signal: AbortSignal): void {
  const measure = (): void =>
    store.getState().setViewport({ width: surface.clientWidth, height: surface.clientHeight });
  const observer = new ResizeObserver(measure);
  measure();
  observer.observe(surface);
  signal.addEventListener('abort', () => observer.disconnect());
}

/**
 * Makes `surface` the viewport of the store's camera, until `signal` aborts. The store follows its size, the wheel and
 * a pinch move the camera, and presses go to the handlers. Escape cancels a press.
 */
export function attachViewport(
  surface: HTMLElement,
  store: CameraStore,
  options: PointerHandlers & WheelOptions,
  signal: AbortSignal,
): PointerTracker {
  const tracker = new PointerTracker(surface, store, options);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape' || !tracker.isPressed) return;
    event.preventDefault();
    tracker.cancel();
  };
  followSize(surface, store, signal);
  surface.addEventListener('pointerdown', (event) => isInTextArea(event) || tracker.down(event), { signal });
  surface.addEventListener('pointermove', (event) => tracker.move(event), { signal });
  surface.addEventListener('pointerup', (event) => tracker.up(event), { signal });
  surface.addEventListener('pointercancel', (event) => tracker.lose(event), { signal });
  surface.addEventListener('pointerleave', ({ pointerType }) => pointerType !== 'touch' && tracker.leave(), { signal });
  surface.addEventListener('contextmenu', (event) => isInTextArea(event) || event.preventDefault(), { signal });
  addEventListener('keydown', onKeyDown, { signal, capture: true });
  listenToWheel(surface, store, options, () => tracker.repeatMove(), signal);
  return tracker;
}
