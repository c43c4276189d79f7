import { useEditor } from '../../state/editor.ts';
import { panBy, zoomBy } from '../tools/camera-commands.ts';
import { onSurface } from './surface.ts';

const PIXELS_PER_LINE = 33;
/** A pause this long, in ms, may mean another device. */
const STREAM_GAP = 250;

/** Safari's trackpad pinch. */
interface GestureEvent extends MouseEvent {
  scale: number;
}

/** A mouse wheel starts with a whole notch along one axis; a trackpad starts gently. */
const isNotch = ({ deltaMode, deltaX, deltaY }: WheelEvent): boolean =>
  deltaMode !== 0 || (deltaX === 0 && Math.abs(deltaY) >= 50);

/** A mouse wheel and a pinch zoom. Two fingers on a trackpad pan. */
export function listenToWheel(surface: HTMLElement, signal: AbortSignal, afterwards: () => void): void {
  let stream = { wheel: false, time: -Infinity };

  const onWheel = (event: WheelEvent): void => {
    const pinching = event.ctrlKey || event.metaKey;
    // Scrolling down a course page must not get caught in its embedded design.
    if (useEditor.getState().readOnly && !pinching && document.activeElement !== surface) return;
    event.preventDefault();
    stream = {
      wheel: event.timeStamp - stream.time < STREAM_GAP ? stream.wheel : isNotch(event),
      time: event.timeStamp,
    };
    const [dx, dy] = [event.deltaX, event.deltaY].map((delta) =>
      event.deltaMode === 0 ? delta : delta * PIXELS_PER_LINE,
    );
    if (event.shiftKey && !pinching) panBy([-(dx || dy), 0]);
    else if (stream.wheel || pinching)
      zoomBy(Math.exp(-Math.max(-0.5, Math.min(0.5, dy / (stream.wheel ? 500 : 100)))), onSurface(event));
    else panBy([-dx, -dy]);
    afterwards();
  };

  let spread = 1;
  const onGesture = (event: Event): void => {
    event.preventDefault();
    const { scale } = event as GestureEvent;
    // On a touch screen the same pinch also comes as pointer events.
    if (event.type === 'gesturechange' && navigator.maxTouchPoints === 0)
      zoomBy(scale / spread, onSurface(event as GestureEvent));
    spread = scale;
  };

  surface.addEventListener('wheel', onWheel, { passive: false, signal });
  for (const type of ['gesturestart', 'gesturechange']) surface.addEventListener(type, onGesture, { signal });
}
