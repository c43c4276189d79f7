import { distance, type Point } from '../../../geometry/point.ts';
import { focusCanvas, onSurface } from '../../editor/canvas/surface.ts';
import { useEditor } from '../../state/editor.ts';
import { paletteDrag, type Template } from '../../editor/edits/add-part.ts';
import { commitGesture, rollBack } from '../../editor/edits/gesture.ts';
import { pointerAt } from '../../editor/tools/tools.ts';

/** In pixels: how far a press on a tile may wander and still be a click. */
const SLOP = 6;

/**
 * Follows a press on a tile. Over the canvas the part itself is dragged; elsewhere `showGhost` is told where the
 * pointer is.
 * A press that becomes a drag is no click.
 */
export function followPress(
  press: PointerEvent,
  tile: HTMLElement,
  template: Template,
  showGhost: (at: Point | null) => void,
): void {
  const listening = new AbortController();
  const { signal } = listening;
  let drag: ReturnType<typeof paletteDrag> | 'cancelled' | undefined;

  const move = (event: PointerEvent): void => {
    const at: Point = [event.clientX, event.clientY];
    if (drag === 'cancelled' || (!drag && distance(at, [press.clientX, press.clientY]) < SLOP)) return;
    if (!drag) rollBack();
    drag ??= paletteDrag(template);
    const { width, height } = useEditor.getState().viewport;
    const screen = onSurface(event);
    const over = screen[0] >= 0 && screen[1] >= 0 && screen[0] <= width && screen[1] <= height;
    showGhost(over ? null : at);
    drag(over ? pointerAt(screen, event, { kind: 'canvas' }) : null);
  };

  const cancel = (): void => {
    if (drag) rollBack();
    drag = 'cancelled';
    showGhost(null);
  };

  const end = ({ type }: PointerEvent): void => {
    listening.abort();
    if (type === 'pointercancel') return cancel();
    if (!drag) return;
    tile.dataset.dragged = '';
    showGhost(null);
    commitGesture();
    focusCanvas();
  };

  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== 'Escape') return;
    event.preventDefault();
    cancel();
  };

  delete tile.dataset.dragged;
  tile.setPointerCapture(press.pointerId);
  tile.addEventListener('pointermove', move, { signal });
  tile.addEventListener('pointerup', end, { signal });
  tile.addEventListener('pointercancel', end, { signal });
  addEventListener('keydown', onKeyDown, { signal, capture: true });
}
