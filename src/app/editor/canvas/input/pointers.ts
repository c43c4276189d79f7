import { toScreen } from '../../../state/camera.ts';
import { useEditor } from '../../../state/editor.ts';
import { attachViewport, isInTextArea } from '../../../viewport/attach.ts';
import { openMenu } from '../../tools/select.ts';
import { selectionCentre } from '../../targets.ts';
import { pointerAt } from '../../tools/tools.ts';
import { ToolInput } from './tool-input.ts';

/** For the menu key and Shift+F10. With the rotate handle as its target, the menu leaves the selection as it is. */
function openMenuFromKeyboard(): void {
  const state = useEditor.getState();
  const { selection, camera } = state;
  const at = toScreen(state, selection.parts.size > 0 ? selectionCentre(state) : camera.centre);
  openMenu(pointerAt(at, {}, selection.port === null ? { kind: 'rotate' } : { kind: 'port', name: selection.port }));
}

/** Makes `surface` the editor's viewport, with the active tool taking its presses. */
export function listenToPointers(surface: HTMLElement, signal: AbortSignal): void {
  const input = new ToolInput(() => tracker.cancel());
  const tracker = attachViewport(
    surface,
    useEditor,
    {
      press: (pointer) => input.press(pointer),
      hover: (pointer) => input.hover(pointer),
      scrollPans: true,
      // Scrolling down a page must not get caught in a design that is embedded in it.
      ignoresScroll: () => useEditor.getState().readOnly && document.activeElement !== surface,
    },
    signal,
  );
  // A tap's emulated mouse press would take the focus back from the menu or the note that the tap opened.
  surface.addEventListener('mousedown', (event) => isInTextArea(event) || event.preventDefault(), { signal });
  // On a Mac, a click with Ctrl asks for the context menu.
  surface.addEventListener('contextmenu', ({ ctrlKey }) => ctrlKey && input.openMenuAtPress(), { signal });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== surface || !(event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey))) return;
    event.preventDefault();
    openMenuFromKeyboard();
  };
  surface.addEventListener('keydown', onKeyDown, { signal });
}
