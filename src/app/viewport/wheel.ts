import type { CameraStore } from '../state/camera-state.ts';
import { panBy, zoomBy } from './moves.ts';
import { pointIn } from './pointer.ts';

export interface WheelOptions {
  /** Two fingers on a trackpad, and Shift with a mouse wheel, pan. Without this, all scrolling zooms. */
  scrollPans?: boolean;
  /** While this is true, scrolling is left to the page. A pinch still zooms. */
  ignoresScroll?(): boolean;
}

const PIXELS_PER_LINE = 33;
/** In ms: wheel events closer together than this come from one device. */
const SAME_DEVICE_MS = 250;
/** The pixels of scrolling that zoom by a factor of e. A trackpad reports a pinch in much smaller steps. */
const ZOOM_DISTANCE = { scroll: 500, pinch: 100 };
/** The logarithm of the largest factor that one event zooms by. */
const LARGEST_ZOOM = 0.5;

/** Safari's trackpad pinch. */
interface GestureEvent extends MouseEvent {
  scale: number;
}

/** A mouse wheel starts with a whole notch along one axis; a trackpad starts gently. */
const isNotch = ({ deltaMode, deltaX, deltaY }: WheelEvent): boolean =>
  deltaMode !== 0 || (deltaX === 0 && Math.abs(deltaY) >= 50);

/** Zooms or pans with a mouse wheel or a trackpad, and calls `onMoved` after each step. */
export function listenToWheel(
  surface: HTMLElement,
  store: CameraStore,
  { scrollPans, ignoresScroll }: WheelOptions,
  onMoved: () => void,
  signal: AbortSignal,
): void {
  let last = { isMouse: false, time: -Infinity };

  const onWheel = (event: WheelEvent): void => {
    // Browsers report a trackpad's pinch as scrolling with Ctrl held.
    const pinching = event.ctrlKey || event.metaKey;
    if (!pinching && ignoresScroll?.()) return;
    event.preventDefault();
    const isMouse = event.timeStamp - last.time < SAME_DEVICE_MS ? last.isMouse : isNotch(event);
    last = { isMouse, time: event.timeStamp };
    const [dx, dy] = [event.deltaX, event.deltaY].map((delta) =>
      event.deltaMode === 0 ? delta : delta * PIXELS_PER_LINE,
    );
    if (scrollPans && !pinching && event.shiftKey) panBy(store, [-(dx || dy), 0]);
    else if (scrollPans && !pinching && !isMouse) panBy(store, [-dx, -dy]);
    else {
      const step = -dy / (pinching && !isMouse ? ZOOM_DISTANCE.pinch : ZOOM_DISTANCE.scroll);
      zoomBy(store, Math.exp(Math.max(-LARGEST_ZOOM, Math.min(LARGEST_ZOOM, step))), pointIn(surface, event));
    }
    onMoved();
  };

  let spread = 1;
  const onGesture = (event: Event): void => {
    event.preventDefault();
    const { scale } = event as GestureEvent;
    // On a touch screen the same pinch also comes as pointer events.
    if (event.type === 'gesturechange' && navigator.maxTouchPoints === 0)
      zoomBy(store, scale / spread, pointIn(surface, event as GestureEvent));
    spread = scale;
  };

  surface.addEventListener('wheel', onWheel, { passive: false, signal });
  for (const type of ['gesturestart', 'gesturechange']) surface.addEventListener(type, onGesture, { signal });
}
