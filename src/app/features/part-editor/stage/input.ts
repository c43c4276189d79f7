import type { Layer } from 'konva/lib/Layer';
import { attachViewport } from '../../../viewport/attach.ts';
import { panFrom } from '../../../viewport/moves.ts';
import type { Press } from '../../../viewport/pointer-tracker.ts';
import { locatePointer, type ViewportPointer } from '../../../viewport/pointer.ts';
import type { PartEditorStore } from '../store.ts';
import { addVertexAt, TOOLS } from './tools.ts';

/** Makes `surface` the part editor's viewport, with the chosen tool taking its presses. */
export function listenToStage(
  surface: HTMLElement,
  store: PartEditorStore,
  handles: Layer,
  hover: (pointer: ViewportPointer | null) => void,
  signal: AbortSignal,
): void {
  const press = (pointer: ViewportPointer): Press => {
    hover(null);
    if (pointer.event.button !== 0) return { drag: panFrom(store, pointer.screen) };
    return TOOLS[store.getState().tool](store, pointer, handles);
  };
  const tracker = attachViewport(surface, store, { press, hover }, signal);
  const onDoubleClick = (event: MouseEvent): void =>
    addVertexAt(store, locatePointer(surface, store.getState(), event), handles);
  surface.addEventListener('dblclick', onDoubleClick, { signal });
  // Shortcuts would change the draft under a drag.
  surface.addEventListener('keydown', (event) => tracker.isPressed && event.preventDefault(), { signal });
}
