import { toScreen } from '../../state/camera.ts';
import { useEditor } from '../../state/editor.ts';
import { openMenu } from '../tools/select.ts';
import { selectionCentre } from '../tools/targets.ts';
import { pointerAt } from '../tools/tools.ts';
import { PointerInput } from './pointer-input.ts';
import { listenToWheel } from './wheel.ts';

/** The menu key, or Shift+F10. The rotate handle stands for the selection as it is. */
function openMenuFromKeyboard(): void {
  const state = useEditor.getState();
  const { selection, camera } = state;
  const at = toScreen(state, selection.parts.size > 0 ? selectionCentre(state) : camera.centre);
  openMenu(pointerAt(at, {}, selection.port === null ? { kind: 'rotate' } : { kind: 'port', name: selection.port }));
}

export function listenToPointers(surface: HTMLElement, signal: AbortSignal): void {
  const input = new PointerInput(surface);
  surface.addEventListener('pointerdown', (event) => input.down(event), { signal });
  surface.addEventListener('pointermove', (event) => input.move(event), { signal });
  surface.addEventListener('pointerup', (event) => input.up(event), { signal });
  surface.addEventListener('pointercancel', (event) => input.lose(event), { signal });
  surface.addEventListener('pointerleave', ({ pointerType }) => pointerType !== 'touch' && input.leave(), { signal });
  // A tap's emulated mouse press would take the focus back from the menu or the note that the tap opened.
  surface.addEventListener(
    'mousedown',
    (event) => event.target instanceof HTMLTextAreaElement || event.preventDefault(),
    { signal },
  );
  surface.addEventListener('contextmenu', (event) => input.contextMenu(event), { signal });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape' && input.busy) input.cancel();
    else if (event.target === surface && (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)))
      openMenuFromKeyboard();
    else return;
    event.preventDefault();
  };
  addEventListener('keydown', onKeyDown, { signal, capture: true });
  listenToWheel(surface, signal, () => input.repeat());
}
